"""The tests run against the installed package, each in a folder of its own with the examples."""

import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest


@pytest.fixture
def checkout():
    return Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def workspace(checkout, tmp_path, monkeypatch):
    shutil.copytree(checkout / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command():
    return shutil.which("gata", path=sysconfig.get_path("scripts"))


@pytest.fixture
def gata(command):
    """Runs the wheel's command."""

    def run(*arguments):
        words = [command, *map(str, arguments)]
        return subprocess.run(words, capture_output=True, text=True, timeout=60)

    return run


@pytest.fixture
def paint():
    """June has 50 hours after its setup, so 20 units are made early, at a cost of 40."""
    primer = {"name": "Primer", "process_time": 1, "setup_time": 10, "holding_cost": 2}
    return {
        "periods": [{"name": "May", "capacity": 100}, {"name": "June", "capacity": 60}],
        "items": [{**primer, "demand": [20, 70]}],
    }

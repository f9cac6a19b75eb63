"""The wheel's command, and that Python offers and gives what it does."""

import inspect
import json
import os
import re
import signal
import subprocess
import sys

import pytest

import gata_solver


@pytest.mark.parametrize("name", ["solve", "check", "generate"])
def test_every_flag_is_a_keyword(gata, name):
    flags = re.findall(r"^ +(?:-\w, )?--([\w-]+)", gata(name, "--help").stdout, re.MULTILINE)
    keywords = {flag.replace("-", "_") for flag in flags} - {"help", "json"}
    if name != "solve":
        keywords -= {"verbose", "out"}
    assert len(keywords) >= 3
    assert keywords <= set(inspect.signature(getattr(gata_solver, name)).parameters)


@pytest.mark.parametrize(
    ("recipe", "options"),
    [
        ({}, {}),
        ({}, {"method": "gata-3", "topology": "full"}),
        ({}, {"whole_units": True, "no_proof": True, "overtime_capacity": 500, "overtime_cost": 3}),
        ({"lines": 2, "line_kind": "own-rates", "backlog": True, "lost_sales": True}, {}),
    ],
)
def test_python_and_the_command_give_the_same_lots(gata, recipe, options):
    def flags(keywords):
        names = {"--" + name.replace("_", "-"): value for name, value in keywords.items()}
        return [name if value is True else f"{name}={value}" for name, value in names.items()]

    recipe = {"items": 8, "periods": 12, "seed": 4, **recipe}
    options = {"seed": 7, "islands": 3, "generations": 4, **options}
    gata("generate", "--out", "plant.json", *flags(recipe))
    expected = json.loads(gata("solve", "plant.json", "--json", *flags(options)).stdout)
    result = gata_solver.solve(gata_solver.generate(**recipe), threads=1, **options)
    assert result.lots is not None
    for field in ("lots", "line_lots", "cost", "lower_bound", "status", "stopped_by", "work"):
        assert getattr(result, field) == expected[field]


def test_exit_codes(gata):
    assert gata("solve", "examples/plant.xlsx", "--out", "plan.csv").returncode == 0
    tight = ("--capacity", 1, "--overtime-capacity", 0)
    assert gata("check", "examples/plant.xlsx", "plan.csv", *tight).returncode == 1
    assert gata("solve", "missing.json").returncode == 2
    assert gata("solve", "examples/plant.xlsx", *tight).returncode == 3
    usage = gata("solve")
    assert (usage.returncode, "Usage: gata solve" in usage.stderr) == (2, True)
    assert gata("--version").stdout == f"gata {gata_solver.__version__}\n"


def test_the_command_loads_none_of_the_package_but_its_native_part():
    code = "import sys, gata_solver.__main__; print(*sorted(x for x in sys.modules if 'gata' in x))"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert loaded == ["gata_solver", "gata_solver.__main__", "gata_solver._native"]


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_ctrl_c_gives_the_best_plan_and_success(command):
    gata_solver.generate(30, 24).write("plant.json")
    words = [command, "solve", "plant.json", "--json", "--time-limit=600", "--threads=1", "-vv"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(words, **pipes) as process:
        next(line for line in process.stderr if "epoch" in line)
        process.send_signal(signal.SIGINT)
        printed, logged = process.communicate(timeout=60)
    assert (process.returncode, json.loads(printed)["stopped_by"]) == (0, "interrupt")
    assert "KeyboardInterrupt" not in logged

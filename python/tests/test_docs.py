"""Every example in the docs and the docstrings runs."""

import doctest
import importlib
import pkgutil
import re
import runpy

import gata_solver


def test_the_python_examples_of_the_manual(checkout):
    count = 0
    for page in [checkout / "README.md", *(checkout / "docs").glob("*.md")]:
        names = {}
        for code in re.findall(r"^```python\n(.*?)^```", page.read_text("utf-8"), re.M | re.S):
            exec(compile(code, page.name, "exec"), names)
            count += 1
    assert count >= 8


def test_the_examples_of_the_docstrings():
    parts = [part.name for part in pkgutil.iter_modules(gata_solver.__path__, "gata_solver.")]
    outcomes = [doctest.testmod(importlib.import_module(name)) for name in ["gata_solver", *parts]]
    assert sum(outcome.failed for outcome in outcomes) == 0
    assert sum(outcome.attempted for outcome in outcomes) >= 8


def test_the_worked_example(capsys):
    runpy.run_path("examples/replan.py", run_name="__main__")
    rows = [line.split() for line in capsys.readouterr().out.splitlines()[-3:]]
    assert [row[0] for row in rows] == ["130", "150", "170"]
    assert float(rows[0][-1]) > float(rows[-1][-1]) > 0

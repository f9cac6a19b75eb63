"""Results, their files and DataFrames, and checking plans."""

import html
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import gata_solver
from gata_solver import InputError, Result, Violation

WIDE = {"lines": 2, "line_kind": "own-rates", "backlog": True, "lost_sales": True, "load": 1.5}


def test_every_field_of_the_json_is_an_attribute(paint):
    result = gata_solver.solve(paint)
    assert {name: getattr(result, name) for name in result.to_dict()} == result.to_dict()
    declared = {name for name, x in vars(Result).items() if type(x) is type(Result.cost)}
    assert declared == set(result.to_dict())
    assert repr(result) == "<Result: optimal, cost 40.00; 1 item, 2 periods>"


def test_an_infeasible_instance_is_a_result(paint):
    result = gata_solver.solve(paint, capacity=35)
    assert (result.status, result.cost, result.lots) == ("infeasible", None, None)
    assert result.infeasibility["period"] == "June"
    with pytest.raises(ValueError, match="no plan.*June"):
        result.lots_frame()


@pytest.mark.parametrize("recipe", [{}, WIDE, {**WIDE, "lines": 1}])
def test_a_plan_is_checked_in_every_form(recipe):
    plant = gata_solver.generate(4, 5, **recipe)
    files = ["plan.json", "plan.csv", Path("plan.xlsx")]
    result = gata_solver.solve(plant, generations=5, out=[*files, "plan.html"])
    assert Path("plan.html").read_text("utf-8") == result.to_html()
    restored = pickle.loads(pickle.dumps(result))
    assert restored.to_dict() == result.to_dict()
    plans = [result, restored, result.to_dict(), result.lots_frame(), *files]
    if not recipe:
        grid = result.lots_frame().pivot(index="item", columns="period", values="lot")
        plans += [result.lots, np.array(result.lots), grid]
    for plan in plans:
        verdict = gata_solver.check(plant, plan)
        assert verdict and verdict.cost == pytest.approx(result.cost)


def test_violations_are_named(paint):
    verdict = gata_solver.check(paint, [[10, 80]])
    assert not verdict
    assert verdict.violations == [
        Violation("shortage", "Primer", None, "May", 10),
        Violation("overload", None, None, "June", 30),
    ]
    assert gata_solver.check(paint, [[20, 70]], capacity=80).feasible


def test_the_frames_are_tidy(paint):
    result = gata_solver.solve(paint)
    names = {"item": ["Primer"] * 2, "period": ["May", "June"]}
    assert result.lots_frame().sort_values("period").to_dict("list") == {**names, "lot": [40, 50]}
    assert result.stock_frame().to_dict("list") == {**names, "demand": [20, 70], "stock": [20, 0]}
    hours = {"capacity": [100, 60], "run": [40, 50], "setup": [10, 10], "overtime": [0, 0]}
    assert result.load_frame().to_dict("list") == {"period": ["May", "June"], **hours}


def test_the_frames_of_several_lines_add_up():
    result = gata_solver.solve(gata_solver.generate(4, 5, **WIDE), generations=5)
    lots = result.lots_frame().groupby(["item", "period"], sort=False, observed=True)["lot"].sum()
    assert lots.tolist() == pytest.approx(np.ravel(result.lots))
    assert result.stock_frame()["lost"].tolist() == np.ravel(result.lost).tolist()
    load = result.load_frame()
    past_capacity = (load["run"] + load["setup"] - load["capacity"]).clip(lower=0)
    assert load["overtime"].tolist() == pytest.approx(past_capacity.tolist(), abs=1e-6)


def test_a_notebook_shows_the_report_with_names_as_text(paint):
    paint["items"][0]["name"] = '"><script>'
    result = gata_solver.solve(paint)
    assert "<script>" not in result._repr_html_()
    assert html.unescape(result._repr_html_().split('"')[3]) == result.to_html()


def test_no_input_is_overwritten_and_bad_outputs_are_refused_before_solving(paint):
    def never(_):
        pytest.fail("the search began")

    with pytest.raises(InputError, match="overwrite"):
        gata_solver.solve("examples/plant.xlsx").write("examples/../examples/plant.xlsx")
    with pytest.raises(InputError, match="xlsx"):
        gata_solver.solve(paint, out="plan.pdf", progress=never)
    with pytest.raises(OSError, match="folder"):
        gata_solver.solve(paint, out="nowhere/plan.csv", progress=never)
    Path("taken.csv").mkdir()
    with pytest.raises(OSError, match="taken.csv: cannot be written"):
        gata_solver.solve(paint, out="taken.csv", progress=never)

    gata_solver.solve(paint, out="plan.csv")
    gata_solver.solve(paint, capacity=1, start="plan.csv", out="plan.csv")
    assert gata_solver.check(paint, "plan.csv").feasible


def test_pandas_and_numpy_are_optional():
    code = """
import sys
sys.modules.update(pandas=None, numpy=None)
import gata_solver
items = {"item": ["A"], "process time": [1], "holding cost": [1], "Jan": [5], "Feb": [6]}
result = gata_solver.solve(items=items, capacity=9)
print(result.lots)
result.lots_frame()
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.stdout == "[[5, 6]]\n"
    assert "gata-solver[pandas]" in done.stderr

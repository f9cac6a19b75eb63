"""Instances from paths, dicts and objects, and what bad ones give."""

import dataclasses
import pickle
import re
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest

import gata_solver
from gata_solver import InputError, InputWarning, Instance, Item, ItemLine, Line, Period


def test_numpy_numbers_and_arrays_are_accepted(paint):
    paint["items"][0].update(
        demand=np.array([20, 70]), process_time=np.float32(1), holding_cost=Decimal(2)
    )
    paint["periods"][0].update(name=np.str_("May"), capacity=np.longdouble(100))
    options = {"seed": np.int64(3), "time_limit": np.float32(9), "whole_units": np.True_}
    result = gata_solver.solve(paint, **options)
    assert (result.lots, result.seed, result.whole_units) == ([[40, 50]], 3, True)


def test_the_classes_have_the_keys_that_the_reader_knows():
    """A figure that the model gains must be added to its class."""
    layout = gata_solver.generate(1, 1, lines=2).to_dict()
    layout["items"][0]["lines"] = {layout["lines"][0]["name"]: (route := {})}
    plain = gata_solver.generate(1, 1).to_dict()
    for whole, part, kind in [
        (layout, layout["items"][0], Item),
        (layout, layout["lines"][0], Line),
        (layout, route, ItemLine),
        (plain, plain["periods"][0], Period),
    ]:
        part["?"] = 0
        with pytest.raises(InputError) as refusal:
            gata_solver.read(whole)
        del part["?"]
        keys = re.search("the keys are (.*)", str(refusal.value))[1].split(", ")
        assert set(keys) == {field.name for field in dataclasses.fields(kind)}


def test_an_instance_is_rebuilt_from_its_parts_its_files_and_its_pickle():
    wide = {"lines": 3, "line_kind": "own-rates", "backlog": True, "figures_by_period": True}
    plant = gata_solver.generate(5, 4, lost_sales=True, **wide)
    assert Instance(plant.periods, plant.items, plant.lines, name=plant.name) == plant
    assert pickle.loads(pickle.dumps(plant)) == plant
    plant.write("plant.json")
    assert gata_solver.read(Path("plant.json")) == plant
    plant.write("model.lp", formulation="facility-location")
    assert "minimize" in Path("model.lp").read_text().lower()

    changed = [dataclasses.replace(item, initial_stock=7) for item in plant.items]
    assert Instance(plant.periods, changed, plant.lines).items[4].initial_stock == 7


def test_what_if_figures_apply_to_every_kind_of_source(paint):
    instance = gata_solver.read(paint)
    instance.write("paint.xlsx")
    for source in (paint, instance, "paint.xlsx"):
        assert gata_solver.solve(source).cost == pytest.approx(40)
        assert gata_solver.solve(source, capacity=70).cost == pytest.approx(20)


@pytest.mark.parametrize(
    ("figures", "message"),
    [
        ({"demand": [20, -1]}, 'Primer.*"June".*negative'),
        ({"demand": np.array([20, np.nan])}, r"\['items'\]\[0\]\['demand'\]\[1\]: is nan"),
        ({"demand": {20, 70}}, r"\['demand'\]: is of type set"),
        ({"setup_time": np.timedelta64(5, "ns")}, "setup_time.*timedelta64"),
        ({"setup_time": True}, "setup_time.*must be a number"),
        ({"setup_cots": 1}, "setup_cots.*setup_cost"),
    ],
)
def test_bad_figures_are_refused_with_place_and_cause(paint, figures, message):
    paint["items"][0].update(figures)
    with pytest.raises(InputError, match=message):
        gata_solver.solve(paint)


@pytest.mark.parametrize(
    "option",
    [
        {"threads": 0},
        {"seed": -1},
        {"time_limit": -1},
        {"time_limit": float("nan")},
        {"method": "best"},
        {"topology": "star"},
        {"capacity": -1},
        {"config": {"colour": 1}},
        {"start": [[1]]},
    ],
)
def test_a_bad_option_is_named(paint, option):
    with pytest.raises(InputError, match=next(iter(option))):
        gata_solver.solve(paint, **option)


def test_an_argument_of_the_wrong_type_is_named(paint):
    with pytest.raises(TypeError, match="threads"):
        gata_solver.solve(paint, threads="4")
    with pytest.raises(TypeError, match="source"):
        gata_solver.solve(7)
    with pytest.raises(TypeError, match="source"):
        gata_solver.solve()


def test_a_missing_file_is_both_kinds_of_error():
    with pytest.raises(FileNotFoundError, match="nowhere.xlsx") as refusal:
        gata_solver.solve("nowhere.xlsx")
    assert isinstance(pickle.loads(pickle.dumps(refusal.value)), InputError)


def test_a_warning_points_at_the_caller_and_travels_with_the_plan(paint):
    with pytest.warns(InputWarning, match="no effect") as caught:
        instance = gata_solver.read(paint, overtime_cost=5)
    assert [warning.filename for warning in caught] == [__file__]
    assert gata_solver.solve(instance).warnings == [str(caught[0].message)]


def test_a_config_is_a_file_or_a_dict_and_keywords_override_it(paint, capsys):
    Path("config.toml").write_text("seed = 5\n[islands]\ncount = 3\n")
    for config in ("config.toml", {"seed": 5, "islands": {"count": np.int8(3)}}):
        result = gata_solver.solve(paint, config=config, seed=9, print_config=True)
        assert (result.islands, result.seed) == (3, 9)
        assert "count = 3" in capsys.readouterr().out

"""DataFrames, which go through the reader of sheets."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import gata_solver
from gata_solver import InputError, InputWarning

ITEMS = pd.DataFrame({"item": ["10.10", "10.1"], "process time": [1.125, 2], "holding cost": 1})
MONTHS = pd.period_range("2027-01", periods=2, freq="M")
PERIODS = pd.DataFrame({"period": MONTHS, "capacity": [100, 60]})
GRID = pd.DataFrame([[1.375, np.nan], [3, 4]], ITEMS["item"], MONTHS)
ORDERS = GRID.rename_axis(columns="period").stack().dropna().rename("quantity").reset_index()


@pytest.mark.parametrize(
    "demand",
    [
        GRID,
        GRID.reset_index(),
        GRID.rename_axis(index=None),
        GRID.T,
        GRID.astype("Float64"),
        GRID.astype(object),
        GRID.set_axis(MONTHS.to_timestamp(), axis=1),
        ORDERS,
        ORDERS.iloc[::-1],
        ORDERS.astype({"item": "category"}),
        ORDERS.assign(period=ORDERS["period"].dt.to_timestamp().dt.tz_localize("UTC")),
        ORDERS.set_index(["item", "period"])["quantity"],
        ORDERS.pivot(index="item", columns="period"),
        ORDERS.to_dict("list"),
    ],
)
def test_every_layout_of_demand_gives_the_same_instance(demand):
    instance = gata_solver.read(items=ITEMS, periods=PERIODS, demand=demand)
    figures = [(item.name, item.process_time, item.demand) for item in instance.items]
    assert figures == [("10.10", 1.125, (1.375, 0)), ("10.1", 2, (3, 4))]


def test_frames_are_read_as_their_workbook_is():
    sheets = {"items": ITEMS.assign(colour="red"), "periods": PERIODS, "demand": ORDERS}
    with pd.ExcelWriter("plant.xlsx") as workbook:
        for name, frame in sheets.items():
            frame.astype({"period": str} if "period" in frame else {}).to_excel(
                workbook, sheet_name=name, index=False
            )
    with pytest.warns(InputWarning, match="colour"):
        expected = gata_solver.read("plant.xlsx")
    with pytest.warns(InputWarning, match="colour"):
        instance = gata_solver.read(sheets)
    assert (instance.items, instance.periods) == (expected.items, expected.periods)


def test_one_frame_may_hold_everything():
    frame = pd.read_csv("examples/plant.csv", header=None, dtype=str, skip_blank_lines=False)
    assert gata_solver.read(frame[1:].set_axis(frame.iloc[0], axis=1)).items == (
        gata_solver.read("examples/plant.csv").items
    )


def test_long_codes_keep_every_digit():
    codes = [123456789012345678, 123456789012345679]
    instance = gata_solver.read(items=ITEMS.assign(item=codes, Jan=1, Feb=2), capacity=9)
    assert [item.name for item in instance.items] == [str(code) for code in codes]


@pytest.mark.parametrize(
    "column",
    [
        [1, -2],
        [1, "soon"],
        [1, np.inf],
        [True, False],
        pd.to_timedelta([1, 2], unit="h"),
        pd.to_datetime(["2027-01-01", "2027-01-02"]),
    ],
)
def test_what_is_no_quantity_is_refused_with_its_cell(column):
    with pytest.raises(InputError, match=r"items.*D3.*setup.time"):
        gata_solver.read(items=ITEMS.assign(**{"setup time": column}), periods=PERIODS, demand=GRID)


def test_columns_of_unequal_length_are_refused():
    with pytest.raises(InputError, match="'Jan': has 1 values for 2 rows"):
        gata_solver.read(items={**ITEMS.to_dict("list"), "Jan": [1]}, capacity=9)


def test_lines_and_shortages_are_read_from_frames():
    items = pd.DataFrame({"item": ["A", "B"], "holding cost": 1, "backlog cost": [3, None]})
    lines = pd.DataFrame({"line": ["L1", "L2"], "capacity": [40, 20]})
    routing = pd.DataFrame(
        {"item": ["A", "A", "B"], "line": ["L1", "L2", "L2"], "process time": [1, 2, 1]}
    )
    demand = pd.DataFrame({"item": ["A", "B"], "Jan": [55, 10], "Feb": [0, 10]})
    result = gata_solver.solve(
        {"items": items, "demand": demand, "routing": routing, "lines": lines}
    )
    assert result.backlog == [[10, 0], [0, 0]]
    assert result.line_lots[0][1] == [0, 0]
    with pytest.warns(InputWarning, match="side by side"):
        anywhere = gata_solver.solve(items=items.assign(process_time=1), demand=demand, lines=lines)
    assert anywhere.backlog == [[5, 0], [0, 0]]


def test_a_map_is_a_file_or_a_dict_for_a_file_or_a_frame():
    export = pd.DataFrame({"item": ["A"], "ZEIT": [30], "Jan": [4], "Feb": [8]})
    export.to_csv("export.csv", index=False)
    rules = {
        "table": [{"columns": {"ZEIT": "process_time"}}],
        "scale": {"process_time": "1/60"},
        "values": {"holding_cost": 2},
    }
    Path("map.toml").write_text(
        '[[table]]\ncolumns = {ZEIT = "process_time"}\n'
        '[scale]\nprocess_time = "1/60"\n[values]\nholding_cost = 2\n'
    )
    for source, map in [("export.csv", "map.toml"), ("export.csv", rules), (export, rules)]:
        result = gata_solver.solve(source, map=map, capacity=3)
        assert result.lots == [[6, 6]]
        assert gata_solver.check(source, result, map=map, capacity=3).cost == pytest.approx(4)
    with pytest.raises(InputError, match="map.*holding_cots"):
        gata_solver.read("export.csv", map={"values": {"holding_cots": 2}})

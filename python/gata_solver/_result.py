"""The answer to a solve."""

from __future__ import annotations

import html
import json
import math
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, Literal, Self, TypeAlias, TypeVar, overload

from . import _native
from ._frames import tidy
from ._instance import Instance, Path

if TYPE_CHECKING:
    import pandas as pd

Table: TypeAlias = list[list[float]]
Load: TypeAlias = dict[str, float]

T = TypeVar("T")


class _Field(Generic[T]):
    """A field of the result JSON, which is not made or parsed until one is asked for."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, result: None, owner: type) -> Self: ...
    @overload
    def __get__(self, result: Result, owner: type) -> T: ...
    def __get__(self, result: Result | None, owner: type) -> Self | T:
        return self if result is None else result._fields[self.name]


class Result:
    """What `solve` found. Its attributes are the fields of the result JSON, and None if unknown.

    Tables are lists of lists, as in `lots[item][period]`. There is a plan if `status` is "optimal"
    or "feasible".
    """

    format = _Field[int]()
    """The version of the JSON layout."""
    instance = _Field[str]()
    """The instance's name."""
    method = _Field[str]()
    """The search method."""
    status = _Field[Literal["optimal", "feasible", "infeasible", "unknown"]]()
    """What is known. With "unknown", no plan was found and none was ruled out."""
    stopped_by = _Field[str]()
    """Why the solve ended: proof, stall, time_limit, generations, target, gap or interrupt."""
    cost = _Field[float | None]()
    """The plan's cost."""
    lower_bound = _Field[float | None]()
    """No plan costs less than this."""
    gap_percent = _Field[float | None]()
    """The most that a better plan could save, in percent of the cost."""
    items = _Field[list[str]]()
    """The items' names."""
    periods = _Field[list[str]]()
    """The periods' names."""
    lines = _Field[list[str] | None]()
    """With several lines: their names."""
    lots = _Field[Table | None]()
    """The units to make, by item and period, summed over the lines."""
    line_lots = _Field[list[Table] | None]()
    """With several lines: the units to make, by line, item and period."""
    cost_by_kind = _Field[dict[str, float] | None]()
    """The parts of the cost."""
    stock = _Field[Table | None]()
    """Units in stock at the end of the period, by item and period."""
    backlog = _Field[Table | None]()
    """If any item may be late: units owed at the end of the period, by item and period."""
    lost = _Field[Table | None]()
    """If any item's sales may be lost: units never made, by item and period."""
    load = _Field[list[Load] | None]()
    """The hours of run, setup, overtime and excess in each period, summed over the lines."""
    line_load = _Field[list[list[Load]] | None]()
    """With several lines: the same by line and period."""
    overtime = _Field[list[float] | None]()
    """Hours of overtime in each period."""
    excess = _Field[list[float] | None]()
    """With status "unknown": hours past capacity in each period, in the least overloaded plan."""
    line_excess = _Field[Table | None]()
    """With several lines: the same by line and period."""
    reason = _Field[str | None]()
    """With status "infeasible": why, in a planner's words."""
    infeasibility = _Field[dict[str, Any] | None]()
    """With status "infeasible": the figures behind the reason, and the hours that would help."""
    warnings = _Field[list[str]]()
    """What reading the instance ignored or assumed."""
    whole_units = _Field[bool]()
    """Whether lots had to be whole numbers."""
    seconds = _Field[float]()
    """The wall time of reading and solving."""
    best_found_at = _Field[float | None]()
    """Seconds until the plan was found."""
    seed = _Field[int]()
    """The random seed."""
    islands = _Field[int]()
    """The number of islands."""
    threads = _Field[int]()
    """The number of threads."""
    work = _Field[dict[str, int]]()
    """How much searching was done."""
    convergence = _Field[dict[str, Any]]()
    """How the cost and the bound improved over time."""

    def __init__(self, native: _native.Solution, instance: Instance) -> None:
        """Results come from `solve`."""
        self._inner = native
        self._instance = instance

    @cached_property
    def _fields(self) -> dict[str, Any]:
        return self.to_dict()

    def to_json(self) -> str:
        """What `gata solve --json` prints."""
        return self._inner.to_bytes("json").decode()

    def to_dict(self) -> dict[str, Any]:
        """A new dict of all the fields."""
        fields: dict[str, Any] = json.loads(self.to_json())
        return fields

    def to_html(self) -> str:
        """The report, as one page that loads nothing else."""
        return self._inner.to_bytes("html").decode()

    def write(self, path: Path) -> None:
        """Writes the result as .json, .csv, .xlsx or .html, but never over the instance's file."""
        _native.check_output(path, self._instance._files)
        self._inner.write(path)

    def lots_frame(self) -> pd.DataFrame:
        """Columns item, period and lot, after line if there are several. `check` takes it back.

        Where sales may be lost, which ones are is part of the plan. They are then in a column lost,
        on the first line's rows.
        """
        self._require_plan()
        axes = {"line": self.lines, "item": self.items, "period": self.periods}
        lost: Table | None = self.lost
        if lost is not None and self.lines is not None:
            lost = lost + [[math.nan] * len(self.periods)] * (len(lost) * (len(self.lines) - 1))
        return tidy(axes, {"lot": self.line_lots or self.lots, "lost": lost})

    def stock_frame(self) -> pd.DataFrame:
        """Columns item, period, demand and stock, and backlog and lost where they are allowed."""
        self._require_plan()
        demand = [item.demand for item in self._instance.items]
        figures = {"stock": self.stock, "backlog": self.backlog, "lost": self.lost}
        return tidy({"item": self.items, "period": self.periods}, {"demand": demand, **figures})

    def load_frame(self) -> pd.DataFrame:
        """Columns period, capacity, run, setup and overtime, after line if there are several."""
        self._require_plan()
        loads = [load for line in self.line_load or [self.load or []] for load in line]
        count = len(self.periods)
        given = [line.capacity for line in self._instance.lines]
        capacity = [hours if isinstance(hours, tuple) else (hours,) * count for hours in given]
        hours = {kind: [load[kind] for load in loads] for kind in loads[0] if kind != "excess"}
        return tidy(
            {"line": self.lines, "period": self.periods},
            {"capacity": capacity or [x.capacity for x in self._instance.periods], **hours},
        )

    def _require_plan(self) -> None:
        if self.lots is None:
            because = f": {self.reason}" if self.reason else ""
            raise ValueError(f"there is no plan, as the status is {self.status!r}{because}")

    def __reduce__(self) -> tuple[object, ...]:
        return _restore, (self._inner.to_bytes("json"), self._instance)

    def __repr__(self) -> str:
        facts: list[str] = [self.status]
        if self.cost is not None:
            facts.append(f"cost {self.cost:,.2f}")
        if self.status == "feasible" and self.gap_percent is not None:
            facts.append(f"gap {self.gap_percent:.2f}%")
        return f"<Result: {', '.join(facts)}; {self._instance._size()}>"

    def _repr_html_(self) -> str:
        # In a frame, the report's styles and the notebook's leave each other alone.
        return (
            f'<iframe sandbox title="Production plan" srcdoc="{html.escape(self.to_html())}" '
            'style="width: 100%; height: 720px; border: 0; resize: vertical"></iframe>'
        )


def _restore(content: bytes, instance: Instance) -> Result:
    return Result(_native.Solution(instance._inner, content), instance)

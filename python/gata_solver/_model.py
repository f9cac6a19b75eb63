"""The parts of an instance that is built in code. Their fields are the keys of the JSON layout.

A field that is None is left out, and then has the default that the input page of the manual gives.
"""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import SupportsFloat, TypeAlias

Number: TypeAlias = SupportsFloat
ByPeriod: TypeAlias = Number | Collection[Number]
"""One number for all periods, or one for each."""


@dataclass(frozen=True)
class Period:
    """A period. It holds the hours of the plant, unless the instance has lines."""

    name: str | None = None
    _: KW_ONLY
    capacity: Number | None = None
    """Regular hours."""
    overtime_capacity: Number | None = None
    """The most hours of overtime."""
    overtime_cost: Number | None = None
    """The cost of an hour of overtime."""


@dataclass(frozen=True)
class Line:
    """One of several machines that work side by side, with the hours that a `Period` would hold."""

    name: str
    _: KW_ONLY
    capacity: ByPeriod | None = None
    overtime_capacity: ByPeriod | None = None
    overtime_cost: ByPeriod | None = None


@dataclass(frozen=True, kw_only=True)
class ItemLine:
    """The figures in which making an item on one line differs from the item's own."""

    process_time: Number | None = None
    """Hours to make one unit."""
    setup_time: Number | None = None
    """Hours lost in each period, and on each line, in which the item is made."""
    setup_cost: ByPeriod | None = None
    """The cost of each such setup."""
    unit_cost: ByPeriod | None = None
    """The cost of making one unit."""


@dataclass(frozen=True)
class Item(ItemLine):
    """A product. It has the figures of an `ItemLine`, and those below."""

    name: str | None = None
    _: KW_ONLY
    demand: Collection[Number]
    """The units due in each period."""
    holding_cost: ByPeriod
    """The cost of one unit in stock at the end of a period."""
    initial_stock: Number | None = None
    """Units in stock before the first period."""
    safety_stock: ByPeriod | None = None
    """The least stock at the end of a period."""
    backlog_cost: ByPeriod | None = None
    """The cost of one unit still owed at the end of a period. Without it, nothing may be late."""
    lost_sale_cost: ByPeriod | None = None
    """The cost of one unit that is never made. Without it, all must be made."""
    lines: Mapping[str, ItemLine] | Iterable[str] | None = None
    """The lines that can make the item. Without it, every line can."""

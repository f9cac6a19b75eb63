"""Random instances."""

from typing import Literal

from . import _native
from ._instance import Instance


def generate(
    items: int,
    periods: int,
    *,
    recipe: Literal["setup-heavy", "seasonal"] | None = None,
    load: float | None = None,
    setup_share: float | None = None,
    demand_spread: float | None = None,
    season_swing: float | None = None,
    overtime_ratio: float | None = None,
    lines: int | None = None,
    line_kind: Literal["identical", "own-speeds", "own-rates"] | None = None,
    backlog: bool = False,
    lost_sales: bool = False,
    figures_by_period: bool = False,
    seed: int | None = None,
) -> Instance:
    """A random instance, the same that `gata generate` writes for the same options.

    Args:
        items: The number of items.
        periods: The number of periods.
        recipe: Long setups and a mild season, whose defaults are those below; or short setups
            and a late peak, which has defaults of its own.
        load: The hours of making every demand in its own period, over the regular hours; 1.05.
        setup_share: An item's setup time, over its run time in a typical period; 0.35.
        demand_spread: How far demand strays from its seasonal mean, as a fraction of it; 0.5.
        season_swing: How far the season's peak is above its mean, as a fraction of it; 0.25.
        overtime_ratio: The price of overtime, over the cost of holding an hour's output; random.
        lines: The number of lines, which share the hours; 1.
        line_kind: How the lines differ: not at all, by one speed each, or item by item.
        backlog: Whether every item may be late.
        lost_sales: Whether every item's demand may go unmet.
        figures_by_period: Whether costs and safety stocks differ between periods.
        seed: The random seed; 1.

    >>> len(generate(14, 12, lines=3, backlog=True).lines)
    3
    """
    return Instance._of(_native.generate(locals()))

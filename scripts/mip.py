"""A plant as a mixed-integer program, built here so that it can judge gata and gata's export.

It is the facility-location form: a variable for the share of each requirement that each setup
makes. So no big constant multiplies a setup, and a solver's integrality tolerance stays harmless.
"""

import math
from dataclasses import dataclass, field

from plant import Item, Plant

Terms = dict[int, float]


@dataclass
class Program:
    """The least `constant + costs . x` with `0 <= x <= limits`, and each row within its range."""

    constant: float = 0.0
    costs: list[float] = field(default_factory=list)
    limits: list[float] = field(default_factory=list)
    binaries: list[int] = field(default_factory=list)
    rows: list[tuple[float, Terms, float]] = field(default_factory=list)

    def variable(self, cost: float, limit: float = 1.0) -> int:
        self.costs.append(cost)
        self.limits.append(limit)
        return len(self.costs) - 1

    def at_most(self, terms: Terms, limit: float) -> None:
        self.rows.append((-math.inf, terms, limit))


def formulate(plant: Plant) -> Program:
    program = Program()
    hours: dict[tuple[int, int], Terms] = {}
    for item in plant.items:
        _add_item(program, plant, item, hours)
    for (m, t), terms in hours.items():
        line = plant.lines[m]
        overtime = program.variable(line.overtime_cost[t], line.overtime_capacity[t])
        program.at_most(terms | {overtime: -1.0}, line.capacity[t])
    return program


def _add_item(
    program: Program, plant: Plant, item: Item, hours: dict[tuple[int, int], Terms]
) -> None:
    held = zip(item.holding_cost, item.least_stock, strict=True)
    program.constant += sum(cost * units for cost, units in held)
    shares: dict[int, Terms] = {t: {} for t, units in enumerate(item.required) if units > 0}

    for m, route in item.routes.items():
        for made_in in range(plant.periods):
            waits = {t: _cost_of_waiting(item, made_in, t) for t in shares}
            served = {t: cost for t, cost in waits.items() if cost is not None}
            if not served:
                continue
            setup = program.variable(route.setup_cost[made_in])
            program.binaries.append(setup)
            load = hours.setdefault((m, made_in), {})
            load[setup] = route.setup_time
            for t, waiting in served.items():
                share = program.variable(item.required[t] * (route.unit_cost[made_in] + waiting))
                shares[t][share] = 1.0
                load[share] = item.required[t] * route.process_time
                program.at_most({share: 1.0, setup: -1.0}, 0.0)

    for t, terms in shares.items():
        if item.lost_sale_cost:
            terms[program.variable(item.required[t] * item.lost_sale_cost[t])] = 1.0
        program.rows.append((1.0, terms, 1.0))


def _cost_of_waiting(item: Item, made_in: int, required_in: int) -> float | None:
    """For one unit; None if it would be late, and may not be."""
    if made_in <= required_in:
        return sum(item.holding_cost[made_in:required_in])
    return sum(item.backlog_cost[required_in:made_in]) if item.backlog_cost else None

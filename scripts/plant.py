"""An instance's JSON, spelled out by line and period, and the cost of a plan for it.

This works from the definition in docs/input.md and shares nothing with gata, so it can judge it.
"""

from dataclasses import dataclass
from typing import Any

Json = dict[str, Any]

# The share of its size by which a quantity may miss its limit. gata's checker allows a millionth.
SLACK = 2e-6


@dataclass(frozen=True)
class Line:
    capacity: list[float]
    overtime_capacity: list[float]
    overtime_cost: list[float]


@dataclass(frozen=True)
class Route:
    """An item's figures on one line."""

    process_time: float
    setup_time: float
    setup_cost: list[float]
    unit_cost: list[float]


@dataclass(frozen=True)
class Item:
    routes: dict[int, Route]
    # What must be added in each period to keep stock at its safety level, and the stock then left.
    required: list[float]
    least_stock: list[float]
    # The size of the item's quantities, which their tolerance is in proportion to.
    volume: float
    holding_cost: list[float]
    backlog_cost: list[float] | None
    lost_sale_cost: list[float] | None


@dataclass(frozen=True)
class Plant:
    periods: int
    lines: list[Line]
    items: list[Item]


class BrokenRule(Exception):
    """A plan is not feasible."""


def by_period(holder: Json, key: str, periods: int) -> list[float]:
    value = holder.get(key, 0)
    return list(value) if isinstance(value, list) else [value] * periods


def spell_out(instance: Json) -> Plant:
    periods = len(instance["periods"])
    keys = ("capacity", "overtime_capacity", "overtime_cost")
    only_line = {key: [period.get(key, 0) for period in instance["periods"]] for key in keys}
    listed = instance.get("lines", [only_line])
    lines = [Line(*(by_period(line, key, periods) for key in keys)) for line in listed]
    names = [str(line.get("name")) for line in listed]
    return Plant(periods, lines, [_item(item, names, periods) for item in instance["items"]])


def _item(item: Json, line_names: list[str], periods: int) -> Item:
    routes = {}
    for position, name in enumerate(line_names):
        if "lines" not in item or name in item["lines"]:
            here = item | item.get("lines", {}).get(name, {})
            routes[position] = Route(
                here["process_time"],
                here.get("setup_time", 0),
                by_period(here, "setup_cost", periods),
                by_period(here, "unit_cost", periods),
            )

    safety_stock = by_period(item, "safety_stock", periods)
    volume = sum(item["demand"]) + max(safety_stock)
    required, least_stock, stock = [], [], item.get("initial_stock", 0)
    for demand, safety in zip(item["demand"], safety_stock, strict=True):
        lacking = demand + safety - stock
        # The rounding error of this sum must not call for a setup.
        required.append(lacking if lacking > 1e-12 * volume else 0.0)
        stock = max(stock - demand, safety)
        least_stock.append(stock)

    def if_given(key: str) -> list[float] | None:
        return by_period(item, key, periods) if key in item else None

    holding_cost = by_period(item, "holding_cost", periods)
    shortage_costs = if_given("backlog_cost"), if_given("lost_sale_cost")
    return Item(routes, required, least_stock, volume, holding_cost, *shortage_costs)


def cost_of(plant: Plant, result: Json) -> float:
    """What the plan in a result of gata costs. Raises BrokenRule if it is not feasible."""
    line_lots = result.get("line_lots") or [result["lots"]]
    hours = [[0.0] * plant.periods for _ in plant.lines]
    cost = 0.0
    for j, item in enumerate(plant.items):
        made = [0.0] * plant.periods
        for m, lots in enumerate(line_lots):
            for t, lot in enumerate(lots[j]):
                if lot == 0:
                    continue
                if lot < 0 or m not in item.routes:
                    raise BrokenRule(f"item {j + 1} has a lot of {lot} on line {m + 1}")
                route = item.routes[m]
                made[t] += lot
                hours[m][t] += route.setup_time + route.process_time * lot
                cost += route.setup_cost[t] + route.unit_cost[t] * lot
        lost = result["lost"][j] if result.get("lost") else [0.0] * plant.periods
        cost += _cost_of_stock(item, made, lost, f"item {j + 1}")

    for m, line in enumerate(plant.lines):
        for t, worked in enumerate(hours[m]):
            if worked > (line.capacity[t] + line.overtime_capacity[t]) * (1 + SLACK):
                raise BrokenRule(f"line {m + 1} is overloaded in period {t + 1}")
            cost += line.overtime_cost[t] * max(0, worked - line.capacity[t])
    return cost


def _cost_of_stock(item: Item, made: list[float], lost: list[float], name: str) -> float:
    cost, surplus, slack = 0.0, 0.0, SLACK * item.volume
    for t, required in enumerate(item.required):
        if not 0 <= lost[t] <= (required + slack if item.lost_sale_cost else 0):
            raise BrokenRule(f"{name} loses {lost[t]} in period {t + 1}")
        if item.lost_sale_cost:
            cost += item.lost_sale_cost[t] * lost[t]
        surplus += made[t] + lost[t] - required
        cost += item.holding_cost[t] * (item.least_stock[t] + max(0, surplus))
        if item.backlog_cost and t + 1 < len(made):
            cost += item.backlog_cost[t] * max(0, -surplus)
        elif surplus < -slack:
            raise BrokenRule(f"{name} is short by {-surplus} in period {t + 1}")
    return cost

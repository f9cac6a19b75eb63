"""Random instances for cross-checks, as JSON."""

import random
from typing import Any

from plant import Json, spell_out

# Items and periods.
SHAPES = [(1, 12), (2, 10), (3, 8), (4, 6), (5, 5), (6, 6), (8, 4), (10, 3), (12, 2), (6, 1)]
# Items, lines and periods. HiGHS needs seconds for a proof with many more setups than these have.
WIDE_SHAPES = [
    *[(1, 1, 10), (2, 1, 8), (3, 1, 6), (4, 1, 5), (6, 1, 3)],
    *[(1, 2, 7), (2, 2, 5), (3, 2, 4), (4, 2, 3), (5, 2, 2)],
    *[(1, 3, 5), (2, 3, 3), (3, 3, 3), (4, 3, 2), (5, 3, 1), (2, 4, 3)],
]
LONG_SHAPES = [(4, 1, 12), (6, 1, 10), (3, 1, 16), (3, 2, 9), (2, 2, 12), (2, 3, 8)]

TRAITS = ["setup costs", "stocks", "overtime", "fractions", "uneven", "twins"]
WIDE_TRAITS = ["backlog", "lost sales", "unit costs", "by period", "ties", "zero capacities"]
LINE_KINDS = ["identical", "own speeds", "own rates"]


def _traits(rng: random.Random, possible: list[str]) -> set[str]:
    return {trait for trait in possible if rng.random() < 0.45}


def _item(rng: random.Random, periods: int, traits: set[str]) -> Json:
    mean, idle = rng.uniform(20, 200), rng.choice([0, 0, 0.2, 0.5])
    digits = 2 if "fractions" in traits else 0
    demand = [round(mean * rng.uniform(0.2, 1.8), digits) for _ in range(periods)]
    process_time = round(rng.uniform(0.3, 2), 2)
    return {
        "process_time": process_time,
        "setup_time": round(mean * process_time * rng.choice([0, 0.15, 0.35, 0.7, 1.2])),
        "holding_cost": 0 if rng.random() < 0.05 else round(rng.uniform(0.2, 3), 2),
        "setup_cost": round(rng.uniform(0, 400)) if "setup costs" in traits else 0,
        "initial_stock": round(rng.uniform(0, 2 * mean), digits) if "stocks" in traits else 0,
        "safety_stock": round(rng.uniform(0, mean / 3), digits) if "stocks" in traits else 0,
        "demand": [0 if rng.random() < idle else units for units in demand],
    }


def _hours(rng: random.Random, loads: list[float], traits: set[str]) -> list[Json]:
    """Each period's hours, near the mean of the `loads` that making demand on time would bring."""
    hours = sum(loads) / len(loads) / rng.uniform(0.7, 1.25)
    overtime_share = 0.2 if "overtime" in traits else 0
    spread = 0.4 if "uneven" in traits else 0.03
    capacity = [hours * (1 + rng.uniform(-spread, spread)) for _ in loads]
    # Otherwise most of the infeasible instances would fail plainly, in their first period.
    if rng.random() < 0.85:
        capacity[0] = max(capacity[0], loads[0] * 1.05)
    return [
        {
            "capacity": round(regular * (1 - overtime_share / 2)),
            "overtime_capacity": round(regular * overtime_share),
            "overtime_cost": round(rng.uniform(0, 12), 1),
        }
        for regular in capacity
    ]


def plain(rng: random.Random) -> Json:
    """One line that meets all demand on time."""
    count, periods = rng.choice(SHAPES)
    traits = _traits(rng, TRAITS)
    items = [_item(rng, periods, traits) for _ in range(count)]
    if "twins" in traits:
        items[-1] = dict(items[0])

    def lot_for_lot(t: int) -> float:
        made = [item for item in items if item["demand"][t] > 0]
        return float(sum(x["setup_time"] + x["process_time"] * x["demand"][t] for x in made))

    return {
        "periods": _hours(rng, [lot_for_lot(t) for t in range(periods)], traits),
        "items": items,
    }


def wide(rng: random.Random, shapes: list[tuple[int, int, int]]) -> Json:
    """Any mix of lines, shortage costs and figures by period."""
    count, line_count, periods = rng.choice(shapes)
    traits = _traits(rng, TRAITS + WIDE_TRAITS)
    kind = rng.choice(LINE_KINDS)
    speeds = {f"L{m + 1}": rng.choice([0.5, 0.8, 1, 1.25, 2]) for m in range(line_count)}
    items = []
    for _ in range(count):
        item = (_round_item if "ties" in traits else _item)(rng, periods, traits)
        _add_costs(rng, item, traits)
        if kind == "own speeds":
            own = item["process_time"]
            item["lines"] = {name: {"process_time": own / x} for name, x in speeds.items()}
        elif kind == "own rates":
            names = rng.sample(sorted(speeds), rng.randint(1, line_count))
            item["lines"] = {name: _route(rng, item, traits) for name in names}
        if "by period" in traits:
            for holder in [item, *item.get("lines", {}).values()]:
                _vary_by_period(rng, holder, periods)
        items.append(item)
    if "twins" in traits:
        items[-1] = dict(items[0])

    instance = {
        "format": 2,
        "periods": [{"name": f"P{t + 1}"} for t in range(periods)],
        "lines": [{"name": name} for name in speeds],
        "items": items,
    }
    _add_hours(rng, instance, traits, are_identical=kind == "identical")
    return instance


def _round_item(rng: random.Random, periods: int, traits: set[str]) -> Json:
    """Figures so round that many plans cost the same, and lots fill periods exactly."""
    return {
        "process_time": rng.choice([1, 1, 2]),
        "setup_time": rng.choice([0, 10, 20]),
        "holding_cost": rng.choice([0, 1, 1, 2]),
        "setup_cost": rng.choice([0, 20, 40]) if "setup costs" in traits else 0,
        "initial_stock": rng.choice([0, 20, 60]) if "stocks" in traits else 0,
        "safety_stock": rng.choice([0, 10, 20]) if "stocks" in traits else 0,
        "demand": [rng.choice([0, 20, 20, 40, 60]) for _ in range(periods)],
    }


def _price(rng: random.Random, most: int, traits: set[str]) -> float:
    """Now and then it is zero, which for a shortage is not the same as having none."""
    if rng.random() < 0.15:
        return 0
    return rng.randint(1, most) if "ties" in traits else round(rng.uniform(0, most), 2)


def _add_costs(rng: random.Random, item: Json, traits: set[str]) -> None:
    for trait, key, most in [
        ("backlog", "backlog_cost", 5),
        ("lost sales", "lost_sale_cost", 15),
        ("unit costs", "unit_cost", 3),
    ]:
        if trait in traits and rng.random() < 0.75:
            item[key] = _price(rng, most, traits)


def _route(rng: random.Random, item: Json, traits: set[str]) -> Json:
    """The figures that differ on one line."""
    route = {}
    for key in ("process_time", "setup_time", "setup_cost"):
        if rng.random() < 0.6:
            factor = rng.choice([0.5, 1, 2]) if "ties" in traits else rng.uniform(0.6, 1.5)
            route[key] = round(item[key] * factor, 2)
    if "unit costs" in traits and rng.random() < 0.6:
        route["unit_cost"] = _price(rng, 3, traits)
    return route


def _vary_by_period(rng: random.Random, holder: Json, periods: int) -> None:
    for key in [key for key in holder if key.endswith("_cost") or key == "safety_stock"]:
        if rng.random() < 0.6:
            factors = rng.choices([0, 0.5, 1, 1, 1.5, 3], k=periods)
            holder[key] = [holder[key] * factor for factor in factors]


def _add_hours(rng: random.Random, instance: Json, traits: set[str], are_identical: bool) -> None:
    plant = spell_out(instance)
    loads = [[0.0] * plant.periods for _ in plant.lines]
    for item in plant.items:
        for m, route in item.routes.items():
            for t, units in enumerate(item.required):
                if units > 0:
                    # A lot that is split takes several setups, so they are shared less than runs.
                    loads[m][t] += route.setup_time / len(item.routes) ** 0.5
                    loads[m][t] += route.process_time * units / len(item.routes)

    hours: Json = {}
    for line, load in zip(instance["lines"], loads, strict=True):
        if not (hours and are_identical):
            periods = _hours(rng, load, traits)
            for period in periods:
                _roughen(rng, period, traits)
            hours = {key: [period[key] for period in periods] for key in periods[0]}
        line.update(hours)


def _roughen(rng: random.Random, hours: Json, traits: set[str]) -> None:
    if "ties" in traits:
        hours["capacity"] = round(hours["capacity"] + 4, -1)
        hours["overtime_capacity"] = round(hours["overtime_capacity"], -1)
        hours["overtime_cost"] = rng.choice([0, 1, 2])
    if "zero capacities" in traits and rng.random() < 0.2:
        hours["capacity"] = 0
        hours["overtime_capacity"] *= rng.choice([0, 3])
    elif "zero capacities" in traits:
        hours["capacity"] *= 1.5


def rescaled(instance: Json, hour: float, unit: float, money: float) -> Json:
    """The same problem in other units, in which every plan costs `money` times as much."""
    factors = {
        **dict.fromkeys(["capacity", "overtime_capacity", "setup_time"], hour),
        **dict.fromkeys(["demand", "initial_stock", "safety_stock"], unit),
        **dict.fromkeys(["holding_cost", "unit_cost"], money / unit),
        **dict.fromkeys(["backlog_cost", "lost_sale_cost"], money / unit),
        "overtime_cost": money / hour,
        "process_time": hour / unit,
        "setup_cost": money,
    }

    def scaled(key: str, value: Any) -> Any:
        if isinstance(value, dict):
            return {name: scaled(name, entry) for name, entry in value.items()}
        if isinstance(value, list):
            return [scaled(key, entry) for entry in value]
        return value if key in ("name", "format") else value * factors[key]

    return {key: scaled(key, value) for key, value in instance.items()}

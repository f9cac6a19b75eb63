#!/usr/bin/env python3
"""Solves fresh random instances with gata and with HiGHS, and fails on any disagreement.

The instances are small and mixed: loose, tight and infeasible, with and without setup costs,
stocks and overtime. HiGHS gets each in everyday units, where its absolute tolerances are safe;
gata gets some with hours, units and money rescaled by up to a million either way.
"""

import argparse
import json
import random
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

import peers

Json = dict[str, Any]

# gata's optimal is within 1e-6, and HiGHS's integrality tolerance is as much again.
SAME_COST = 3e-6
SHAPES = [(1, 12), (2, 10), (3, 8), (4, 6), (5, 5), (6, 6), (8, 4), (10, 3), (12, 2), (6, 1)]
SCALES = [1e-6, 1e-3, 1 / 60, 1.0, 7.0, 3600.0, 1e6]


def draw_item(rng: random.Random, periods: int, traits: set[str]) -> Json:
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


def draw_instance(rng: random.Random) -> Json:
    count, periods = rng.choice(SHAPES)
    possible = ["setup costs", "stocks", "overtime", "fractions", "uneven", "twins"]
    traits = {trait for trait in possible if rng.random() < 0.45}
    items = [draw_item(rng, periods, traits) for _ in range(count)]
    if "twins" in traits:
        items[-1] = dict(items[0])

    def lot_for_lot(t: int) -> float:
        made = [item for item in items if item["demand"][t] > 0]
        return float(sum(x["setup_time"] + x["process_time"] * x["demand"][t] for x in made))

    hours = sum(map(lot_for_lot, range(periods))) / periods / rng.uniform(0.7, 1.25)
    overtime_share = 0.2 if "overtime" in traits else 0
    spread = 0.4 if "uneven" in traits else 0.03
    capacity = [hours * (1 + rng.uniform(-spread, spread)) for _ in range(periods)]
    # Otherwise most of the infeasible instances would fail plainly, in their first period.
    if rng.random() < 0.85:
        capacity[0] = max(capacity[0], lot_for_lot(0) * 1.05)
    return {
        "periods": [
            {
                "capacity": round(regular * (1 - overtime_share / 2)),
                "overtime_capacity": round(regular * overtime_share),
                "overtime_cost": round(rng.uniform(0, 12), 1),
            }
            for regular in capacity
        ],
        "items": items,
    }


def rescale(instance: Json, hour: float, unit: float, money: float) -> Json:
    """The same problem in other units, in which every plan costs `money` times as much."""
    factors = {
        "capacity": hour,
        "overtime_capacity": hour,
        "overtime_cost": money / hour,
        "process_time": hour / unit,
        "setup_time": hour,
        "holding_cost": money / unit,
        "setup_cost": money,
        "initial_stock": unit,
        "safety_stock": unit,
    }

    def scaled(key: str, value: Any) -> Any:
        return [units * unit for units in value] if key == "demand" else value * factors[key]

    return {
        table: [{key: scaled(key, value) for key, value in row.items()} for row in rows]
        for table, rows in instance.items()
    }


def disagreement(ours: Json, peer: peers.Answer, money: float) -> str | None:
    if ours["status"] != peer.status:
        return f"gata says {ours['status']}, HiGHS {peer.status}"
    if peer.cost is None:
        return None if ours["infeasibility"]["extra_capacity"] else "gata names no remedy"
    for field in ("cost", "lower_bound"):
        if abs(ours[field] / money - peer.cost) > SAME_COST * max(1, peer.cost):
            return f"gata's {field} is {ours[field] / money}, HiGHS's optimum {peer.cost}"
    return None


def compare(gata: str, seed: int, limit: float, folder: Path) -> tuple[peers.Answer, str | None]:
    """Leaves the instance of this seed in `folder` only if there is a disagreement."""
    rng = random.Random(seed)
    instance = draw_instance(rng)
    hour, unit, money = rng.choices(SCALES, k=3) if rng.random() < 0.4 else [1.0] * 3
    plain, scaled = folder / f"{seed}-plain.json", folder / f"{seed}.json"
    model = folder / f"{seed}.{rng.choice(['mps', 'lp'])}"
    plain.write_text(json.dumps(instance))
    scaled.write_text(json.dumps(rescale(instance, hour, unit, money)))

    peers.export(gata, plain, model)
    peer = peers.highs(model, limit)
    fault = None
    if peer.status in ("optimal", "infeasible"):
        command = [gata, "solve", str(scaled), "--json", "--time-limit", str(limit)]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        failure = f"exit {done.returncode}: {done.stderr.strip()}"
        fault = disagreement(json.loads(done.stdout), peer, money) if done.stdout else failure
    if fault is None:
        for path in (plain, scaled, model):
            path.unlink()
    return peer, fault


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gata", help="the binary")
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--seed", type=int, help="of the first instance (default: a fresh one)")
    parser.add_argument("--time-limit", type=float, default=10, help="seconds for each solver")
    args = parser.parse_args()
    first = random.randrange(10**9) if args.seed is None else args.seed

    folder = Path(tempfile.mkdtemp(prefix="gata-cross-check-"))
    statuses: Counter[str] = Counter()
    faults, peer_seconds = 0, 0.0
    for seed in range(first, first + args.count):
        peer, fault = compare(args.gata, seed, args.time_limit, folder)
        statuses[peer.status] += 1
        peer_seconds += peer.seconds
        if fault:
            faults += 1
            print(f"{folder / f'{seed}.json'}: {fault}", flush=True)
    if not faults:
        folder.rmdir()
    print(
        f"{args.count} instances from seed {first}: {statuses['optimal']} optimal, "
        f"{statuses['infeasible']} infeasible, {statuses['feasible'] + statuses['unknown']} "
        f"skipped as unproved by HiGHS, which took {peer_seconds:.1f} s; {faults} disagreements"
    )
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())

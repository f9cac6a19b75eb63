#!/usr/bin/env python3
"""Solves fresh random instances with gata and with HiGHS, and fails on any disagreement.

The instances are mixed: loose, tight and infeasible, with and without setup costs, stocks and
overtime. HiGHS gets each in everyday units, where its absolute tolerances are safe; gata gets some
with hours, units and money rescaled by up to a million either way. Every plan of gata's is also
checked and costed here.
"""

import argparse
import json
import random
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import draws
import peers
from mip import formulate
from plant import BrokenRule, Json, Plant, cost_of, spell_out

# gata's optimal is within 1e-6, and HiGHS's integrality tolerance is as much again.
SAME_COST = 3e-6
SCALES = [1e-6, 1e-3, 1 / 60, 1.0, 7.0, 3600.0, 1e6]
PROVED = ("optimal", "infeasible")
# On instances this small the tree would end the run before any window is solved.
WINDOWS_CONFIG = "proof.tree = false\n"


@dataclass
class Verdict:
    """What came of one instance."""

    peer: peers.Answer
    faults: list[str] = field(default_factory=list)
    gata_seconds: float = 0.0
    # Bounds that were tested and were no proof.
    open_bounds: int = 0
    # With --long: whether the windows lifted the bound above the root's.
    windows_helped: bool = False


def is_above(first: float, second: float) -> bool:
    return first - second > SAME_COST * max(1, abs(second))


def contradiction(ours: Json, peer: peers.Answer, money: float) -> str | None:
    """What cannot be true of both answers, whether or not either is a proof."""
    if ours["status"] == "infeasible":
        if peer.cost is not None:
            return f"gata says infeasible, and HiGHS has a plan that costs {peer.cost}"
        return None
    cost, bound = (
        None if ours[key] is None else ours[key] / money for key in ("cost", "lower_bound")
    )
    if bound is not None and peer.cost is not None and is_above(bound, peer.cost):
        return f"gata's bound is {bound}, and HiGHS has a plan that costs {peer.cost}"
    if cost is None:
        return None
    if bound is None:
        return "gata has a plan and no bound, as when it drops one that is above its plan"
    if ours["status"] == "optimal" and is_above(cost, bound):
        return f"gata calls {cost} optimal, with a bound of {bound}"
    if peer.status == "infeasible":
        return f"HiGHS says infeasible, and gata has a plan that costs {cost}"
    if peer.lower_bound is not None and is_above(peer.lower_bound, cost):
        return f"HiGHS's bound is {peer.lower_bound}, and gata has a plan that costs {cost}"
    return None


def missing_proof(ours: Json) -> str | None:
    if ours["status"] not in PROVED:
        return f"gata ends as {ours['status']}, where HiGHS has a proof"
    if ours["status"] == "infeasible" and not ours["infeasibility"]["extra_capacity"]:
        return "gata names no remedy"
    return None


def false_plan(ours: Json, plant: Plant, money: float) -> str | None:
    if ours["cost"] is None:
        return None
    try:
        found, claimed = cost_of(plant, ours) / money, ours["cost"] / money
    except BrokenRule as rule:
        return f"in gata's plan, {rule}"
    if is_above(found, claimed) or is_above(claimed, found):
        return f"gata's plan costs {found}, and not {claimed}"
    return None


def draw(args: argparse.Namespace, rng: random.Random) -> Json:
    if args.long:
        return draws.wide(rng, draws.LONG_SHAPES)
    return draws.wide(rng, draws.WIDE_SHAPES) if args.wide else draws.plain(rng)


def ask_highs(args: argparse.Namespace, instance: Json, model: Path) -> peers.Answer:
    """Plain instances go through gata's export, which is thereby tested too."""
    if args.wide or args.long:
        return peers.highs_on_program(formulate(spell_out(instance)), args.peer_limit)
    plain = model.with_suffix(".plain.json")
    plain.write_text(json.dumps(instance))
    peers.export(args.gata, plain, model)
    answer = peers.highs(model, args.peer_limit)
    plain.unlink()
    model.unlink()
    return answer


def short_runs(folder: Path) -> list[list[str]]:
    """Flags for runs that may end before a proof: with the root, part of a tree, and windows."""
    return [
        ["--no-proof", "--generations=5"],
        ["--generations=5"],
        ["--generations=40", f"--config={folder / 'windows.toml'}"],
    ]


def compare(args: argparse.Namespace, folder: Path, seed: int) -> Verdict:
    """Leaves the instance of this seed in `folder` only if there is a disagreement."""
    rng = random.Random(seed)
    instance = draw(args, rng)
    hour, unit, money = rng.choices(SCALES, k=3) if rng.random() < 0.4 else [1.0] * 3
    verdict = Verdict(ask_highs(args, instance, folder / f"{seed}.{rng.choice(['mps', 'lp'])}"))
    scaled, path = draws.rescaled(instance, hour, unit, money), folder / f"{seed}.json"
    path.write_text(json.dumps(scaled))

    bounds = []
    for flags in short_runs(folder) if args.long else [[]]:
        flags = [*flags, f"--time-limit={args.time_limit}", f"--threads={args.threads}"]
        command = [args.gata, "solve", str(path), "--json", *flags]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        fault: str | None = f"exit {done.returncode}: {done.stderr.strip()}"
        if done.stdout:
            ours = json.loads(done.stdout)
            verdict.gata_seconds += ours["seconds"]
            verdict.open_bounds += ours["status"] not in PROVED and ours["lower_bound"] is not None
            bounds.append(ours["lower_bound"] or 0)
            fault = false_plan(ours, spell_out(scaled), money)
            fault = fault or contradiction(ours, verdict.peer, money)
            if not args.long and verdict.peer.status in PROVED:
                fault = fault or missing_proof(ours)
        if fault:
            verdict.faults.append(f"{path} {' '.join(flags)}: {fault}")
    verdict.windows_helped = len(bounds) > 1 and is_above(bounds[-1] / money, bounds[0] / money)
    if not verdict.faults:
        path.unlink()
    return verdict


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gata", help="the binary")
    kinds = parser.add_mutually_exclusive_group()
    kinds.add_argument(
        "--wide",
        action="store_true",
        help="small instances that mix lines, backlog, lost sales and figures by period",
    )
    kinds.add_argument(
        "--long",
        action="store_true",
        help="such instances over 8 to 16 periods, to test bounds that are no proof",
    )
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--seed", type=int, help="of the first instance (default: a fresh one)")
    parser.add_argument("--time-limit", type=float, default=10, help="seconds for each solver")
    parser.add_argument("--peer-limit", type=float, help="HiGHS's seconds (with --long: 0.5)")
    parser.add_argument("--jobs", type=int, default=1, help="processes (default: 1)")
    parser.add_argument("--threads", type=int, default=2, help="for each gata (default: 2)")
    args = parser.parse_args()
    if min(args.count, args.jobs, args.threads) < 1:
        parser.error("--count, --jobs and --threads must be at least 1")
    args.peer_limit = args.peer_limit or (0.5 if args.long else args.time_limit)
    return args


def main() -> int:
    args = arguments()
    first = random.randrange(10**9) if args.seed is None else args.seed
    folder = Path(tempfile.mkdtemp(prefix="gata-cross-check-"))
    config = folder / "windows.toml"
    config.write_text(WINDOWS_CONFIG)
    verdicts = []
    with ProcessPoolExecutor(args.jobs) as pool:
        for verdict in pool.map(partial(compare, args, folder), range(first, first + args.count)):
            verdicts.append(verdict)
            for fault in verdict.faults:
                print(fault, flush=True)
    faults = sum(bool(verdict.faults) for verdict in verdicts)
    if not faults:
        config.unlink()
        folder.rmdir()

    statuses = Counter(verdict.peer.status for verdict in verdicts)
    print(
        f"{args.count} instances from seed {first}. HiGHS: {statuses['optimal']} optimal, "
        f"{statuses['infeasible']} infeasible and {statuses['feasible'] + statuses['unknown']} "
        f"unproved, in {sum(verdict.peer.seconds for verdict in verdicts):.1f} s. gata: "
        f"{sum(verdict.open_bounds for verdict in verdicts)} bounds short of a proof, in "
        f"{sum(verdict.gata_seconds for verdict in verdicts):.1f} s. {faults} disagreements."
    )
    if args.long:
        print(f"The windows raised {sum(verdict.windows_helped for verdict in verdicts)} bounds.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())

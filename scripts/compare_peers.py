#!/usr/bin/env python3
"""Runs gata, HiGHS and SCIP on the same instances and threads, and prints a Markdown table.

The peers solve the model that `gata convert` exports. Their times leave out exporting and reading
it, and their costs are their own objective values. Needs: pip install highspy pyscipopt
"""

import argparse
import csv
import dataclasses
import json
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import peers
from peers import Answer
from tables import (
    EQUAL_PERCENT,
    add_capacity_flags,
    add_sample_flag,
    deviation,
    given,
    instances,
    markdown,
    mean_and_spread,
    sample,
)

PROVED = ("optimal", "infeasible")
# A peer's integrality tolerance lets its cost differ from gata's by a few millionths.
TIE_PERCENT = 3 * EQUAL_PERCENT

Answers = dict[str, Answer]


def solve_all(args: argparse.Namespace, instance: Path, model: Path) -> Answers:
    peers.export(args.gata, instance, model, args.formulation, given(args))
    command = [args.gata, "solve", str(instance), "--json", *given(args, "threads", "time_limit")]
    done = subprocess.run(command, capture_output=True, text=True)
    if not done.stdout:
        raise RuntimeError(done.stderr.strip())
    result = json.loads(done.stdout)
    answers = {"gata": Answer(*(result[field.name] for field in dataclasses.fields(Answer)))}
    for name in args.peers:
        answers[name] = peers.PEERS[name](model, args.peer_limit, args.threads)
    return answers


def rank(first: Answer, second: Answer) -> int:
    """-1 if the first has the better plan, 1 if the second has, and 0 for a tie."""
    if first.cost is None or second.cost is None:
        return (first.cost is None) - (second.cost is None)
    percent = deviation(first.cost, second.cost)
    return (percent > TIE_PERCENT) - (percent < -TIE_PERCENT)


def contradictions(answers: Answers) -> Iterator[str]:
    for prover, proof in answers.items():
        for finder, found in answers.items():
            if proof.status in PROVED and rank(found, proof) < 0:
                yield f"{prover} says {proof.status} at {proof.cost}, {finder} has {found.cost}"


def certified_gap(answer: Answer) -> float:
    """How far above the optimum the plan can be at most, in percent of its cost."""
    if answer.cost is None:
        return float("inf")
    bound = max(0.0, answer.lower_bound or 0.0)
    return max(0.0, 100 * (1 - bound / answer.cost)) if answer.cost > 0 else 0.0


def row(solver: str, limit: float, results: list[Answers]) -> list[object]:
    gaps = [
        deviation(cost, min(a.cost for a in answers.values() if a.cost is not None))
        for answers in results
        if (cost := answers[solver].cost) is not None
    ]
    own = [answers[solver] for answers in results]
    figures: list[object] = [
        solver,
        f"{limit:g}",
        len(results) - len(gaps),
        sum(answer.status in PROVED for answer in own),
        mean_and_spread(gaps),
        mean_and_spread([certified_gap(answer) for answer in own]),
        f"{statistics.median(answer.seconds for answer in own):.4f}",
    ]
    if solver == "gata":
        return [*figures, "", ""]
    pairs = [(answers["gata"], answers[solver]) for answers in results]
    ranks = [rank(*pair) for pair in pairs]
    ratios = [b.seconds / a.seconds for a, b in pairs if {a.status, b.status} <= set(PROVED)]
    speedup = f"{statistics.median(ratios):.1f} (on {len(ratios)})" if ratios else "–"
    return [*figures, " / ".join(str(ranks.count(r)) for r in (-1, 0, 1)), speedup]


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gata", help="the binary")
    parser.add_argument("inputs", nargs="+", type=Path, help="instances, and folders of them")
    parser.add_argument("--peers", type=lambda text: text.split(","), default=list(peers.PEERS))
    parser.add_argument("--threads", type=int, default=1, help="for every solver (default: 1)")
    parser.add_argument("--time-limit", type=float, default=10, help="seconds (default: 10)")
    parser.add_argument("--peer-limit", type=float, help="the peers' seconds, if they get more")
    parser.add_argument("--formulation", default="facility-location", help="as in gata convert")
    add_sample_flag(parser)
    parser.add_argument("--csv", type=Path, help="write each run here as it ends")
    add_capacity_flags(parser)
    args = parser.parse_args()
    if not set(args.peers) <= set(peers.PEERS):
        parser.error(f"the peers are {', '.join(peers.PEERS)}")
    args.peer_limit = args.peer_limit or args.time_limit
    return args


def main() -> int:
    args = arguments()
    chosen = sample([found for path in args.inputs for found in instances(path)], args.every)
    results, faults = [], 0
    with tempfile.TemporaryDirectory() as scratch:
        raw = args.csv or Path(scratch, "runs.csv")
        with raw.open("w", buffering=1, newline="", encoding="utf-8") as file:
            writer = csv.writer(file)
            writer.writerow(["instance", "solver", *(f.name for f in dataclasses.fields(Answer))])
            for number, instance in enumerate(chosen, 1):
                print(f"{number}/{len(chosen)} {instance}", file=sys.stderr)
                try:
                    answers = solve_all(args, instance, Path(scratch, "model.mps"))
                except RuntimeError as error:
                    print(f"skipped: {error}", file=sys.stderr)
                    continue
                results.append(answers)
                path = instance.resolve()
                writer.writerows([path, s, *dataclasses.astuple(a)] for s, a in answers.items())
                for contradiction in contradictions(answers):
                    faults += 1
                    print(f"CONTRADICTION on {instance}: {contradiction}", file=sys.stderr)
    if not results:
        print("no instance could be read", file=sys.stderr)
        return 2

    header = ["Solver", "Limit (s)", "No plan", "Proved", "% above the best (SD)"]
    header += ["Certified gap, % (SD)", "Median seconds"]
    header += ["gata better / equal / worse", "Median proof time over gata's"]
    limits = {"gata": args.time_limit} | dict.fromkeys(args.peers, args.peer_limit)
    print(markdown(header, [row(solver, limit, results) for solver, limit in limits.items()]))
    skipped = len(chosen) - len(results)
    print(f"\nInstances: {len(results)}, and {skipped} skipped. Threads each: {args.threads}.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())

#!/usr/bin/env python3
"""Measures, one at a time, the choices in which the presets depart from the paper.

Each row lays a few keys over one method's preset, and compares the two on the same instances and
seeds. With the same --out as paper_tables.py, the presets' runs are shared.
"""

import argparse
import math
import statistics
from dataclasses import dataclass
from pathlib import Path

from paper_runs import (
    TITLES,
    bench,
    common_arguments,
    million_moves,
    percent_above,
    reference_costs,
)
from tables import markdown


@dataclass(frozen=True)
class Change:
    method: str
    keys: str


AIMED_AMOUNTS = ("whole", "fill", "relieve", "fill_overtime", "relieve_excess")
UNIFORM_AMOUNTS = "\n".join(f"paper.annealing.amounts.{kind} = 0.0" for kind in AIMED_AMOUNTS)
NO_TABU_LISTS = "\n".join(
    f"paper.annealing.{name}_tabu = {{ min = 0, max = 0 }}" for name in ("lot", "value")
)
SHORT_RUNS = "islands.count = 15\npaper.annealing.run_moves = 10_000"

CHANGES = {
    # The paper's behaviour, where the presets have another.
    "uniform-amounts": Change("tssa-star", UNIFORM_AMOUNTS),
    "beta-counts-refusals": Change("tssa-star", 'paper.annealing.beta_moves = "drawn"'),
    "least-objective": Change("gata-1", 'paper.annealing.result = "least-objective"'),
    "fixed-penalty": Change("gata-1", "paper.annealing.penalty_growth = 1.0"),
    "rare-bursts": Change("gata-3", "paper.gata.burst_interval = 10"),
    "long-runs": Change("gata-1", "paper.gata.min_generations = 25"),
    "long-runs-rare-bursts": Change(
        "gata-1", "paper.gata.min_generations = 25\npaper.gata.burst_interval = 10"
    ),
    "feasible-iga": Change("iga", "paper.iga.keep_feasible = true"),
    "fourth-lp": Change("iaop", "paper.iaop.extra_rounds = 1"),
    # What the parts of the annealing methods earn.
    "no-quenches": Change("gata-1", "paper.gata.quench_share = 0.0"),
    "only-quenches": Change("gata-1", "paper.gata.quench_share = 1.0"),
    "fixed-beta": Change("tssa-star", "paper.annealing.beta_step = 0.0"),
    "beta-at-cap": Change("tssa-star", "paper.annealing.beta = 0.99"),
    "no-tabu-lists": Change("tssa-star", NO_TABU_LISTS),
    "tabu-when-accepted": Change("tssa-star", 'paper.annealing.lot_tabu_moves = "accepted"'),
    "short-psa-runs": Change("psa", SHORT_RUNS),
    "short-tssa-runs": Change("tssa-star", SHORT_RUNS),
    "short-fixed-beta": Change("tssa-star", f"{SHORT_RUNS}\npaper.annealing.beta_step = 0.0"),
}


def row(args: argparse.Namespace, name: str) -> list[object]:
    change = CHANGES[name]
    config = args.out / f"{name}.toml"
    config.write_text(f'method = "{change.method}"\n{change.keys}\n', encoding="utf-8")
    preset = bench(args, args.suite, change.method, None)
    changed = bench(args, args.suite, change.method, config)
    references = reference_costs(preset + changed)
    before, after = percent_above(preset, references), percent_above(changed, references)
    paired = [key for key in before if key in after and math.isfinite(after[key] - before[key])]
    labels: list[object] = [f"`{name}`", TITLES[change.method]]
    counts = [
        f"{len(preset) - len(before)} / {len(changed) - len(after)}",
        f"{million_moves(preset) or 0} / {million_moves(changed) or 0}",
    ]
    if len(paired) < 2:
        return [*labels, "–", "–", "–", *counts]
    means = [f"{statistics.mean(gaps[key] for key in paired):.2f}" for gaps in (before, after)]
    differences = [after[key] - before[key] for key in paired]
    error = statistics.stdev(differences) / math.sqrt(len(paired))
    return [*labels, *means, f"{statistics.mean(differences):+.2f} ± {error:.2f}", *counts]


def main() -> None:
    parser = common_arguments(__doc__)
    parser.add_argument("suite", type=Path, help="a folder of instances")
    parser.add_argument("--changes", nargs="+", choices=CHANGES, default=list(CHANGES))
    args = parser.parse_args()
    args.out.mkdir(parents=True, exist_ok=True)

    header = ["Change", "Method", "Preset", "Changed", "Difference", "No plan", "Million moves"]
    print(markdown(header, [row(args, name) for name in args.changes]))
    print("\nMean % above the reference where both have a plan, and the difference with its")
    print("standard error. Pairs of figures are for the preset and for the change.")


if __name__ == "__main__":
    main()

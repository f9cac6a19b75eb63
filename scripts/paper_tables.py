#!/usr/bin/env python3
"""Prints Tables 4 and 5 of Özdamar, Birbil and Portmann (2002) as Markdown, measured with gata.

Each is printed for the presets, and for the configs that follow the paper to the letter. A method
stops by its own rule unless a limit is given. The runs are benches under --out, so the script can
be resumed.
"""

import argparse
import statistics
from dataclasses import dataclass
from pathlib import Path

from paper_runs import (
    PROJECT,
    SUITES,
    TITLES,
    Costs,
    Run,
    bench,
    common_arguments,
    least_costs,
    million_moves,
    percent_above,
    reference_costs,
    trial,
)
from tables import markdown, mean_and_spread

TO_THE_LETTER = PROJECT / "configs" / "to-the-letter"
INSTANCES_IN_THE_PAPER = 90


@dataclass(frozen=True)
class Published:
    deviation: str
    seconds: float
    optima: int | None = None


TABLE_4 = {
    "iaop": Published("5.46 (5.43)", 2, 15),
    "iga": Published("5.62 (10.08)", 420, 25),
    "psa": Published("1.08 (4.02)", 1, 39),
    "psa-i": Published("4.37 (6.34)", 1, 34),
    "tssa-star": Published("0.20 (0.38)", 1.3, 86),
    "gata-1": Published("0.15 (0.30)", 1.8, 84),
    "gata-2": Published("0.04 (0.04)", 2.6, 89),
    "gata-3": Published("0.0", 5.4, 90),
}
TABLE_5 = {
    "iaop": Published("3.59 (2.59)", 3),
    "iga": Published("78.70 (77.73)", 1176),
    "psa": Published("1.33 (1.73)", 1.25),
    "tssa-star": Published("2.48 (2.68)", 3.2),
    "gata-1": Published("0.88 (1.05)", 4.8),
    "gata-2": Published("0.50 (0.86)", 6.7),
    "gata-3": Published("0.17 (0.36)", 8.3),
}


def figures(
    runs: list[Run], paper: Published | None, references: Costs, best: Costs | None, timed: bool
) -> dict[str, object]:
    """One method's figures, by the heading of their column."""
    gaps = list(percent_above(runs, references).values())
    row: dict[str, object] = {"% above the reference": mean_and_spread(gaps, digits=2)}
    if best is not None:
        to_best = list(percent_above(runs, best).values())
        row["% above the methods' best"] = mean_and_spread(to_best, digits=2)
    row["Paper's"] = paper.deviation if paper else ""
    row["Runs at the reference"] = f"{sum(gap <= 0 for gap in gaps) / len(runs):.0%}"
    optima = paper.optima if paper else None
    row["Paper's optima"] = f"{optima / INSTANCES_IN_THE_PAPER:.0%}" if optima else ""
    row["No plan"] = len(runs) - len(gaps) or ""
    row["Million moves"] = million_moves(runs)
    if timed:
        row["Seconds"] = f"{statistics.mean(float(run['seconds']) for run in runs):.3f}"
        row["Paper's seconds"] = f"{paper.seconds:g}" if paper else ""
    return row


def methods_best(rivals: list[list[Run]]) -> Costs:
    """What the paper's Table 5 measures against, for the seeds that every method has run with."""
    shared = set.intersection(*(set(map(trial, runs)) for runs in rivals))
    return least_costs([run for runs in rivals for run in runs if trial(run) in shared])


def table(number: int, results: dict[str, list[Run]], references: Costs, timed: bool) -> str:
    published = TABLE_4 if number == 4 else TABLE_5
    best = methods_best([results[method] for method in published]) if number == 5 else None
    rows = {
        TITLES[method]: figures(runs, published.get(method), references, best, timed)
        for method, runs in results.items()
    }
    columns = [name for name in rows["PSA"] if any(row[name] != "" for row in rows.values())]
    cells = [[title, *(row[name] for name in columns)] for title, row in rows.items()]
    return markdown(["", *columns], cells)


def print_tables(args: argparse.Namespace, number: int, suite: Path) -> None:
    methods = list(TABLE_4 if number == 4 else TABLE_5)
    contenders: dict[str, dict[str, Path | None]] = {
        "presets": dict.fromkeys([*methods, "gata-flow"]),
        "to-the-letter": {method: TO_THE_LETTER / f"paper-{method}.toml" for method in methods},
    }
    sides = {
        side: {method: bench(args, suite, method, config) for method, config in chosen.items()}
        for side, chosen in contenders.items()
        if args.only in (None, side)
    }
    every_run = [run for results in sides.values() for runs in results.values() for run in runs]
    references = reference_costs(every_run)
    count = len({run["instance"] for run in every_run})
    for side, results in sides.items():
        slow = f", and {args.slow_seeds} for GATA-III and IGA" if args.slow_seeds else ""
        sizes = f"Instances: {count}. Seeds: {args.seeds}{slow}."
        print(f"Table {number} on `{suite.resolve().name}`, {side.replace('-', ' ')}. {sizes}\n")
        print(table(number, results, references, args.seconds), end="\n\n", flush=True)


def main() -> None:
    parser = common_arguments(__doc__)
    parser.add_argument("table_4", nargs="?", type=Path, help="instances (default: the seasonal)")
    parser.add_argument("table_5", nargs="?", type=Path, help="instances for Table 5")
    parser.add_argument("--table", type=int, choices=[4, 5], help="leave out the other table")
    parser.add_argument("--only", choices=["presets", "to-the-letter"], help="leave out the rest")
    parser.add_argument("--seconds", action="store_true", help="add columns of seconds")
    args = parser.parse_args()

    seasonal = [SUITES / "seasonal-4", SUITES / "seasonal-14"]
    suites = [args.table_4, args.table_5] if args.table_4 else seasonal
    for number, suite in zip((4, 5), suites, strict=True):
        if suite and args.table in (None, number):
            print_tables(args, number, suite)
    print("Means, with standard deviations in brackets. The paper's figures are for other")
    print("instances, and its seconds are from a 200 MHz Pentium Pro.")


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Prints Tables 4 and 5 of Özdamar, Birbil and Portmann (2002) as Markdown, measured with gata.

The paper's figures stand beside ours, and gata-flow is a further column. Each method stops by its
own rule unless a limit is given. The runs are benches under --out, so the script can be resumed.
"""

import argparse
import csv
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from tables import add_capacity_flags, deviation, given, markdown, mean_and_spread

SUITES = Path(__file__).resolve().parent.parent / "benches" / "suites"
TITLES = {
    "iaop": "IAOP",
    "iga": "IGA",
    "psa": "PSA",
    "psa-i": "PSA-I",
    "tssa-star": "TSSA\\*",
    "gata-1": "GATA-I",
    "gata-2": "GATA-II",
    "gata-3": "GATA-III",
    "gata-flow": "gata-flow",
}

Run = dict[str, str]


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


def bench(args: argparse.Namespace, folder: Path, methods: list[str], out: Path) -> list[Run]:
    flags = given(args, "reference", "seeds", "threads", "time_limit")
    command = [args.gata, "bench", str(folder), "--methods", ",".join(methods), "--out", str(out)]
    if code := subprocess.run([*command, *flags], stdout=subprocess.DEVNULL).returncode:
        sys.exit(code)
    with (out / "runs.csv").open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def best_of(runs: list[Run], methods: set[str]) -> dict[str, float]:
    best: dict[str, float] = {}
    for run in runs:
        if run["cost"] and run["method"] in methods:
            best[run["instance"]] = min(float(run["cost"]), best.get(run["instance"], float("inf")))
    return best


def column(runs: list[Run], paper: Published | None, best: dict[str, float]) -> dict[str, object]:
    """One method's figures, by the label of their row."""
    planned = [run for run in runs if run["cost"]]
    gaps = [float(run["deviation_percent"]) for run in planned]
    rivalled = [run for run in planned if run["instance"] in best]
    to_best = [deviation(float(run["cost"]), best[run["instance"]]) for run in rivalled]
    seconds = statistics.mean(float(run["seconds"]) for run in runs)
    return {
        "% above the reference": mean_and_spread(gaps),
        "% above the best of the paper's methods": mean_and_spread(to_best),
        "*paper:* % above": paper.deviation if paper else "",
        f"Runs at the reference, of {len(runs)}": sum(gap <= 0 for gap in gaps),
        "*paper:* optima, of 90": paper.optima if paper and paper.optima else "",
        "Runs with no plan": len(runs) - len(planned),
        "Seconds": f"{seconds:.3f}",
        "*paper:* seconds": f"{paper.seconds:g}" if paper else "",
    }


def table(args: argparse.Namespace, number: int, folder: Path) -> str:
    published, size, against = {
        4: (TABLE_4, "4 x 6", "the optimum"),
        5: (TABLE_5, "14 x 6", "the best of its methods"),
    }[number]
    methods = [*published, "gata-flow"]
    runs = bench(args, folder, methods, args.out / f"table-{number}")
    best = best_of(runs, set(published))
    columns = [
        column([run for run in runs if run["method"] == method], published.get(method), best)
        for method in methods
    ]
    rows = [[label, *(figures[label] for figures in columns)] for label in columns[0]]
    rows = [row for row in rows if any(cell != "" for cell in row[1:])]
    return (
        f"### Table {number}, on `{folder.resolve().name}`\n\n"
        f"{markdown(['', *(TITLES[method] for method in methods)], rows)}\n\n"
        "Means, with standard deviations in brackets. The paper's figures are for other instances "
        f"(90 of {size}), against {against}, on a 200 MHz Pentium Pro.\n"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gata", help="the binary")
    parser.add_argument("table_4", nargs="?", type=Path, help="instances (default: the two suites)")
    parser.add_argument("table_5", nargs="?", type=Path, help="instances for Table 5")
    parser.add_argument("--out", type=Path, required=True, help="a folder for the benches")
    parser.add_argument("--reference", help="as in gata bench (default: that of the suites)")
    for flag in ("--seeds", "--threads", "--time-limit"):
        parser.add_argument(flag, help="as in gata bench")
    add_capacity_flags(parser)
    args = parser.parse_args()

    folders = [args.table_4, args.table_5] if args.table_4 else [SUITES / "small", SUITES / "paper"]
    ours = all(SUITES in folder.resolve().parents for folder in folders if folder)
    if ours and not args.reference and not given(args):
        args.reference = SUITES / "reference.csv"
    for number, folder in zip((4, 5), folders, strict=True):
        if folder:
            print(table(args, number, folder), flush=True)


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Plots the share of instances proved against time, from the CSV files of compare_peers.py.

Needs: pip install matplotlib
"""

import argparse
import csv
from pathlib import Path
from typing import Any


def plot_suite(axes: Any, runs_file: Path) -> None:
    with runs_file.open(encoding="utf-8", newline="") as file:
        runs = list(csv.DictReader(file))
    for solver in dict.fromkeys(run["solver"] for run in runs):
        own = [run for run in runs if run["solver"] == solver]
        seconds = sorted(float(run["seconds"]) for run in own if run["status"] == "optimal")
        percents = [100 * count / len(own) for count in range(1, len(seconds) + 1)]
        axes.step(seconds, percents, where="post", label={"highs": "HiGHS"}.get(solver, solver))
    axes.set(title=runs_file.stem, xscale="log", xlabel="seconds", ylim=(0, 102))
    axes.spines[["top", "right"]].set_visible(False)


def main() -> None:
    import matplotlib.pyplot as plt

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runs", nargs="+", type=Path, help="one CSV file for each panel")
    parser.add_argument("--out", type=Path, required=True, help="an .svg or .png file")
    args = parser.parse_args()

    size = (3 * len(args.runs), 2.6)
    figure, (panels,) = plt.subplots(1, len(args.runs), figsize=size, sharey=True, squeeze=False)
    for axes, runs_file in zip(panels, args.runs, strict=True):
        plot_suite(axes, runs_file)
    panels[0].set_ylabel("% proved optimal")
    panels[-1].legend(frameon=False, loc="center left", bbox_to_anchor=(1, 0.5))
    figure.savefig(args.out, bbox_inches="tight")


if __name__ == "__main__":
    main()

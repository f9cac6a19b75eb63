"""What the scripts on the paper's methods share: their flags, and the runs of one contender."""

import argparse
import csv
import statistics
import subprocess
import sys
from pathlib import Path

from tables import (
    add_capacity_flags,
    add_sample_flag,
    deviation,
    given,
    instances,
    positive_integer,
    sample,
)

PROJECT = Path(__file__).resolve().parent.parent
SUITES = PROJECT / "benches" / "suites"
LEAST_MOVES_SHOWN = 5_000
SLOW_METHODS = ("gata-3", "iga")
TITLES = {
    "iaop": "IAOP",
    "iga": "IGA",
    "psa": "PSA",
    "psa-i": "PSA-I",
    "tssa-star": "TSSA\\*",
    "gata-1": "GATA-I",
    "gata-2": "GATA-II",
    "gata-3": "GATA-III",
    "gata-flow": "`gata-flow`",
}

# A row of a bench's runs.csv.
Run = dict[str, str]
# An instance and a seed: what the runs of different contenders have in common.
Trial = tuple[str, str]
Costs = dict[Trial, float]


def common_arguments(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("gata", help="the binary")
    parser.add_argument("--out", type=Path, required=True, help="a folder for the benches")
    parser.add_argument("--reference", help="as in gata bench (default: that of the suites)")
    parser.add_argument("--seeds", type=positive_integer, default=3, help="(default: 3)")
    parser.add_argument(
        "--slow-seeds", type=positive_integer, help="for GATA-III and IGA (default: --seeds)"
    )
    for flag in ("--threads", "--time-limit"):
        parser.add_argument(flag, help="as in gata bench")
    add_sample_flag(parser)
    add_capacity_flags(parser)
    return parser


def bench(args: argparse.Namespace, suite: Path, method: str, config: Path | None) -> list[Run]:
    """The runs of a method, or of a config for it, on the sample of `suite`.

    Those on record are reused.
    """
    chosen = sample(list(instances(suite)), args.every)
    seeds = (args.slow_seeds if method in SLOW_METHODS else None) or args.seeds
    # A folder for each, since a bench wants every contender on every instance that it has seen.
    out = args.out / suite.resolve().name / (config.stem if config else method)
    command = [args.gata, "bench", *map(str, chosen), f"--out={out}", f"--seeds={seeds}"]
    command.append(f"--configs={config}" if config else f"--methods={method}")
    command += given(args, "reference", "threads", "time_limit")
    if SUITES in suite.resolve().parents and not args.reference and not given(args):
        command.append(f"--reference={SUITES / 'reference.csv'}")
    if code := subprocess.run(command, stdout=subprocess.DEVNULL).returncode:
        sys.exit(code)

    names = {name for path in chosen for name in (path.stem, path.name)}
    with (out / "runs.csv").open(newline="", encoding="utf-8") as file:
        runs = [run for run in csv.DictReader(file) if int(run["seed"]) <= seeds]
    return [run for run in runs if Path(run["instance"]).name in names]


def trial(run: Run) -> Trial:
    return run["instance"], run["seed"]


def least_costs(runs: list[Run]) -> Costs:
    least: Costs = {}
    for run in runs:
        if run["cost"]:
            least[trial(run)] = min(float(run["cost"]), least.get(trial(run), float("inf")))
    return least


def reference_costs(runs: list[Run]) -> Costs:
    """Each instance's cost in the reference file. Without one, the least that any run found."""
    least: dict[str, float] = {}
    for run in runs:
        if run["reference"]:
            name = run["instance"]
            least[name] = min(float(run["reference"]), least.get(name, float("inf")))
    return {trial(run): least[run["instance"]] for run in runs if run["instance"] in least}


def percent_above(runs: list[Run], costs: Costs) -> dict[Trial, float]:
    """For the runs that have a plan."""
    compared = [run for run in runs if run["cost"] and trial(run) in costs]
    return {trial(run): deviation(float(run["cost"]), costs[trial(run)]) for run in compared}


def million_moves(runs: list[Run]) -> str:
    mean = statistics.mean(float(run["moves"] or 0) for run in runs)
    return f"{mean / 1e6:.2f}" if mean >= LEAST_MOVES_SHOWN else ""

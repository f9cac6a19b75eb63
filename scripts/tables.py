"""What the study scripts share: samples, percentages above a reference, and Markdown tables."""

import argparse
import hashlib
import math
import os
import statistics
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

# Costs closer than this are equal: the millionth to which gata proves a plan optimal.
EQUAL_PERCENT = 1e-4


def sample(instances: Sequence[Path], every: int) -> list[Path]:
    """One instance in `every`, in their order. A larger `every` gives a part of the same sample.

    A hash of the name chooses them. A fixed step could line up with a factor of the suite, and
    take only its shortest setups.
    """
    shuffled = sorted(instances, key=lambda path: hashlib.sha256(os.fsencode(path.name)).digest())
    chosen = set(shuffled[: math.ceil(len(instances) / every)])
    return [path for path in instances if path in chosen]


def positive_integer(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of at least 1")
    return int(text)


def add_sample_flag(parser: argparse.ArgumentParser) -> None:
    description = "take one instance in K, chosen by a fixed shuffle"
    parser.add_argument("--every", type=positive_integer, default=1, metavar="K", help=description)


def instances(path: Path) -> Iterator[Path]:
    """Every file is tried, as Trigeiro's have any name. A folder of tables is one instance."""
    children = sorted(path.iterdir()) if path.is_dir() else []
    if not path.is_dir() or {"demand", "items"} <= {child.stem.lower() for child in children}:
        yield path
        return
    for child in children:
        if not child.name.startswith(".") and child.stem.lower() not in ("readme", "reference"):
            yield from instances(child)


def deviation(cost: float, reference: float) -> float:
    """Percent above `reference`."""
    if reference == 0:
        return 0.0 if cost == 0 else float("inf")
    percent = 100 * (cost - reference) / reference
    return 0.0 if abs(percent) <= EQUAL_PERCENT else percent


def mean_and_spread(values: Sequence[float], digits: int = 3) -> str:
    """The mean, with the standard deviation in brackets, of the values that are finite."""
    finite = [value for value in values if value != float("inf")]
    if len(finite) < 2:
        return f"{finite[0]:.{digits}f}" if finite else "–"
    return f"{statistics.mean(finite):.{digits}f} ({statistics.stdev(finite):.{digits}f})"


def markdown(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A table with one column of labels, then figures."""
    rule = ["---", *["--:"] * (len(header) - 1)]
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in [header, rule, *rows])


def add_capacity_flags(parser: argparse.ArgumentParser) -> None:
    """Trigeiro's files have no overtime, which these can supply."""
    for flag in ("--capacity", "--overtime-capacity", "--overtime-cost"):
        parser.add_argument(flag, help="as in gata solve")


def given(args: argparse.Namespace, *names: str) -> list[str]:
    """The capacity flags and the flags called `names`, where given, to pass on to gata."""
    values = {
        n: getattr(args, n) for n in ("capacity", "overtime_capacity", "overtime_cost", *names)
    }
    return [f"--{n.replace('_', '-')}={value}" for n, value in values.items() if value is not None]

"""What the study scripts share: percentages above a reference, and Markdown tables."""

import argparse
import statistics
from collections.abc import Iterable, Sequence

# Costs closer than this are equal: the millionth to which gata proves a plan optimal.
EQUAL_PERCENT = 1e-4


def deviation(cost: float, reference: float) -> float:
    """Percent above `reference`."""
    if reference == 0:
        return 0.0 if cost == 0 else float("inf")
    percent = 100 * (cost - reference) / reference
    return 0.0 if abs(percent) <= EQUAL_PERCENT else percent


def mean_and_spread(values: Sequence[float]) -> str:
    """The mean, with the standard deviation in brackets, of the values that are finite."""
    finite = [value for value in values if value != float("inf")]
    if len(finite) < 2:
        return f"{finite[0]:.3f}" if finite else "–"
    return f"{statistics.mean(finite):.3f} ({statistics.stdev(finite):.3f})"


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

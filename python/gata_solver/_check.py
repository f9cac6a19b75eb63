"""Checking a plan against an instance."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._instance import Path
from ._plans import Plan, plan_source
from ._read import Source, instance_of


@dataclass(frozen=True)
class Violation:
    """A rule that a plan breaks."""

    kind: str
    """Such as "shortage" or "overload", as in `gata check --json`."""
    item: str | None
    line: str | None
    period: str
    amount: float
    """By how much: hours for an overload, and otherwise units."""


@dataclass(frozen=True)
class Verdict:
    """What `check` found. It is true if the plan is feasible. Its tables are a `Result`'s."""

    feasible: bool
    cost: float
    violations: list[Violation]
    cost_by_kind: dict[str, float] = field(repr=False)
    stock: list[list[float]] = field(repr=False)
    backlog: list[list[float]] | None = field(repr=False)
    lost: list[list[float]] | None = field(repr=False)
    load: list[dict[str, float]] = field(repr=False)
    line_load: list[list[dict[str, float]]] | None = field(repr=False)

    def __bool__(self) -> bool:
        return self.feasible


def check(
    source: Source,
    plan: Plan,
    *,
    map: Path | Mapping[str, Any] | None = None,
    capacity: float | None = None,
    overtime_capacity: float | None = None,
    overtime_cost: float | None = None,
) -> Verdict:
    """Costs a plan, and lists the rules that it breaks.

    `source` and the keywords are those of `read`. `plan` is a `Result`, a file, a DataFrame of
    lots, a dict with "lots", or just the lots by item and period as lists or an array.

    Raises:
        InputError: If the instance cannot be used, or the plan is not one for it.
    """
    instance = instance_of(locals())
    fields = json.loads(_native.check(instance._inner, plan_source("plan", plan)))
    fields["violations"] = [Violation(**violation) for violation in fields["violations"]]
    return Verdict(**fields)

"""Solving."""

import os
import sys
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal, NamedTuple

from . import _native
from ._instance import Path
from ._json import encode
from ._plans import Plan, plan_source
from ._read import Source, instance_of
from ._result import Result
from ._tables import Table


class Progress(NamedTuple):
    """The state of a search."""

    seconds: float
    """Seconds since the call of `solve`."""
    cost: float | None
    """The cost of the best plan so far."""
    lower_bound: float | None
    """No plan costs less than this."""
    generations: int
    """Generations on the island that has run most."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during a search. It ends a loop of solves as any `KeyboardInterrupt` does."""

    result: Result
    """The best plan so far."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        return f"{self.result!r} is this exception's .result; at a prompt, sys.last_value.result"


def solve(
    source: Source | None = None,
    *,
    items: Table | None = None,
    demand: Table | None = None,
    periods: Table | None = None,
    lines: Table | None = None,
    map: Path | Mapping[str, Any] | None = None,
    capacity: float | None = None,
    overtime_capacity: float | None = None,
    overtime_cost: float | None = None,
    start: Plan | None = None,
    whole_units: bool | None = None,
    time_limit: float | None = None,
    generations: int | None = None,
    gap: float | None = None,
    target: float | None = None,
    method: str | None = None,
    config: Path | Mapping[str, Any] | None = None,
    seed: int | None = None,
    threads: int | None = None,
    islands: int | None = None,
    topology: Literal["ring", "full", "random", "none"] | None = None,
    migration: Literal["sync", "async"] | None = None,
    no_proof: bool | None = None,
    out: Path | Iterable[Path] | None = None,
    progress: Callable[[Progress], object] | None = None,
    print_config: bool = False,
    verbose: bool = False,
) -> Result:
    """Searches for the cheapest plan. An instance that has none gives a result too.

    With no limit, the search ends at a proof, when improvement has dried up, or after 30 seconds.
    The arguments up to `overtime_cost` are those of `read`. The others are the flags of `gata
    solve`, and None leaves each to the config or to the method's preset.

    Args:
        start: A plan to begin from, in any form that `check` takes. The result is never worse.
        whole_units: Whether every lot must be a whole number.
        time_limit: Wall seconds for reading, solving and writing `out`.
        generations: Generations for each island.
        gap: Stop once the plan is certain to be within this percentage of the optimum.
        target: Stop at a plan that costs this or less.
        method: The search method; "gata-flow" by default.
        config: Parameters over the method's preset: a TOML file, or a dict of the same layout.
        seed: The random seed. With `islands` and `generations` it fixes the plan.
        threads: Threads to search on; by default one for each core.
        islands: Populations to evolve.
        topology: Which islands send migrants to which.
        migration: Whether islands wait for each other.
        no_proof: Turn the proof tree off. The lower bound stays.
        out: Files to write the result to, also after Ctrl-C: .json, .csv, .xlsx or .html.
        progress: Called on this thread with the latest `Progress`. Returning True stops the
            search. So does an exception, which `solve` then raises.
        print_config: Print every parameter as a config file, before solving.
        verbose: Print each better cost to standard error.

    Raises:
        InputError: If the instance, the start or an option cannot be used.
        Interrupted: After Ctrl-C. It holds the best plan so far.
        TimeoutError: If the time limit ends while a large file is still being read.
    """
    arguments = dict(locals())
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be a function, not {type(progress).__name__}")
    if isinstance(config, Mapping):
        arguments.update(config=None, config_json=encode("config", config).decode())
    options = _native.Options(arguments)
    instance = instance_of(arguments, options)
    outputs = [out] if isinstance(out, str | os.PathLike) else list(out or ())
    for path in outputs:
        _native.check_output(path, instance._files)
    if print_config:
        print(options.effective_config(instance._inner), end="")

    native, exception = _native.solve(
        instance._inner,
        options,
        instance.warnings,
        None if start is None else plan_source("start", start),
        outputs,
        _Listener(progress, verbose) if progress is not None or verbose else None,
    )
    result = Result(native, instance)
    for path in outputs:
        if result.lots is not None or not _is_same_file(path, start):
            result.write(path)
    if type(exception) is KeyboardInterrupt:
        raise Interrupted(result) from None
    if exception is not None:
        raise exception
    return result


def _is_same_file(path: Path, start: object) -> bool:
    """Only a new plan may replace the start."""
    if not isinstance(start, str | os.PathLike):
        return False
    return os.path.exists(path) and os.path.samefile(path, start)


class _Listener:
    """Passes progress on, and says whether the search is to stop."""

    def __init__(self, callback: Callable[[Progress], object] | None, verbose: bool) -> None:
        self.callback = callback
        self.verbose = verbose
        self.printed_cost: float | None = None

    def __call__(self, *fields: Any) -> bool:
        progress = Progress(*fields)
        if self.verbose and progress.cost != self.printed_cost:
            self.printed_cost = progress.cost
            bound = "" if progress.lower_bound is None else f", bound {progress.lower_bound:,.2f}"
            print(f"{progress.seconds:.3f} s: cost {progress.cost:,.2f}{bound}", file=sys.stderr)
        answer = None if self.callback is None else self.callback(progress)
        # Only a truth counts: `lambda p: log.write(...)` returns a number without meaning to stop.
        return type(answer).__name__ in ("bool", "bool_") and bool(answer)

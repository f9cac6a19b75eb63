"""Measures what calling gata from Python adds to a solve, and how soon Ctrl-C ends one.

    python scripts/bench_python.py

It needs a release build of the package, and pandas. The time in Rust is the library's own clock,
for a solve of an instance that has already been read.
"""

import functools
import os
import signal
import statistics
import threading
import time
from collections.abc import Callable
from typing import Any

import pandas as pd

import gata_solver
from gata_solver import Instance, Result


def compare(label: str, instance: Instance, solve: Callable[..., Result], runs: int) -> None:
    """Takes turns between the two, so that a busy machine slows both alike."""
    options: dict[str, Any] = {"threads": 1, "gap": 1 if len(instance.items) > 100 else None}
    in_rust, in_python = [], []
    for _ in range(runs):
        expected = gata_solver.solve(instance, **options)
        in_rust.append(expected.seconds)
        start = time.perf_counter()
        lots = solve(**options).lots
        in_python.append(time.perf_counter() - start)
        assert lots == expected.lots
    rust, python = (1e3 * statistics.median(times) for times in (in_rust, in_python))
    print(f"{label}: {rust:.2f} ms in Rust, {python:.2f} ms in Python, {python - rust:.2f} ms more")


def seconds_to_stop(instance: Instance, after: float) -> float:
    sent = []

    def press_ctrl_c() -> None:
        sent.append(time.perf_counter())
        os.kill(os.getpid(), signal.SIGINT)

    threading.Timer(after, press_ctrl_c).start()
    try:
        gata_solver.solve(instance, time_limit=60)
    except KeyboardInterrupt:
        return time.perf_counter() - sent[0]
    raise SystemExit("the solve ended before Ctrl-C")


def main() -> None:
    small = gata_solver.generate(14, 6)
    layout = small.to_dict()
    compare("14 x 6 from a dict", small, lambda **x: gata_solver.solve(layout, **x), 501)

    large = gata_solver.generate(1000, 52)
    parts = large.to_dict()
    items = pd.DataFrame(parts["items"]).rename(columns={"name": "item"}).set_index("item")
    periods = pd.DataFrame(parts["periods"]).rename(columns={"name": "period"})
    grid = pd.DataFrame(items.pop("demand").tolist(), items.index, periods["period"], dtype=float)
    orders = grid.melt(value_name="quantity", ignore_index=False).reset_index()
    for shape, demand in [("a grid", grid), ("order lines", orders)]:
        solve = functools.partial(gata_solver.solve, items=items, periods=periods, demand=demand)
        compare(f"1,000 x 52 from DataFrames, with {shape}", large, solve, 15)

    waits = [seconds_to_stop(large, after) for after in (0.01, 0.05, 0.2, 0.5, 1.0)]
    print(f"Ctrl-C on 1,000 x 52: at most {1e3 * max(waits):.0f} ms")


if __name__ == "__main__":
    main()

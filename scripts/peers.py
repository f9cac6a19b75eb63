"""Runs HiGHS or SCIP on the model that gata exports (pip install highspy pyscipopt)."""

import math
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

# Ten times tighter than what gata calls optimal.
RELATIVE_GAP = 1e-7


@dataclass(frozen=True)
class Answer:
    """A peer's result, in the words of gata's. `seconds` leaves out reading the model."""

    status: str
    cost: float | None
    lower_bound: float | None
    seconds: float


def export(
    gata: str,
    instance: Path,
    model: Path,
    formulation: str = "facility-location",
    flags: Sequence[str] = (),
) -> None:
    """Write `instance` to `model`, an .mps or .lp file. `flags` go to `gata convert`."""
    command = [gata, "convert", str(instance), "--formulation", formulation, "--out", str(model)]
    done = subprocess.run([*command, *flags], capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise RuntimeError(done.stderr.strip())


def highs(model: Path, time_limit: float, threads: int = 1) -> Answer:
    """Solve with HiGHS, which keeps the thread count of its first run for the whole process."""
    import highspy

    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("time_limit", float(time_limit))
    solver.setOptionValue("threads", threads)
    solver.setOptionValue("mip_rel_gap", RELATIVE_GAP)
    solver.setOptionValue("mip_abs_gap", 0.0)
    if solver.readModel(str(model)) == highspy.HighsStatus.kError:
        raise RuntimeError(f"HiGHS cannot read {model}")
    started = time.perf_counter()
    solver.run()
    seconds = time.perf_counter() - started

    ending, info, endings = solver.getModelStatus(), solver.getInfo(), highspy.HighsModelStatus
    # No cost is negative, so the model is never unbounded.
    if ending in (endings.kInfeasible, endings.kUnboundedOrInfeasible):
        return Answer("infeasible", None, None, seconds)
    if ending in (endings.kOptimal, endings.kModelEmpty):
        return _optimal(info.objective_function_value, seconds)
    has_plan = info.primal_solution_status == highspy.kSolutionStatusFeasible
    return _unproved(
        info.objective_function_value if has_plan else None, info.mip_dual_bound, seconds
    )


def scip(model: Path, time_limit: float, threads: int = 1) -> Answer:
    """Solve with SCIP; on more than one thread, with its concurrent solvers."""
    import pyscipopt

    solver = pyscipopt.Model()
    solver.hideOutput()
    solver.readProblem(str(model))
    solver.setParams({"limits/time": time_limit, "limits/gap": RELATIVE_GAP})
    solver.setParams({"parallel/minnthreads": threads, "parallel/maxnthreads": threads})
    started = time.perf_counter()
    if threads > 1:
        solver.solveConcurrent()
    else:
        solver.optimize()
    seconds = time.perf_counter() - started

    if solver.getStatus() in ("infeasible", "inforunbd"):
        return Answer("infeasible", None, None, seconds)
    cost = solver.getObjVal() if solver.getNSols() > 0 else None
    if cost is not None and solver.getStatus() in ("optimal", "gaplimit"):
        return _optimal(cost, seconds)
    bound = solver.getDualbound()
    return _unproved(cost, -math.inf if solver.isInfinity(abs(bound)) else bound, seconds)


def _optimal(cost: float, seconds: float) -> Answer:
    return Answer("optimal", cost, cost, seconds)


def _unproved(cost: float | None, bound: float, seconds: float) -> Answer:
    status = "unknown" if cost is None else "feasible"
    return Answer(status, cost, bound if math.isfinite(bound) else None, seconds)


PEERS: dict[str, Callable[[Path, float, int], Answer]] = {"highs": highs, "scip": scip}

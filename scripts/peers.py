"""Runs HiGHS or SCIP on the model that gata exports, or HiGHS on a program built here.

Needs: pip install highspy pyscipopt
"""

import math
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path
from typing import Any

from mip import Program

# Ten times tighter than what gata calls optimal.
RELATIVE_GAP = 1e-7
# On a program with a few dozen setups, these steps take HiGHS longer than its search does.
QUICK_ON_SMALL_PROGRAMS = {
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_allow_restart": False,
    "mip_pscost_minreliable": 0,
}
MOST_SETUPS_WHEN_SMALL = 50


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

    solver = _new_highs(time_limit, threads)
    if solver.readModel(str(model)) == highspy.HighsStatus.kError:
        raise RuntimeError(f"HiGHS cannot read {model}")
    return _run_highs(solver)


def highs_on_program(program: Program, time_limit: float) -> Answer:
    """Solve with HiGHS on one thread, with no file and no part of gata in between."""
    import highspy

    if not program.costs:
        return _optimal(program.constant, 0.0)
    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = len(program.costs), len(program.rows)
    model.offset_, model.col_cost_ = program.constant, program.costs
    model.col_lower_, model.col_upper_ = [0.0] * len(program.limits), program.limits
    kinds = [highspy.HighsVarType.kContinuous] * len(program.costs)
    for binary in program.binaries:
        kinds[binary] = highspy.HighsVarType.kInteger
    model.integrality_ = kinds
    lows, rows, highs = zip(*program.rows, strict=True)
    model.row_lower_, model.row_upper_ = list(lows), list(highs)
    model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    model.a_matrix_.start_ = list(accumulate(map(len, rows), initial=0))
    model.a_matrix_.index_ = [variable for terms in rows for variable in terms]
    model.a_matrix_.value_ = [factor for terms in rows for factor in terms.values()]

    solver = _new_highs(time_limit, threads=1)
    if len(program.binaries) <= MOST_SETUPS_WHEN_SMALL:
        for option, value in QUICK_ON_SMALL_PROGRAMS.items():
            solver.setOptionValue(option, value)
    if solver.passModel(model) == highspy.HighsStatus.kError:
        raise RuntimeError("HiGHS refuses the program")
    return _run_highs(solver)


def _new_highs(time_limit: float, threads: int) -> Any:
    import highspy

    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("time_limit", float(time_limit))
    solver.setOptionValue("threads", threads)
    solver.setOptionValue("mip_rel_gap", RELATIVE_GAP)
    solver.setOptionValue("mip_abs_gap", 0.0)
    return solver


def _run_highs(solver: Any) -> Answer:
    import highspy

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

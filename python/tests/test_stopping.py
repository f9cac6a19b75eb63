"""Callbacks, Ctrl-C, threads and forks."""

import _thread
import multiprocessing
import os
import signal
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import gata_solver

# A search with these ends only when it is stopped.
ENDLESS = {"time_limit": 120, "no_proof": True, "threads": 1}
REPEATABLE = {"seed": 2, "islands": 2, "generations": 3, "threads": 2}


@pytest.fixture
def plant():
    return gata_solver.generate(14, 24)


def test_a_callback_runs_on_the_callers_thread_and_stops_with_true(plant):
    seen = []

    def watch(progress):
        seen.append((threading.get_ident(), progress))
        # A number is no request to stop.
        return progress.generations >= 3 or len(seen)

    result = gata_solver.solve(plant, progress=watch, **ENDLESS)
    assert result.stopped_by == "interrupt"
    assert {thread for thread, _ in seen} == {threading.get_ident()}
    assert seen[-1][1].generations >= 3
    assert result.cost <= seen[-1][1].cost * (1 + 1e-9)


def test_the_exception_of_a_callback_reaches_the_caller(plant):
    with pytest.raises(ZeroDivisionError):
        gata_solver.solve(plant, progress=lambda _: 1 / 0, **ENDLESS)


def test_verbose_prints_the_costs(paint, capsys):
    gata_solver.solve(paint, verbose=True)
    assert "cost 40.00" in capsys.readouterr().err


@pytest.fixture
def ctrl_c_handler():
    """A job in the background of a shell starts with Ctrl-C ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("ctrl_c_handler")
def test_ctrl_c_keeps_the_best_plan(plant):
    """The other thread can only send it if the solve has released the GIL."""
    has_plan = threading.Event()
    sender = threading.Thread(target=lambda: has_plan.wait(60) and _thread.interrupt_main())
    sender.start()
    with pytest.raises(KeyboardInterrupt) as interrupt:
        gata_solver.solve(
            plant, progress=lambda now: now.cost and has_plan.set(), out="plan.csv", **ENDLESS
        )
    sender.join()
    assert interrupt.value.result.stopped_by == "interrupt"
    assert gata_solver.check(plant, interrupt.value.result).feasible
    assert gata_solver.check(plant, "plan.csv").feasible


def test_solves_from_several_threads_do_not_mix(plant):
    def lots(seed):
        return gata_solver.solve(plant, **{**REPEATABLE, "seed": seed}).lots

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lots, range(4))) == [lots(seed) for seed in range(4)]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_solve_works_after_a_fork(plant):
    plant.write("plant.xlsx")
    options = {"out": ["plan.xlsx", "plan.html"], **REPEATABLE}
    expected = gata_solver.solve("plant.xlsx", **options)
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        result = pool.submit(gata_solver.solve, "plant.xlsx", **options).result(timeout=60)
    assert result.lots == expected.lots

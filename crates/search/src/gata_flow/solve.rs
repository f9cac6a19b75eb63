//! The stages of a solve: the root, a first plan, and then the islands.

use gata_islands::{Monitor, RunStatistics, Topology, streams};
use gata_model::{Plan, StopReason};

use super::context::SearchContext;
use super::coordinator::FlowCoordinator;
use super::island::{FlowIsland, Place};
use crate::bound::{Root, SubgradientRoot, lot_for_lot};
use crate::job::{Finding, Job};
use crate::lots::{Grid, LotSolver, Schedule, Window, no_lots, setups_of};
use crate::problem::{Problem, cutoff};
use crate::tools::bits::Pattern;
use crate::tools::work::Work;

pub(crate) fn search(job: &Job) -> Finding {
    let problem = Problem::new(job.instance);
    if problem.items() == 0 {
        let plan = Plan::from_routes(job.instance, no_lots(job.instance));
        let (plan, lower_bound) = (Some(plan), Some(problem.constant));
        return Finding { plan, lower_bound, ..Finding::nothing(StopReason::Proof) };
    }
    let grid = Grid::new(&problem);
    let solver = LotSolver::new(&grid, &Window::whole(&grid), job.monitor);
    let mut solve = Solve { job, grid: &grid, solver, best: None };
    let finding = solve.run();
    let is_infeasible = finding.lower_bound.is_some_and(|bound| bound >= problem.cost_ceiling);
    let lower_bound = if is_infeasible { Some(f64::INFINITY) } else { finding.lower_bound };
    Finding { plan: solve.into_plan(), lower_bound, ..finding }
}

struct Solve<'a> {
    job: &'a Job<'a>,
    grid: &'a Grid<'a>,
    solver: LotSolver<'a>,
    best: Option<Schedule>,
}

impl Solve<'_> {
    /// Each stage leaves a plan and a bound, so there is an answer whenever time runs out.
    fn run(&mut self) -> Finding {
        let (problem, monitor) = (self.grid.exact, self.job.monitor);
        if problem.lines > 1 {
            let (schedule, work) = stopgap(self.grid);
            tracing::debug!(work, "stopgap");
            self.offer(schedule);
        }
        let rough = SubgradientRoot::new(problem, monitor);
        if rough.best.bound < problem.cost_ceiling {
            if let Some(start) = self.job.start {
                self.consider(&setups_of(problem, self.job.instance, start), &rough.best.prices);
            }
            let fits = self.consider(&rough.pricer.spread_pattern(), &rough.best.prices);
            if !fits && problem.lines > 1 && !monitor.should_stop() {
                self.consider(&lot_for_lot(problem), &rough.best.prices);
            }
        }
        if let Some(finding) = self.early_end(rough.best.bound.max(problem.constant)) {
            return finding;
        }

        let root = rough.finish(monitor);
        if let Some(master) = root.master.as_ref().filter(|_| !monitor.should_stop()) {
            self.consider(&master.round(problem), root.prices());
        }
        self.early_end(root.bound).unwrap_or_else(|| self.run_islands(&root))
    }

    /// Returns whether the pattern has feasible lots.
    fn consider(&mut self, pattern: &Pattern, prices: &[f64]) -> bool {
        let schedule = self.solver.evaluate(pattern, prices);
        let is_feasible = schedule.is_feasible();
        self.offer(schedule);
        is_feasible
    }

    fn offer(&mut self, schedule: Schedule) {
        tracing::debug!(schedule.cost, schedule.overload);
        if schedule.challenge(&mut self.best) && schedule.is_feasible() {
            self.job.monitor.report_cost(None, schedule.cost);
        }
    }

    /// The finding, if `bound` settles the matter or a limit has been reached already.
    fn early_end(&self, bound: f64) -> Option<Finding> {
        let feasible = self.best.as_ref().filter(|best| best.is_feasible());
        let cost = feasible.map_or(f64::INFINITY, |best| best.cost);
        let is_proved = bound >= cutoff(self.grid.exact, cost);
        let stop = if is_proved { StopReason::Proof } else { self.job.monitor.stop_reason()? };
        Some(Finding { lower_bound: Some(bound), ..Finding::nothing(stop) })
    }

    fn run_islands(&mut self, root: &Root) -> Finding {
        let Job { settings, monitor, islands: count, seed, .. } = *self.job;
        let context = SearchContext::new(self.grid, root, &settings.flow, monitor);
        let hears_all = settings.islands.topology == Topology::Full;
        let new_island = |(index, random)| {
            FlowIsland::new(&context, Place { index, islands: count, hears_all }, random)
        };
        let mut islands: Vec<_> = (0..count).zip(streams(seed)).map(new_island).collect();
        let mut coordinator =
            FlowCoordinator::new(&context, &settings.proof, count, self.job.stop_on_stall);
        if let Some(best) = self.best.take() {
            islands.iter_mut().for_each(|island| island.adopt(best.clone()));
        }

        let statistics = match coordinator.open_on_one_thread(&mut islands[0]) {
            Some(stop) => RunStatistics::unstarted(stop),
            None => self.job.archipelago().run(&mut islands, &mut coordinator, monitor),
        };
        self.best = coordinator.best.take();
        Finding {
            plan: None,
            lower_bound: Some(coordinator.bound()),
            statistics,
            moves: coordinator.moves.iter().sum(),
            nodes: coordinator.tree.nodes,
        }
    }

    fn into_plan(self) -> Option<Plan> {
        Some(self.best?.plan(self.grid, self.job.instance))
    }
}

/// A plan in case time runs out in the root, which takes longer with several lines, and the work
/// of it. Without good prices the best lots would take longer still, so the solver stops at its
/// first poll.
pub(super) fn stopgap(grid: &Grid) -> (Schedule, Work) {
    let expired = Monitor::expired();
    let mut solver = LotSolver::new(grid, &Window::whole(grid), &expired);
    let schedule = solver.evaluate(&lot_for_lot(grid.exact), &vec![0.0; grid.exact.sources()]);
    (schedule, solver.work())
}

//! Timed runs.

use std::time::Duration;

use gata::internal::Parameters;
use gata::{Instance, Migration, Options, Solution, Status, StopReason, Topology};
use serde::Serialize;

use super::design::{Budget, Layout};
use crate::Error;
use crate::fingerprint::hash;
use crate::output::Text;

/// An instance and a method.
#[derive(Clone)]
pub(super) struct Workload<'a> {
    instance: &'a Instance,
    options: Options,
    topology: Topology,
    pub method: String,
    pub generations_per_epoch: u64,
    /// Every parameter, as a config file.
    pub parameters: String,
}

/// One timed run.
pub(super) struct Trial {
    pub layout: Layout,
    /// A hash of the lots, which are not kept.
    pub plan: Option<String>,
    pub solution: Solution,
}

/// What was measured on one instance.
pub(super) struct Measurements {
    pub instance: String,
    pub method: String,
    /// Every parameter, as a config file.
    pub parameters: String,
    pub trials: Vec<Trial>,
    pub budget: Budget,
}

impl<'a> Workload<'a> {
    pub fn new(instance: &'a Instance, options: Options) -> Result<Self, Error> {
        let parameters = Parameters::new(&options, instance)?;
        if parameters.has_limits() {
            let cause = "a scaling study sets its own limits; take [limits] out of the config";
            return Err(Error::Input(cause.to_owned()));
        }
        Ok(Self {
            topology: parameters.topology(),
            instance,
            method: parameters.method().to_string(),
            generations_per_epoch: parameters.generations_per_epoch(),
            parameters: options.effective_config(instance)?,
            options,
        })
    }

    pub fn with_options(&self, change: impl FnOnce(Options) -> Options) -> Self {
        Self { options: change(self.options.clone()), ..self.clone() }
    }

    pub fn topology_with_migration(&self) -> Topology {
        if self.topology == Topology::None { Topology::Full } else { self.topology }
    }

    pub fn run(&self, layout: Layout, budget: Budget, seed: u64) -> Result<Trial, Error> {
        let options = self.options.clone().seed(seed).migration(layout.migration);
        let options = options.threads(layout.threads).islands(layout.islands);
        let options = if layout.fixed_work {
            options.generations(budget.generations)
        } else {
            options.time_limit(Duration::from_secs_f64(budget.seconds))
        };
        let mut solution = gata::solve(self.instance, &options)?;
        if solution.status == Status::Infeasible {
            return Err(Error::Input("it is infeasible, so there is no search to time".to_owned()));
        }
        let plan = plan_hash(&solution);
        // A study keeps hundreds of solutions, and needs none of their large parts.
        (solution.lots, solution.line_lots, solution.line_load) = (None, None, None);
        (solution.stock, solution.backlog, solution.lost) = (None, None, None);
        solution.items = Vec::new();
        solution.convergence = Default::default();
        Ok(Trial { layout, plan, solution })
    }
}

/// Equal totals on other lines, or with other losses, are another plan.
fn plan_hash(solution: &Solution) -> Option<String> {
    let lots = solution.lots.as_ref()?;
    let by_line = solution.line_lots.iter().flat_map(|line_lots| {
        let rows = (0..lots.len()).flat_map(|item| line_lots.of_item(item));
        rows.flat_map(|(line, lots)| std::iter::once(line as f64).chain(lots.iter().copied()))
    });
    let lost = solution.lost.iter().flatten();
    Some(hash(lots.iter().chain(lost).flatten().copied().chain(by_line)))
}

impl Measurements {
    pub fn best_cost(&self) -> Option<f64> {
        self.trials.iter().filter_map(|trial| trial.solution.cost).reduce(f64::min)
    }
}

impl Trial {
    /// Whether the bound met the cost, or the method had no more to do, before the budget was spent.
    pub fn ended_early(&self) -> bool {
        !matches!(self.solution.stopped_by, StopReason::Generations | StopReason::TimeLimit)
    }

    /// The share of the threads' time, while islands ran, that was spent in no island's task.
    pub fn waiting_share(&self) -> Option<f64> {
        let timing = &self.solution.timing;
        let available = self.layout.threads as f64 * timing.island_seconds;
        (available > 0.0).then(|| (1.0 - timing.busy_seconds / available).max(0.0))
    }
}

/// A line of the file of raw runs.
#[derive(Serialize)]
pub(super) struct Row<'a> {
    instance: Text<'a>,
    method: &'a str,
    migration: Migration,
    threads: usize,
    islands: usize,
    seed: u64,
    stopped_by: StopReason,
    generations: u64,
    moves: u64,
    seconds: f64,
    island_seconds: f64,
    busy_seconds: f64,
    cost: Option<f64>,
    plan_hash: Option<&'a str>,
}

pub(super) fn rows(measurements: &Measurements) -> impl Iterator<Item = Row<'_>> {
    measurements.trials.iter().map(|Trial { layout, plan, solution }| Row {
        instance: Text(&measurements.instance),
        method: &measurements.method,
        migration: layout.migration,
        threads: layout.threads,
        islands: layout.islands,
        seed: solution.seed,
        stopped_by: solution.stopped_by,
        generations: solution.work.generations,
        moves: solution.work.moves,
        seconds: solution.seconds,
        island_seconds: solution.timing.island_seconds,
        busy_seconds: solution.timing.busy_seconds,
        cost: solution.cost,
        plan_hash: plan.as_deref(),
    })
}

//! Runs searches within one solve's limits, and keeps count of their work.

use std::time::{Duration, Instant};

use gata_islands::{Limits, Monitor};
use gata_model::Convergence;
use gata_model::StopReason;
use gata_search::{Finding, Job, Settings};

use crate::resolve::{Resolved, cells};
use crate::{Instance, Method, Options, Plan, Work, check};

/// The latest that `gata-flow` ends when no limit is given.
const DEFAULT_SECONDS: f64 = 30.0;
/// Kept back from the time limit to extract, check and record the plan.
const CHECK_TIME_PER_CELL: Duration = Duration::from_nanos(60);
/// Fixed, so that what a probe finds does not depend on the machine.
const PROBE_ISLANDS: usize = 2;
/// A probe's generations times item-periods, which keeps its time about even across sizes.
const PROBE_WORK: u64 = 5_000;
const MAX_PROBE_GENERATIONS: u64 = 200;

/// What all the searches of one solve share.
pub(crate) struct Searcher<'a> {
    pub(crate) parameters: &'a Resolved,
    options: &'a Options,
    started: Instant,
    /// The user's limits, less the time that is kept back for what follows the search.
    pub(crate) limits: Limits,
    pub(crate) work: Work,
}

impl<'a> Searcher<'a> {
    pub(crate) fn new(
        instance: &Instance,
        options: &'a Options,
        parameters: &'a Resolved,
        started: Instant,
    ) -> Self {
        let capped =
            parameters.method == Method::GataFlow && parameters.limits.generations.is_none();
        let seconds = parameters.limits.time_limit.or(capped.then_some(DEFAULT_SECONDS));
        let checking = CHECK_TIME_PER_CELL * cells(instance) as u32;
        let reserve = options.time_reserve.saturating_add(checking).as_secs_f64();
        let time_limit = seconds.map(|seconds| seconds - reserve.min(seconds / 2.0));
        let limits = Limits { time_limit, ..parameters.limits };
        Self { parameters, options, started, limits, work: Work::default() }
    }

    pub(crate) fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    /// What the user's start costs; infinite if there is none, or it is not feasible.
    pub(crate) fn start_cost(&self, instance: &Instance) -> f64 {
        let evaluation = self.options.start.as_ref().and_then(|plan| check(instance, plan).ok());
        let feasible = evaluation.filter(|evaluation| evaluation.is_feasible());
        feasible.map_or(f64::INFINITY, |evaluation| evaluation.cost.total())
    }

    /// Why all work must end now, if it must.
    pub(crate) fn cut_short(&self) -> Option<StopReason> {
        self.silent_monitor(Limits::default()).stop_reason()
    }

    /// Runs the chosen method, in view of the listener. A plan in hand, of `known_cost`, counts
    /// towards the goals.
    pub(crate) fn search(
        &mut self,
        instance: &Instance,
        start: Option<&Plan>,
        known_cost: Option<f64>,
        limits: Limits,
    ) -> (Finding, Convergence) {
        let Resolved { method, seed, islands, ref settings, .. } = *self.parameters;
        let (cancel, listener) = (self.options.cancel.clone(), self.options.listener.0.clone());
        let monitor = Monitor::new(self.started, limits, cancel, listener);
        if let Some(cost) = known_cost {
            monitor.report_cost(None, cost);
        }
        let given = self.parameters.limits;
        let stop_on_stall = given.time_limit.is_none() && given.generations.is_none();
        let job = Job {
            instance,
            method,
            settings,
            islands,
            seed,
            start,
            stop_on_stall,
            monitor: &monitor,
        };
        let finding = self.run(&job);
        self.work.generations += finding.statistics.generations;
        self.work.epochs += finding.statistics.epochs;
        (finding, monitor.into_convergence())
    }

    /// Runs a short, repeatable `gata-flow` search on a side question, out of the listener's view.
    pub(crate) fn probe(
        &mut self,
        instance: &Instance,
        start: Option<&Plan>,
        limits: Limits,
    ) -> Finding {
        let mut settings = Settings::default();
        settings.proof.enabled = self.parameters.settings.proof.enabled;
        let generations = (PROBE_WORK / cells(instance) as u64).clamp(1, MAX_PROBE_GENERATIONS);
        let monitor = self.silent_monitor(Limits { generations: Some(generations), ..limits });
        self.run(&Job {
            instance,
            method: Method::GataFlow,
            settings: &settings,
            islands: PROBE_ISLANDS,
            seed: self.parameters.seed,
            start,
            stop_on_stall: true,
            monitor: &monitor,
        })
    }

    /// A probe that ends at its first feasible plan.
    pub(crate) fn probe_for_any_plan(
        &mut self,
        instance: &Instance,
        start: Option<&Plan>,
    ) -> Finding {
        self.probe(instance, start, Limits { target: Some(f64::INFINITY), ..Limits::default() })
    }

    pub(crate) fn silent_monitor(&self, limits: Limits) -> Monitor {
        let limits = Limits { time_limit: self.limits.time_limit, ..limits };
        Monitor::new(self.started, limits, self.options.cancel.clone(), None)
    }

    fn run(&mut self, job: &Job) -> Finding {
        let finding = gata_search::search(job);
        self.work.moves += finding.moves;
        self.work.nodes += finding.nodes;
        finding
    }
}

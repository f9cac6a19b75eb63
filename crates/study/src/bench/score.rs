//! Runs measured against each instance's reference cost.

use std::collections::BTreeMap;

use gata::Status;

use super::record::{Record, Run};
use super::reference::Reference;
use crate::stats::{mean, median, standard_deviation};

/// Costs closer than this are equal: the millionth to which `optimal` is proved.
pub(super) const EQUAL_PERCENT: f64 = 1e-4;

/// What an instance's runs are measured against.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct ReferenceCost {
    pub cost: Option<f64>,
    /// Whether it is from the reference file, and not the best found.
    pub listed: bool,
    pub proven: bool,
}

impl ReferenceCost {
    /// Percent above the reference. Any cost is infinitely far above a reference of zero.
    pub fn deviation(&self, cost: f64) -> Option<f64> {
        let reference = self.cost?;
        let percent = 100.0 * (cost - reference) / reference;
        Some(if cost == reference || percent.abs() <= EQUAL_PERCENT { 0.0 } else { percent })
    }
}

pub(super) struct ScoredRun<'a> {
    pub run: &'a Run,
    pub reference_cost: ReferenceCost,
    /// None for a run with no plan.
    pub deviation: Option<f64>,
    /// Seconds until a plan came within the target's distance of the reference.
    pub time_to_target: Option<f64>,
}

impl<'a> ScoredRun<'a> {
    fn new(run: &'a Run, reference_cost: ReferenceCost, target_percent: f64) -> Self {
        let is_close = |cost| reference_cost.deviation(cost).is_some_and(|d| d <= target_percent);
        let time_to_target = run.curve.iter().find(|at| is_close(at.1)).map(|at| at.0);
        let deviation = run.cost.and_then(|cost| reference_cost.deviation(cost));
        Self { run, reference_cost, deviation, time_to_target }
    }

    pub fn beats_reference(&self) -> bool {
        self.deviation.is_some_and(|deviation| deviation < 0.0)
    }
}

/// One contender's runs, by instance and seed.
pub(super) struct ContenderRuns<'a> {
    pub name: &'a str,
    pub runs: Vec<ScoredRun<'a>>,
}

/// A contender's line of the summary, and of `summary.csv`.
#[derive(serde::Serialize)]
pub(super) struct Figures {
    pub runs: usize,
    pub no_plan: usize,
    pub mean_deviation_percent: Option<f64>,
    pub standard_deviation: Option<f64>,
    pub worst_deviation_percent: Option<f64>,
    pub reference_found: usize,
    pub proved: usize,
    pub mean_seconds: Option<f64>,
    pub target_reached: usize,
    pub median_seconds_to_target: Option<f64>,
}

impl ContenderRuns<'_> {
    pub fn figures(&self) -> Figures {
        let count = |test: fn(&ScoredRun) -> bool| self.runs.iter().filter(|run| test(run)).count();
        let deviations = finite_deviations(&self.runs);
        let seconds: Vec<_> = self.runs.iter().map(|scored| scored.run.seconds).collect();
        let waits = self.runs.iter().map(|run| run.time_to_target.unwrap_or(f64::INFINITY));
        Figures {
            runs: self.runs.len(),
            no_plan: count(|scored| scored.run.cost.is_none()),
            mean_deviation_percent: mean(&deviations),
            standard_deviation: standard_deviation(&deviations),
            worst_deviation_percent: deviations.iter().copied().reduce(f64::max),
            reference_found: count(|scored| scored.deviation.is_some_and(|d| d <= 0.0)),
            proved: count(|s| matches!(s.run.status, Status::Optimal | Status::Infeasible)),
            mean_seconds: mean(&seconds),
            target_reached: count(|scored| scored.time_to_target.is_some()),
            median_seconds_to_target: median(waits).filter(|seconds| seconds.is_finite()),
        }
    }
}

pub(super) fn finite_deviations<'a>(runs: impl IntoIterator<Item = &'a ScoredRun<'a>>) -> Vec<f64> {
    runs.into_iter().filter_map(|run| run.deviation).filter(|d| d.is_finite()).collect()
}

pub(super) fn reference_costs<'a>(
    record: &'a Record,
    reference: Option<&Reference>,
) -> BTreeMap<&'a str, ReferenceCost> {
    let mut all: BTreeMap<_, ReferenceCost> = BTreeMap::new();
    for run in record.runs.values() {
        let found = all.entry(run.instance.as_str()).or_default();
        found.cost = found.cost.into_iter().chain(run.cost).reduce(f64::min);
        found.proven |= matches!(run.status, Status::Optimal | Status::Infeasible);
    }
    for (name, entry) in record.instances() {
        let (Some(found), Some(known)) = (all.get_mut(name), reference.and_then(|r| r.get(entry)))
        else {
            continue;
        };
        if known.best.is_some() || found.cost.is_none() {
            *found = ReferenceCost { cost: known.best, listed: true, proven: known.proven };
        }
    }
    all
}

pub(super) fn runs_by_contender<'a>(
    record: &'a Record,
    reference_costs: &BTreeMap<&str, ReferenceCost>,
    target_percent: f64,
) -> Vec<ContenderRuns<'a>> {
    let runs_of = |name: &'a str| {
        let runs = record.runs.values().filter(|run| run.contender == name);
        let score =
            |run: &'a Run| ScoredRun::new(run, reference_costs[&*run.instance], target_percent);
        ContenderRuns { name, runs: runs.map(score).collect() }
    };
    record.contenders().into_iter().map(|contender| runs_of(&contender.name)).collect()
}

pub(super) fn all_runs<'a>(
    contenders: &'a [ContenderRuns<'a>],
) -> impl Iterator<Item = &'a ScoredRun<'a>> {
    contenders.iter().flat_map(|contender| &contender.runs)
}

//! A solve in whole units: search, round, and search again if rounding spoils a goal that was met.

use gata_islands::Limits;
use gata_model::{Instance, Plan, StopReason};
use gata_search::CheckedPlan;
use gata_search::whole_units::{self, Rounder, is_whole, round_up_lots};

use crate::error::{Error, ErrorKind};
use crate::infeasible::first_shortfall;
use crate::outcome::{Outcome, gap_percent};
use crate::searcher::Searcher;

/// The part of the time left that a search leaves for making its lots whole.
const ROUNDING_TIME_SHARE: f64 = 0.08;
/// Searches with a stricter target or gap, when whole lots miss one that fractional lots met.
const STRICTER_ROUNDS: usize = 3;

pub(crate) fn solve(
    instance: &Instance,
    searched: &Instance,
    start: Option<&Plan>,
    searcher: &mut Searcher,
) -> Result<Outcome, Error> {
    let tight = tightened(searched)?;
    let mut outcome = Outcome::new();
    if let Some(start) = start {
        let whole = is_whole(instance, start).then(|| CheckedPlan::new(instance, start.clone()));
        let rounded = || CheckedPlan::new(instance, round_up_lots(&tight, start));
        outcome.offer(whole.flatten().or_else(rounded), searcher.seconds());
    }
    if first_shortfall(&tight).is_some() {
        outcome.bound = Some(f64::INFINITY);
    } else {
        search(instance, &tight, start.cloned(), searcher, &mut outcome);
    }
    // The islands' curves are those of fractional plans.
    outcome.convergence.islands.clear();
    Ok(outcome)
}

fn search(
    instance: &Instance,
    tight: &Instance,
    mut start: Option<Plan>,
    searcher: &mut Searcher,
    outcome: &mut Outcome,
) {
    let mut limits = searcher.limits;
    for round in 0.. {
        limits.time_limit = before_rounding(searcher);
        let search = searcher.search(tight, start.as_ref(), outcome.cost(), limits);
        let found = outcome.record(search).or(start);
        let Some(fractional) = found.and_then(|plan| CheckedPlan::new(tight, plan)) else { return };
        let monitor = &searcher.silent_monitor(Limits::default());
        let rounder = Rounder { instance, tight, seed: searcher.parameters.seed, monitor };
        let whole = rounder.make_whole(&fractional, |narrow, start| {
            searcher.probe(narrow, Some(start), Limits::default()).plan
        });
        outcome.offer(whole, searcher.seconds());

        let stop = outcome.statistics.stop;
        let ended_by_itself =
            matches!(stop, StopReason::Proof | StopReason::Stall) && !outcome.is_optimal();
        let claims_goal = matches!(stop, StopReason::Target | StopReason::Gap);
        if !ended_by_itself && !claims_goal {
            return;
        }
        let reason = goal_met(searcher.limits, outcome).or_else(|| searcher.cut_short());
        outcome.statistics.stop = reason.unwrap_or(StopReason::Stall);
        if reason.is_some() || ended_by_itself || round == STRICTER_ROUNDS {
            return;
        }
        let is_last = round + 1 == STRICTER_ROUNDS;
        limits = stricter(limits, fractional.cost(), outcome.cost().filter(|_| !is_last));
        start = Some(fractional.plan);
    }
}

pub(crate) fn tightened(instance: &Instance) -> Result<Instance, Error> {
    whole_units::tightened(instance).map_err(|cause| {
        Error::new(ErrorKind::TooLarge, format!("the demand is too large for whole units: {cause}"))
    })
}

/// The time limit of a search that begins now.
fn before_rounding(searcher: &Searcher) -> Option<f64> {
    let limit = searcher.limits.time_limit.filter(|limit| limit.is_finite())?;
    Some(limit - ROUNDING_TIME_SHARE * (limit - searcher.seconds()).max(0.0))
}

fn goal_met(limits: Limits, outcome: &Outcome) -> Option<StopReason> {
    limits.met_by(outcome.cost()?, outcome.bound)
}

/// Limits that allow for what rounding cost last time; none if it gave no plan.
fn stricter(limits: Limits, fractional_cost: f64, whole_cost: Option<f64>) -> Limits {
    let target = |(target, cost): (f64, f64)| target - (cost - fractional_cost);
    let gap = |(gap, cost): (f64, f64)| gap - gap_percent(cost, fractional_cost);
    Limits {
        target: limits.target.zip(whole_cost).map(target),
        gap: limits.gap.zip(whole_cost).map(gap).filter(|&gap| gap > 0.0),
        ..limits
    }
}

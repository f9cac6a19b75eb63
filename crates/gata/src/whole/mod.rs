//! Plans in whole units.
//!
//! Once net demand is whole, a cheapest plan has few fractional lots: only those that capacity
//! splits between two setups. So the search runs as ever, and those lots are then made whole.

mod anneal;
mod drain;
mod rounding;
mod schedule;

use std::time::{Duration, Instant};

use gata_islands::{Goals, Stop};
pub(crate) use rounding::{round_up_lots, tightened};

use self::schedule::Schedule;
use crate::infeasible::first_shortfall;
use crate::outcome::{Checked, Outcome, gap_percent};
use crate::searcher::Searcher;
use crate::{Error, Instance, Period, Plan};

/// The part of the time left that a search leaves for making its lots whole.
const ROUNDING_TIME_SHARE: f64 = 0.08;
/// Repair may run this long when time is already up, since the alternative is no plan at all.
const REPAIR_GRACE: Duration = Duration::from_millis(20);
/// Searches with ever wider margins on the periods that whole lots overload.
const MARGIN_ROUNDS: i32 = 6;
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
        let whole = rounding::is_whole(start).then(|| Checked::new(instance, start.clone()));
        let rounded = || Checked::new(instance, round_up_lots(&tight, start));
        outcome.offer(whole.flatten().or_else(rounded), searcher.seconds());
    }
    if first_shortfall(&tight).is_some() {
        outcome.bound = Some(f64::INFINITY);
    } else {
        search(instance, &tight, start.cloned(), searcher, &mut outcome);
    }
    // The islands' curves are those of fractional plans.
    outcome.history.islands.clear();
    Ok(outcome)
}

fn search(
    instance: &Instance,
    tight: &Instance,
    mut start: Option<Plan>,
    searcher: &mut Searcher,
    outcome: &mut Outcome,
) {
    let mut goals = searcher.goals();
    for round in 0.. {
        goals.deadline = searcher.deadline.map(before_rounding);
        let search = searcher.search(tight, start.as_ref(), outcome.cost(), goals);
        let found = outcome.record(search).or(start);
        let Some(fractional) = found.and_then(|plan| Checked::new(tight, plan)) else { return };
        let whole = make_whole(instance, tight, &fractional, searcher);
        outcome.offer(whole, searcher.seconds());

        let stop = outcome.voyage.stop;
        let ended_by_itself = matches!(stop, Stop::Proof | Stop::Stall) && !outcome.is_optimal();
        let claims_goal = matches!(stop, Stop::Target | Stop::Gap);
        if !ended_by_itself && !claims_goal {
            return;
        }
        let reason = goal_met(searcher.goals(), outcome).or_else(|| searcher.cut_short());
        outcome.voyage.stop = reason.unwrap_or(Stop::Stall);
        if reason.is_some() || ended_by_itself || round == STRICTER_ROUNDS {
            return;
        }
        let is_last = round + 1 == STRICTER_ROUNDS;
        goals = stricter(goals, fractional.cost(), outcome.cost().filter(|_| !is_last));
        start = Some(fractional.plan);
    }
}

fn before_rounding(deadline: Instant) -> Instant {
    deadline - deadline.saturating_duration_since(Instant::now()).mul_f64(ROUNDING_TIME_SHARE)
}

fn goal_met(goals: Goals, outcome: &Outcome) -> Option<Stop> {
    goals.met_by(outcome.cost()?, outcome.bound)
}

/// Goals that allow for what rounding cost last time; none if it gave no plan.
fn stricter(goals: Goals, fractional_cost: f64, whole_cost: Option<f64>) -> Goals {
    let target = |(target, cost): (f64, f64)| target - (cost - fractional_cost);
    let gap = |(gap, cost): (f64, f64)| gap - gap_percent(cost, fractional_cost);
    Goals {
        target: goals.target.zip(whole_cost).map(target),
        gap_percent: goals.gap_percent.zip(whole_cost).map(gap).filter(|&gap| gap > 0.0),
        ..goals
    }
}

/// The best whole plan found near `fractional`, which may be overloaded.
fn make_whole(
    instance: &Instance,
    tight: &Instance,
    fractional: &Checked,
    searcher: &mut Searcher,
) -> Option<Checked> {
    if fractional.is_feasible() && rounding::is_whole(&fractional.plan) {
        return Checked::new(instance, fractional.plan.clone());
    }
    let mut best = Checked::new(instance, round_and_repair(tight, &fractional.plan, searcher))?;
    let mut margins = vec![0.0; tight.periods().len()];
    let mut excess: Vec<_> = best.excess().collect();
    for round in 0..MARGIN_ROUNDS {
        if best.is_feasible() || !fractional.is_feasible() || searcher.cut_short().is_some() {
            break;
        }
        // The setups leave no room for whole units, so look for setups that do.
        let growth = 2f64.powi(round);
        margins.iter_mut().zip(&excess).for_each(|(margin, hours)| *margin += growth * hours);
        let roomier = with_margins(tight, &margins)
            .and_then(|narrow| {
                searcher.probe(&narrow, Some(&fractional.plan), Goals::default()).plan
            })
            .and_then(|plan| Checked::new(instance, round_and_repair(tight, &plan, searcher)));
        let Some(roomier) = roomier else { break };
        excess = roomier.excess().collect();
        if roomier.beats(&best) {
            best = roomier;
        }
    }
    Some(best)
}

fn round_and_repair(tight: &Instance, plan: &Plan, searcher: &Searcher) -> Plan {
    let mut schedule = Schedule::new(tight, round_up_lots(tight, plan));
    let links = drain::links(&schedule);
    drain::drain(&mut schedule, &links);
    let grace_ends = Instant::now() + REPAIR_GRACE;
    anneal::anneal(&mut schedule, &links, searcher.parameters.seed, |feasible| {
        searcher.cut_short().is_some() && (feasible || Instant::now() >= grace_ends)
    });
    schedule.into_plan()
}

/// `tight` with these hours taken off each period, overtime first.
fn with_margins(tight: &Instance, margins: &[f64]) -> Option<Instance> {
    let narrow = |(period, margin): (&Period, &f64)| {
        let total = (period.total_capacity() - margin).max(0.0);
        let regular = period.capacity.min(total);
        Period::new(&period.name, regular).with_overtime(total - regular, period.overtime_cost)
    };
    let periods = tight.periods().iter().zip(margins).map(narrow).collect();
    Instance::new(tight.name(), periods, tight.items().to_vec()).ok()
}

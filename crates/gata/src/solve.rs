//! One solve, from options to a checked solution.

use std::time::Instant;

use gata_islands::Limits;
use gata_model::{Instance, Plan, Solution, Status};
use gata_search::{CheckedPlan, Method, best_lots};
use rayon::ThreadPoolBuilder;

use crate::error::{Error, ErrorKind};
use crate::infeasible::{explain, first_shortfall};
use crate::options::Options;
use crate::outcome::Outcome;
use crate::resolve::Resolved;
use crate::searcher::Searcher;
use crate::tolerance::{most_lenient, without_negligible_demand};
use crate::whole_units;

/// Searches for the cheapest plan. Any plan in the solution has passed [`check`](crate::check).
///
/// # Errors
/// If a parameter is out of range, the start has the wrong shape, the method cannot model the
/// instance, or threads cannot be started.
pub fn solve(instance: &Instance, options: &Options) -> Result<Solution, Error> {
    let started = options.clock_start.unwrap_or_else(Instant::now);
    let parameters = Resolved::new(options, instance)?;
    let start = options.start.as_ref();
    let Resolved { method, seed, threads, islands, .. } = parameters;
    if let Some(feature) = instance.features().first().filter(|_| method != Method::GataFlow) {
        let cause = format!("the method {method} cannot model {feature}; use {}", Method::GataFlow);
        return Err(Error::new(ErrorKind::UnsupportedFeature, cause));
    }
    let pool = ThreadPoolBuilder::new().num_threads(threads);
    let pool = if options.adopts_this_thread { pool.use_current_thread() } else { pool }.build();
    let pool = pool.map_err(|cause| {
        Error::new(ErrorKind::System, format!("cannot start {threads} threads: {cause}"))
    })?;

    let span = tracing::info_span!("solve", instance = instance.name(), %method, seed, threads);
    let mut searcher = Searcher::new(instance, options, &parameters, started);
    let run = || answer(instance, start, &mut searcher);
    let mut solution = pool.install(|| span.in_scope(run))?;

    solution.method = method.name().to_owned();
    (solution.seed, solution.islands, solution.threads) = (seed, islands, threads);
    solution.work = searcher.work;
    solution.seconds = searcher.seconds();
    tracing::info!(parent: &span, status = %solution.status, cost = solution.cost, "done");
    Ok(solution)
}

fn answer(
    instance: &Instance,
    start: Option<&Plan>,
    searcher: &mut Searcher,
) -> Result<Solution, Error> {
    let cleaned = without_negligible_demand(instance);
    let mut outcome = attempt(instance, cleaned.as_ref().unwrap_or(instance), start, searcher)?;
    // "Infeasible" must never be said of an instance on which the checker would pass a plan.
    if outcome.has_no_exact_plan()
        && first_shortfall(instance).is_none()
        && let Some(lenient) = most_lenient(instance)
    {
        outcome = attempt(instance, &lenient, start, searcher)?;
        if !searcher.parameters.whole_units {
            meet_demand_in_full(instance, cleaned.as_ref(), &mut outcome, searcher);
        }
    }

    let mut solution = outcome.into_solution(instance);
    solution.whole_units = searcher.parameters.whole_units;
    if solution.status == Status::Infeasible && solution.whole_units {
        explain(&whole_units::tightened(instance)?, searcher, &mut solution);
    } else if solution.status == Status::Infeasible {
        explain(instance, searcher, &mut solution);
    }
    Ok(solution)
}

/// Searches `searched`, and checks what is found against `instance`.
fn attempt(
    instance: &Instance,
    searched: &Instance,
    start: Option<&Plan>,
    searcher: &mut Searcher,
) -> Result<Outcome, Error> {
    if searcher.parameters.whole_units {
        return whole_units::solve(instance, searched, start, searcher);
    }
    let mut outcome = Outcome::new();
    outcome
        .offer(start.and_then(|plan| CheckedPlan::new(instance, plan.clone())), searcher.seconds());
    if first_shortfall(searched).is_some() {
        outcome.bound = Some(f64::INFINITY);
    } else {
        let search = searcher.search(searched, start, outcome.cost(), searcher.limits);
        let plan = outcome.record(search);
        let found_at = outcome.convergence.best.last().map(|point| point.seconds);
        let checked = plan.and_then(|plan| CheckedPlan::new(instance, plan));
        outcome.offer(checked, found_at.unwrap_or_else(|| searcher.seconds()));
    }
    Ok(outcome)
}

/// A plan for the lenient instance is a little short of every item. With the same setups, it is
/// mostly enough to be a little over in one period.
fn meet_demand_in_full(
    instance: &Instance,
    cleaned: Option<&Instance>,
    outcome: &mut Outcome,
    searcher: &Searcher,
) {
    let Some(best) = &outcome.best else { return };
    let items = 0..instance.items().len();
    let lots: Vec<_> = items.map(|item| best.plan.route_lots(instance, item)).collect();
    let is_set_up = |item: usize, route: usize, period: usize| lots[item][route][period] > 0.0;
    let monitor = searcher.silent_monitor(Limits::default());
    let full = best_lots(cleaned.unwrap_or(instance), is_set_up, &monitor)
        .and_then(|plan| CheckedPlan::new(instance, plan))
        .filter(|full| full.is_feasible() && full.cost() <= searcher.start_cost(instance));
    outcome.best = full.or(outcome.best.take());
}

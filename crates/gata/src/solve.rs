//! One solve, from options to a checked solution.

use std::time::Instant;

use rayon::ThreadPoolBuilder;

use crate::infeasible::{explain, first_shortfall};
use crate::outcome::{Checked, Outcome};
use crate::resolve::Resolved;
use crate::searcher::Searcher;
use crate::{Error, Instance, Options, Plan, Solution, Status, whole};

/// Searches for the cheapest plan. Any plan in the solution has passed [`check`](crate::check).
///
/// # Errors
/// If a parameter is out of range, the start has the wrong shape, or threads cannot be started.
pub fn solve(instance: &Instance, options: &Options) -> Result<Solution, Error> {
    let started = options.clock_start.unwrap_or_else(Instant::now);
    let parameters = Resolved::new(options, instance)?;
    let start = options.start.as_ref();
    if let Some(start) = start {
        start.validate(instance).map_err(|cause| Error(format!("the start: {cause}")))?;
    }
    let Resolved { method, seed, threads, islands, .. } = parameters;
    let pool = ThreadPoolBuilder::new().num_threads(threads);
    let pool = if options.adopts_this_thread { pool.use_current_thread() } else { pool }.build();
    let pool = pool.map_err(|cause| Error(format!("cannot start {threads} threads: {cause}")))?;

    let span = tracing::info_span!("solve", instance = instance.name(), %method, seed, threads);
    let mut searcher = Searcher::new(instance, options, &parameters, started);
    let run = || match parameters.whole_units {
        true => whole::solve(instance, start, &mut searcher),
        false => Ok(fractional(instance, start, &mut searcher)),
    };
    let mut solution = pool.install(|| span.in_scope(run))?;

    solution.method = method.name().to_owned();
    (solution.seed, solution.islands, solution.threads) = (seed, islands, threads);
    solution.work = searcher.work;
    solution.seconds = searcher.seconds();
    tracing::info!(parent: &span, status = %solution.status, cost = solution.cost, "done");
    Ok(solution)
}

fn fractional(instance: &Instance, start: Option<&Plan>, searcher: &mut Searcher) -> Solution {
    let mut outcome = Outcome::new();
    outcome.offer(start.and_then(|plan| Checked::new(instance, plan.clone())), searcher.seconds());
    if first_shortfall(instance).is_some() {
        outcome.bound = Some(f64::INFINITY);
    } else {
        let search = searcher.search(instance, start, outcome.cost(), searcher.goals());
        let plan = outcome.record(search);
        let found_at = outcome.history.best.points().last().map(|&(seconds, _)| seconds);
        let checked = plan.and_then(|plan| Checked::new(instance, plan));
        outcome.offer(checked, found_at.unwrap_or_else(|| searcher.seconds()));
    }
    let mut solution = outcome.into_solution(instance);
    if solution.status == Status::Infeasible {
        explain(instance, searcher, &mut solution);
    }
    solution
}

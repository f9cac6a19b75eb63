//! Makes the islands of each of the paper's methods, and runs them.

use gata_islands::{Coordinator, Island, streams};
use gata_model::StopReason;

use super::annealing_runs::AnnealingRuns;
use super::chromosome::Chromosome;
use super::context::IslandContext;
use super::gata::GataIsland;
use super::iaop::{self, Iaop};
use super::iga::Iga;
use super::isolated::{IsolatedIsland, RestartableSearch};
use super::lots::Lots;
use super::problem::Problem;
use super::stopping::StallRule;
use crate::job::{Finding, Job};
use crate::method::Method;

pub(crate) fn search(job: &Job) -> Finding {
    let problem = &Problem::new(job.instance, job.settings.paper.penalty_weight);
    let start = job.start.map(|plan| Chromosome::repaired(problem, Lots::from_plan(plan)));
    let contexts = streams(job.seed).take(job.islands).enumerate();
    let contexts = contexts
        .map(|(island, random)| IslandContext::new(job, problem, island, random, start.clone()));
    match job.method {
        Method::Gata3 => run(job, contexts.map(GataIsland::new), StallRule::new(job)),
        Method::Gata1 | Method::Gata2 => run(job, contexts.map(GataIsland::new), ()),
        Method::Tssa | Method::TssaStar | Method::PsaI => {
            run_isolated(job, contexts, |_| AnnealingRuns { origin: None })
        }
        Method::Psa => {
            let origin = iaop::plan(job, problem);
            run_isolated(job, contexts, |_| AnnealingRuns { origin: origin.clone() })
        }
        Method::Iaop => run_isolated(job, contexts, |_| Iaop::new(job)),
        Method::Iga => run_isolated(job, contexts, Iga::new),
        Method::GataFlow => unreachable!("gata-flow is not one of the paper's methods"),
    }
}

fn run_isolated<'a, S: RestartableSearch>(
    job: &Job,
    contexts: impl Iterator<Item = IslandContext<'a>>,
    search: impl Fn(&IslandContext<'a>) -> S,
) -> Finding {
    run(job, contexts.map(|context| IsolatedIsland::new(context, &search)), ())
}

/// Runs the islands to their end, and takes the best plan of any. Ties go to the first island.
fn run<'a, I: Island + Into<IslandContext<'a>>>(
    job: &Job,
    islands: impl Iterator<Item = I>,
    mut coordinator: impl Coordinator<I>,
) -> Finding {
    let mut islands: Vec<I> = islands.collect();
    let statistics = job.archipelago().run(&mut islands, &mut coordinator, job.monitor);
    let contexts: Vec<IslandContext> = islands.into_iter().map(Into::into).collect();
    let moves = contexts.iter().map(|context| context.moves).sum();
    let best = contexts.iter().filter_map(IslandContext::best).reduce(Chromosome::or_better);
    let plan = best.map(|best| best.lots().to_plan());
    Finding { plan, statistics, moves, ..Finding::nothing(StopReason::Stall) }
}

//! Makes the islands of each of the paper's methods, and runs them.

use gata_islands::{Coordinator, Island, streams};
use gata_model::StopReason;

use super::chromosome::Chromosome;
use super::gata::{Gata, Rounds};
use super::iaop::{self, Iaop};
use super::iga::Iga;
use super::lots::Lots;
use super::problem::Problem;
use super::restarts::Restarts;
use super::searcher::Searcher;
use super::solo::Solo;
use crate::job::{Finding, Job};
use crate::method::Method;

pub(crate) fn search(job: &Job) -> Finding {
    let problem = &Problem::new(job.instance, job.settings.paper.penalty_weight);
    let start = job.start.map(|plan| Chromosome::repaired(problem, Lots::from_plan(plan)));
    let searchers = streams(job.seed).take(job.islands).enumerate();
    let searchers = searchers
        .map(|(island, random)| Searcher::new(job, problem, island, random, start.clone()));
    match job.method {
        Method::Gata3 => run(job, searchers.map(Gata::new), Rounds::new(job)),
        Method::Gata1 | Method::Gata2 => run(job, searchers.map(Gata::new), ()),
        Method::Tssa | Method::TssaStar | Method::PsaI => run(
            job,
            searchers.map(|searcher| Solo::new(searcher, |_| Restarts { origin: None })),
            (),
        ),
        Method::Psa => {
            let origin = iaop::plan(job, problem);
            let restarts = |_: &Searcher| Restarts { origin: origin.clone() };
            run(job, searchers.map(|searcher| Solo::new(searcher, restarts)), ())
        }
        Method::Iaop => {
            run(job, searchers.map(|searcher| Solo::new(searcher, |_| Iaop::new(job))), ())
        }
        Method::Iga => run(job, searchers.map(|searcher| Solo::new(searcher, Iga::new)), ()),
        Method::GataFlow => unreachable!("gata-flow is not one of the paper's methods"),
    }
}

/// Runs the islands to their end, and takes the best plan of any. Ties go to the first island.
fn run<'a, I: Island + Into<Searcher<'a>>>(
    job: &Job,
    islands: impl Iterator<Item = I>,
    mut coordinator: impl Coordinator<I>,
) -> Finding {
    let mut islands: Vec<I> = islands.collect();
    let statistics = job.archipelago().run(&mut islands, &mut coordinator, job.monitor);
    let searchers: Vec<Searcher> = islands.into_iter().map(Into::into).collect();
    let moves = searchers.iter().map(|searcher| searcher.moves).sum();
    let best = searchers.iter().filter_map(Searcher::best).reduce(Chromosome::or_better);
    let plan = best.map(|best| best.lots().to_plan());
    Finding { plan, statistics, moves, ..Finding::nothing(StopReason::Stall) }
}

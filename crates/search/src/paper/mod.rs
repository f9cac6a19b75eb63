//! The methods of Özdamar, Birbil and Portmann (2002), which search over lot sizes directly.
//!
//! Each step that the paper specifies is done as it says. `docs/paper-methods.md` lists what it
//! leaves open, and the choices made here.

pub mod bench;
mod chromosome;
mod decoder;
mod gata;
mod iaop;
mod iga;
mod lots;
#[cfg(test)]
mod method_tests;
mod population;
mod presets;
mod problem;
mod restarts;
mod searcher;
mod settings;
mod solo;
#[cfg(test)]
mod tests;
mod tssa;

pub(crate) use presets::preset;
pub use settings::PaperSettings;

use gata_islands::{Island, Steward, streams};

use crate::{Finding, Job, Method};
use chromosome::Chromosome;
use gata::{Gata, Rounds};
use iaop::Iaop;
use iga::Iga;
use lots::Lots;
use problem::Problem;
use restarts::Restarts;
use searcher::Searcher;
use solo::Solo;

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
    mut steward: impl Steward<I>,
) -> Finding {
    let mut islands: Vec<I> = islands.collect();
    let voyage = job.archipelago().run(&mut islands, &mut steward, job.monitor);
    let searchers: Vec<Searcher> = islands.into_iter().map(Into::into).collect();
    let moves = searchers.iter().map(|searcher| searcher.moves).sum();
    let best = searchers.iter().filter_map(Searcher::best).reduce(Chromosome::or_better);
    let plan = best.map(|best| best.lots().to_plan());
    Finding { plan, voyage, moves, ..Finding::nothing(gata_islands::Stop::Stall) }
}

//! TSSA, TSSA*, PSA and PSA-I on their own: each island is one of the independent runs.

use super::chromosome::Chromosome;
use super::searcher::Searcher;
use super::solo::Course;
use super::tssa::Ground;
use crate::method::Method;

/// A generation is one run. If more are asked for, the next goes on from the last one's best
/// solution where that was an improvement, and from a new start where it was not.
pub(super) struct Restarts {
    /// Where every new start is; at random if there is none.
    pub(super) origin: Option<Chromosome>,
}

impl Course for Restarts {
    fn length(&self) -> u64 {
        1
    }

    fn generation(&mut self, searcher: &mut Searcher, _age: u64) -> Option<()> {
        let may_overload = searcher.job.method == Method::Tssa;
        let start = match searcher.start.take().or_else(|| self.origin.clone()) {
            Some(start) => searcher.make(|_, _| start)?,
            None if may_overload => searcher.make(Chromosome::random)?,
            None => searcher.random_construction()?,
        };
        let best = if may_overload {
            searcher.anneal(&start, Ground::Any, searcher.settings.annealing.run_moves)?
        } else {
            searcher.feasible_run(&start)?
        };
        searcher.start = best.score.clearly_beats(start.score).then_some(best);
        Some(())
    }
}

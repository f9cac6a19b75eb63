//! TSSA, TSSA*, PSA and PSA-I on their own: each island is an independent run.

use super::chromosome::Chromosome;
use super::context::IslandContext;
use super::isolated::RestartableSearch;
use super::tssa::OverloadRule;
use crate::method::Method;

/// A generation is one run. If more are asked for, the next goes on from the last one's best
/// solution where that was an improvement, and from a new start where it was not.
pub(super) struct AnnealingRuns {
    /// Where every new start is; at random if there is none.
    pub(super) origin: Option<Chromosome>,
}

impl RestartableSearch for AnnealingRuns {
    fn is_finished(&self, age: u64) -> bool {
        age >= 1
    }

    fn generation(&mut self, context: &mut IslandContext, _age: u64) -> Option<()> {
        let may_overload = context.job.method == Method::Tssa;
        let start = match context.start.take().or_else(|| self.origin.clone()) {
            Some(start) => context.make(|_, _| start)?,
            None if may_overload => context.make(Chromosome::random)?,
            None => context.random_construction()?,
        };
        let best = if may_overload {
            context.anneal(&start, OverloadRule::Penalise, context.settings.annealing.run_moves)?
        } else {
            context.feasible_run(&start)?
        };
        context.start = best.score.clearly_beats(start.score).then_some(best);
        Some(())
    }
}

//! How provers share one job on all threads, for a caller that waits for it.
//!
//! A fixed number of them work in rounds of fixed work, and trade only between rounds. So the outcome
//! is the same on any number of threads.

use rayon::ScopeFifo;

use super::branching::Brancher;
use super::prover::Prover;
use crate::tools::work::Work;

/// Provers take turns on the threads this many times a round, so that all end it at about one time.
const TURNS_PER_ROUND: Work = 8;

/// The work between trades.
#[derive(Clone, Copy)]
pub(crate) struct Pace {
    /// Of the first prover alone, before any other joins it.
    pub solo: Work,
    /// Of each prover in a round.
    pub round: Work,
}

impl Pace {
    /// Most jobs end within its solo work.
    pub const USUAL: Self = Self { solo: 12_000_000, round: 3_000_000 };
}

/// A prover with a part of the job.
pub(super) trait Member<'a>: Send {
    fn prover(&mut self) -> &mut Prover<'a>;

    /// Works until its prover's work reaches `until`, unless it runs out or has to stop before.
    fn work_until(&mut self, until: Work);
}

/// Lets each member do `work`, and then pools their pseudocosts, which must be the same beforehand.
pub(super) fn run_round<'a>(members: &mut [impl Member<'a>], work: Work) {
    let known = members[0].prover().brancher.clone();
    rayon::scope_fifo(|scope| {
        for member in members.iter_mut() {
            let end = member.prover().work() + work;
            take_turns(scope, member, work.div_ceil(TURNS_PER_ROUND), end);
        }
    });
    let mut pooled: Brancher = known.clone();
    members.iter_mut().for_each(|member| pooled.learn_from(&known, &member.prover().brancher));
    members.iter_mut().for_each(|member| member.prover().brancher = pooled.clone());
}

fn take_turns<'s, 'a>(
    scope: &ScopeFifo<'s>,
    member: &'s mut impl Member<'a>,
    turn: Work,
    end: Work,
) {
    scope.spawn_fifo(move |scope| {
        let until = end.min(member.prover().work() + turn);
        member.work_until(until);
        if (until..end).contains(&member.prover().work()) {
            take_turns(scope, member, turn, end);
        }
    });
}

//! Which neighbouring windows to join.
//!
//! Each edge between windows loses some of the bound. That loss, and the work of doing without the
//! edge, vary a great deal along a horizon. So both are measured, by solving each pair as one window.

use std::ops::Range;

use super::bundle::Bundle;
use super::piece::{MOST_TREE_WORK, Piece, Step};
use super::values::Values;
use crate::tools::matrix::Matrix;
use crate::tools::parallel::longest_first;
use crate::tools::work::Work;

/// The work for each pair starts here, and grows by this factor after an attempt that needed more.
const FIRST_TRIAL_WORK: Work = 4_000_000;
const TRIAL_GROWTH: Work = 3;
/// Each pair first gets one part in this many, which shows most of those that lose little.
const GLANCE: Work = 16;
/// An edge stays if it loses less than this share of what the edges do on average. Joining there
/// would only make the next pairs harder.
const LEAST_LOSS: f64 = 0.3;

pub(super) struct Joiner {
    /// For each pair, in the next attempt.
    pub work_limit: Work,
    /// The pairs of the last attempt that were not joined, whose trees the next one goes on with.
    left_over: Vec<Piece>,
}

/// What an attempt to join windows came to.
pub(super) struct Attempt {
    /// What the edges that it removed had lost of the bound.
    pub recovered: f64,
    /// Whether some pair ran out of work, so that another attempt would get further.
    pub is_unfinished: bool,
    pub work: Work,
}

/// Two windows, solved as one.
struct Trial {
    /// The position of the first.
    first: usize,
    piece: Piece,
    /// What the edge between them loses. It may be less if the solve is not exact.
    loss: f64,
    is_exact: bool,
    work: Work,
}

impl Joiner {
    pub fn new() -> Self {
        Self { work_limit: FIRST_TRIAL_WORK, left_over: Vec::new() }
    }

    /// Joins the pairs whose edges lose most, among those that can be solved within the limit, but
    /// leaves at least two windows. `step` is at the mean values, where each piece was last solved.
    pub fn attempt(&mut self, pieces: &mut Vec<Piece>, values: &Values, step: &Step) -> Attempt {
        let mut trials: Vec<_> =
            (0..pieces.len() - 1).map(|first| self.trial(pieces, first, step)).collect();
        let by_parity = [0, 1].map(|parity| values.for_joined(&pairs(pieces, parity)).mean);
        let mut least_loss = 0.0;
        for most_work in [self.work_limit / GLANCE, self.work_limit] {
            let run = |trial: &mut Trial| {
                if !trial.is_exact && trial.loss >= least_loss && !step.monitor.should_stop() {
                    trial.run(pieces, &by_parity[trial.first % 2], &Step { most_work, ..*step });
                }
            };
            longest_first(&mut trials, |trial| trial.piece.last_work, run);
            let total_loss: f64 = trials.iter().map(|trial| trial.loss).sum();
            least_loss = LEAST_LOSS * total_loss / trials.len() as f64;
        }
        let is_unfinished =
            trials.iter().any(|trial| !trial.is_exact && trial.work >= self.work_limit);
        if is_unfinished {
            self.work_limit = (TRIAL_GROWTH * self.work_limit).min(MOST_TREE_WORK);
        }
        let work = trials.iter().map(|trial| trial.work).sum();
        Attempt { recovered: self.join_best(pieces, trials, least_loss), is_unfinished, work }
    }

    fn trial(&mut self, pieces: &[Piece], first: usize, step: &Step) -> Trial {
        let (one, next) = (&pieces[first], &pieces[first + 1]);
        let is_this_pair = |piece: &Piece| piece.periods == (one.periods.start..next.periods.end);
        let piece = match self.left_over.iter().position(is_this_pair) {
            Some(position) => self.left_over.swap_remove(position),
            None => one.joined(next, step.root.pricer.problem),
        };
        Trial { first, piece, loss: f64::INFINITY, is_exact: false, work: 0 }
    }

    /// Returns the losses of the edges that it removes.
    fn join_best(
        &mut self,
        pieces: &mut Vec<Piece>,
        mut trials: Vec<Trial>,
        least_loss: f64,
    ) -> f64 {
        trials.sort_by(|a, b| b.loss.total_cmp(&a.loss));
        self.left_over.clear();
        let mut joined: Vec<Trial> = Vec::new();
        for mut trial in trials {
            let is_free = joined.iter().all(|other| other.first.abs_diff(trial.first) > 1);
            let may_join = is_free && pieces.len() - joined.len() > 2;
            if may_join && trial.is_exact && trial.loss >= least_loss {
                joined.push(trial);
            } else {
                trial.piece.bundle = Bundle::default();
                self.left_over.push(trial.piece);
            }
        }
        let recovered = joined.iter().map(|trial| trial.loss).sum();
        joined.sort_by_key(|trial| trial.first);
        for Trial { first, piece, .. } in joined.into_iter().rev() {
            pieces.splice(first..first + 2, [piece]);
        }
        recovered
    }
}

impl Trial {
    /// Takes its own demands' values from `raised`, and the others' from `step`.
    fn run(&mut self, pieces: &[Piece], raised: &Matrix<f64>, step: &Step) {
        let (mut values, own) = (step.values.clone(), self.piece.periods.clone());
        for (row, raised) in values.rows_mut().zip(raised.rows()) {
            row[own.clone()].copy_from_slice(&raised[own.clone()]);
        }
        let outcome = self.piece.solve(&Step { values: &values, ..*step });
        let apart = pieces[self.first].net_cost + pieces[self.first + 1].net_cost;
        (self.loss, self.is_exact) = ((self.piece.net_cost - apart).max(0.0), outcome.is_exact);
        self.work += outcome.work;
    }
}

/// The windows, if each piece at an even or at an odd position is joined with the next.
fn pairs(pieces: &[Piece], parity: usize) -> Vec<Range<usize>> {
    let (alone, rest) = pieces.split_at(parity);
    let span = |group: &[Piece]| group[0].periods.start..group[group.len() - 1].periods.end;
    alone.chunks(1).chain(rest.chunks(2)).map(span).collect()
}

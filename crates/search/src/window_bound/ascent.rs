//! Steps that solve every window, in rounds, and windows that are joined as gains dry up.

use std::ops::Range;

use gata_islands::Monitor;

use super::joining::{Attempt, Joiner};
use super::piece::{MOST_TREE_WORK, Outcome, Piece, Step};
use super::values::Values;
use crate::bound::{Root, Sensitivity};
use crate::problem::Fixings;
use crate::tools::bits::Pattern;
use crate::tools::matrix::Matrix;
use crate::tools::parallel::longest_first;
use crate::tools::work::Work;

/// The first windows have about this many setups to decide, and at least one period.
const FIRST_WINDOW_CELLS: usize = 56;
/// The last step of a round is at the mean values, and gives the round's bound.
const STEPS_PER_ROUND: usize = 6;
/// The share of the gap that the windows may give away so that their trees end sooner, in that step
/// and in the others.
const BOUNDING_MARGIN: f64 = 0.005;
const STEERING_MARGIN: f64 = 0.06;
/// Windows are joined after a round that moves the bound by less than this share of the root's gap.
const LEAST_RISE: f64 = 0.04;
/// Setups are probed once the gap is within this many typical losses from one wrong setup.
const PROBING_GAP: f64 = 2.0;
/// The limit on one window's tree starts here, and doubles after each step in which one reaches it.
const FIRST_WORK_LIMIT: Work = 8_000_000;

pub(crate) struct WindowBound<'a> {
    root: &'a Root<'a>,
    unit: f64,
    monitor: &'a Monitor,
    pieces: Vec<Piece>,
    values: Values<'a>,
    joiner: Joiner,
    /// Whether the values are about as good as they get, until some windows are joined.
    has_converged: bool,
    /// Since the last attempt to join windows.
    steps: usize,
    last_round_bound: f64,
    work_limit: Work,
    /// No plan costs less.
    pub bound: f64,
    pub work: Work,
    /// No plan that breaks these costs less than `bound_on_the_rest`.
    pub fixings: Fixings,
    pub bound_on_the_rest: f64,
}

impl<'a> WindowBound<'a> {
    /// About what the first step takes, for a problem with this many possible setups.
    pub fn first_step_work(cells: usize) -> Work {
        FIRST_WORK_LIMIT / 2 * cells.div_ceil(FIRST_WINDOW_CELLS) as Work
    }

    /// `sensitivity` is in units of `unit`. The horizon must have at least two periods.
    pub fn new(
        root: &'a Root<'a>,
        sensitivity: &Sensitivity,
        unit: f64,
        monitor: &'a Monitor,
    ) -> Self {
        let problem = root.pricer.problem;
        let length = (FIRST_WINDOW_CELLS / problem.routes.len()).max(1);
        let count = problem.periods().div_ceil(length).max(2);
        Self::with_windows(root, sensitivity, unit, monitor, count)
    }

    pub(super) fn with_windows(
        root: &'a Root<'a>,
        sensitivity: &Sensitivity,
        unit: f64,
        monitor: &'a Monitor,
        count: usize,
    ) -> Self {
        let problem = root.pricer.problem;
        let edge = |index: usize| index * problem.periods() / count;
        let windows: Vec<_> = (0..count).map(|index| edge(index)..edge(index + 1)).collect();
        Self {
            root,
            unit,
            monitor,
            values: Values::new(root, sensitivity, unit, &windows),
            pieces: windows.into_iter().map(Piece::new).collect(),
            joiner: Joiner::new(),
            has_converged: false,
            steps: 0,
            last_round_bound: f64::NEG_INFINITY,
            work_limit: FIRST_WORK_LIMIT,
            bound: root.bound,
            work: 0,
            fixings: root.pricer.fixings().clone(),
            bound_on_the_rest: f64::INFINITY,
        }
    }

    /// Solves every window once, or tries to join them, on all threads. `cost` and `pattern` are the
    /// best plan's.
    pub fn step(&mut self, cost: f64, pattern: &Pattern) {
        if self.has_converged { self.join(pattern) } else { self.solve_all(cost, pattern) }
    }

    fn solve_all(&mut self, cost: f64, pattern: &Pattern) {
        self.steps += 1;
        let ends_round = self.steps.is_multiple_of(STEPS_PER_ROUND);
        let margin = if ends_round { BOUNDING_MARGIN } else { STEERING_MARGIN };
        let values = if ends_round { &self.values.mean } else { &self.values.latest };
        let step = Step {
            margin: margin * (cost - self.bound).max(0.0) / self.pieces.len() as f64,
            most_work: self.work_limit,
            ..Step::new(self.root, self.monitor, values, &self.fixings, pattern)
        };
        let solve = |piece: &mut Piece| (!step.monitor.should_stop()).then(|| piece.solve(&step));
        let outcomes = longest_first(&mut self.pieces, |piece| piece.last_work, solve);
        let Some(outcomes) = outcomes.into_iter().collect::<Option<Vec<_>>>() else { return };
        let bound = self.bound_from(step.values, &outcomes);
        self.bound = self.bound.max(bound.min(self.bound_on_the_rest));
        self.work += outcomes.iter().map(|outcome| outcome.work).sum::<Work>();
        let is_exact = outcomes.iter().all(|outcome| outcome.is_exact);
        if !is_exact {
            self.work_limit = (2 * self.work_limit).min(MOST_TREE_WORK);
        }
        tracing::debug!(windows = self.pieces.len(), self.steps, bound, self.work, is_exact);

        if ends_round {
            let rise = bound - std::mem::replace(&mut self.last_round_bound, bound);
            let has_converged = is_exact && rise.abs() < LEAST_RISE * (cost - self.root.bound);
            if has_converged && cost - bound < PROBING_GAP * self.unit {
                self.probe(&outcomes, bound, cost, pattern);
            }
            self.has_converged = has_converged && self.pieces.len() > 2;
        } else {
            self.values.judge(bound);
        }
        if !self.has_converged {
            let mut bundles: Vec<_> =
                self.pieces.iter_mut().map(|piece| &mut piece.bundle).collect();
            self.work += self.values.step(&mut bundles, cost - self.root.bound, self.monitor);
        }
    }

    /// Fixes each setup whose opposite costs its window more than the gap from `bound` to `cost`.
    /// `outcomes` gave that bound, at the mean values.
    fn probe(&mut self, outcomes: &[Outcome], bound: f64, cost: f64, pattern: &Pattern) {
        let step = Step {
            most_work: outcomes.iter().map(|outcome| outcome.work).fold(0, Work::max),
            ..Step::new(self.root, self.monitor, &self.values.mean, &self.fixings, pattern)
        };
        let probe = |(piece, outcome): (&mut Piece, &Outcome)| {
            piece.probe(&step, outcome.most_gain - (cost - bound))
        };
        let solved = self.pieces.iter_mut().zip(outcomes);
        for (decisions, work) in longest_first(solved, |(piece, _)| piece.last_work, probe) {
            decisions.into_iter().for_each(|decision| self.fixings.fix(decision));
            self.work += work;
        }
        self.bound_on_the_rest = self.bound_on_the_rest.min(cost);
        tracing::debug!(fixed = self.fixings.count(), self.work);
    }

    /// If no two windows can be joined for want of work, the next step tries again with more.
    fn join(&mut self, pattern: &Pattern) {
        let step = Step::new(self.root, self.monitor, &self.values.mean, &self.fixings, pattern);
        let count = self.pieces.len();
        let Attempt { recovered, is_unfinished, work } =
            self.joiner.attempt(&mut self.pieces, &self.values, &step);
        self.work += work;
        let windows = self.windows();
        tracing::debug!(?windows, recovered, self.work);
        if windows.len() < count {
            self.values = self.values.for_joined(&windows);
            self.work_limit = self.work_limit.max(2 * self.joiner.work_limit).min(MOST_TREE_WORK);
            self.last_round_bound += recovered;
        }
        self.has_converged = windows.len() == count && is_unfinished;
        self.steps = 0;
    }

    pub(super) fn windows(&self) -> Vec<Range<usize>> {
        self.pieces.iter().map(|piece| piece.periods.clone()).collect()
    }

    /// The windows' latest solutions, side by side.
    pub fn pattern(&self) -> Pattern {
        let problem = self.root.pricer.problem;
        let mut pattern = Pattern::empty(problem.routes.len(), problem.periods());
        for piece in &self.pieces {
            let Some(latest) = piece.patterns.first() else { continue };
            for route in 0..problem.routes.len() {
                for (t, period) in piece.periods.clone().enumerate() {
                    pattern.set(route, period, latest.get(route, t));
                }
            }
        }
        pattern
    }

    /// Each sum has only terms that are not negative, and each merged value is within a few units of
    /// rounding per period of the value that it came from. The margin is more than all that.
    /// Sums that overflow say nothing.
    fn bound_from(&self, values: &Matrix<f64>, outcomes: &[Outcome]) -> f64 {
        let problem = self.root.pricer.problem;
        let demands = problem.demand.values().iter().zip(values.values());
        let paid = problem.constant + demands.map(|(hours, value)| hours * value).sum::<f64>();
        let gained: f64 = outcomes.iter().map(|outcome| outcome.most_gain).sum();
        let scale: f64 = outcomes.iter().map(|outcome| paid + outcome.scale).sum();
        let relative_error =
            f64::EPSILON * (values.values().len() + 4 * problem.periods() + 24) as f64;
        let bound = paid - gained - relative_error * scale;
        if bound.is_finite() { bound } else { f64::NEG_INFINITY }
    }
}

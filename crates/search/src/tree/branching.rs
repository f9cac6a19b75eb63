//! Which setup to branch on: the one that is expected to lift the bound most on both sides.

use super::relaxer::{ACCURACY, Relaxer};
use crate::bound::FractionalSetup;
use crate::problem::{Decision, Fixings, Problem};
use crate::tools::matrix::Matrix;
use crate::tools::work::Work;

/// The best few fractional setups are tried out until each side has had this many trials.
const CANDIDATES: usize = 8;
const RELIABLE: u32 = 2;
/// A tree that turns out large repays more trials: one more after each so many choices, up to a limit.
const CHOICES_PER_TRIAL: u32 = 300;
const MOST_RELIABLE: u32 = 16;
const TRIAL_ROUNDS: usize = 20;
/// With no history, a branching is guessed to gain this share of the setup's priced cost.
const GUESS: f64 = 0.3;
/// The distance that the guess counts for, against the history.
const GUESS_WEIGHT: f64 = 0.4;
/// A side that gains nothing counts as gaining this share of the gap, so that the other still matters.
const LEAST_GAIN: f64 = 1e-2;
/// Either side of a split is taken to hold at least this part of the subtree.
const LEAST_WEIGHT: f64 = 0.1;

/// A way to split a node in two.
#[derive(Debug, Clone, Copy)]
pub(super) struct Split {
    pub fractional: FractionalSetup,
    /// The node's optimum.
    pub estimate: f64,
    /// The expected rise in it without the setup, and with it.
    pub gains: [f64; 2],
}

impl Split {
    pub fn decision(&self, set_up: bool) -> Decision {
        Decision { route: self.fractional.route, period: self.fractional.period, set_up }
    }

    /// The part of the node's subtree that one side is expected to hold: the less it gains, the more.
    pub fn weight(&self, set_up: bool) -> f64 {
        let [off, on] = self.gains.map(|gain| gain.max(0.0).sqrt() + f64::MIN_POSITIVE);
        (if set_up { off } else { on } / (off + on)).clamp(LEAST_WEIGHT, 1.0 - LEAST_WEIGHT)
    }

    /// How far one side is from the node's mix.
    fn distance(&self, set_up: bool) -> f64 {
        if set_up { 1.0 - self.fractional.share } else { self.fractional.share }
    }

    /// The product rule. A rise past the cutoff is worth no more than one that reaches it.
    fn merit(&self, cutoff: f64) -> f64 {
        let gap = (cutoff - self.estimate).max(f64::MIN_POSITIVE);
        self.gains.iter().map(|gain| (gain / gap).clamp(LEAST_GAIN, 1.0)).product()
    }
}

#[derive(Debug, Clone, Copy, Default)]
struct Record {
    gain: f64,
    distance: f64,
    trials: u32,
}

/// Pseudocosts: the rise in the bound for each unit of distance, for each setup, off and on.
#[derive(Clone)]
pub(crate) struct Brancher {
    records: Matrix<[Record; 2]>,
    ranked: Vec<Split>,
    choices: u32,
}

impl Brancher {
    pub fn new(problem: &Problem) -> Self {
        let records =
            Matrix::filled(problem.routes.len(), problem.periods(), [Record::default(); 2]);
        Self { records, ranked: Vec::new(), choices: 0 }
    }

    /// Whether what it has learnt can serve for `problem`.
    pub fn fits(&self, problem: &Problem) -> bool {
        self.records.columns() == problem.periods()
    }

    /// Adds what another brancher has learnt on its way from `before` to `after`.
    pub(super) fn learn_from(&mut self, before: &Self, after: &Self) {
        let changes = before.records.values().iter().zip(after.records.values());
        for (own, (before, after)) in self.records.values_mut().iter_mut().zip(changes) {
            for side in 0..2 {
                own[side].gain += after[side].gain - before[side].gain;
                own[side].distance += after[side].distance - before[side].distance;
                own[side].trials =
                    own[side].trials.saturating_add(after[side].trials - before[side].trials);
            }
        }
        self.choices = self.choices.saturating_add(after.choices - before.choices);
    }

    /// Learns from the optimum that one side of `split` turned out to have.
    pub(super) fn record(&mut self, split: &Split, set_up: bool, estimate: f64) {
        let record = &mut self.records[(split.fractional.route, split.fractional.period)]
            [usize::from(set_up)];
        record.gain += (estimate - split.estimate).max(0.0);
        record.distance += split.distance(set_up);
        record.trials = record.trials.saturating_add(1);
    }

    /// The best of `fractional_setups`. Promising ones with little history are tried out first,
    /// until the pricer's work reaches `trials_until`. If that rules out a side, the other is fixed
    /// and there is no split yet.
    pub(super) fn choose(
        &mut self,
        fractional_setups: &[FractionalSetup],
        estimate: f64,
        relaxer: &mut Relaxer,
        fixings: &mut Fixings,
        trials_until: Work,
    ) -> Option<Split> {
        let cutoff = relaxer.cutoff;
        let by_merit = |a: &Split, b: &Split| b.merit(cutoff).total_cmp(&a.merit(cutoff));
        self.choices = self.choices.saturating_add(1);
        let reliable = (RELIABLE + self.choices / CHOICES_PER_TRIAL).min(MOST_RELIABLE);
        self.ranked.clear();
        for &fractional in fractional_setups {
            self.ranked.push(self.expect(fractional, estimate, relaxer));
        }
        self.ranked.sort_by(by_merit);
        self.ranked.truncate(CANDIDATES);

        for rank in 0..self.ranked.len() {
            if relaxer.pricer.work > trials_until {
                break;
            }
            let split = self.ranked[rank];
            let records = &self.records[(split.fractional.route, split.fractional.period)];
            if records.iter().all(|record| record.trials >= reliable) {
                continue;
            }
            for set_up in [false, true] {
                let (mut narrower, parent) = (fixings.clone(), relaxer.snapshot());
                relaxer.symmetry.branch(&mut narrower, split.decision(set_up));
                let child = relaxer.relax(&narrower, ACCURACY, TRIAL_ROUNDS);
                relaxer.restore(Some(parent));
                self.record(&split, set_up, child.estimate().min(cutoff));
                if relaxer.rules_out(child.bound) {
                    relaxer.symmetry.branch(fixings, split.decision(!set_up));
                    return None;
                }
                self.ranked[rank].gains[usize::from(set_up)] = child.estimate() - estimate;
            }
        }
        self.ranked.iter().copied().min_by(by_merit)
    }

    fn expect(&self, fractional: FractionalSetup, estimate: f64, relaxer: &Relaxer) -> Split {
        let (problem, FractionalSetup { route, period, .. }) = (relaxer.pricer.problem, fractional);
        let price = relaxer.master.prices()[problem.source(route, period)];
        let guess = GUESS * problem.priced_setup(route, period, price);
        let mut split = Split { fractional, estimate, gains: [0.0; 2] };
        for (side, record) in self.records[(fractional.route, fractional.period)].iter().enumerate()
        {
            let rate = (record.gain + GUESS_WEIGHT * guess) / (record.distance + GUESS_WEIGHT);
            split.gains[side] = rate * split.distance(side == 1);
        }
        split
    }
}

//! Which setup to branch on: the one that lifted the bound most on both sides when it was tried.

use crate::fixings::Decision;
use crate::master::Doubt;
use crate::matrix::Matrix;
use crate::problem::Problem;

/// How a node came from its parent.
#[derive(Debug, Clone, Copy)]
pub(super) struct Origin {
    pub decision: Decision,
    /// How far the decision is from the parent's mix.
    pub distance: f64,
    /// The parent's optimum.
    pub estimate: f64,
}

impl Origin {
    pub fn new(doubt: &Doubt, set_up: bool, estimate: f64) -> Self {
        let decision = Decision { item: doubt.item, period: doubt.period, set_up };
        Self { decision, distance: if set_up { 1.0 - doubt.share } else { doubt.share }, estimate }
    }
}

#[derive(Debug, Clone, Copy, Default)]
struct Record {
    gain: f64,
    distance: f64,
    trials: u32,
}

/// Pseudocosts: the rise in the bound for each unit of distance, for each setup, off and on.
pub(super) struct History {
    records: Matrix<[Record; 2]>,
    overall: [Record; 2],
}

impl History {
    pub fn new(problem: &Problem) -> Self {
        let records = Matrix::filled(problem.items(), problem.periods(), [Record::default(); 2]);
        Self { records, overall: Default::default() }
    }

    pub fn record(&mut self, origin: &Origin, estimate: f64) {
        let Decision { item, period, set_up } = origin.decision;
        let side = usize::from(set_up);
        for record in [&mut self.records[(item, period)][side], &mut self.overall[side]] {
            record.gain += (estimate - origin.estimate).max(0.0);
            record.distance += origin.distance;
            record.trials += 1;
        }
    }

    /// How often the less tried side of `doubt` has been tried.
    pub fn trials(&self, doubt: &Doubt) -> u32 {
        let [off, on] = &self.records[(doubt.item, doubt.period)];
        off.trials.min(on.trials)
    }

    /// The expected rise without the setup, and with it. `guess` is a rate for setups never tried.
    pub fn gains(&self, doubt: &Doubt, guess: f64) -> [f64; 2] {
        let rate = |side: usize| {
            let record = &self.records[(doubt.item, doubt.period)][side];
            let prior = crate::tune(3, 0.1);
            (record.gain + prior * guess) / (record.distance + prior)
        };
        [rate(0) * doubt.share, rate(1) * (1.0 - doubt.share)]
    }
}

/// The merit of a branching, given the rises on its two sides and the rise that would prune.
pub(super) fn merit(gains: [f64; 2], gap: f64) -> f64 {
    let [off, on] = gains.map(|gain| (gain / gap).clamp(crate::tune(4, 1e-4), 1.0));
    off * on
}

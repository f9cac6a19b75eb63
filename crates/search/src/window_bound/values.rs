//! The values of the demands: where they start, and how they move.

use std::ops::Range;

use gata_islands::Monitor;

use super::bundle::{Bundle, Proposal};
use super::thresholds::Thresholds;
use crate::bound::{Root, Sensitivity};
use crate::tools::matrix::Matrix;
use crate::tools::work::Work;

/// A first value is this share of what its demand costs as the first of those left, and the rest of
/// what it costs as the last so far. The latter alone gives the root's bound, but is lopsided.
const AS_FIRST_SHARE: f64 = 0.15;
/// A full step, as a multiple of the gap per period, and the number of steps that halve it.
const FULL_STEP: f64 = 3.3;
const HALVING_STEPS: f64 = 18.0;
/// Steps are multiplied by the *trust* in the bundles, which know little at first. It starts at this
/// over the number of items, since each has its own values to get wrong.
const FIRST_TRUST: f64 = 1.4;
const MOST_FIRST_TRUST: f64 = 0.1;
/// It is multiplied by these after a step that raised the bound, and after one that did not.
const ON_RISE: f64 = 1.4;
const ON_FALL: f64 = 0.7;
const TRUST_RANGE: (f64, f64) = (1e-3, 2.0);
/// Joining windows sets the count of steps back to this, which makes them longer again.
const STEPS_AFTER_JOINING: usize = 9;
/// The mean is of about the latest one in this many steps.
const MEAN_RECENCY: f64 = 4.0;

/// By item and period, for one hour's output. Each is from zero to its demand's lost-sale cost.
pub(super) struct Values<'a> {
    root: &'a Root<'a>,
    pub latest: Matrix<f64>,
    /// Steps zigzag, so their mean gives a better bound than any of them.
    pub mean: Matrix<f64>,
    thresholds: Thresholds,
    steps: usize,
    trust: f64,
    /// At the latest values that have been judged.
    last_bound: f64,
}

impl<'a> Values<'a> {
    /// Starts from what each demand costs at the root. `sensitivity` is in units of `unit`.
    pub fn new(
        root: &'a Root<'a>,
        sensitivity: &Sensitivity,
        unit: f64,
        windows: &[Range<usize>],
    ) -> Self {
        let (problem, thresholds) = (root.pricer.problem, Thresholds::new(root, windows));
        let first_value = |item, t| {
            let [as_first, as_last] = sensitivity.demand_costs[(item, t)].map(f64::from);
            let cost = AS_FIRST_SHARE * as_first + (1.0 - AS_FIRST_SHARE) * as_last;
            thresholds.raise((item, t), per_hour(unit * cost, problem.demand[(item, t)]))
        };
        let values = Matrix::from_fn(problem.items(), problem.periods(), first_value);
        let trust = (FIRST_TRUST / problem.items() as f64).min(MOST_FIRST_TRUST);
        Self {
            root,
            mean: values.clone(),
            latest: values,
            thresholds,
            steps: 0,
            trust,
            last_bound: f64::NEG_INFINITY,
        }
    }

    /// Learns from the bound that the latest values gave.
    pub fn judge(&mut self, bound: f64) {
        let factor = if bound > self.last_bound { ON_RISE } else { ON_FALL };
        self.trust = (self.trust * factor).clamp(TRUST_RANGE.0, TRUST_RANGE.1);
        self.last_bound = bound;
    }

    /// Moves on to the values that look best by `bundles`, and returns the work.
    pub fn step(&mut self, bundles: &mut [&mut Bundle], gap: f64, monitor: &Monitor) -> Work {
        let (problem, limits) = (self.root.pricer.problem, &self.thresholds.limits);
        let (items, periods) = (problem.items(), problem.periods());
        let gap_per_period = gap.max(0.0) / periods as f64;
        let share = self.trust / (1.0 + self.steps as f64 / HALVING_STEPS);
        let length = share * FULL_STEP * gap_per_period / problem.typical_hours();
        let strides =
            Matrix::from_fn(items, periods, |item, t| per_hour(length, problem.demand[(item, t)]));
        let mut proposal = Proposal { values: self.latest.clone(), limits, strides };
        let work = proposal.settle(bundles, monitor);
        self.latest = Matrix::from_fn(items, periods, |item, t| proposal.value((item, t)));

        self.steps += 1;
        let weight = (MEAN_RECENCY / self.steps as f64).min(1.0);
        self.mean = Matrix::from_fn(items, periods, |item, t| {
            let (mean, latest) = (self.mean[(item, t)], self.latest[(item, t)]);
            limits[(item, t)].apply(mean + weight * (latest - mean))
        });
        work
    }

    /// Values to go on from with `windows`, which join some of the present ones. They are the mean
    /// values, raised where a demand is now further from other windows.
    pub fn for_joined(&self, windows: &[Range<usize>]) -> Self {
        let (problem, thresholds) = (self.root.pricer.problem, Thresholds::new(self.root, windows));
        let values = Matrix::from_fn(problem.items(), problem.periods(), |item, t| {
            let (demand, value) = ((item, t), self.mean[(item, t)]);
            match thresholds.tempting[demand] > self.thresholds.tempting[demand] {
                true => thresholds.raise(demand, value),
                false => thresholds.limits[demand].apply(value),
            }
        });
        let steps = STEPS_AFTER_JOINING;
        Self { mean: values.clone(), latest: values, thresholds, steps, ..*self }
    }
}

/// Zero for a demand that is zero, or too small to divide by.
fn per_hour(amount: f64, hours: f64) -> f64 {
    Some(amount / hours).filter(|rate| rate.is_finite()).unwrap_or(0.0)
}

//! The values of the demands, and the subgradient steps that improve them.

use std::ops::Range;

use crate::bound::{Root, Sensitivity};
use crate::problem::Problem;
use crate::tools::matrix::Matrix;

/// A first value is this share of what its demand costs as the first of those left, and the rest of
/// what it costs as the last so far. The latter alone gives the root's bound, but is lopsided.
const AS_FIRST_SHARE: f64 = 0.15;
/// A value may be raised until it would pay for another window's hours at this share of their price,
/// but to no more than a few times what it was.
const TEMPTING_PRICE_SHARE: f64 = 0.9;
const MOST_RAISE: f64 = 3.0;
/// The first step, as a share of the gap per period, and the number of steps that halve it.
const FIRST_STEP: f64 = 0.35;
const HALVING_STEPS: f64 = 12.0;
/// How much of the earlier direction a step keeps (deflection).
const MOMENTUM: f64 = 0.5;
/// The mean is of about the latest one in this many steps.
const MEAN_RECENCY: f64 = 4.0;

/// By item and period, for one hour's output. Each is from zero to its demand's lost-sale cost.
pub(super) struct Values<'a> {
    problem: &'a Problem,
    pub latest: Matrix<f64>,
    /// Steps zigzag, so their mean gives a better bound than any of them.
    pub mean: Matrix<f64>,
    /// The recent share of each demand that is not made; negative if it is made twice.
    direction: Matrix<f64>,
    steps: usize,
}

impl<'a> Values<'a> {
    /// Starts from what each demand costs at the root. `sensitivity` is in units of `unit`.
    pub fn new(
        root: &'a Root<'a>,
        sensitivity: &Sensitivity,
        unit: f64,
        windows: &[Range<usize>],
    ) -> Self {
        let problem = root.pricer.problem;
        let mut values = Matrix::filled(problem.items(), problem.periods(), 0.0);
        for (item, values) in values.rows_mut().enumerate() {
            let ceilings = costs_from_other_windows(root, item, windows);
            for (t, &demand) in
                problem.demand[item].iter().enumerate().filter(|(_, demand)| **demand > 0.0)
            {
                let [as_first, as_last] = sensitivity.demand_costs[(item, t)].map(f64::from);
                let value =
                    unit * (AS_FIRST_SHARE * as_first + (1.0 - AS_FIRST_SHARE) * as_last) / demand;
                // A higher value makes its own window keener to meet the demand, and does no harm
                // until another window wants it too. Steps would take long to get there.
                values[t] =
                    allowed(problem, item, t, value.max(ceilings[t].min(MOST_RAISE * value)));
            }
        }
        let direction = Matrix::filled(problem.items(), problem.periods(), 0.0);
        Self { problem, mean: values.clone(), latest: values, direction, steps: 0 }
    }

    /// Raises the values of what is `unmade`, in hours, and lowers those of what is made twice.
    pub fn step(&mut self, unmade: &Matrix<f64>, gap: f64) {
        let problem = self.problem;
        let gap_per_period = gap.max(0.0) / problem.periods() as f64;
        let length = FIRST_STEP * gap_per_period
            / problem.typical_hours()
            / (1.0 + self.steps as f64 / HALVING_STEPS);
        self.steps += 1;
        let weight = (MEAN_RECENCY / self.steps as f64).min(1.0);
        for item in 0..problem.items() {
            for t in (0..problem.periods()).filter(|&t| problem.demand[(item, t)] > 0.0) {
                let cell = (item, t);
                let share = unmade[cell] / problem.demand[cell];
                self.direction[cell] = MOMENTUM * self.direction[cell] + (1.0 - MOMENTUM) * share;
                self.latest[cell] =
                    allowed(problem, item, t, self.latest[cell] + length * self.direction[cell]);
                let mean = self.mean[cell] + weight * (self.latest[cell] - self.mean[cell]);
                self.mean[cell] = allowed(problem, item, t, mean);
            }
        }
    }
}

/// By period, the least that the item's output costs there if it comes from another window.
fn costs_from_other_windows(root: &Root, item: usize, windows: &[Range<usize>]) -> Vec<f64> {
    let problem = root.pricer.problem;
    let output = |t: usize| {
        let price = |route| TEMPTING_PRICE_SHARE * root.prices()[problem.source(route, t)];
        let routes = problem.products[item].routes.clone();
        routes
            .map(|route| problem.priced_output(route, t, price(route)))
            .fold(f64::INFINITY, f64::min)
    };
    let mut costs = vec![f64::INFINITY; problem.periods()];
    let mut from_any = f64::INFINITY;
    for window in windows {
        let mut from_others = from_any;
        for t in window.clone() {
            costs[t] = from_others;
            from_others += problem.holding_cost.at(item, t);
            from_any = from_any.min(output(t)) + problem.holding_cost.at(item, t);
        }
    }
    from_any = f64::INFINITY;
    for window in windows.iter().rev() {
        let mut from_others = from_any;
        for t in window.clone().rev() {
            from_others += problem.backlog_cost.at(item, t);
            costs[t] = costs[t].min(from_others);
            from_any = output(t).min(from_any + problem.backlog_cost.at(item, t));
        }
    }
    costs
}

fn allowed(problem: &Problem, item: usize, period: usize, value: f64) -> f64 {
    if value.is_finite() { value.clamp(0.0, problem.lost_sale_cost.at(item, period)) } else { 0.0 }
}

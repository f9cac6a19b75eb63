//! The values at which a demand starts to tempt other windows than its own.
//!
//! A higher value makes a demand's own window keener to meet it, and does no harm until another
//! window wants it too. Steps would take long to get there, so values are put there at once.

use std::ops::Range;

use super::bundle::Limits;
use super::choice::Demand;
use crate::bound::Root;
use crate::tools::matrix::Matrix;

/// Another window is taken to sell its hours at this share of their price at the root.
const TEMPTING_PRICE_SHARE: f64 = 0.9;
/// It may well have hours to spare for less, so no value is raised to more than a few times itself.
const MOST_RAISE: f64 = 3.0;
/// Nor past the cost of a lot of its own, at this multiple of a high price.
const AMPLE_PRICE_FACTOR: f64 = 2.0;

/// By item and period, for one way to cut the horizon into windows.
pub(super) struct Thresholds {
    /// The least would not pay another window even if hours were free. The most is the lost-sale cost.
    pub limits: Matrix<Limits>,
    pub tempting: Matrix<f64>,
}

impl Thresholds {
    pub fn new(root: &Root, windows: &[Range<usize>]) -> Self {
        let (problem, least) = (root.pricer.problem, values_that_pay(root, windows, 0.0));
        let limits = |item, t| Limits {
            least: least[(item, t)],
            most: problem.lost_sale_cost.at(item, t).min(f64::MAX),
        };
        Self {
            limits: Matrix::from_fn(problem.items(), problem.periods(), limits),
            tempting: values_that_pay(root, windows, TEMPTING_PRICE_SHARE),
        }
    }

    /// `value`, raised as far as it is likely to do no harm.
    pub fn raise(&self, demand: Demand, value: f64) -> f64 {
        self.limits[demand].apply(value.max(self.tempting[demand].min(MOST_RAISE * value)))
    }
}

/// What each demand's value must be to pay another window, at `price_share` of the root's prices.
fn values_that_pay(root: &Root, windows: &[Range<usize>], price_share: f64) -> Matrix<f64> {
    let problem = root.pricer.problem;
    let high_price = problem.dearest_overtime().max(problem.typical_price);
    let mut values = Matrix::filled(problem.items(), problem.periods(), 0.0);
    for (item, values) in values.rows_mut().enumerate() {
        let from_others = costs_from_other_windows(root, item, windows, price_share);
        for (t, &hours) in
            problem.demand[item].iter().enumerate().filter(|(_, hours)| **hours > 0.0)
        {
            let alone = |route| {
                let price = high_price.max(root.prices()[problem.source(route, t)]);
                problem.priced_lot(route, t, hours, AMPLE_PRICE_FACTOR * price) / hours
            };
            let ample = problem.products[item].routes.clone().map(alone).fold(f64::MAX, f64::min);
            values[t] = from_others[t].min(ample).min(problem.lost_sale_cost.at(item, t));
        }
    }
    values
}

/// By period, the least that the item's output costs there if it comes from another window.
fn costs_from_other_windows(
    root: &Root,
    item: usize,
    windows: &[Range<usize>],
    price_share: f64,
) -> Vec<f64> {
    let problem = root.pricer.problem;
    let output = |t| problem.cheapest_output(item, t, |source| price_share * root.prices()[source]);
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

//! One solution of a window, in the terms of the whole problem.

use crate::lots::Schedule;
use crate::problem::PricedWindow;
use crate::tools::matrix::Matrix;

/// An item and a period of the whole problem.
pub(super) type Demand = (usize, usize);

pub(super) struct Choice {
    /// Of making what it makes.
    cost: f64,
    /// The hours that it makes of other windows' demands, and below zero, those that it leaves of
    /// its own. They are in the order of the demands.
    pub surplus: Vec<(Demand, f64)>,
}

impl Choice {
    /// `values` are those that `window` was priced with.
    pub fn new(window: &PricedWindow, schedule: &Schedule, values: &Matrix<f64>) -> Self {
        let problem = &window.problem;
        let mut lost = Matrix::filled(problem.items(), problem.periods(), 0.0);
        schedule.losses().for_each(|(item, t, share)| lost[(item, t)] += share);
        let (mut cost, mut surplus) = (schedule.cost, Vec::new());
        for item in 0..problem.items() {
            for (t, &demand) in problem.demand[item].iter().enumerate() {
                let (period, left) = (window.stands_for[(item, t)], demand * lost[(item, t)]);
                let foreign = if window.own_periods.contains(&t) { 0.0 } else { demand };
                let (hours, value) = (foreign - left, problem.lost_sale_cost.at(item, t));
                // A merged demand's value is net of the carrying past the span, which is a cost here.
                cost += hours * (values[(item, period)] - value) - left * value;
                if hours != 0.0 {
                    surplus.push(((item, period), hours));
                }
            }
        }
        Self { cost, surplus }
    }

    /// Its window adds at most this to the bound.
    pub fn net_cost(&self, value: impl Fn(Demand) -> f64) -> f64 {
        self.cost - self.surplus.iter().map(|&(demand, hours)| hours * value(demand)).sum::<f64>()
    }
}

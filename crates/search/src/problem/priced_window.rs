//! A window of periods that is paid for the demand that it meets, as a problem of its own.
//!
//! The window may meet any demand within its reach, and earns that demand's *value* for it. That is
//! the same as having to meet all of them, with the values as lost-sale costs.

use std::ops::Range;

use gata_model::Series;

use super::costs::CostTable;
use super::data::{Problem, Product};
use super::supply::Supply;
use crate::tools::matrix::Matrix;

pub(crate) struct PricedWindow {
    /// It has hours only in the window's own periods.
    pub problem: Problem,
    /// The periods that it has, of the whole problem's.
    pub span: Range<usize>,
    /// The window's own periods, counted within the span.
    pub own_periods: Range<usize>,
    /// By item and period of the span: the period of the whole problem that the demand stands for.
    pub stands_for: Matrix<usize>,
    /// The value of all its demand.
    pub total_value: f64,
}

impl PricedWindow {
    /// `values` are by item and period, for one hour's output.
    ///
    /// The demands beyond each end of `span` are merged into the one at that end, and all get the
    /// best of their values there. That can only add to what the window earns, so a bound stays one.
    pub fn new(
        whole: &Problem,
        periods: &Range<usize>,
        span: Range<usize>,
        values: &Matrix<f64>,
    ) -> Self {
        let (items, last) = (whole.items(), span.len() - 1);
        let mut demand =
            Matrix::from_fn(items, span.len(), |item, t| whole.demand[(item, span.start + t)]);
        let mut stands_for = Matrix::from_fn(items, span.len(), |_, t| span.start + t);
        let mut lost_sale_cost = CostTable::default();
        let mut total_value = 0.0;
        for (item, product) in whole.products.iter().enumerate() {
            let mut own_values = values[item][span.clone()].to_vec();
            let mut merge = |end: usize, period: usize, carrying: f64, carrying_to_end: f64| {
                let (hours, value) =
                    (whole.demand[(item, period)], values[(item, period)] - carrying);
                // What is not worth carrying there from the window will not be made.
                if hours > 0.0 && value > carrying_to_end {
                    if demand[(item, end)] == 0.0 || value > own_values[end] {
                        (own_values[end], stands_for[(item, end)]) = (value, period);
                    }
                    demand[(item, end)] += hours;
                }
            };
            let to_last: f64 =
                (periods.end - 1..span.end - 1).map(|t| whole.holding_cost.at(item, t)).sum();
            let mut held = 0.0;
            for period in span.end..whole.periods() {
                held += whole.holding_cost.at(item, period - 1);
                merge(last, period, held, to_last);
            }
            let to_first: f64 =
                (span.start..periods.start).map(|t| whole.backlog_cost.at(item, t)).sum();
            let mut owed = 0.0;
            for period in (0..span.start).rev().filter(|_| product.may_be_late) {
                owed += whole.backlog_cost.at(item, period);
                merge(0, period, owed, to_first);
            }
            if !product.may_be_late {
                demand[item][..periods.start - span.start].fill(0.0);
            }
            total_value += demand[item]
                .iter()
                .zip(&own_values)
                .map(|(hours, value)| hours * value)
                .sum::<f64>();
            lost_sale_cost.push(Some(Series::Each(&own_values)), 1.0);
        }

        let supply = |source: usize| match periods.contains(&(source / whole.lines)) {
            true => whole.supplies[source],
            false => Supply { regular: 0.0, limit: 0.0, overtime_price: 0.0 },
        };
        let product = |product: &Product| Product {
            first_due: 0,
            last_due: last,
            may_be_lost: true,
            ..product.clone()
        };
        let mut problem = Problem {
            products: whole.products.iter().map(product).collect(),
            routes: whole.routes.clone(),
            lines: whole.lines,
            supplies: whole.sources_in(&span).map(supply).collect(),
            holding_cost: whole.holding_cost.within(&span),
            backlog_cost: whole.backlog_cost.within(&span),
            lost_sale_cost,
            setup_cost: whole.setup_cost.within(&span),
            unit_cost: whole.unit_cost.within(&span),
            is_plain: false,
            constant: 0.0,
            total_hours: (0..items).map(|item| whole.most_hours(item, &demand[item])).sum(),
            demand,
            typical_price: whole.typical_price,
            cost_ceiling: f64::NAN,
        };
        problem.cost_ceiling = problem.find_cost_ceiling();
        let own_periods = periods.start - span.start..periods.end - span.start;
        Self { problem, span, own_periods, stands_for, total_value }
    }
}

//! The lot matrix, and the repair that makes it meet demand exactly.

use std::ops::RangeInclusive;

use gata_model::Plan;

use crate::tools::matrix::Matrix;

/// A quantity this small beside those that it was computed from is a rounding error.
pub(super) const ROUNDING: f64 = 1e-12;

/// Units, as `lots[item][period]`.
pub(super) type Lots = Matrix<f64>;

impl Lots {
    pub(super) fn from_plan(plan: &Plan) -> Self {
        Self::from_values(plan.lots()[0].len(), plan.lots().concat())
    }

    pub(super) fn to_plan(&self) -> Plan {
        Plan::new(self.rows().map(<[f64]>::to_vec).collect())
    }

    /// A copy that has `donor`'s lots in `periods`.
    pub(super) fn spliced(&self, donor: &Self, periods: RangeInclusive<usize>) -> Self {
        let mut child = self.clone();
        for (row, donor) in child.rows_mut().zip(donor.rows()) {
            row[periods.clone()].copy_from_slice(&donor[periods.clone()]);
        }
        child
    }

    /// The paper's two passes, after which demand is met and no stock is left over.
    pub(super) fn repair(&mut self, demand: &Self) {
        for (lots, demand) in self.rows_mut().zip(demand.rows()) {
            let total_demand = demand.iter().sum();
            cover_shortfalls(lots, demand, total_demand);
            remove_closing_stock(lots, total_demand);
        }
    }
}

/// The forward pass. Rounding errors never call for a setup: a negligible lot is dropped, and a
/// negligible shortfall joins the last real lot.
fn cover_shortfalls(lots: &mut [f64], demand: &[f64], total_demand: f64) {
    let (mut stock, mut due, mut last_lot) = (0.0, 0.0, 0);
    for (period, &demand) in demand.iter().enumerate() {
        due += demand;
        if lots[period] > ROUNDING * total_demand {
            last_lot = period;
        } else {
            lots[period] = 0.0;
        }
        stock += lots[period] - demand;
        if stock < 0.0 {
            if -stock > ROUNDING * due {
                last_lot = period;
            }
            lots[last_lot] -= stock;
            stock = 0.0;
        }
    }
}

/// The backward pass. Taking the closing stock out of the latest lots is the same as cutting
/// production off where it reaches the total demand, which stays exact however oversized a lot is.
fn remove_closing_stock(lots: &mut [f64], total_demand: f64) {
    let mut unmade = total_demand;
    for lot in lots {
        *lot = if unmade > ROUNDING * total_demand { lot.min(unmade) } else { 0.0 };
        unmade -= *lot;
    }
}

//! A production plan: one lot size per item and period.

use crate::Instance;
use crate::limits::{MAX_NUMBER, MAX_PERIODS};

/// One lot may cover the safety stock and every period's demand.
const MAX_LOT: f64 = MAX_NUMBER * (MAX_PERIODS + 1) as f64;

/// Units to make of each item in each period. It need not be feasible.
#[derive(Debug, Clone, PartialEq)]
pub struct Plan {
    lots: Vec<Vec<f64>>,
}

/// Lots that cannot be a plan for an instance: the wrong shape, or not quantities.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{0}")]
pub struct InvalidPlan(String);

impl Plan {
    /// Takes `lots[item][period]`, in the instance's order.
    pub fn new(lots: Vec<Vec<f64>>) -> Self {
        Self { lots }
    }

    /// The lots, as `lots[item][period]`.
    pub fn lots(&self) -> &[Vec<f64>] {
        &self.lots
    }

    /// Gives the lots back.
    pub fn into_lots(self) -> Vec<Vec<f64>> {
        self.lots
    }

    /// Tests that there is one lot, not negative, per item and period of `instance`.
    ///
    /// # Errors
    /// Names the first row or lot that is wrong.
    pub fn validate(&self, instance: &Instance) -> Result<(), InvalidPlan> {
        let (items, periods) = (instance.items(), instance.periods());
        if self.lots.len() != items.len() {
            let (found, wanted) = (self.lots.len(), items.len());
            return Err(InvalidPlan(format!("the plan has {found} items, the instance {wanted}")));
        }
        for (item, row) in items.iter().zip(&self.lots) {
            if row.len() != periods.len() {
                let (name, found, wanted) = (&item.name, row.len(), periods.len());
                return Err(InvalidPlan(format!(
                    "item {name:?}: {found} lots for {wanted} periods"
                )));
            }
            if let Some(t) = row.iter().position(|lot| !(0.0..=MAX_LOT).contains(lot)) {
                return Err(InvalidPlan(format!(
                    "item {:?}, period {:?}: the lot is {}, and must be from 0 to {MAX_LOT:e}",
                    item.name, periods[t].name, row[t]
                )));
            }
        }
        Ok(())
    }
}

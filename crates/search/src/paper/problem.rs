//! The instance net of stocks, and the objective that the paper's methods minimise.

use gata_model::{Instance, Item, Period, net_requirements};

use super::lots::Lots;
use crate::problem::OPTIMALITY_TOLERANCE;

/// The share of a period's hours by which its load may pass them. The checker allows twice this or more.
const LOAD_TOLERANCE: f64 = 5e-11;

/// With no overtime price to hold load back, the penalty alone must do it.
const NO_OVERTIME_FACTOR: f64 = 5.0;

/// An instance with opening and safety stock netted out, which leaves the paper's problem.
pub(super) struct Problem<'a> {
    pub(super) items: &'a [Item],
    pub(super) periods: &'a [Period],
    /// Net requirements.
    pub(super) demand: Lots,
    /// Holding cost that every plan pays. It is no part of a [`Score`].
    pub(super) fixed_cost: f64,
    /// The charge for an hour past the overtime limit.
    pub(super) penalty: f64,
}

/// How good a lot matrix that meets demand is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Score {
    /// The cost, plus the penalty on `excess`.
    pub(super) objective: f64,
    /// Hours past the overtime limits; exactly zero in a feasible plan.
    pub(super) excess: f64,
}

impl Score {
    /// Beaten by every plan.
    pub(super) const WORST: Self = Self { objective: f64::INFINITY, excess: f64::INFINITY };

    pub(super) fn is_feasible(self) -> bool {
        self.excess == 0.0
    }

    /// Whether this is the better answer: less overloaded, or else cheaper.
    pub(super) fn beats(self, other: Self) -> bool {
        (self.excess, self.objective) < (other.excess, other.objective)
    }

    /// Whether it is better by enough to count as progress for a stopping rule.
    pub(super) fn clearly_beats(self, other: Self) -> bool {
        let margin = 1.0 + OPTIMALITY_TOLERANCE;
        Self { objective: self.objective * margin, excess: self.excess * margin }.beats(other)
    }
}

impl<'a> Problem<'a> {
    pub(super) fn new(instance: &'a Instance, penalty_weight: f64) -> Self {
        let (items, periods) = (instance.items(), instance.periods());
        let mut demand = Vec::with_capacity(items.len() * periods.len());
        let mut fixed_cost = 0.0;
        for item in items {
            for (requirement, stock) in net_requirements(item) {
                demand.push(requirement);
                fixed_cost += item.holding_cost * stock;
            }
        }
        let demand = Lots::from_values(periods.len(), demand);
        let penalty = penalty_weight * worth_of_an_hour(items, periods, &demand);
        Self { items, periods, demand, fixed_cost, penalty }
    }

    /// Items times periods.
    pub(super) fn size(&self) -> usize {
        self.demand.values().len()
    }

    pub(super) fn no_lots(&self) -> Lots {
        Lots::filled(self.items.len(), self.periods.len(), 0.0)
    }

    /// The hours that `lots` take in each period.
    pub(super) fn loads(&self, lots: &Lots) -> Vec<f64> {
        let mut loads = vec![0.0; self.periods.len()];
        for (item, row) in self.items.iter().zip(lots.rows()) {
            loads.iter_mut().zip(row).for_each(|(load, &lot)| *load += hours(item, lot));
        }
        loads
    }

    /// Scores `lots`, which must meet demand, from scratch.
    pub(super) fn score(&self, lots: &Lots) -> Score {
        let (mut cost, mut excess) = (0.0, 0.0);
        for ((item, lots), demand) in self.items.iter().zip(lots.rows()).zip(self.demand.rows()) {
            let (mut stock, mut held, mut setups) = (0.0, 0.0, 0_u32);
            for (&lot, &demand) in lots.iter().zip(demand) {
                stock += lot - demand;
                held += stock;
                setups += u32::from(lot > 0.0);
            }
            cost += item.holding_cost * held.max(0.0) + item.setup_cost * f64::from(setups);
        }
        for (period, load) in self.periods.iter().zip(self.loads(lots)) {
            cost += period.overtime_cost * (load - period.capacity).max(0.0);
            if load > period.total_capacity() * (1.0 + LOAD_TOLERANCE) {
                excess += load - period.total_capacity();
            }
        }
        Score { objective: cost + self.penalty * excess, excess }
    }
}

/// The hours that a lot takes, its setup included.
pub(super) fn hours(item: &Item, lot: f64) -> f64 {
    item.process_time * lot + if lot > 0.0 { item.setup_time } else { 0.0 }
}

/// Roughly what it costs to find one more hour in a full period: the dearest overtime, plus holding
/// an hour's output and spreading a setup over it. The penalty so follows the instance's units.
fn worth_of_an_hour(items: &[Item], periods: &[Period], demand: &Lots) -> f64 {
    let usable = periods.iter().filter(|period| period.overtime_capacity > 0.0);
    let overtime = usable.map(|period| period.overtime_cost).fold(0.0, f64::max);
    let (mut cost, mut run_hours) = (0.0, 0.0);
    for (item, demand) in items.iter().zip(demand.rows()) {
        for &units in demand.iter().filter(|&&units| units > 0.0) {
            cost += item.holding_cost * units + item.setup_cost;
            run_hours += item.process_time * units;
        }
    }
    let shifting = if run_hours > 0.0 { cost / run_hours } else { 0.0 };
    let worth = if overtime > 0.0 { overtime + shifting } else { NO_OVERTIME_FACTOR * shifting };
    // Where nothing has a price, any penalty will do.
    if worth > 0.0 { worth } else { 1.0 }
}

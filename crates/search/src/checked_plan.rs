//! A plan with the checker's verdict.

use gata_model::{Evaluation, Instance, Item, Period, PeriodLoad, Plan, Violation, check};

/// A plan that meets demand, and may be overloaded.
pub struct CheckedPlan {
    /// The plan.
    pub plan: Plan,
    /// What the checker found.
    pub evaluation: Evaluation,
    /// Whether it is short or overloaded by an amount that the checker forgives.
    pub uses_tolerance: bool,
}

impl CheckedPlan {
    /// `None` if the lots are not quantities or leave demand unmet. Overloads are allowed.
    pub fn new(instance: &Instance, plan: Plan) -> Option<Self> {
        let evaluation = check(instance, &plan).ok()?;
        let is_short = |violation: &Violation| matches!(violation, Violation::Shortage { .. });
        if evaluation.violations.iter().any(is_short) {
            return None;
        }
        Some(Self { plan, uses_tolerance: uses_tolerance(instance, &evaluation), evaluation })
    }

    /// The cost, by the checker.
    pub fn cost(&self) -> f64 {
        self.evaluation.cost.total()
    }

    /// Whether it is not overloaded.
    pub fn is_feasible(&self) -> bool {
        self.evaluation.is_feasible()
    }

    /// Hours past capacity in each period.
    pub fn excess(&self) -> impl Iterator<Item = f64> {
        self.evaluation.load.iter().map(|load| load.excess)
    }

    /// Less overloaded, or as much and cheaper.
    pub fn beats(&self, other: &Self) -> bool {
        let rank = |checked: &Self| (checked.excess().sum::<f64>(), checked.cost());
        rank(self) < rank(other)
    }
}

fn uses_tolerance(instance: &Instance, evaluation: &Evaluation) -> bool {
    const NOISE: f64 = 1e-11;
    let is_short = |(item, stocks): (&Item, &Vec<f64>)| {
        let floors = item
            .demand
            .iter()
            .map(|demand| item.safety_stock - NOISE * (item.safety_stock + demand));
        stocks.iter().zip(floors).any(|(&stock, floor)| stock < floor)
    };
    let is_over = |(period, load): (&Period, &PeriodLoad)| {
        load.total() > period.total_capacity() * (1.0 + NOISE)
    };
    instance.items().iter().zip(&evaluation.stock).any(is_short)
        || instance.periods().iter().zip(&evaluation.load).any(is_over)
}

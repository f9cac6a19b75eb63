//! A plan with the checker's verdict.

use gata_model::{
    Evaluation, Instance, Item, PeriodLoad, Plan, Violation, check, net_requirements,
};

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
    /// `None` if the lots are not quantities or break any rule other than capacity.
    pub fn new(instance: &Instance, plan: Plan) -> Option<Self> {
        let evaluation = check(instance, &plan).ok()?;
        let is_overload = |violation: &Violation| matches!(violation, Violation::Overload { .. });
        if !evaluation.violations.iter().all(is_overload) {
            return None;
        }
        let uses_tolerance = uses_tolerance(instance, &plan, &evaluation);
        Some(Self { plan, uses_tolerance, evaluation })
    }

    /// The cost, by the checker.
    pub fn cost(&self) -> f64 {
        self.evaluation.cost.total()
    }

    /// Whether it is not overloaded.
    pub fn is_feasible(&self) -> bool {
        self.evaluation.is_feasible()
    }

    /// Hours past capacity, by line and then by period.
    pub fn excess(&self) -> impl Iterator<Item = f64> {
        self.evaluation.line_load.iter().flatten().map(|load| load.excess)
    }

    /// Less overloaded, or as much and cheaper.
    pub fn beats(&self, other: &Self) -> bool {
        let rank = |checked: &Self| (checked.excess().sum::<f64>(), checked.cost());
        rank(self) < rank(other)
    }
}

fn uses_tolerance(instance: &Instance, plan: &Plan, evaluation: &Evaluation) -> bool {
    const NOISE: f64 = 1e-11;
    let is_short = |(item, stocks): (&Item, &Vec<f64>)| {
        stocks.iter().enumerate().any(|(t, &stock)| {
            let safety_stock = item.safety_stock_in(t);
            stock < safety_stock - NOISE * (safety_stock + item.demand[t])
        })
    };
    // What an item with a backlog cost still owes at the end does not show in its stock.
    let still_owes = |(index, item): (usize, &Item)| {
        let lost = evaluation.lost.iter().flat_map(|lost| &lost[index]);
        let served: f64 = plan.lots()[index].iter().chain(lost).sum();
        let required = || net_requirements(item).map(|(units, _)| units).sum::<f64>();
        item.backlog_cost.is_some() && served < required() * (1.0 - NOISE)
    };
    let is_over = |(line, loads): (usize, &Vec<PeriodLoad>)| {
        let limit = |t: usize| instance.hours(line, t).total_capacity() * (1.0 + NOISE);
        loads.iter().enumerate().any(|(t, load)| load.total() > limit(t))
    };
    instance.items().iter().zip(&evaluation.stock).any(is_short)
        || instance.items().iter().enumerate().any(still_owes)
        || evaluation.line_load.iter().enumerate().any(is_over)
}

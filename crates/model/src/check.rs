//! The judge of every plan. It works from the definition of the problem and shares no code with the
//! search.

use serde::{Deserialize, Serialize};

use crate::{Instance, InvalidPlan, Plan};

/// What a plan costs, by kind.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CostByKind {
    /// Paid on all stock at the end of each period.
    pub holding: f64,
    /// Paid for each lot.
    pub setup: f64,
    /// Paid on hours past regular capacity.
    pub overtime: f64,
}

impl CostByKind {
    /// The sum of the kinds.
    pub fn total(&self) -> f64 {
        self.holding + self.setup + self.overtime
    }
}

/// The hours that a plan uses in one period.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PeriodLoad {
    /// Hours spent making units.
    pub run: f64,
    /// Hours spent on setups.
    pub setup: f64,
    /// The part of `run + setup` that is past regular capacity.
    pub overtime: f64,
    /// The part of `overtime` that is past its limit; zero in a feasible plan.
    pub excess: f64,
}

impl PeriodLoad {
    /// Run and setup hours together.
    pub fn total(&self) -> f64 {
        self.run + self.setup
    }
}

/// A rule that a plan breaks. Items and periods are positions in the instance, from zero.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Violation {
    /// Stock ends a period below the safety stock, or below zero.
    #[non_exhaustive]
    Shortage {
        /// The item that is short.
        item: usize,
        /// The period at whose end it is short.
        period: usize,
        /// Units missing.
        amount: f64,
    },
    /// A period's load is past its regular hours and overtime.
    #[non_exhaustive]
    Overload {
        /// The overloaded period.
        period: usize,
        /// Hours too many.
        amount: f64,
    },
}

/// Everything that follows from a plan.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Evaluation {
    /// The cost. Units that are short are not charged, and excess hours are charged as overtime.
    pub cost: CostByKind,
    /// `stock[item][period]` at the end of the period; negative where demand is not met.
    pub stock: Vec<Vec<f64>>,
    /// Hours used in each period.
    pub load: Vec<PeriodLoad>,
    /// Shortages by item and period, then overloads by period.
    pub violations: Vec<Violation>,
}

impl Evaluation {
    /// Whether the plan breaks no rule.
    pub fn is_feasible(&self) -> bool {
        self.violations.is_empty()
    }
}

/// How far a quantity of size `scale` may miss its limit: a millionth of it, which forgives lots
/// printed with few digits, but no more than 0.001, unless the sum itself is only good to `precision`.
fn tolerance(scale: f64, precision: f64) -> f64 {
    (1e-6 * scale).min(1e-3).max(precision * scale)
}

/// Stock sums one item over the periods. A load sums up to a hundred thousand lots.
const STOCK_PRECISION: f64 = 1e-12;
const LOAD_PRECISION: f64 = 1e-10;

/// A difference this small beside its terms is the rounding error of the sum itself.
fn without_noise(difference: f64, scale: f64) -> f64 {
    if difference.abs() <= STOCK_PRECISION * scale { 0.0 } else { difference }
}

/// Costs `plan` and lists the rules that it breaks.
///
/// # Errors
/// If the plan has the wrong shape, or a lot that is not a quantity.
pub fn check(instance: &Instance, plan: &Plan) -> Result<Evaluation, InvalidPlan> {
    plan.validate(instance)?;
    let mut cost = CostByKind::default();
    let mut load = vec![PeriodLoad::default(); instance.periods().len()];
    let mut stock = Vec::with_capacity(instance.items().len());
    let mut violations = Vec::new();

    for (j, (item, lots)) in instance.items().iter().zip(plan.lots()).enumerate() {
        let mut level = item.initial_stock;
        let mut due = item.safety_stock;
        let mut levels = Vec::with_capacity(lots.len());
        for (t, (&lot, &demand)) in lots.iter().zip(&item.demand).enumerate() {
            due += demand;
            level = without_noise(level + lot - demand, due);
            levels.push(level);
            let amount = item.safety_stock - level;
            if amount > tolerance(due, STOCK_PRECISION) {
                violations.push(Violation::Shortage { item: j, period: t, amount });
            }
            cost.holding += item.holding_cost * level.max(0.0);
            if lot > 0.0 {
                cost.setup += item.setup_cost;
                load[t].setup += item.setup_time;
                load[t].run += item.process_time * lot;
            }
        }
        stock.push(levels);
    }

    for (t, (period, load)) in instance.periods().iter().zip(&mut load).enumerate() {
        load.overtime = without_noise(load.total() - period.capacity, period.capacity).max(0.0);
        cost.overtime += period.overtime_cost * load.overtime;
        let amount = load.total() - period.total_capacity();
        if amount > tolerance(period.total_capacity(), LOAD_PRECISION) {
            load.excess = amount;
            violations.push(Violation::Overload { period: t, amount });
        }
    }
    Ok(Evaluation { cost, stock, load, violations })
}

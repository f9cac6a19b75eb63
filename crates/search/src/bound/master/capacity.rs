//! The sources' side of the master: hours in three tiers, with prices held inside a box.
//!
//! Spare hours are bought back at the bottom of the box, and hours past the limit are sold at its
//! top. That keeps every basis feasible, and stops the prices from swinging (the boxstep method).

use super::variable::{Tier, Variable};
use crate::problem::{Problem, Supply};

#[derive(Debug, Clone, Copy, PartialEq)]
enum State {
    AtRegular,
    AtLimit,
    InBasis,
}

#[derive(Debug, Clone, Copy)]
struct CapacityColumn {
    supply: Supply,
    state: State,
    lowest: f64,
    highest: f64,
    /// The source's price is sure to pay for no move while it is from `floor` to `cap`.
    floor: f64,
    cap: f64,
}

#[derive(Debug)]
pub(super) struct CapacityColumns {
    columns: Vec<CapacityColumn>,
    /// Hours in one unit of a variable, so that pivots in hours compare with pivots in weights.
    pub unit: f64,
}

impl CapacityColumns {
    /// A capacity that needs [`CapacityColumns::set_box`] before use.
    pub fn new(problem: &Problem) -> Self {
        let (state, [lowest, highest, floor, cap]) = (State::InBasis, [0.0; 4]);
        let column = |&supply| CapacityColumn { supply, state, lowest, highest, floor, cap };
        Self {
            columns: problem.supplies.iter().map(column).collect(),
            unit: problem.typical_hours(),
        }
    }

    pub fn sources(&self) -> usize {
        self.columns.len()
    }

    #[inline(always)]
    pub fn set_box(&mut self, centre: &[f64], radius: f64) {
        for (column, centre) in self.columns.iter_mut().zip(centre) {
            (column.lowest, column.highest) = ((centre - radius).max(0.0), centre + radius);
            column.set_state(column.state);
        }
    }

    /// Whether the box, rather than the problem, holds some price where it is.
    ///
    /// A source that is exactly full can sit at the top of any box. If the mix `is_feasible`, a
    /// higher price there gains nothing, and its rounding errors would in the end swamp the bound.
    #[inline(always)]
    pub fn is_confining(&self, prices: &[f64], is_feasible: bool) -> bool {
        self.columns.iter().zip(prices).any(|(column, &price)| {
            let margin = 1e-6 * (column.highest - column.lowest);
            let may_rise = !is_feasible | (column.highest < column.supply.overtime_price);
            may_rise & (price >= column.highest - margin)
                | (column.lowest > 0.0) & (price <= column.lowest + margin)
        })
    }

    #[inline(always)]
    pub fn price(&self, source: usize, tier: Tier) -> f64 {
        self.columns[source].price(tier)
    }

    /// The tier's bounds, in units.
    #[inline(always)]
    pub fn range(&self, source: usize, tier: Tier) -> (f64, f64) {
        let supply = &self.columns[source].supply;
        let (regular, limit) = (supply.regular / self.unit, supply.limit / self.unit);
        match tier {
            Tier::Regular => (f64::NEG_INFINITY, regular),
            Tier::Overtime => (regular, limit),
            Tier::Excess => (limit, f64::INFINITY),
        }
    }

    /// The hours that the source supplies from outside the basis.
    #[inline(always)]
    pub fn resting_hours(&self, source: usize) -> f64 {
        let column = &self.columns[source];
        match column.state {
            State::AtRegular => column.supply.regular,
            State::AtLimit => column.supply.limit,
            State::InBasis => 0.0,
        }
    }

    /// Notes that `variable`, if it is hours, has entered the basis.
    #[inline(always)]
    pub fn mark_basic(&mut self, variable: Variable) {
        if let Variable::Hours { source, .. } = variable {
            self.columns[source].set_state(State::InBasis);
        }
    }

    /// Notes that `variable`, if it is hours, has come to rest at one of its bounds.
    #[inline(always)]
    pub fn rest(&mut self, variable: Variable, at_upper: bool) {
        if let Variable::Hours { source, tier } = variable {
            let at_limit = tier == Tier::Excess || tier == Tier::Overtime && at_upper;
            self.columns[source].set_state(if at_limit {
                State::AtLimit
            } else {
                State::AtRegular
            });
        }
    }

    /// The hours that it pays most to supply more or fewer of: variable, direction and reduced cost.
    #[inline(always)]
    pub fn best_offer(&self, prices: &[f64], tolerance: f64) -> Option<(Variable, f64, f64)> {
        let (mut best, mut most) = (usize::MAX, tolerance);
        for (source, (column, &price)) in self.columns.iter().zip(prices).enumerate() {
            let (above, below) = (price - column.cap, column.floor - price);
            let gain = if above > below { above } else { below };
            (best, most) = if gain > most { (source, gain) } else { (best, most) };
        }
        let column = self.columns.get(best)?;
        let (below, above) = column.neighbours();
        let (tier, sign) = if prices[best] > column.cap { (above, 1.0) } else { (below, -1.0) };
        let reduced_cost = (column.price(tier) - prices[best]) * self.unit;
        Some((Variable::Hours { source: best, tier }, sign, reduced_cost))
    }
}

impl CapacityColumn {
    #[inline(always)]
    fn price(&self, tier: Tier) -> f64 {
        match tier {
            Tier::Regular => self.lowest,
            Tier::Overtime => self.supply.overtime_price.max(self.lowest).min(self.highest),
            Tier::Excess => self.highest,
        }
    }

    /// The tiers below and above the point of rest.
    #[inline(always)]
    fn neighbours(&self) -> (Tier, Tier) {
        match self.state {
            _ if self.supply.regular == self.supply.limit => (Tier::Regular, Tier::Excess),
            State::AtLimit => (Tier::Overtime, Tier::Excess),
            _ => (Tier::Regular, Tier::Overtime),
        }
    }

    #[inline(always)]
    fn set_state(&mut self, state: State) {
        self.state = state;
        let (below, above) = self.neighbours();
        (self.floor, self.cap) = match state {
            State::InBasis => (f64::NEG_INFINITY, f64::INFINITY),
            _ => (self.price(below), self.price(above)),
        };
    }
}

impl Clone for CapacityColumns {
    fn clone(&self) -> Self {
        Self { columns: self.columns.clone(), unit: self.unit }
    }

    fn clone_from(&mut self, source: &Self) {
        self.columns.clone_from(&source.columns);
        self.unit = source.unit;
    }
}

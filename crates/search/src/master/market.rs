//! The periods' side of the master: hours in three tiers, with prices held inside a box.
//!
//! Spare hours are bought back at the bottom of the box, and hours past the limit are sold at its
//! top. That keeps every basis feasible, and stops the prices from swinging (the boxstep method).

use super::basis::Variable;
use crate::problem::{Problem, Supply};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Tier {
    Regular,
    Overtime,
    Excess,
}

impl Tier {
    pub fn of(load: f64, supply: &Supply) -> Self {
        if load <= supply.regular {
            Self::Regular
        } else if load <= supply.limit {
            Self::Overtime
        } else {
            Self::Excess
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum State {
    AtRegular,
    AtLimit,
    InBasis,
}

#[derive(Debug, Clone, Copy)]
struct Stall {
    supply: Supply,
    state: State,
    lowest: f64,
    highest: f64,
    /// The period's price is sure to pay for no move while it is from `floor` to `cap`.
    floor: f64,
    cap: f64,
}

#[derive(Debug)]
pub(super) struct Market {
    stalls: Vec<Stall>,
    /// Hours in one unit of a variable, so that pivots in hours compare with pivots in weights.
    pub unit: f64,
}

impl Market {
    /// A market that needs [`Market::set_box`] before use.
    pub fn new(problem: &Problem) -> Self {
        let (state, [lowest, highest, floor, cap]) = (State::InBasis, [0.0; 4]);
        let stall = |&supply| Stall { supply, state, lowest, highest, floor, cap };
        Self { stalls: problem.supplies.iter().map(stall).collect(), unit: problem.typical_hours() }
    }

    pub fn periods(&self) -> usize {
        self.stalls.len()
    }

    #[inline(always)]
    pub fn set_box(&mut self, centre: &[f64], radius: f64) {
        for (stall, centre) in self.stalls.iter_mut().zip(centre) {
            (stall.lowest, stall.highest) = ((centre - radius).max(0.0), centre + radius);
            stall.set_state(stall.state);
        }
    }

    /// Whether the box, rather than the problem, holds some price where it is.
    #[inline(always)]
    pub fn is_confining(&self, prices: &[f64]) -> bool {
        self.stalls.iter().zip(prices).any(|(stall, &price)| {
            let margin = 1e-6 * (stall.highest - stall.lowest);
            (price >= stall.highest - margin)
                | (stall.lowest > 0.0) & (price <= stall.lowest + margin)
        })
    }

    #[inline(always)]
    pub fn price(&self, period: usize, tier: Tier) -> f64 {
        self.stalls[period].price(tier)
    }

    /// The tier's bounds, in units.
    #[inline(always)]
    pub fn range(&self, period: usize, tier: Tier) -> (f64, f64) {
        let supply = &self.stalls[period].supply;
        let (regular, limit) = (supply.regular / self.unit, supply.limit / self.unit);
        match tier {
            Tier::Regular => (f64::NEG_INFINITY, regular),
            Tier::Overtime => (regular, limit),
            Tier::Excess => (limit, f64::INFINITY),
        }
    }

    /// The hours that the period supplies from outside the basis.
    #[inline(always)]
    pub fn resting_hours(&self, period: usize) -> f64 {
        let stall = &self.stalls[period];
        match stall.state {
            State::AtRegular => stall.supply.regular,
            State::AtLimit => stall.supply.limit,
            State::InBasis => 0.0,
        }
    }

    /// Notes that `variable`, if it is hours, has entered the basis.
    #[inline(always)]
    pub fn free(&mut self, variable: Variable) {
        if let Variable::Hours { period, .. } = variable {
            self.stalls[period].set_state(State::InBasis);
        }
    }

    /// Notes that `variable`, if it is hours, has come to rest at one of its bounds.
    #[inline(always)]
    pub fn rest(&mut self, variable: Variable, at_upper: bool) {
        if let Variable::Hours { period, tier } = variable {
            let at_limit = tier == Tier::Excess || tier == Tier::Overtime && at_upper;
            self.stalls[period].set_state(if at_limit { State::AtLimit } else { State::AtRegular });
        }
    }

    /// The hours that it pays most to supply more or fewer of: variable, direction and reduced cost.
    #[inline(always)]
    pub fn best_offer(&self, prices: &[f64], tolerance: f64) -> Option<(Variable, f64, f64)> {
        let (mut best, mut most) = (usize::MAX, tolerance);
        for (period, (stall, &price)) in self.stalls.iter().zip(prices).enumerate() {
            let (above, below) = (price - stall.cap, stall.floor - price);
            let gain = if above > below { above } else { below };
            (best, most) = if gain > most { (period, gain) } else { (best, most) };
        }
        let stall = self.stalls.get(best)?;
        let (below, above) = stall.neighbours();
        let (tier, sign) = if prices[best] > stall.cap { (above, 1.0) } else { (below, -1.0) };
        let reduced_cost = (stall.price(tier) - prices[best]) * self.unit;
        Some((Variable::Hours { period: best, tier }, sign, reduced_cost))
    }
}

impl Stall {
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

impl Clone for Market {
    fn clone(&self) -> Self {
        Self { stalls: self.stalls.clone(), unit: self.unit }
    }

    fn clone_from(&mut self, source: &Self) {
        self.stalls.clone_from(&source.stalls);
        self.unit = source.unit;
    }
}

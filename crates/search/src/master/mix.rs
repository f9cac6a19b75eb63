//! Reading the mix of plans: its cost, its doubtful setups, and patterns near it.

use rand::Rng;

use super::Master;
use super::basis::{Basis, NEGLIGIBLE, Variable};
use crate::bits::{Pattern, differences};
use crate::problem::Problem;

/// A setup that only part of the mix has.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Doubt {
    pub item: usize,
    pub period: usize,
    /// The weight of the plans that have it.
    pub share: f64,
}

impl Basis {
    /// The true cost of the mix, unless it passes some period's limit.
    #[inline(always)]
    pub(super) fn objective(&self, problem: &Problem) -> Option<f64> {
        let heads = &self.columns.heads;
        let overtime = |period: usize, hours: f64| {
            let supply = &problem.supplies[period];
            supply.overtime_price * (hours - supply.regular).max(0.0)
        };
        let mut cost = problem.constant;
        for key in &self.keys[..self.items()] {
            cost += key.weight * heads[key.column].cost;
        }
        for (period, slot) in self.slots.iter().enumerate() {
            cost += overtime(period, self.market.resting_hours(period));
            cost += match slot.variable {
                Variable::Plan { column } => slot.value * heads[column].cost,
                Variable::Hours { period, .. } => {
                    let hours = slot.value * self.market.unit;
                    if hours > problem.supplies[period].limit + 0.1 * NEGLIGIBLE * self.market.unit
                    {
                        return None;
                    }
                    overtime(period, hours)
                }
            };
        }
        Some(cost)
    }
}

impl Master {
    /// The plans with some weight other than the keys, as `(item, column, weight)`.
    fn minor_plans(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        let slots = self.basis.slots.iter().filter(|slot| slot.value > NEGLIGIBLE);
        slots.filter_map(|slot| Some((slot.item, slot.variable.column()?, slot.value)))
    }

    /// Replaces the contents of `doubts` by the setups that only part of the mix has.
    pub fn doubts(&self, doubts: &mut Vec<Doubt>) {
        let (setups, keys) = (&self.basis.columns.setups, &self.basis.keys);
        doubts.clear();
        for (item, column, share) in self.minor_plans() {
            for period in differences(setups.row(column), setups.row(keys[item].column)) {
                match doubts.iter_mut().find(|doubt| (doubt.item, doubt.period) == (item, period)) {
                    Some(doubt) => doubt.share += share,
                    None => doubts.push(Doubt { item, period, share }),
                }
            }
        }
        doubts.retain_mut(|doubt| {
            if setups.get(keys[doubt.item].column, doubt.period) {
                doubt.share = 1.0 - doubt.share;
            }
            (NEGLIGIBLE..1.0 - NEGLIGIBLE).contains(&doubt.share)
        });
    }

    /// Gives each item one of its plans, with the plans' weights as their chances.
    pub fn sample(&self, pattern: &mut Pattern, random: &mut impl Rng) {
        self.choose(pattern, |weight, before| random.random::<f64>() * (weight + before) < weight);
    }

    /// Gives each item a plan with most of the weight, where there is one.
    pub fn round(&self, pattern: &mut Pattern) {
        self.choose(pattern, |weight, before| weight > before);
    }

    /// `prefer` is given a plan's weight and that of the item's plans before it.
    fn choose(&self, pattern: &mut Pattern, mut prefer: impl FnMut(f64, f64) -> bool) {
        let (setups, keys) = (&self.basis.columns.setups, &self.basis.keys[..self.basis.items()]);
        for (item, key) in keys.iter().enumerate() {
            pattern.row_mut(item).copy_from_slice(setups.row(key.column));
        }
        let mut seen: Vec<_> = keys.iter().map(|key| key.weight).collect();
        for (item, column, weight) in self.minor_plans() {
            if prefer(weight, seen[item]) {
                pattern.row_mut(item).copy_from_slice(setups.row(column));
            }
            seen[item] += weight;
        }
    }
}

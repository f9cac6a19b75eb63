//! Reading the mix of plans: its fractional setups, and patterns near it.

use rand::Rng;

use super::basis::NEGLIGIBLE;
use super::generation::Master;
use crate::tools::bits::{Pattern, differences};

/// A setup that only part of the mix has.
#[derive(Debug, Clone, Copy)]
pub(crate) struct FractionalSetup {
    pub item: usize,
    pub period: usize,
    /// The weight of the plans that have it.
    pub share: f64,
}

impl Master {
    /// The plans with some weight other than the keys, as `(item, column, weight)`.
    fn minor_plans(&self) -> impl Iterator<Item = (usize, usize, f64)> {
        let slots = self.basis.slots.iter().filter(|slot| slot.value > NEGLIGIBLE);
        slots.filter_map(|slot| Some((slot.item, slot.variable.column()?, slot.value)))
    }

    /// Replaces the contents of `fractional setups` by the setups that only part of the mix has.
    pub fn fractional_setups(&self, fractional_setups: &mut Vec<FractionalSetup>) {
        let (setups, keys) = (&self.basis.columns.setups, &self.basis.keys);
        fractional_setups.clear();
        for (item, column, share) in self.minor_plans() {
            for period in differences(setups.row(column), setups.row(keys[item].column)) {
                match fractional_setups
                    .iter_mut()
                    .find(|fractional| (fractional.item, fractional.period) == (item, period))
                {
                    Some(fractional) => fractional.share += share,
                    None => fractional_setups.push(FractionalSetup { item, period, share }),
                }
            }
        }
        fractional_setups.retain_mut(|fractional| {
            if setups.get(keys[fractional.item].column, fractional.period) {
                fractional.share = 1.0 - fractional.share;
            }
            (NEGLIGIBLE..1.0 - NEGLIGIBLE).contains(&fractional.share)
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

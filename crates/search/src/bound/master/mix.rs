//! Reading the mix of plans: its fractional setups, and patterns near it.

use rand::Rng;

use super::basis::NEGLIGIBLE;
use super::generation::Master;
use crate::problem::Problem;
use crate::tools::bits::{Pattern, WORD, differences};

/// A setup that only part of the mix has.
#[derive(Debug, Clone, Copy)]
pub(crate) struct FractionalSetup {
    pub route: usize,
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

    /// Replaces the contents of `found` by the setups that only part of the mix has.
    pub fn fractional_setups(&self, problem: &Problem, found: &mut Vec<FractionalSetup>) {
        let (setups, keys) = (&self.basis.columns.setups, &self.basis.keys);
        let row_length = problem.periods().next_multiple_of(WORD);
        found.clear();
        for (item, column, weight) in self.minor_plans() {
            let key = keys[item].column;
            for bit in differences(setups.row(column), setups.row(key)) {
                let (route, period) =
                    (problem.products[item].routes.start + bit / row_length, bit % row_length);
                let (share_in_key, change) =
                    if setups.get(key, bit) { (1.0, -weight) } else { (0.0, weight) };
                match found.iter_mut().find(|setup| (setup.route, setup.period) == (route, period))
                {
                    Some(setup) => setup.share += change,
                    None => {
                        found.push(FractionalSetup { route, period, share: share_in_key + change })
                    }
                }
            }
        }
        found.retain(|setup| (NEGLIGIBLE..1.0 - NEGLIGIBLE).contains(&setup.share));
    }

    /// Gives each item one of its plans, with the plans' weights as their chances.
    pub fn sample(&self, problem: &Problem, random: &mut impl Rng) -> Pattern {
        self.choose(problem, |weight, before| random.random::<f64>() * (weight + before) < weight)
    }

    /// Gives each item a plan with most of the weight, where there is one.
    pub fn round(&self, problem: &Problem) -> Pattern {
        self.choose(problem, |weight, before| weight > before)
    }

    /// `prefer` is given a plan's weight and that of the item's plans before it.
    fn choose(&self, problem: &Problem, mut prefer: impl FnMut(f64, f64) -> bool) -> Pattern {
        let keys = &self.basis.keys[..self.basis.items()];
        let mut pattern = Pattern::empty(problem.routes.len(), problem.periods());
        let mut take = |item: usize, column: usize| {
            let rows = pattern.rows_mut(problem.products[item].routes.clone());
            rows.copy_from_slice(&self.basis.columns.setups.row(column)[..rows.len()]);
        };
        keys.iter().enumerate().for_each(|(item, key)| take(item, key.column));
        let mut seen: Vec<_> = keys.iter().map(|key| key.weight).collect();
        for (item, column, weight) in self.minor_plans() {
            if prefer(weight, seen[item]) {
                take(item, column);
            }
            seen[item] += weight;
        }
        pattern
    }
}

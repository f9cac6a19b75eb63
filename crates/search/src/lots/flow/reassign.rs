//! Changing one item's setups while every demand stays in its cheapest setup at the current prices.

use std::ops::Range;

use super::state::{Cell, Flow};
use crate::lots::edit::Edit;

/// The price of output that no setup can supply. It is finite, so that times a demand of zero it
/// is zero, and so large that adding a holding cost leaves it as it is.
const UNAVAILABLE: f64 = 1e200;

impl Flow<'_> {
    /// How `edit` changes the item's cost if hours are bought at the current prices, which is a
    /// lower bound on the true change; and the period before which its effect ends.
    #[inline(always)]
    pub(super) fn priced_change(&self, edit: &Edit) -> (f64, usize) {
        let Edit { row: item, first, mut flips } = *edit;
        let figures = &self.items[item];
        let demand = &self.demand[item];
        let prices = &self.prices[..demand.len()];
        // No setup is idle, so the latest one is the cheapest.
        let mut old = self
            .pattern
            .previous(item, first)
            .map_or(UNAVAILABLE, |setup| prices[setup] + figures.holding * (first - setup) as f64);
        let mut new = old;
        let mut change = 0.0;
        for t in first..demand.len() {
            let was_set_up = self.pattern.get(item, t);
            let is_set_up = was_set_up != (flips & 1 == 1);
            old = cheaper(old, prices[t], was_set_up);
            new = cheaper(new, prices[t], is_set_up);
            let setups = f64::from(i8::from(is_set_up) - i8::from(was_set_up));
            change += (new - old) * demand[t] + setups * figures.priced_setup(prices[t]);
            flips >>= 1;
            if flips == 0 && new == old {
                return (change, t + 1);
            }
            old += figures.holding;
            new += figures.holding;
        }
        (change, demand.len())
    }

    /// `end` is the one from [`Flow::priced_change`].
    pub(super) fn apply(&mut self, edit: &Edit, end: usize) {
        let item = edit.row;
        let mut start = self.pattern.previous(item, edit.first).unwrap_or(edit.first);
        while start > 0 && self.cells[(item, start - 1)].stock > 0.0 {
            start -= 1;
        }
        edit.periods().for_each(|t| self.toggle_setup(item, t));
        self.reassign(item, start..end);
        self.unsettled.extend(start..end);
    }

    /// Makes each demand of `periods`, which no stock enters, in its cheapest setup. Where two
    /// setups tie, a lot keeps its size, since that split is what balances their periods.
    #[inline(always)]
    pub(super) fn reassign(&mut self, item: usize, periods: Range<usize>) {
        let holding = self.items[item].holding;
        let mut carried = UNAVAILABLE;
        for t in periods.clone() {
            self.carried[t] = carried;
            carried = cheaper(carried, self.prices[t], self.pattern.get(item, t)) + holding;
        }
        let mut stock = self.cells[(item, periods.end - 1)].stock;
        for t in periods.rev() {
            let needed = stock + self.demand[(item, t)];
            let price = if self.pattern.get(item, t) { self.prices[t] } else { f64::INFINITY };
            let made = if price == self.carried[t] {
                needed.min(self.cells[(item, t)].made)
            } else if price < self.carried[t] {
                needed
            } else {
                0.0
            };
            self.write(item, t, Cell { made, stock });
            stock = needed - made;
        }
        debug_assert_eq!(stock, 0.0, "some demand has no setup");
    }
}

/// Whether a period is set up is a coin toss to the branch predictor, so this must not branch.
#[inline(always)]
fn cheaper(carried: f64, price: f64, is_set_up: bool) -> f64 {
    let price = price + [f64::INFINITY, 0.0][usize::from(is_set_up)];
    if price < carried { price } else { carried }
}

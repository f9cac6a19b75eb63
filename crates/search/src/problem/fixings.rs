//! Setups that have been decided.

use super::data::Problem;
use crate::tools::bits::{Pattern, WORD, low_bits, ones};

/// Far more than the relative error in summing all loads.
const ROUNDING_MARGIN: f64 = 1e-8;

/// A setup by item and period, and whether it is made.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Decision {
    pub item: usize,
    pub period: usize,
    pub set_up: bool,
}

/// No cell is in both patterns.
#[derive(Debug)]
pub(crate) struct Fixings {
    pub on: Pattern,
    pub off: Pattern,
}

impl Fixings {
    pub fn none(problem: &Problem) -> Self {
        let empty = Pattern::empty(problem.items(), problem.periods());
        Self { on: empty.clone(), off: empty }
    }

    /// What some optimal plan, if there is one, is sure to agree with. A setup is forced where
    /// the periods before cannot spare the hours to make its demand early.
    pub fn obvious(problem: &Problem) -> Self {
        let mut fixings = Self::none(problem);
        // The most hours that earlier periods can spare for stock, and a margin for rounding.
        let (mut spare, mut margin) = (0.0, 0.0);
        for (period, supply) in problem.supplies.iter().enumerate() {
            let mut needed = 0.0;
            for (item, product) in problem.products.iter().enumerate() {
                let hours = problem.demand[(item, period)];
                let is_useless = period > product.last_due || product.setup_time > supply.limit;
                let is_forced = hours > 0.0 && hours > spare + margin;
                if is_useless || is_forced || product.has_free_setups() {
                    fixings.fix(Decision { item, period, set_up: !is_useless });
                }
                let needs_setup = is_forced || period == product.first_due;
                needed += hours + if needs_setup { product.setup_time } else { 0.0 };
            }
            spare += supply.limit - needed;
            margin += ROUNDING_MARGIN * supply.limit;
        }
        fixings
    }

    pub fn fix(&mut self, decision: Decision) {
        debug_assert!(self.is_free(decision.item, decision.period));
        let side = if decision.set_up { &mut self.on } else { &mut self.off };
        side.set(decision.item, decision.period, true);
    }

    #[inline]
    pub fn is_free(&self, item: usize, period: usize) -> bool {
        !self.on.get(item, period) && !self.off.get(item, period)
    }

    #[inline]
    pub fn for_each_free(&self, item: usize, periods: usize, mut visit: impl FnMut(usize)) {
        for (index, (on, off)) in self.on.row(item).iter().zip(self.off.row(item)).enumerate() {
            let free = !(on | off) & low_bits(periods - index * WORD);
            ones(free).for_each(|bit| visit(index * WORD + bit));
        }
    }

    /// Whether `item` may have just these setups.
    #[inline]
    pub fn allow(&self, item: usize, setups: &[u64]) -> bool {
        let fixed = self.on.row(item).iter().zip(self.off.row(item));
        fixed.zip(setups).all(|((on, off), setups)| on & !setups | off & setups == 0)
    }

    pub fn bytes(&self) -> usize {
        self.on.bytes() + self.off.bytes()
    }
}

impl Clone for Fixings {
    fn clone(&self) -> Self {
        Self { on: self.on.clone(), off: self.off.clone() }
    }

    fn clone_from(&mut self, source: &Self) {
        self.on.clone_from(&source.on);
        self.off.clone_from(&source.off);
    }
}

//! Setups that have been decided.

use std::ops::Range;

use super::data::Problem;
use crate::tools::bits::{Pattern, WORD, low_bits, ones};

/// Far more than the relative error in summing all loads.
const ROUNDING_MARGIN: f64 = 1e-8;

/// A setup by route and period, and whether it is made.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Decision {
    pub route: usize,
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
        let empty = Pattern::empty(problem.routes.len(), problem.periods());
        Self { on: empty.clone(), off: empty }
    }

    /// What some optimal plan, if there is one, is sure to agree with.
    pub fn obvious(problem: &Problem) -> Self {
        let mut fixings = Self::none(problem);
        for (index, route) in problem.routes.iter().enumerate() {
            let product = &problem.products[route.item];
            for period in 0..problem.periods() {
                let is_too_late = period > product.last_due && !product.may_be_late;
                let is_too_long =
                    route.setup_time >= problem.supplies[problem.source(index, period)].limit;
                if is_too_late || is_too_long || route.has_free_setups {
                    fixings.fix(Decision {
                        route: index,
                        period,
                        set_up: !is_too_late && !is_too_long,
                    });
                }
            }
        }
        if problem.lines == 1 {
            fixings.force_where_stock_cannot_serve(problem);
        }
        fixings
    }

    /// A setup is forced where the periods before cannot spare the hours to make its demand early.
    fn force_where_stock_cannot_serve(&mut self, problem: &Problem) {
        // The most hours that earlier periods can spare for stock, and a margin for rounding.
        let (mut spare, mut margin) = (0.0, 0.0);
        for (period, supply) in problem.supplies.iter().enumerate() {
            let mut needed = 0.0;
            let products = problem.products.iter().enumerate();
            for (item, product) in products.filter(|(_, product)| !product.may_be_short()) {
                let (route, hours) = (product.routes.start, problem.demand[(item, period)]);
                let is_forced = hours > 0.0 && hours > spare + margin;
                if is_forced && self.is_free(route, period) {
                    self.fix(Decision { route, period, set_up: true });
                }
                let needs_setup = is_forced || period == product.first_due;
                needed += hours + if needs_setup { problem.routes[route].setup_time } else { 0.0 };
            }
            spare += supply.limit - needed;
            margin += ROUNDING_MARGIN * supply.limit;
        }
    }

    pub fn fix(&mut self, decision: Decision) {
        debug_assert!(self.is_free(decision.route, decision.period));
        let side = if decision.set_up { &mut self.on } else { &mut self.off };
        side.set(decision.route, decision.period, true);
    }

    #[inline]
    pub fn is_free(&self, route: usize, period: usize) -> bool {
        !self.on.get(route, period) && !self.off.get(route, period)
    }

    #[inline]
    pub fn for_each_free(&self, route: usize, periods: usize, mut visit: impl FnMut(usize)) {
        for (index, (on, off)) in self.on.row(route).iter().zip(self.off.row(route)).enumerate() {
            let free = !(on | off) & low_bits(periods - index * WORD);
            ones(free).for_each(|bit| visit(index * WORD + bit));
        }
    }

    /// Whether the `routes` of an item may have just these setups.
    #[inline]
    pub fn allow(&self, routes: Range<usize>, setups: &[u64]) -> bool {
        let fixed = self.on.rows(routes.clone()).iter().zip(self.off.rows(routes));
        fixed.zip(setups).all(|((on, off), setups)| on & !setups | off & setups == 0)
    }

    pub fn count(&self) -> usize {
        self.on.count() + self.off.count()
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

#[cfg(test)]
impl Fixings {
    /// By enumeration, the least cost of the plans that keep to these. `problem` is `instance`'s.
    pub fn optimum(&self, instance: &gata_model::Instance, problem: &Problem) -> Option<f64> {
        crate::tools::oracle::optimum_given(instance, |position, line, t| {
            let item = problem.products.iter().position(|product| product.position == position)?;
            let route = problem.route_on(item, line)?;
            (!self.is_free(route, t)).then(|| self.on.get(route, t))
        })
    }
}

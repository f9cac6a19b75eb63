//! The ways to make a child. Each gives a pattern, and says where and how hot to anneal it.

use std::ops::Range;

use rand::Rng;

use super::context::SearchContext;
use crate::lots::Schedule;
use crate::tools::bits::{Pattern, WORD, low_bits};

/// Cuts are drawn from this far past either end of the horizon, so that some children have only one.
const CUT_MARGIN: usize = 4;
/// In this share of crossings, each item is cut at a nearby setup that both parents have, so that its
/// lots stay whole.
const ALIGNED_SHARE: f64 = 0.5;
/// A repair works this many periods around the overloaded ones.
const REPAIR_REACH: usize = 2;

/// A pattern that is ready for its burst.
pub(super) struct Child {
    pub pattern: Pattern,
    /// A guess at its prices.
    pub prices: Vec<f64>,
    /// The periods in which it is not yet a local optimum; at least one.
    pub focus: Vec<usize>,
    pub temperature: f64,
    /// In bursts, if the focus were the whole horizon.
    pub length: f64,
}

impl Child {
    /// A new chromosome, drawn from the mix of plans that gives the bound.
    pub fn founder(context: &SearchContext, random: &mut impl Rng) -> Self {
        let mut pattern = Pattern::empty(context.grid.exact.items(), context.periods());
        context.root.master.sample(&mut pattern, random);
        Self {
            pattern,
            prices: context.root.master.prices().to_vec(),
            focus: (0..context.periods()).collect(),
            temperature: context.settings.founder_temperature,
            length: context.settings.founder_length,
        }
    }

    /// Every demand in its own period. That is seldom good, but feasible on many instances whose
    /// capacity leaves no room to build stock.
    pub fn lot_for_lot(context: &SearchContext, random: &mut impl Rng) -> Self {
        let problem = context.grid.exact;
        let is_due = |item, t| problem.demand[(item, t)] > 0.0;
        let pattern = Pattern::from_fn(problem.items(), problem.periods(), is_due);
        Self { pattern, ..Self::founder(context, random) }
    }

    pub fn of(
        context: &SearchContext,
        first: &Schedule,
        second: &Schedule,
        random: &mut impl Rng,
    ) -> Self {
        let settings = context.settings;
        let mut child = Self::copy(first, settings.child_temperature, 1.0);
        if !settings.crossover || random.random_bool(settings.mutation_share) {
            child.temperature = settings.mutant_temperature;
            child.focus.extend(around(context, random.random_range(0..=context.periods())));
        } else if context.periods() == 1 || random.random_bool(settings.item_crossover_share) {
            child.take_items(context, second, random);
        } else {
            child.take_periods(context, second, random);
        }
        child
    }

    /// A schedule that is overloaded in `periods`.
    pub fn repair(context: &SearchContext, overloaded: &Schedule, periods: &[usize]) -> Self {
        let settings = context.settings;
        let is_near =
            |t: &usize| periods.iter().any(|overloaded| overloaded.abs_diff(*t) <= REPAIR_REACH);
        let focus = (0..context.periods()).filter(is_near).collect();
        Self { focus, ..Self::copy(overloaded, settings.child_temperature, settings.repair_length) }
    }

    fn copy(parent: &Schedule, temperature: f64, length: f64) -> Self {
        let (pattern, prices) = (parent.pattern.clone(), parent.prices.clone());
        Self { pattern, prices, focus: Vec::new(), temperature, length }
    }

    fn take_items(&mut self, context: &SearchContext, other: &Schedule, random: &mut impl Rng) {
        for item in (0..context.grid.exact.items()).filter(|_| random.random()) {
            self.pattern.row_mut(item).copy_from_slice(other.pattern.row(item));
        }
        self.focus.extend(0..context.periods());
    }

    /// The paper's two-point crossover. Both parents are local optima, so only the cuts need work.
    fn take_periods(&mut self, context: &SearchContext, other: &Schedule, random: &mut impl Rng) {
        let periods = context.periods();
        let inner = random.random_range(1..periods);
        let outer = random
            .random_range(0..=periods + 2 * CUT_MARGIN)
            .saturating_sub(CUT_MARGIN)
            .min(periods);
        let outer = if outer == inner { periods } else { outer };
        let taken = inner.min(outer)..inner.max(outer);

        self.prices[taken.clone()].copy_from_slice(&other.prices[taken.clone()]);
        let aligns = random.random_bool(ALIGNED_SHARE);
        for item in 0..context.grid.exact.items() {
            let is_shared =
                |&t: &usize| t < periods && self.pattern.get(item, t) && other.pattern.get(item, t);
            let [start, end] = [taken.start, taken.end].map(|cut| {
                let nearby =
                    [0, 1, -1, 2, -2].into_iter().filter_map(|step| cut.checked_add_signed(step));
                let may_move = aligns && (1..periods).contains(&cut);
                nearby.filter(|_| may_move).find(is_shared).unwrap_or(cut)
            });
            let words = self.pattern.row_mut(item).iter_mut().zip(other.pattern.row(item));
            for (index, (own, other)) in words.enumerate() {
                let before = |t: usize| low_bits(t.saturating_sub(index * WORD));
                *own ^= (*own ^ other) & before(end) & !before(start);
            }
        }
        let cuts = [inner, outer].into_iter().filter(|cut| (1..periods).contains(cut));
        self.focus.extend(cuts.flat_map(|cut| around(context, cut)));
    }
}

/// The periods near the start of period `cut`.
fn around(context: &SearchContext, cut: usize) -> Range<usize> {
    let reach = context.settings.focus_reach;
    cut.saturating_sub(reach)..context.periods().min(cut + reach)
}

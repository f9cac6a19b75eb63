//! Lists the cheap ways to change one item's setups.
//!
//! An item's plan is a path through its setups, and the end of the window counts as one. A *detour*
//! leaves that path, has a few other setups, and rejoins it. Lots carry their reduced costs at the
//! root's prices, so a search that stops at some regret visits little but the detours that it lists.

use std::ops::Range;

use crate::gata_flow::guide::Guide;
use crate::tools::bits::{WORD, low_bits, ones};
use crate::tools::work::{self, Work};

/// The most setups of a detour that the plan does not have.
pub(super) const MOST_NEW_SETUPS: usize = 2;
/// A lot is left out if its reduced cost is this many times the regret that a detour may have. It
/// can be more than that regret, since the lots that it replaces may be dear too.
const LOT_LEEWAY: f64 = 3.0;

/// `old` and `new` have a bit for each setup from where it leaves the plan to where it rejoins it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Detour {
    pub old: u64,
    pub new: u64,
    /// The rise in the item's priced cost.
    pub regret: f64,
}

/// The lots of one item that are worth having, in a window of fewer than 64 periods.
#[derive(Clone)]
pub(super) struct LotGraph {
    item: usize,
    periods: usize,
    /// By period: the least cost from a setup there to the end.
    to_end: [f64; WORD],
    /// By period: a bit for each setup that may be the next.
    successors: [u64; WORD],
    /// A bit for each period that may have the first setup.
    first_setups: u64,
    least_cost: f64,
}

impl LotGraph {
    pub fn new(guide: &Guide, item: usize, most_regret: f64, work: &mut Work) -> Self {
        let (periods, leeway) = (guide.periods(), LOT_LEEWAY * most_regret);
        let (mut to_end, mut successors, mut costs) = ([0.0; WORD], [0; WORD], [0.0; WORD]);
        for t in (0..periods).rev() {
            let (mut least, mut last) = (f64::INFINITY, t);
            // A lot ends where its last period would be far cheaper with a setup of its own.
            let lot = |from, to| guide.lot_cost(item, from, to);
            while last < periods
                && (last == t || lot(t, last + 1) < lot(t, last) + lot(last, last + 1) + leeway)
            {
                last += 1;
                costs[last] = lot(t, last) + to_end[last];
                least = least.min(costs[last]);
            }
            for (next, &cost) in costs.iter().enumerate().take(last + 1).skip(t + 1) {
                let is_of_use = (cost < least + leeway) & (guide.lot_hours(item, t, next) > 0.0);
                successors[t] |= u64::from(is_of_use) << next;
            }
            to_end[t] = least;
            *work += work::DETOUR_STEP / 2 * (last - t) as Work;
        }
        let idle = (1..=periods).take_while(|&t| guide.lot_hours(item, 0, t) == 0.0).count();
        let least_cost = to_end[..=idle].iter().copied().fold(f64::INFINITY, f64::min);
        Self { item, periods, to_end, successors, first_setups: low_bits(idle + 1), least_cost }
    }

    /// Replaces the contents of `found` by the detours from the plan `setups` that begin to differ
    /// from it in or just before `focus`. Returns the work that this took.
    pub fn list_detours(
        &self,
        guide: &Guide,
        setups: u64,
        focus: &Range<usize>,
        most_regret: f64,
        found: &mut Vec<Detour>,
    ) -> Work {
        found.clear();
        let spent = [0.0; WORD];
        let mut search = Search { graph: self, guide, setups, spent, most_regret, found, steps: 0 };
        search.cost_the_plan();
        search.leave_the_plan(focus);
        work::DETOUR_STEP * (search.steps + self.periods as Work / 2)
    }
}

/// A depth-first search, in which all costs are reduced costs from the start of the window.
struct Search<'a> {
    graph: &'a LotGraph,
    guide: &'a Guide,
    setups: u64,
    /// By period: the cost of the plan up to its first setup from there on.
    spent: [f64; WORD],
    most_regret: f64,
    found: &'a mut Vec<Detour>,
    steps: Work,
}

impl Search<'_> {
    fn cost_the_plan(&mut self) {
        let first = self.setups.trailing_zeros() as usize;
        let cost = self.cost_of_starting(first);
        self.spent[..=first].fill(cost);
        for (t, next) in lots(self.setups) {
            let cost = self.spent[t] + self.cost_of_lot(t, next);
            self.spent[t + 1..=next].fill(cost);
        }
    }

    fn leave_the_plan(&mut self, focus: &Range<usize>) {
        let first = self.setups.trailing_zeros() as usize;
        if first >= focus.start {
            for t in ones(self.graph.first_setups & !(1 << first)) {
                self.visit(0, 0, t, self.cost_of_starting(t));
            }
        }
        let is_near = |&(t, next): &(usize, usize)| next >= focus.start && t + 1 < focus.end;
        for (t, own_next) in lots(self.setups).filter(is_near) {
            for next in ones(self.graph.successors[t] & !(1 << own_next)) {
                self.visit(t, 1 << t, next, self.spent[t] + self.cost_of_lot(t, next));
            }
        }
    }

    /// Goes on from a setup in period `t`, on a detour that has had the setups `path` since `start`.
    fn visit(&mut self, start: usize, path: u64, t: usize, cost: f64) {
        self.steps += 1;
        let (new, regret) = (path | 1 << t, cost - self.spent[t]);
        if regret >= self.most_regret {
            return;
        }
        if self.setups >> t & 1 == 1 {
            let old = self.setups & low_bits(t + 1) & !low_bits(start);
            return self.found.push(Detour { old, new, regret });
        }
        let must_rejoin = (new & !self.setups).count_ones() as usize == MOST_NEW_SETUPS;
        let allowed = if must_rejoin { self.setups } else { u64::MAX };
        for next in ones(self.graph.successors[t] & allowed) {
            self.visit(start, new, next, cost + self.cost_of_lot(t, next));
        }
    }

    fn cost_of_starting(&self, t: usize) -> f64 {
        self.graph.to_end[t] - self.graph.least_cost
    }

    #[inline(always)]
    fn cost_of_lot(&self, t: usize, next: usize) -> f64 {
        let LotGraph { item, to_end, .. } = self.graph;
        self.guide.lot_cost(*item, t, next) + to_end[next] - to_end[t]
    }
}

/// Each of `setups` but the last, with the one after it.
#[inline(always)]
pub(super) fn lots(setups: u64) -> impl Iterator<Item = (usize, usize)> {
    ones(setups).zip(ones(setups & setups.wrapping_sub(1)))
}

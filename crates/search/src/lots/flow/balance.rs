//! Successive shortest paths: moves load between periods until each has what its price calls for.
//!
//! A period with too much load *pushes*: prices rise around it until some period will take more.
//! One with too little *pulls*: prices fall until some period will give load up. The two are mirror
//! images, told apart by `PUSH`. Neither search passes through the sink, so both stay local.
//! The period at which a search starts is its *origin*, and the one that answers it is its *exit*.

use super::paths::{ARC_LENGTH, FREE_PATH, Label, PERIOD_LENGTH, UNREACHED};
use super::state::{Cell, Flow};
use crate::tools::bits::WORD;
use crate::tools::work::{self, Work};

impl Flow<'_> {
    /// Restores every unsettled period. Returns `false` as soon as the cost is sure to reach
    /// `ceiling`, or the solve has to stop.
    ///
    /// The number of rounds has a bound that depends on the instance's size, and not on its numbers:
    ///
    /// 1. A round upsets no period that is in balance, and an origin is kept until it is in balance.
    ///    So each period is the origin at most once. Origins must not take turns: a push can leave a
    ///    speck of stock that a pull then uses up, which frees a speck of room for the push, and so on.
    /// 2. A round that moves prices moves the origin's, always the same way. That price ends as the
    ///    cost of a simple path plus one of four prices of the exit, and those sums are finitely many.
    /// 3. Any other round sends all that fits along a free path of least length. That balances the
    ///    origin, fills an exit for good, or empties a lot or a stock. An emptied one is drawn on
    ///    again only after its distance from the origin has grown (Edmonds and Karp, 1972).
    pub(super) fn balance(&mut self, ceiling: f64) -> bool {
        // The largest imbalance raises the cost fastest, so a bad edit is given up soonest.
        while let Some((origin, pushes)) = self.most_unbalanced() {
            let is_balanced = match pushes {
                true => self.balance_period::<true>(origin, ceiling),
                false => self.balance_period::<false>(origin, ceiling),
            };
            if !is_balanced {
                return false;
            }
        }
        true
    }

    #[inline(always)]
    fn balance_period<const PUSH: bool>(&mut self, origin: usize, ceiling: f64) -> bool {
        while self.imbalance::<PUSH>(origin) > 0.0 {
            if self.poll.must_stop(self.work) || !self.relieve::<PUSH>(origin, ceiling) {
                return false;
            }
        }
        true
    }

    /// Also forgets the periods that are in balance, since no round can upset them.
    #[inline(always)]
    fn most_unbalanced(&mut self) -> Option<(usize, bool)> {
        let (mut origin, mut largest, mut kept) = (0, 0.0, 0);
        for position in 0..self.unsettled.len() {
            let t = self.unsettled[position];
            let (excess, lack) = (self.imbalance::<true>(t), self.imbalance::<false>(t));
            let imbalance = if excess > lack { excess } else { lack };
            (origin, largest) =
                if imbalance > largest { (t, imbalance) } else { (origin, largest) };
            self.unsettled[kept] = t;
            kept += usize::from(imbalance > 0.0);
        }
        self.unsettled.truncate(kept);
        (kept > 0).then(|| (origin, self.imbalance::<true>(origin) > 0.0))
    }

    /// Hours that period `t` has to push (or pull). If negative, hours that it could take (or give).
    #[inline(always)]
    fn imbalance<const PUSH: bool>(&self, t: usize) -> f64 {
        let (fewest, most) = self.supplies[t].offer(self.prices[t]);
        if PUSH {
            self.load[t] - if self.prices[t] < self.penalties[t] { most } else { f64::INFINITY }
        } else {
            if self.prices[t] > 0.0 { fewest - self.load[t] } else { f64::NEG_INFINITY }
        }
    }

    /// How far the price of period `t` has to move before the period takes (or gives) more hours.
    #[inline(always)]
    fn price_gap<const PUSH: bool>(&self, t: usize) -> f64 {
        let (price, overtime) = (self.prices[t], self.supplies[t].overtime_price);
        let gap = if PUSH {
            (if price < overtime { overtime } else { self.penalties[t] }) - price
        } else {
            price - if price > overtime { overtime } else { 0.0 }
        };
        if self.imbalance::<PUSH>(t) < 0.0 { 0.0 } else { gap }
    }

    /// One round: find the nearest exit, move prices so that the path to it is free, and use it.
    fn relieve<const PUSH: bool>(&mut self, origin: usize, ceiling: f64) -> bool {
        self.work += work::PATH;
        while let Some(t) = self.paths.reached.pop() {
            self.paths.labels[t] = UNREACHED;
        }
        self.paths.exit = None;
        self.paths.radius = (ceiling - self.cost) / self.imbalance::<PUSH>(origin);
        self.reach::<PUSH>(origin, Label { distance: 0.0, parent: origin, item: 0 });
        let mut settled = 0;
        while let Some(t) = self.paths.settle_next(settled) {
            settled += 1;
            for word in 0..self.set_up.row(t).len() {
                self.scan::<PUSH, true>(t, word);
                self.scan::<PUSH, false>(t, word);
            }
        }
        let Some(exit) = self.paths.exit else { return false };

        if self.paths.radius >= FREE_PATH {
            for position in 0..settled {
                let t = self.paths.reached[position];
                let step = self.paths.radius - self.paths.labels[t].distance;
                self.cost += step * self.imbalance::<PUSH>(t);
                self.set_price(t, self.prices[t] + if PUSH { step } else { -step });
            }
        }
        self.augment::<PUSH>(origin, exit);
        self.cost < ceiling
    }

    #[inline(always)]
    fn reach<const PUSH: bool>(&mut self, t: usize, label: Label) {
        let known = self.paths.labels[t].distance;
        if label.distance >= known.min(self.paths.radius) {
            return;
        }
        if known == f64::INFINITY {
            self.paths.reached.push(t);
        }
        self.paths.labels[t] = label;
        let to_exit = label.distance + self.price_gap::<PUSH>(t);
        if to_exit < self.paths.radius {
            (self.paths.exit, self.paths.radius) = (Some(t), to_exit);
        }
    }

    /// Relaxes the arcs of period `t` that move production earlier (or later), for one word of items.
    ///
    /// `carriers` holds the items that could still link `t` with a period further out. An item leaves
    /// it at a period where it produces, since a path through that period costs the same. It stays if
    /// the arc to there is free, so that free paths are all found at their true length. Either way,
    /// no two arcs of a shortest path draw on the same stock.
    #[inline(always)]
    fn scan<const PUSH: bool, const EARLIER: bool>(&mut self, t: usize, word: usize) {
        let backwards = PUSH == EARLIER;
        let distance = self.paths.labels[t].distance;
        let mut carriers = if PUSH { &self.producing } else { &self.set_up }.word(t, word);
        let mut other = t;
        while carriers != 0 && other != if backwards { 0 } else { self.load.len() - 1 } {
            other = if backwards { other - 1 } else { other + 1 };
            if !EARLIER {
                carriers &= self.stocked.word(if backwards { other } else { other - 1 }, word);
            }
            let usable =
                carriers & if PUSH { &self.set_up } else { &self.producing }.word(other, word);
            if usable != 0 {
                // Items are sorted by holding cost: hold the cheapest, or stop holding the dearest.
                let bit = if EARLIER { usable.trailing_zeros() } else { usable.ilog2() };
                let item = word * WORD + bit as usize;
                let (from, to) = if PUSH { (t, other) } else { (other, t) };
                let holding = self.items[item].holding * (from as i32 - to as i32) as f64;
                let reduced_cost = holding + self.prices[to] - self.prices[from];
                debug_assert!(reduced_cost >= 0.0);
                if reduced_cost > 0.0 {
                    carriers &= !self.producing.word(other, word);
                }
                let length = ARC_LENGTH + PERIOD_LENGTH * t.abs_diff(other) as i32 as f64;
                let distance = distance + (reduced_cost + length);
                self.reach::<PUSH>(other, Label { distance, parent: t, item });
            }
        }
        self.work += work::ARC * t.abs_diff(other) as Work;
    }

    /// Moves as many hours as the path between `origin` and `exit` carries and both ends want.
    #[inline(always)]
    fn augment<const PUSH: bool>(&mut self, origin: usize, exit: usize) {
        let arc = |flow: &Self, t: usize| {
            let Label { parent, item, .. } = flow.paths.labels[t];
            if PUSH { (item, parent, t) } else { (item, t, parent) }
        };
        let mut hours = self.imbalance::<PUSH>(origin).min(-self.imbalance::<PUSH>(exit));
        let mut t = exit;
        while t != origin {
            let (item, from, to) = arc(self, t);
            hours = hours.min(self.cells[(item, from)].made);
            hours = (from..to).fold(hours, |hours, t| hours.min(self.cells[(item, t)].stock));
            t = self.paths.labels[t].parent;
        }
        let mut t = exit;
        while t != origin && hours > 0.0 {
            let (item, from, to) = arc(self, t);
            self.shift(item, from, to, hours);
            t = self.paths.labels[t].parent;
        }
    }

    #[inline(always)]
    fn shift(&mut self, item: usize, from: usize, to: usize, hours: f64) {
        let (first, last) = (from.min(to), from.max(to));
        let extra = if to < from { hours } else { -hours };
        let Cell { made, stock } = self.cells[(item, first)];
        self.write(item, first, Cell { made: made + extra, stock: stock + extra });
        for t in first + 1..last {
            let Cell { made, stock } = self.cells[(item, t)];
            self.write(item, t, Cell { made, stock: stock + extra });
        }
        let Cell { made, stock } = self.cells[(item, last)];
        self.write(item, last, Cell { made: made - extra, stock });
    }
}

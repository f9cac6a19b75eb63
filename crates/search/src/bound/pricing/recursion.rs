//! Wagner-Whitin, with lines, backlog and lost sales.
//!
//! Of two lots, the later one only gains on the earlier as demand falls later. So each lot of a
//! cheapest plan serves one run of periods that includes its own, and no period has two lots. Each
//! demand in the run is made there or lost, whichever is cheaper.
//!
//! Every cost here is a sum of terms that are not negative, so its relative error stays within a few
//! units of rounding per period at any scale. The bound's safety rests on that.

use super::block::{Block, NO_LOT};
use crate::tools::lanes::{Lanes, vectorised};
use crate::tools::work::{self, Work};

/// Working space.
#[derive(Debug, Clone, Default)]
pub(super) struct Scratch {
    /// By lot: the cost so far of the cheapest plan that ends with it.
    running: Vec<Lanes>,
    /// By period: the cost of holding from then to now, or of a plan in which a run ends then.
    by_period: Vec<Lanes>,
    /// After [`alternatives`], by period: the least cost from then on, starting with no stock.
    pub rest: Vec<Lanes>,
    /// By period: the least cost of a plan with no lot there.
    passed_over: Vec<Lanes>,
    /// After [`alternatives`], by lot: the block's cost with the setup forced, and with it barred.
    pub with: Vec<Lanes>,
    pub without: Vec<Lanes>,
}

impl Scratch {
    #[inline(always)]
    fn fit(&mut self, block: &Block) {
        if self.running.len() < block.gates.len() {
            [self.running, self.with, self.without] =
                std::array::from_fn(|_| vec![Lanes::ZERO; block.gates.len()]);
            [self.by_period, self.rest, self.passed_over] =
                std::array::from_fn(|_| vec![Lanes::ZERO; block.stages.len() + 1]);
        }
    }
}

impl Block {
    /// The forward recursion: finds each item's cheapest plan at `prices`.
    #[inline(always)]
    pub(super) fn plan<const PLAIN: bool>(
        &mut self,
        prices: &[f64],
        scratch: &mut Scratch,
    ) -> Work {
        scratch.fit(self);
        let ranks = self.ranks::<PLAIN>();
        if !PLAIN {
            self.price_lots(prices);
        }
        let (mut best, mut forced) = (Lanes::ZERO, Lanes::ZERO);
        // No lot before period `oldest` can be the cheapest again.
        let (mut oldest, mut steps) = (0, 0);
        for t in 0..self.stages.len() {
            self.stages[t].before = best;
            let mut alone = Lanes::INFINITY;
            for lot in t * ranks..(t + 1) * ranks {
                let (sunk, optional) = self.setup::<PLAIN>(lot, prices);
                forced += sunk;
                scratch.running[lot] = optional + best;
                if !PLAIN && self.has_backlog {
                    scratch.running[lot] = optional + self.serve_late(lot, t, prices, &mut steps);
                    alone = alone
                        .min(optional + self.stages[t].demand * self.output::<PLAIN>(lot, prices));
                }
            }
            if !PLAIN {
                self.period_costs[t].alone = alone;
            }

            let cheapest = self.serve_on_time::<PLAIN>(oldest, t, prices, scratch);
            let unserved = best + self.loss::<PLAIN>(t);
            best = cheapest.cost.min(unserved);
            self.stages[t].lot = match PLAIN {
                true => cheapest.lot,
                false => cheapest.cost.if_less(unserved, cheapest.lot, Lanes::all(NO_LOT)),
            };
            steps += (t + 1 - oldest) * ranks;
            while oldest < t && self.is_dominated::<PLAIN>(oldest, t, &cheapest, prices, scratch) {
                oldest += 1;
            }
        }
        self.forced = forced;
        self.cost = best + forced;
        let steps = steps + 3 * self.gates.len();
        work::LOT * if PLAIN { steps } else { 3 * steps } as Work
    }

    /// Adds the demand of period `t` to each lot from period `oldest` on.
    #[inline(always)]
    fn serve_on_time<const PLAIN: bool>(
        &self,
        oldest: usize,
        t: usize,
        prices: &[f64],
        scratch: &mut Scratch,
    ) -> Cheapest {
        let ranks = self.ranks::<PLAIN>();
        let (running, prices) = (&mut scratch.running[..(t + 1) * ranks], &prices[..t + 1]);
        let mut number = Lanes::all((running.len() - 1) as f64);
        let mut cheapest = Cheapest { cost: Lanes::INFINITY, lot: number, rate: Lanes::ZERO };
        let mut held = Lanes::ZERO;
        for s in (oldest..t + 1).rev() {
            for lot in (s * ranks..(s + 1) * ranks).rev() {
                let rate = self.output::<PLAIN>(lot, prices) + held;
                let cost = running[lot] + self.serving::<PLAIN>(t, rate);
                running[lot] = cost;
                cheapest.lot = cost.if_less(cheapest.cost, number, cheapest.lot);
                cheapest.rate = cost.if_less(cheapest.cost, rate, cheapest.rate);
                cheapest.cost = cost.min(cheapest.cost);
                number = number - Lanes::all(1.0);
            }
            if !PLAIN {
                scratch.by_period[s] = held;
            }
            held += self.holding::<PLAIN>(s.saturating_sub(1));
        }
        cheapest
    }

    /// A lot that costs no less than the cheapest, now and for each further hour, is out for good.
    /// The cheapest itself stays, even when it ties.
    #[inline(always)]
    fn is_dominated<const PLAIN: bool>(
        &self,
        period: usize,
        t: usize,
        cheapest: &Cheapest,
        prices: &[f64],
        scratch: &Scratch,
    ) -> bool {
        let ranks = self.ranks::<PLAIN>();
        let held = match PLAIN {
            true => self.holding::<PLAIN>(t) * Lanes::all((t - period) as f64),
            false => scratch.by_period[period],
        };
        for lot in period * ranks..(period + 1) * ranks {
            let rate = self.output::<PLAIN>(lot, prices) + held;
            let rate = scratch.running[lot].if_less(Lanes::INFINITY, rate, Lanes::INFINITY);
            let rate = Lanes::all(lot as f64).if_less(cheapest.lot, rate, Lanes::all(-1.0));
            if rate.any_less(cheapest.rate) {
                return false;
            }
        }
        true
    }

    /// The least cost of all demand before period `t`, if a lot of that period may make some late.
    #[inline(always)]
    fn serve_late(&mut self, lot: usize, t: usize, prices: &[f64], steps: &mut usize) -> Lanes {
        let (mut least, mut first) = (self.stages[t].before, Lanes::all(t as f64));
        let (mut late, mut rate) = (Lanes::ZERO, self.output::<false>(lot, prices));
        // Negative in the lanes that can gain no more: the item may not be late, or the run has
        // reached a demand that is cheaper with a lot of its own.
        let mut is_open = Lanes::ZERO;
        for s in (0..t).rev() {
            rate += self.period_costs[s].backlog;
            let cost = self.serving::<false>(s, rate);
            let cost_if_due = Lanes::ZERO.if_less(self.stages[s].demand, cost, Lanes::ZERO);
            is_open = self.period_costs[s].alone.if_less(cost_if_due, Lanes::all(-1.0), is_open);
            is_open = rate.if_less(Lanes::INFINITY, is_open, Lanes::all(-1.0));
            is_open = self.gates[lot].if_less(Lanes::INFINITY, is_open, Lanes::all(-1.0));
            if is_open.all_less(Lanes::ZERO) {
                break;
            }
            late += cost;
            let total = self.stages[s].before + late;
            first = total.if_less(least, Lanes::all(s as f64), first);
            least = total.min(least);
            *steps += 2;
        }
        self.lot_costs[lot].first = first;
        least
    }

    /// The backward recursion, joined with the forward one of the last [`Block::plan`].
    #[inline(always)]
    fn alternatives<const PLAIN: bool>(&self, prices: &[f64], scratch: &mut Scratch) {
        let (periods, ranks) = (self.stages.len(), self.ranks::<PLAIN>());
        scratch.fit(self);
        scratch.rest.fill(Lanes::INFINITY);
        scratch.passed_over.fill(Lanes::INFINITY);
        scratch.rest[periods] = Lanes::ZERO;
        for s in (0..periods).rev() {
            let unserved = self.loss::<PLAIN>(s) + scratch.rest[s + 1];
            scratch.rest[s] = scratch.rest[s].min(unserved);
            scratch.passed_over[s] = scratch.passed_over[s].min(self.stages[s].before + unserved);
            for lot in s * ranks..(s + 1) * ranks {
                scratch.with[lot] = self.cost_through::<PLAIN>(lot, s, prices, scratch);
            }
        }
        for t in 0..periods {
            // Without a lot, the period is passed over or has its lot on another line.
            let lots = t * ranks..(t + 1) * ranks;
            let mut other = scratch.passed_over[t];
            for lot in lots.clone() {
                scratch.without[lot] = other;
                other = other.min(scratch.with[lot]);
            }
            other = Lanes::INFINITY;
            for lot in lots.rev() {
                scratch.without[lot] = scratch.without[lot].min(other) + self.forced;
                other = other.min(scratch.with[lot]);
                let unused = self.cost + self.setup::<PLAIN>(lot, prices).1;
                scratch.with[lot] = (scratch.with[lot] + self.forced).min(unused);
            }
        }
    }

    /// The least cost of a plan in which `lot`, of period `s`, serves a run. Each such plan also
    /// counts towards `rest` where its run begins, and `passed_over` in its run's other periods.
    #[inline(always)]
    fn cost_through<const PLAIN: bool>(
        &self,
        lot: usize,
        s: usize,
        prices: &[f64],
        scratch: &mut Scratch,
    ) -> Lanes {
        let periods = self.stages.len();
        let Scratch { by_period: through, rest, passed_over, .. } = scratch;
        let optional = self.setup::<PLAIN>(lot, prices).1;
        let (mut early, mut rate) = (optional, self.output::<PLAIN>(lot, prices));
        let mut from_here = Lanes::INFINITY;
        for t in s..periods {
            early += self.serving::<PLAIN>(t, rate);
            through[t] = early + rest[t + 1];
            from_here = from_here.min(through[t]);
            rate += self.holding::<PLAIN>(t);
        }
        rest[s] = rest[s].min(from_here);

        let mut up_to_here = Lanes::INFINITY;
        if !PLAIN && self.has_backlog {
            let (mut late, mut rate) = (Lanes::ZERO, self.output::<PLAIN>(lot, prices));
            for t in (0..s).rev() {
                rate += self.period_costs[t].backlog;
                late += self.serving::<PLAIN>(t, rate);
                rest[t] = rest[t].min(late + from_here);
                through[t] = self.stages[t].before + late;
            }
            for t in 0..s {
                up_to_here = up_to_here.min(through[t]);
                passed_over[t] = passed_over[t].min(up_to_here + from_here);
            }
        }
        up_to_here = up_to_here.min(self.stages[s].before);

        let mut least = Lanes::INFINITY;
        for t in (s + 1..periods).rev() {
            least = least.min(through[t]);
            passed_over[t] = passed_over[t].min(up_to_here + least);
        }
        up_to_here + from_here
    }

    /// Adds the hours of a plain block's plans to `load`, for all lanes at once.
    #[inline(always)]
    fn add_plain_load(&self, load: &mut [Lanes]) {
        let (mut stock, mut lot) = (Lanes::ZERO, Lanes::ZERO);
        let setup_time = self.plain_setup_time();
        for t in (0..load.len()).rev() {
            let stage = &self.stages[t];
            lot = Lanes::ZERO.if_less(stock, lot, stage.lot);
            stock += stage.demand;
            let made = lot.if_less(Lanes::all(t as f64), Lanes::ZERO, stock);
            let forced_setup = self.gates[t].if_less(Lanes::ZERO, setup_time, Lanes::ZERO);
            load[t] += made + Lanes::ZERO.if_less(made, setup_time, forced_setup);
            stock = stock - made;
        }
    }
}

/// The lot with which the cheapest plan so far ends, and its cost for one more hour's output.
struct Cheapest {
    cost: Lanes,
    lot: Lanes,
    rate: Lanes,
}

vectorised! {
    /// Finds every item's cheapest plan at `prices`. A plain block adds its hours to `load`, unless
    /// that is empty.
    pub(super) fn plan_all(blocks: &mut [Block], prices: &[f64], scratch: &mut Scratch, load: &mut [Lanes]) -> Work {
        let mut work = 0;
        for block in blocks {
            if block.is_plain() {
                work += block.plan::<true>(prices, scratch);
                block.add_plain_load(load);
            } else {
                work += block.plan::<false>(prices, scratch);
            }
        }
        work
    }
}

vectorised! {
    /// `prices` must be those that `block` was last planned at.
    pub(super) fn alternatives(block: &Block, prices: &[f64], scratch: &mut Scratch) {
        if block.is_plain() {
            block.alternatives::<true>(prices, scratch);
        } else {
            block.alternatives::<false>(prices, scratch);
        }
    }
}

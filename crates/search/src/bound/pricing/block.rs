//! Wagner-Whitin for eight items at once, one to a lane.
//!
//! Every cost here is a sum of terms that are not negative, so its relative error stays within a few
//! units of rounding per period at any scale. The bound's safety rests on that.

use crate::problem::Problem;
use crate::tools::lanes::{Lanes, vectorised};
use crate::tools::work::{self, Work};

/// Values of [`Stage::gate`]. It is added to a setup's cost unless the setup is forced.
pub(super) const FREE: f64 = 0.0;
pub(super) const BARRED: f64 = f64::INFINITY;
pub(super) const FORCED: f64 = -1.0;

/// One period of a block.
#[derive(Debug, Clone, Copy)]
pub(super) struct Stage {
    demand: Lanes,
    pub gate: Lanes,
    /// The least cost of all earlier periods.
    before: Lanes,
    /// The setup that makes this period's demand, in the cheapest plan up to here.
    pub source: Lanes,
}

/// Working space by period.
#[derive(Debug, Clone, Default)]
pub(super) struct Scratch {
    /// Costs of the lots under consideration.
    lots: Vec<Lanes>,
    /// The least cost from each period on, starting with no stock.
    rest: Vec<Lanes>,
    /// After [`alternatives`]: the block's cost with the setup forced, and with it barred.
    pub with: Vec<Lanes>,
    pub without: Vec<Lanes>,
}

impl Scratch {
    pub fn new(periods: usize) -> Self {
        let [lots, rest, with, without] = std::array::from_fn(|_| vec![Lanes::ZERO; periods + 1]);
        Self { lots, rest, with, without }
    }
}

#[derive(Debug, Clone)]
pub(super) struct Block {
    holding: Lanes,
    setup_time: Lanes,
    setup_cost: Lanes,
    pub stages: Vec<Stage>,
    /// The cost of the forced setups, which the recursion takes as free.
    forced: Lanes,
    /// The least priced cost of each item; infinite if its fixings leave it no plan.
    pub cost: Lanes,
}

impl Block {
    /// The items from `first` on. Spare lanes have no demand and may not be set up.
    pub fn new(problem: &Problem, first: usize) -> Self {
        let lanes_or = |spare: f64, value: &dyn Fn(usize) -> f64| {
            let lane =
                |lane| if first + lane < problem.items() { value(first + lane) } else { spare };
            Lanes(std::array::from_fn(lane))
        };
        let lanes = |value: &dyn Fn(usize) -> f64| lanes_or(0.0, value);
        let gate = lanes_or(BARRED, &|_| FREE);
        let stage = |t| Stage {
            demand: lanes(&|item| problem.demand[(item, t)]),
            gate,
            before: Lanes::ZERO,
            source: Lanes::all(t as f64),
        };
        Self {
            holding: lanes(&|item| problem.products[item].holding),
            setup_time: lanes(&|item| problem.products[item].setup_time),
            setup_cost: lanes(&|item| problem.products[item].setup_cost),
            stages: (0..problem.periods()).map(stage).collect(),
            forced: Lanes::ZERO,
            cost: Lanes::ZERO,
        }
    }

    /// The cost of a setup in period `t` as the part paid in any case, and the part paid by choice.
    #[inline(always)]
    fn setup(&self, t: usize, price: f64) -> (Lanes, Lanes) {
        let gate = self.stages[t].gate;
        let cost = self.setup_cost + self.setup_time * Lanes::all(price);
        (
            gate.if_less(Lanes::ZERO, cost, Lanes::ZERO),
            gate.if_less(Lanes::ZERO, Lanes::ZERO, cost + gate),
        )
    }

    #[inline(always)]
    pub fn plan(&mut self, prices: &[f64], scratch: &mut Scratch) -> Work {
        // `running[s]` is the cost so far of the plan whose latest lot is made in period `s`.
        let running = &mut scratch.lots[..];
        let (mut best, mut forced) = (Lanes::ZERO, Lanes::ZERO);
        let (mut oldest, mut steps) = (0, 0);
        for t in 0..self.stages.len() {
            let (sunk, optional) = self.setup(t, prices[t]);
            forced += sunk;
            running[t] = best + optional;
            let stage = &mut self.stages[t];
            stage.before = best;

            let (mut least, mut its_rate) = (Lanes::INFINITY, Lanes::ZERO);
            let mut s = Lanes::all(t as f64);
            let mut source = s;
            let mut held = Lanes::ZERO;
            let (costs, lot_prices) = (&mut running[oldest..t + 1], &prices[oldest..t + 1]);
            for lot in (0..costs.len()).rev() {
                let (cost, rate) = (&mut costs[lot], Lanes::all(lot_prices[lot]) + held);
                *cost += stage.demand * rate;
                source = cost.if_less(least, s, source);
                its_rate = cost.if_less(least, rate, its_rate);
                least = cost.min(least);
                held += self.holding;
                s = s - Lanes::all(1.0);
            }
            stage.source = source;
            best = Lanes::ZERO.if_less(stage.demand, least, best);
            steps += t + 1 - oldest;

            // A lot that costs no less than the cheapest, now and for each further hour, is out for
            // good. The cheapest itself stays, even when it ties.
            while oldest < t {
                let rate =
                    Lanes::all(prices[oldest]) + self.holding * Lanes::all((t - oldest) as f64);
                let rate = running[oldest].if_less(Lanes::INFINITY, rate, Lanes::INFINITY);
                let rate = Lanes::all(oldest as f64).if_less(source, rate, Lanes::all(-1.0));
                if rate.any_less(its_rate) {
                    break;
                }
                oldest += 1;
            }
        }
        self.forced = forced;
        self.cost = best + forced;
        work::LOT * (steps + 3 * self.stages.len()) as Work
    }

    /// Adds the hours of the plans of the last [`Block::plan`] to `load`.
    #[inline(always)]
    fn add_load(&self, load: &mut [Lanes]) {
        let (mut stock, mut source) = (Lanes::ZERO, Lanes::ZERO);
        for t in (0..load.len()).rev() {
            let (stage, load) = (&self.stages[t], &mut load[t]);
            source = Lanes::ZERO.if_less(stock, source, stage.source);
            stock += stage.demand;
            let made = source.if_less(Lanes::all(t as f64), Lanes::ZERO, stock);
            let forced_setup = stage.gate.if_less(Lanes::ZERO, self.setup_time, Lanes::ZERO);
            *load += made + Lanes::ZERO.if_less(made, self.setup_time, forced_setup);
            stock = stock - made;
        }
    }

    /// The backward recursion, joined with the forward one of the last [`Block::plan`].
    #[inline(always)]
    fn alternatives(&self, prices: &[f64], scratch: &mut Scratch) {
        let periods = self.stages.len();
        let Scratch { lots: through, rest, with, without } = scratch;
        rest[periods] = Lanes::ZERO;
        for s in (0..periods).rev() {
            let (mut lot, mut rate) = (Lanes::ZERO, Lanes::all(prices[s]));
            for t in s..periods {
                lot += self.stages[t].demand * rate;
                through[t] = lot + rest[t + 1];
                rate += self.holding;
            }
            let stage = &self.stages[s];
            let optional = self.setup(s, prices[s]).1;
            let opening = stage.before + optional + self.forced;
            let mut least = Lanes::INFINITY;
            for t in (s + 1..periods).rev() {
                least = least.min(through[t]);
                without[t] = without[t].min(opening + least);
            }
            least = least.min(through[s]);
            let skipped = Lanes::ZERO.if_less(stage.demand, Lanes::INFINITY, rest[s + 1]);
            rest[s] = (optional + least).min(skipped);
            with[s] = (opening + least).min(self.cost + optional);
            without[s] = stage.before + self.forced + skipped;
        }
    }
}

vectorised! {
    /// Finds every item's cheapest plan at `prices`, and adds its hours to `load` unless that is empty.
    pub(super) fn plan_all(blocks: &mut [Block], prices: &[f64], scratch: &mut Scratch, load: &mut [Lanes]) -> Work {
        let mut work = 0;
        for block in blocks {
            work += block.plan(prices, scratch);
            block.add_load(load);
        }
        work
    }
}

vectorised! {
    /// `prices` must be those that `block` was last planned at.
    pub(super) fn alternatives(block: &Block, prices: &[f64], scratch: &mut Scratch) {
        block.alternatives(prices, scratch);
    }
}

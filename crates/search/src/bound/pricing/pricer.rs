//! The bound at given prices, and each item's cheapest plan there.

use gata_islands::Monitor;
use rayon::prelude::*;

use super::block::{self, BARRED, Block, FORCED, FREE, Scratch};
use crate::problem::{Fixings, Problem};
use crate::tools::bits::{Pattern, WORD, differences};
use crate::tools::lanes::{LANES, Lanes};
use crate::tools::matrix::Matrix;
use crate::tools::work::{self, Work};

/// Cells in one parallel task: some tens of microseconds.
const CELLS_PER_TASK: usize = 8192;

/// Solves each item's own problem at given prices and under given fixings.
#[derive(Clone)]
pub(crate) struct Pricer<'a> {
    pub problem: &'a Problem,
    pub(super) blocks: Vec<Block>,
    fixings: Fixings,
    prices: Vec<f64>,
    pub(super) scratch: Scratch,
    /// The bound of the last evaluation.
    bound: f64,
    /// If given, large evaluations spread over the pool, which only pays while it is idle. They may
    /// then take long, so this monitor can cut them short.
    pub parallel: Option<&'a Monitor>,
    pub work: Work,
}

/// Lower bounds on every plan that has a certain setup, and on every plan that lacks it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Branches {
    pub item: usize,
    pub period: usize,
    pub with: f64,
    pub without: f64,
}

impl<'a> Pricer<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let periods = problem.periods();
        let firsts = (0..problem.items()).into_par_iter().step_by(LANES);
        let firsts = firsts.with_min_len(blocks_per_task(problem));
        Self {
            problem,
            blocks: firsts.map(|first| Block::new(problem, first)).collect(),
            fixings: Fixings::none(problem),
            prices: vec![0.0; periods],
            scratch: Scratch::new(periods),
            bound: f64::NEG_INFINITY,
            parallel: None,
            work: 0,
        }
    }

    pub fn fixings(&self) -> &Fixings {
        &self.fixings
    }

    pub fn set_fixings(&mut self, fixings: &Fixings) {
        for item in 0..self.problem.items() {
            let stages = &mut self.blocks[item / LANES].stages;
            let changed_on = differences(self.fixings.on.row(item), fixings.on.row(item));
            let changed_off = differences(self.fixings.off.row(item), fixings.off.row(item));
            changed_on.chain(changed_off).for_each(|t| {
                let unforced = if fixings.off.get(item, t) { BARRED } else { FREE };
                stages[t].gate.0[item % LANES] =
                    if fixings.on.get(item, t) { FORCED } else { unforced };
            });
        }
        self.fixings.clone_from(fixings);
    }

    /// A lower bound on every feasible plan that keeps to the fixings. Prices below zero count as zero.
    /// If it is cut short, the bound is minus infinity and some items keep their earlier plans.
    pub fn evaluate(&mut self, prices: &[f64]) -> f64 {
        self.evaluate_with_load(prices, &mut [])
    }

    /// Also writes the hours that the items' plans take in each period, unless `load` is empty.
    pub fn evaluate_with_load(&mut self, prices: &[f64], load: &mut [f64]) -> f64 {
        self.prices.iter_mut().zip(prices).for_each(|(own, price)| *own = price.max(0.0));
        let (problem, prices, periods) = (self.problem, &self.prices, load.len());
        let plan = |scratch: &mut Scratch, blocks: &mut [Block]| {
            let mut load = vec![Lanes::ZERO; periods];
            (block::plan_all(blocks, prices, scratch, &mut load), load)
        };
        // The same chunks are summed in the same order on any number of threads.
        load.fill(0.0);
        let add = |(work, part): (Work, Vec<Lanes>)| {
            self.work += work;
            load.iter_mut().zip(part).for_each(|(load, part)| *load += part.sum());
        };
        let chunk = blocks_per_task(problem);
        if let Some(monitor) = self.parallel.filter(|_| self.blocks.len() > chunk) {
            let plan_in_time = |scratch: &mut Scratch, blocks: &mut [Block]| {
                (!monitor.should_stop()).then(|| plan(scratch, blocks))
            };
            let chunks = self.blocks.par_chunks_mut(chunk);
            let parts = chunks.map_init(|| Scratch::new(prices.len()), plan_in_time);
            let Some(parts) = parts.collect::<Option<Vec<_>>>() else {
                self.bound = f64::NEG_INFINITY;
                return self.bound;
            };
            parts.into_iter().for_each(add);
        } else {
            self.blocks
                .chunks_mut(chunk)
                .map(|blocks| plan(&mut self.scratch, blocks))
                .for_each(add);
        }

        let spent = problem.constant + (0..problem.items()).map(|j| self.item_cost(j)).sum::<f64>();
        let earned: f64 = problem.supplies.iter().zip(prices).map(|(s, &u)| s.earnings(u)).sum();
        let error = self.relative_error();
        self.bound = spent * (1.0 - error) - earned * (1.0 + error);
        self.bound
    }

    /// More than the relative error of either sum in the bound, including the rounding of the
    /// user's decimals into binary.
    fn relative_error(&self) -> f64 {
        f64::EPSILON * (self.problem.items() + 4 * self.problem.periods() + 16) as f64
    }

    /// The prices of the last evaluation.
    pub fn prices(&self) -> &[f64] {
        &self.prices
    }

    /// The priced cost of the item's cheapest plan.
    #[inline]
    pub fn item_cost(&self, item: usize) -> f64 {
        self.blocks[item / LANES].cost.0[item % LANES]
    }

    /// Adds the hours of the item's cheapest plan to `load`, writes its setups, and returns its cost
    /// without the price of hours. The item must have a plan.
    #[inline]
    pub fn item_plan(&self, item: usize, load: &mut [f64], setups: &mut [u64]) -> f64 {
        let product = &self.problem.products[item];
        let demand = &self.problem.demand[item];
        let stages = &self.blocks[item / LANES].stages[..demand.len()];
        let load = &mut load[..demand.len()];
        setups.copy_from_slice(self.fixings.on.row(item));
        // Walks back without branches, as where lots begin is a coin toss to the predictor.
        let (mut stock, mut held, mut count, mut source) = (0.0, 0.0, 0.0, usize::MAX);
        for t in (0..demand.len()).rev() {
            held += stock;
            let last_of_lot = stock == 0.0;
            source =
                if last_of_lot { stages[t].source.0[item % LANES] as i32 as usize } else { source };
            stock += demand[t];
            let word = &mut setups[t / WORD];
            let produces = (source == t) & (stock > 0.0);
            *word |= u64::from(produces) << (t % WORD);
            let is_set_up = f64::from((*word >> (t % WORD) & 1) as u8);
            let made = stock * f64::from(u8::from(produces));
            load[t] += made + is_set_up * product.setup_time;
            count += is_set_up;
            stock -= made;
        }
        product.holding * held + product.setup_cost * count
    }

    /// The setups of every item's cheapest plan.
    pub fn pattern(&self) -> Pattern {
        let mut pattern = self.fixings.on.clone();
        let mut load = vec![0.0; self.problem.periods()];
        for item in 0..self.problem.items() {
            self.item_plan(item, &mut load, pattern.row_mut(item));
        }
        pattern
    }

    /// Visits the setups that are not fixed, with the bounds of the last evaluation had they been.
    pub fn branches(&mut self, mut visit: impl FnMut(Branches)) {
        let mut scratch = std::mem::take(&mut self.scratch);
        (0..self.blocks.len())
            .for_each(|index| self.block_branches(index, &mut scratch, &mut visit));
        self.scratch = scratch;
        let periods = self.problem.periods();
        self.work += work::LOT * (self.blocks.len() * periods * (periods / 2 + LANES)) as Work;
    }

    /// By item and period, how much flipping the setup from the item's cheapest plan would raise the
    /// bound. It is infinite for a fixed setup, and for those not reached before `stop`.
    pub fn regrets(&self, stop: &(dyn Fn() -> bool + Sync)) -> Matrix<f64> {
        let periods = self.problem.periods();
        let mut regrets = Matrix::filled(self.problem.items(), periods, f64::INFINITY);
        let blocks = regrets.values_mut().par_chunks_mut(LANES * periods).enumerate();
        let blocks = blocks.with_min_len(blocks_per_task(self.problem)).filter(|_| !stop());
        blocks.for_each_init(
            || Scratch::new(periods),
            |scratch, (index, rows)| {
                self.block_branches(
                    index,
                    scratch,
                    &mut |Branches { item, period, with, without }| {
                        rows[item % LANES * periods + period] = (with - without).abs();
                    },
                );
            },
        );
        regrets
    }

    #[inline]
    fn block_branches(
        &self,
        index: usize,
        scratch: &mut Scratch,
        visit: &mut impl FnMut(Branches),
    ) {
        let block = &self.blocks[index];
        block::alternatives(block, &self.prices, scratch);
        let shrink = 1.0 - 2.0 * self.relative_error();
        for (lane, item) in (index * LANES..self.problem.items()).take(LANES).enumerate() {
            let others = self.bound - block.cost.0[lane];
            self.fixings.for_each_free(item, self.problem.periods(), |period| {
                let with = others + shrink * scratch.with[period].0[lane];
                let without = others + shrink * scratch.without[period].0[lane];
                visit(Branches { item, period, with, without });
            });
        }
    }
}

fn blocks_per_task(problem: &Problem) -> usize {
    (CELLS_PER_TASK / LANES / problem.periods()).max(1)
}

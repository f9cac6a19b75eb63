//! The bound at given prices, and each item's cheapest plan there.

use gata_islands::Monitor;
use rayon::prelude::*;

use super::block::{BARRED, Block, FORCED, FREE};
use super::recursion::{Scratch, plan_all};
use crate::problem::{Fixings, Problem};
use crate::tools::bits::{Pattern, differences};
use crate::tools::lanes::{LANES, Lanes};
use crate::tools::work::Work;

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
    pub(super) bound: f64,
    /// If given, large evaluations spread over the pool, which only pays while it is idle. They may
    /// then take long, so this monitor can cut them short.
    pub parallel: Option<&'a Monitor>,
    pub work: Work,
}

impl<'a> Pricer<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let firsts = (0..problem.items()).into_par_iter().step_by(LANES);
        let firsts = firsts.with_min_len(blocks_per_task(problem));
        Self {
            problem,
            blocks: firsts.map(|first| Block::new(problem, first)).collect(),
            fixings: Fixings::none(problem),
            prices: vec![0.0; problem.sources()],
            scratch: Scratch::default(),
            bound: f64::NEG_INFINITY,
            parallel: None,
            work: 0,
        }
    }

    pub fn fixings(&self) -> &Fixings {
        &self.fixings
    }

    pub fn set_fixings(&mut self, fixings: &Fixings) {
        for (index, route) in self.problem.routes.iter().enumerate() {
            let changed_on = differences(self.fixings.on.row(index), fixings.on.row(index));
            let changed_off = differences(self.fixings.off.row(index), fixings.off.row(index));
            changed_on.chain(changed_off).for_each(|t| {
                let block = &mut self.blocks[route.item / LANES];
                let rank = index - self.problem.products[route.item].routes.start;
                let lot = t * block.ranks::<false>() + rank;
                let unforced = if fixings.off.get(index, t) { BARRED } else { FREE };
                block.gates[lot].0[route.item % LANES] =
                    if fixings.on.get(index, t) { FORCED } else { unforced };
            });
        }
        self.fixings.clone_from(fixings);
    }

    /// A lower bound on every feasible plan that keeps to the fixings. Prices below zero count as zero.
    /// If it is cut short, the bound is minus infinity and some items keep their earlier plans.
    pub fn evaluate(&mut self, prices: &[f64]) -> f64 {
        self.evaluate_with_load(prices, &mut [])
    }

    /// Also writes the hours that the items' plans take from each source, unless `load` is empty.
    pub fn evaluate_with_load(&mut self, prices: &[f64], load: &mut [f64]) -> f64 {
        self.prices.iter_mut().zip(prices).for_each(|(own, price)| *own = price.max(0.0));
        let (problem, prices) = (self.problem, &self.prices);
        let periods = if problem.is_plain { load.len() } else { 0 };
        let plan = |scratch: &mut Scratch, blocks: &mut [Block]| {
            let mut load = vec![Lanes::ZERO; periods];
            (plan_all(blocks, prices, scratch, &mut load), load)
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
            let parts = chunks.map_init(Scratch::default, plan_in_time);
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

        if !problem.is_plain && !load.is_empty() {
            self.trace_all(load);
        }

        let spent = problem.constant + (0..problem.items()).map(|j| self.item_cost(j)).sum::<f64>();
        let earned: f64 = problem.supplies.iter().zip(prices).map(|(s, &u)| s.earnings(u)).sum();
        let error = self.relative_error();
        self.bound = spent * (1.0 - error) - earned * (1.0 + error);
        self.bound
    }

    /// More than the relative error of either sum in the bound, including the rounding of the
    /// user's decimals into binary.
    pub(super) fn relative_error(&self) -> f64 {
        let problem = self.problem;
        f64::EPSILON * (problem.items() + problem.sources() + 4 * problem.periods() + 24) as f64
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
        let forced = self.fixings.on.rows(self.problem.products[item].routes.clone());
        let (block, setups) = (&self.blocks[item / LANES], &mut setups[..forced.len()]);
        setups.copy_from_slice(forced);
        match self.problem.is_plain {
            true => block.trace_plain(self.problem, item, load, setups),
            false => block.trace(self.problem, item, load, setups),
        }
    }

    /// The setups of every item's cheapest plan.
    pub fn pattern(&self) -> Pattern {
        self.trace_all(&mut vec![0.0; self.problem.sources()])
    }

    fn trace_all(&self, load: &mut [f64]) -> Pattern {
        let mut pattern = self.fixings.on.clone();
        for (item, product) in self.problem.products.iter().enumerate() {
            if self.item_cost(item).is_finite() {
                self.item_plan(item, load, pattern.rows_mut(product.routes.clone()));
            }
        }
        pattern
    }
}

pub(super) fn blocks_per_task(problem: &Problem) -> usize {
    (CELLS_PER_TASK / LANES / problem.cells().div_ceil(problem.items())).max(1)
}

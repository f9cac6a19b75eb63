//! What the bound would be if one setup were decided the other way.

use gata_islands::Monitor;
use rayon::prelude::*;

use super::pricer::{Pricer, blocks_per_task};
use super::recursion::{Scratch, alternatives};
use crate::tools::lanes::LANES;
use crate::tools::matrix::Matrix;
use crate::tools::work::{self, Work};

/// Lower bounds on every plan that has a certain setup, and on every plan that lacks it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Branches {
    pub route: usize,
    pub period: usize,
    pub with: f64,
    pub without: f64,
}

/// What the prices say about each setup and each demand.
pub(crate) struct Sensitivity {
    /// By route and period: how much flipping the setup from the item's cheapest plan would raise
    /// the bound. It is infinite for a fixed setup.
    pub regrets: Matrix<f32>,
    /// By item and period: what the demand adds to the item's priced cost, as the first of all
    /// that are left, and as the last of all so far.
    pub demand_costs: Matrix<[f32; 2]>,
}

impl Pricer<'_> {
    /// Visits the setups that are not fixed, with the bounds of the last evaluation had they been.
    pub fn branches(&mut self, mut visit: impl FnMut(Branches)) {
        let mut scratch = std::mem::take(&mut self.scratch);
        let periods = self.problem.periods();
        for index in 0..self.blocks.len() {
            self.block_branches(index, &mut scratch, &mut visit);
            let run = if self.blocks[index].has_backlog { periods } else { periods / 2 };
            self.work += work::LOT * (self.blocks[index].gates.len() * (run + LANES)) as Work;
        }
        self.scratch = scratch;
    }

    /// At the prices of the last evaluation, with costs in units of `scale`. It is incomplete if
    /// the monitor stops the solve.
    pub fn sensitivity(&self, scale: f64, monitor: &Monitor) -> Sensitivity {
        let (problem, periods) = (self.problem, self.problem.periods());
        let mut regrets = Matrix::filled(problem.routes.len(), periods, f32::INFINITY);
        let mut demand_costs = Matrix::filled(problem.items(), periods, [0.0; 2]);
        let mut rest = regrets.values_mut();
        let regrets_by_block: Vec<_> = (problem.products.chunks(LANES))
            .filter_map(|products| {
                let routes: usize = products.iter().map(|product| product.routes.len()).sum();
                rest.split_off_mut(..routes * periods)
            })
            .collect();
        let costs_by_block = demand_costs.values_mut().par_chunks_mut(LANES * periods);
        (costs_by_block.zip(regrets_by_block).enumerate())
            .with_min_len(blocks_per_task(problem))
            .filter(|_| !monitor.should_stop())
            .for_each_init(Scratch::default, |scratch, (index, (costs, regrets))| {
                let first_route = problem.products[index * LANES].routes.start;
                self.block_branches(index, scratch, &mut |branches| {
                    let cell = (branches.route - first_route) * periods + branches.period;
                    regrets[cell] = ((branches.with - branches.without).abs() / scale) as f32;
                });
                for (lane, costs) in costs.chunks_exact_mut(periods).enumerate() {
                    self.write_demand_costs(index, lane, scratch, scale, costs);
                }
            });
        Sensitivity { regrets, demand_costs }
    }

    fn write_demand_costs(
        &self,
        index: usize,
        lane: usize,
        scratch: &Scratch,
        scale: f64,
        costs: &mut [[f32; 2]],
    ) {
        let block = &self.blocks[index];
        let whole = block.cost.0[lane] - block.forced.0[lane];
        let before = |t: usize| block.stages.get(t).map_or(whole, |stage| stage.before.0[lane]);
        for (t, costs) in costs.iter_mut().enumerate() {
            let as_first = scratch.rest[t].0[lane] - scratch.rest[t + 1].0[lane];
            let as_last = before(t + 1) - before(t);
            // Where setups are barred, one of the two may not exist.
            let either =
                [as_first, as_last].into_iter().find(|cost| cost.is_finite()).unwrap_or(0.0);
            *costs = [as_first, as_last]
                .map(|cost| (if cost.is_finite() { cost } else { either } / scale) as f32);
        }
    }

    #[inline]
    fn block_branches(
        &self,
        index: usize,
        scratch: &mut Scratch,
        visit: &mut impl FnMut(Branches),
    ) {
        let block = &self.blocks[index];
        alternatives(block, self.prices(), scratch);
        let (shrink, ranks) = (1.0 - 2.0 * self.relative_error(), block.ranks::<false>());
        for (lane, product) in self.problem.products[index * LANES..].iter().take(LANES).enumerate()
        {
            let others = self.bound - block.cost.0[lane];
            for (rank, route) in product.routes.clone().enumerate() {
                self.fixings().for_each_free(route, self.problem.periods(), |period| {
                    let with = others + shrink * scratch.with[period * ranks + rank].0[lane];
                    let without = others + shrink * scratch.without[period * ranks + rank].0[lane];
                    visit(Branches { route, period, with, without });
                });
            }
        }
    }
}

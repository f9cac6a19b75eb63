//! What the root tells the islands about where to search, and how hot.

use gata_islands::Monitor;
use rayon::prelude::*;

use super::guide::Guide;
use super::settings::FlowSettings;
use crate::bound::Root;
use crate::lots::Grid;
use crate::problem::{Problem, median_above_zero};
use crate::tools::work::{self, Work};

/// With more items there are closer alternatives, so the unit shrinks as this power of their number.
const UNIT_DECAY: f64 = 0.7;
const UNIT_ITEMS: f64 = 14.0;
/// Where holding or setups are free, this share of the other stands for the loss from a wrong setup.
const ONE_SIDED_STAKE: f64 = 0.3;
const LEAST_CONTESTED: usize = 6;
/// Loading a pattern must stay a small part of a burst.
const LEAST_LOADS_PER_BURST: Work = 8;
/// Longer generations would make large instances slow to migrate.
const LONGEST_GENERATION: Work = 600_000;

/// Shared by all islands, and never changed.
pub(super) struct SearchContext<'a> {
    pub grid: &'a Grid<'a>,
    pub root: &'a Root<'a>,
    pub settings: &'a FlowSettings,
    pub monitor: &'a Monitor,
    pub guide: Guide,
    /// The typical loss from one wrong setup, in which temperatures are given.
    pub unit: f64,
    /// For each period, the items whose setup there is cheap to flip at the root's prices.
    pub contested: Vec<Vec<u32>>,
    pub contested_cells: usize,
    /// The items whose setups are not free.
    pub editable: Vec<u32>,
    pub burst_work: Work,
    pub generation_work: Work,
}

impl<'a> SearchContext<'a> {
    pub fn new(
        grid: &'a Grid<'a>,
        root: &'a Root<'a>,
        settings: &'a FlowSettings,
        monitor: &'a Monitor,
    ) -> Self {
        let (problem, prices) = (grid.exact, root.master.prices());
        let unit = unit(problem, root.master.mean_price());
        let contested = contested(root, settings.contested_regret * unit, monitor);
        let contested_cells = contested.iter().map(Vec::len).sum();
        let is_editable = |&item: &u32| !problem.products[item as usize].has_free_setups();

        let load_work = work::LOAD_CELL * problem.cells() as Work;
        let moves = settings.burst_moves * usize::max(contested_cells, LEAST_CONTESTED) as f64;
        let burst_work =
            (moves as Work * work::TYPICAL_MOVE).max(LEAST_LOADS_PER_BURST * load_work);
        tracing::debug!(unit, contested_cells, burst_work);
        Self {
            grid,
            root,
            settings,
            monitor,
            guide: Guide::new(problem, prices),
            unit,
            contested,
            contested_cells,
            editable: (0..problem.items() as u32).filter(is_editable).collect(),
            burst_work,
            generation_work: burst_work.min(LONGEST_GENERATION.max(load_work / 4)),
        }
    }

    pub fn periods(&self) -> usize {
        self.contested.len()
    }
}

/// A wrong setup either holds one period's demand or pays one setup too many; the cheaper counts.
fn unit(problem: &Problem, price: f64) -> f64 {
    let stake = |item: usize| {
        let product = &problem.products[item];
        let hours = problem.demand[item].iter().sum::<f64>() / problem.periods() as f64;
        let (held, setup) = (product.holding * hours, product.priced_setup(price));
        if held > 0.0 && setup > 0.0 { held.min(setup) } else { ONE_SIDED_STAKE * held.max(setup) }
    };
    let stake = median_above_zero((0..problem.items()).map(stake));
    let stake = stake.unwrap_or(problem.typical_price * problem.typical_hours());
    stake * (UNIT_ITEMS / problem.items() as f64).powf(UNIT_DECAY)
}

fn contested(root: &Root, most_regret: f64, monitor: &Monitor) -> Vec<Vec<u32>> {
    let problem = root.pricer.problem;
    let regrets = root.pricer.regrets(&|| monitor.should_stop());
    let cheapest = |t: usize| {
        let regret = |item: &u32| regrets[(*item as usize, t)];
        let mut items: Vec<_> =
            (0..problem.items() as u32).filter(|item| regret(item).is_finite()).collect();
        let count =
            items.iter().filter(|item| regret(item) <= most_regret).count().max(LEAST_CONTESTED);
        if count < items.len() {
            items.select_nth_unstable_by(count, |a, b| regret(a).total_cmp(&regret(b)));
            items.truncate(count);
        }
        items.sort_unstable();
        items
    };
    let periods_per_task = (1 << 14) / problem.items() + 1;
    (0..problem.periods()).into_par_iter().with_min_len(periods_per_task).map(cheapest).collect()
}

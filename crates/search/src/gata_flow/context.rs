//! What the root tells the islands about where to search, and how hot.

use gata_islands::Monitor;
use rayon::prelude::*;

use super::settings::FlowSettings;
use crate::bound::{Root, Sensitivity};
use crate::lots::Grid;
use crate::problem::Problem;
use crate::tools::statistics::{median_above_zero, quantile_above_zero};
use crate::tools::work::{self, Work};

/// With more items there are closer alternatives, so the unit shrinks as this power of their number.
const UNIT_DECAY: f64 = 0.7;
const UNIT_ITEMS: f64 = 14.0;
/// Where holding or setups are free, this share of the other stands for the loss from a wrong setup.
const ONE_SIDED_STAKE: f64 = 0.3;
/// The part of the cost of making output a lot earlier that lower prices there do not make up for.
const KINK_SHARE: f64 = 0.6;
/// A founder's focus is this many times as wide as another child's.
const FOUNDER_REACH: f64 = 2.7;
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
    /// The typical loss from one wrong setup, in which temperatures are given.
    pub unit: f64,
    /// In that unit.
    pub sensitivity: Sensitivity,
    /// The usual jump in the cost of an hour, where a period's load passes its hours.
    pub kink: f64,
    /// For each period, the items whose setup there is cheap to flip at the root's prices.
    pub contested: Vec<Vec<u32>>,
    pub contested_cells: usize,
    /// The number of lots in the items' plans at the root.
    pub lots: usize,
    /// The items whose setups are not free.
    pub editable: Vec<u32>,
    /// The settings of these names, raised where lots are long.
    pub focus_reach: usize,
    pub window_margin: usize,
    pub founder_reach: usize,
    /// The work of annealing the whole horizon once.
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
        let problem = grid.exact;
        let unit = unit(problem, root.mean_price());
        let sensitivity = root.pricer.sensitivity(unit, monitor);
        let contested = contested(problem, &sensitivity, settings.contested_regret as f32);
        let contested_cells = contested.iter().map(Vec::len).sum();
        let is_editable = |&item: &u32| {
            let routes = &problem.routes[problem.products[item as usize].routes.clone()];
            routes.iter().any(|route| !route.has_free_setups)
        };
        let lots = root.pricer.pattern().count().max(problem.items());
        let lot_length = problem.demand.values().len() / lots;

        let load_work = work::LOAD_CELL * problem.cells() as Work;
        let moves = settings.burst_moves * usize::max(contested_cells, LEAST_CONTESTED) as f64;
        let move_work = match (problem.is_plain, problem.lines) {
            (true, _) => work::TYPICAL_MOVE,
            (false, 1) => work::TYPICAL_SIMPLEX_MOVE,
            (false, _) => work::TYPICAL_MOVE_WITH_LINES,
        };
        let burst_work = (moves as Work * move_work).max(LEAST_LOADS_PER_BURST * load_work);
        tracing::debug!(lots, unit, contested_cells, burst_work);
        Self {
            grid,
            root,
            settings,
            monitor,
            unit,
            sensitivity,
            kink: kink(problem, lots),
            contested,
            contested_cells,
            lots,
            editable: (0..problem.items() as u32).filter(is_editable).collect(),
            focus_reach: settings.focus_reach.max(lot_length),
            window_margin: settings.window_margin.max(2 * lot_length),
            founder_reach: (FOUNDER_REACH * settings.focus_reach.max(lot_length) as f64) as usize,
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
        let route = problem.products[item].routes.start;
        let hours = problem.demand[item].iter().sum::<f64>() / problem.periods() as f64;
        let held = problem.holding_cost.mean(item) * hours;
        let setup = problem.setup_cost.mean(route) + problem.routes[route].setup_time * price;
        if held > 0.0 && setup > 0.0 { held.min(setup) } else { ONE_SIDED_STAKE * held.max(setup) }
    };
    let stake = median_above_zero((0..problem.items()).map(stake));
    let stake = stake.unwrap_or(problem.typical_price * problem.typical_hours());
    stake * (UNIT_ITEMS / problem.items() as f64).powf(UNIT_DECAY)
}

/// An hour too many is usually made with the lot before, of an item that is cheap to hold.
fn kink(problem: &Problem, lots: usize) -> f64 {
    let holding_costs = (0..problem.items()).map(|item| problem.holding_cost.mean(item));
    let cheap = quantile_above_zero(holding_costs, 0.25).unwrap_or(problem.typical_price);
    KINK_SHARE * cheap * problem.demand.values().len() as f64 / lots as f64
}

fn contested(problem: &Problem, sensitivity: &Sensitivity, most_regret: f32) -> Vec<Vec<u32>> {
    let cheapest = |t: usize| {
        let regret = |item: &u32| {
            let routes = problem.products[*item as usize].routes.clone();
            routes.map(|route| sensitivity.regrets[(route, t)]).fold(f32::INFINITY, f32::min)
        };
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

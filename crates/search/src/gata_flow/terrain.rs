//! What the root tells the islands about where to search, and how hot.

use gata_islands::Monitor;

use super::FlowSettings;
use crate::bits::Pattern;
use crate::flow::Grid;
use crate::problem::median_above_zero;
use crate::root::Root;
use crate::tune;
use crate::work::Work;

/// Shared by all islands, and never changed.
pub(super) struct Terrain<'a> {
    pub grid: &'a Grid<'a>,
    pub root: &'a Root<'a>,
    pub settings: &'a FlowSettings,
    pub monitor: &'a Monitor,
    /// The root's prices, on the grid.
    pub guide: Vec<f64>,
    /// The size of a typical loss from one wrong decision, in which temperatures are given.
    pub unit: f64,
    /// The cells that are cheap to flip at the root's prices, as `(item, period)` by period.
    pub contested: Vec<(u32, u32)>,
    /// Where each period starts in `contested`, and where the last ends.
    pub period_starts: Vec<usize>,
    /// The work of a child's burst.
    pub burst_work: Work,
    /// The work of one generation.
    pub generation_work: Work,
}

impl<'a> Terrain<'a> {
    pub fn new(
        grid: &'a Grid<'a>,
        root: &'a Root<'a>,
        settings: &'a FlowSettings,
        monitor: &'a Monitor,
    ) -> Self {
        let problem = grid.exact;
        let prices = root.master.prices();
        let mean_price = prices.iter().sum::<f64>() / prices.len() as f64;
        let stake = |(item, product): (usize, &crate::problem::Product)| {
            let hours = problem.demand[item].iter().sum::<f64>() / problem.periods() as f64;
            let (held, setup) = (product.holding * hours, product.priced_setup(mean_price));
            if held > 0.0 && setup > 0.0 {
                held.min(setup)
            } else {
                tune(20, 0.3) * held.max(setup)
            }
        };
        let stake = median_above_zero(problem.products.iter().enumerate().map(stake));
        let stake = stake.unwrap_or(problem.typical_price() * problem.typical_hours());
        let unit = stake * (14.0 / problem.items() as f64).powf(tune(21, 0.7));

        let mut regrets = vec![Vec::new(); problem.periods()];
        root.pricer.clone().branches(|branches| {
            let regret = (branches.with - branches.without).abs();
            if regret.is_finite() {
                regrets[branches.period].push((regret, branches.item as u32));
            }
        });
        let (mut contested, mut period_starts) = (Vec::new(), vec![0]);
        for (t, mut regrets) in regrets.into_iter().enumerate() {
            regrets.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
            let near = regrets.iter().take_while(|regret| regret.0 <= tune(22, 3.0) * unit).count();
            let count = near.max(tune(23, 6.0) as usize);
            contested.extend(regrets.iter().take(count).map(|&(_, item)| (item, t as u32)));
            period_starts.push(contested.len());
        }
        let _ = Pattern::empty(1, 1);
        let burst_work = (tune(24, 2000.0) * contested.len().max(8) as f64) as Work;
        let burst_work = burst_work.max(problem.cells() as Work * 100);
        tracing::debug!(unit, contested = contested.len(), burst_work, "surveyed");
        Self {
            grid,
            root,
            settings,
            monitor,
            guide: prices.iter().map(|&price| grid.price(price, grid.highest_penalty)).collect(),
            unit,
            contested,
            period_starts,
            burst_work,
            generation_work: burst_work.min(2_000_000),
        }
    }
}

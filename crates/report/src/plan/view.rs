//! A plan's figures by item, and the choice of the items to show.

use gata_model::{CostByKind, Instance, Item, PeriodLoad, Solution};
use maud::{Markup, html};

use crate::chart::heat_map;
use crate::page::folded;
use crate::text::{count, fixed};

/// Up to this many items, all are shown in full.
const MOST_SHOWN_WHOLE: usize = 40;
/// Otherwise this many are, and more in a folded heat map.
const FEATURED_ITEMS: usize = 20;
const MOST_MAPPED_ITEMS: usize = 1_000;
const MOST_MAPPED_CELLS: usize = 60_000;

/// One item's part of the plan.
pub(super) struct Row<'a> {
    pub item: &'a Item,
    pub lots: &'a [f64],
    pub stock: &'a [f64],
    pub setups: usize,
    pub holding_cost: f64,
    pub setup_cost: f64,
}

impl<'a> Row<'a> {
    fn new(item: &'a Item, lots: &'a [f64], stock: &'a [f64]) -> Self {
        let setups = lots.iter().filter(|&&lot| lot > 0.0).count();
        let holding_cost = item.holding_cost * stock.iter().map(|s| s.max(0.0)).sum::<f64>();
        let setup_cost = item.setup_cost * setups as f64;
        Self { item, lots, stock, setups, holding_cost, setup_cost }
    }

    pub fn cost(&self) -> f64 {
        self.holding_cost + self.setup_cost
    }
}

/// A feasible plan, ready to be shown.
pub(super) struct View<'a> {
    pub instance: &'a Instance,
    pub periods: Vec<String>,
    pub load: &'a [PeriodLoad],
    pub cost: CostByKind,
    /// In the instance's order.
    pub rows: Vec<Row<'a>>,
    /// Positions in `rows`, costliest first.
    by_cost: Vec<usize>,
}

impl<'a> View<'a> {
    pub fn new(instance: &'a Instance, solution: &'a Solution) -> Option<Self> {
        let lots = solution.lots.as_ref()?;
        let stock = solution.stock.as_ref()?;
        let rows: Vec<_> = (instance.items().iter().enumerate())
            .map(|(j, item)| Row::new(item, &lots[j], &stock[j]))
            .collect();
        let mut by_cost: Vec<_> = (0..rows.len()).collect();
        by_cost.sort_by(|&a, &b| rows[b].cost().total_cmp(&rows[a].cost()));
        Some(Self {
            instance,
            periods: period_names(instance),
            load: solution.load.as_ref()?,
            cost: solution.cost_by_kind?,
            rows,
            by_cost,
        })
    }

    /// The `most` costliest items, costliest first.
    pub fn costliest(&self, most: usize) -> Vec<&Row<'a>> {
        self.by_cost.iter().take(most).map(|&j| &self.rows[j]).collect()
    }

    /// The items that are shown in full.
    pub fn featured(&self) -> Vec<&Row<'a>> {
        if self.shows_all() { self.rows.iter().collect() } else { self.costliest(FEATURED_ITEMS) }
    }

    /// A sentence for a note, if not all items are featured.
    pub fn selection(&self) -> String {
        if self.shows_all() {
            return String::new();
        }
        let all = count(self.rows.len(), "item");
        format!(
            " Shown: the {FEATURED_ITEMS} costliest of {all}; the plan as XLSX or CSV has them all."
        )
    }

    /// If not all items are featured, a folded heat map of as many as a page can bear.
    pub fn overview(&self, values: fn(&Row<'a>) -> &'a [f64]) -> Markup {
        if self.shows_all() {
            return html! {};
        }
        let most = MOST_MAPPED_ITEMS.min(MOST_MAPPED_CELLS / self.periods.len());
        let mut chosen: Vec<_> = self.by_cost.iter().take(most).collect();
        chosen.sort_unstable();
        let rows = chosen.iter().map(|&&j| (&*self.rows[j].item.name, values(&self.rows[j])));
        let which = if chosen.len() == self.rows.len() { "all" } else { "the costliest" };
        let summary = format!("Heat map of {which} {} items", fixed(chosen.len() as f64, 0));
        folded(&summary, heat_map(&rows.collect::<Vec<_>>(), &self.periods))
    }

    fn shows_all(&self) -> bool {
        self.rows.len() <= MOST_SHOWN_WHOLE
    }
}

pub(super) fn period_names(instance: &Instance) -> Vec<String> {
    instance.periods().iter().map(|period| period.name.clone()).collect()
}

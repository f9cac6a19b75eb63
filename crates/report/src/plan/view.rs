//! A plan's figures by item, and the choice of the items to show.

use gata_model::{CostByKind, Instance, Item, LineLots, PeriodLoad, Solution};
use maud::{Markup, html};

use crate::Service;
use crate::chart::heat_map;
use crate::page::folded;
use crate::text::{count, fixed};

/// Up to this many items, all are shown in full.
pub(super) const MOST_SHOWN_WHOLE: usize = 40;
/// Otherwise this many are, and more in a folded heat map.
pub(super) const FEATURED_ITEMS: usize = 20;
const MOST_MAPPED_ITEMS: usize = 1_000;
const MOST_MAPPED_CELLS: usize = 60_000;

/// One item's part of the plan.
pub(super) struct Row<'a> {
    /// The item's position in the instance.
    pub position: usize,
    pub item: &'a Item,
    /// Summed over the lines.
    pub lots: &'a [f64],
    pub stock: &'a [f64],
    pub setups: usize,
    /// Every kind but overtime, which no item owns.
    pub cost: CostByKind,
}

impl<'a> Row<'a> {
    fn new(position: usize, item: &'a Item, lots: &'a [f64], stock: &'a [f64]) -> Self {
        let mut cost = CostByKind::default();
        let holding = |(t, units): (usize, &f64)| item.holding_cost_in(t) * units.max(0.0);
        cost.holding = stock.iter().enumerate().map(holding).sum();
        Self { position, item, lots, stock, setups: 0, cost }
    }

    /// Counts the setups and the cost of making `lots` on `line`.
    fn add_lots(&mut self, instance: &Instance, line: usize, lots: &[f64]) {
        let Some(route) = instance.route_position(self.position, line) else { return };
        let route = instance.route(self.position, route);
        for (t, &lot) in lots.iter().enumerate().filter(|&(_, &lot)| lot > 0.0) {
            self.setups += 1;
            self.cost.setup += route.setup_cost.at(t);
            self.cost.production += route.unit_cost.at(t) * lot;
        }
    }
}

/// A feasible plan, ready to be shown.
pub(super) struct View<'a> {
    pub instance: &'a Instance,
    pub periods: Vec<String>,
    pub load: &'a [PeriodLoad],
    /// With several lines.
    pub line_load: Option<&'a [Vec<PeriodLoad>]>,
    pub line_lots: Option<&'a LineLots>,
    /// For each item; empty if nothing may be late or lost.
    pub service: Vec<Service<'a>>,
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
        let line_lots = solution.line_lots.as_ref();
        let service =
            Service::of_items(instance, solution.backlog.as_deref(), solution.lost.as_deref());
        let mut rows = Vec::with_capacity(lots.len());
        for (j, item) in instance.items().iter().enumerate() {
            let mut row = Row::new(j, item, &lots[j], &stock[j]);
            match line_lots {
                Some(table) => {
                    table.of_item(j).for_each(|(line, lots)| row.add_lots(instance, line, lots));
                }
                None => row.add_lots(instance, 0, &lots[j]),
            }
            if let Some(service) = service.get(j) {
                row.cost.backlog = service.backlog_paid;
                row.cost.lost_sales = service.lost_paid;
            }
            rows.push(row);
        }
        let mut by_cost: Vec<_> = (0..rows.len()).collect();
        by_cost.sort_by(|&a, &b| rows[b].cost.total().total_cmp(&rows[a].cost.total()));
        Some(Self {
            instance,
            periods: period_names(instance),
            load: solution.load.as_ref()?,
            line_load: solution.line_load.as_deref(),
            line_lots,
            service,
            cost: solution.cost_by_kind?,
            rows,
            by_cost,
        })
    }

    /// Whether anything is late or lost.
    pub fn is_short(&self) -> bool {
        self.service.iter().any(Service::is_short)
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

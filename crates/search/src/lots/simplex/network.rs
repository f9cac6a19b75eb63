//! The demands and possible setups of a window, numbered.

use std::ops::Range;

use crate::lots::grid::Grid;
use crate::lots::window::Window;

/// The costs of holding an hour's output, and of owing it, from the window's start to some period.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Carrying {
    held: f64,
    owed: f64,
}

/// A route in a period. Cells are numbered by route, and then by period.
#[derive(Debug, Clone, Copy)]
pub(super) struct Cell {
    pub route: u32,
    pub item: u32,
    pub period: u32,
    pub source: u32,
    pub rate: f64,
    pub unit_cost: f64,
    carrying: Carrying,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Demand {
    pub period: u32,
    pub hours: f64,
    pub lost_sale_cost: f64,
    /// Its `owed` is minus infinity if it may not be late.
    carrying: Carrying,
}

pub(super) struct Network {
    pub periods: Range<usize>,
    pub first_source: usize,
    /// One more than there are setups. The last stands for losing a demand, on a source of its own.
    pub cells: Vec<Cell>,
    /// Those above zero, by item and then by period.
    pub demands: Vec<Demand>,
    /// Where each item's demands start, and where the last one's end.
    demand_starts: Vec<usize>,
}

impl Network {
    pub fn new(grid: &Grid, window: &Window) -> Self {
        let (problem, periods) = (grid.exact, window.periods.clone());
        let mut network = Self {
            periods: periods.clone(),
            first_source: problem.sources_in(&periods).start,
            cells: Vec::with_capacity(problem.routes.len() * periods.len() + 1),
            demands: Vec::with_capacity(window.demand.values().len()),
            demand_starts: vec![0],
        };
        let mut carrying = Vec::with_capacity(periods.len());
        for (item, product) in problem.products.iter().enumerate() {
            let mut so_far = Carrying::default();
            carrying.clear();
            for t in periods.clone() {
                carrying.push(so_far);
                so_far.held += problem.holding_cost.at(item, t);
                so_far.owed +=
                    if product.may_be_late { problem.backlog_cost.at(item, t) } else { 0.0 };
            }
            for route in product.routes.clone() {
                network.cells.extend(carrying.iter().enumerate().map(|(t, &carrying)| Cell {
                    route: route as u32,
                    item: item as u32,
                    period: t as u32,
                    source: problem.source(route, t) as u32,
                    rate: problem.routes[route].rate,
                    unit_cost: problem.unit_cost.at(route, periods.start + t),
                    carrying,
                }));
            }
            network.add_demands(grid, window, item, &carrying);
        }
        network.cells.push(Cell {
            route: u32::MAX,
            item: u32::MAX,
            period: 0,
            source: (periods.len() * problem.lines) as u32,
            rate: 0.0,
            unit_cost: 0.0,
            carrying: Carrying::default(),
        });
        network
    }

    fn add_demands(&mut self, grid: &Grid, window: &Window, item: usize, carrying: &[Carrying]) {
        let problem = grid.exact;
        let product = &problem.products[item];
        let firm = window.firm_demand.get(item).filter(|_| product.may_be_lost);
        let [firm_first, firm_last] = firm.copied().unwrap_or_default();
        for (t, &hours) in window.demand[item].iter().enumerate() {
            let owed = if product.may_be_late { carrying[t].owed } else { f64::NEG_INFINITY };
            let firm = if t == 0 { firm_first } else { 0.0 }
                + if t + 1 == carrying.len() { firm_last } else { 0.0 };
            let lost_sale_cost = problem.lost_sale_cost.at(item, self.periods.start + t);
            for (hours, lost_sale_cost) in [(firm, f64::INFINITY), (hours - firm, lost_sale_cost)] {
                if hours > 0.0 {
                    let carrying = Carrying { owed, ..carrying[t] };
                    self.demands.push(Demand { period: t as u32, hours, lost_sale_cost, carrying });
                }
            }
        }
        self.demand_starts.push(self.demands.len());
    }

    #[inline(always)]
    pub fn lost(&self) -> usize {
        self.cells.len() - 1
    }

    #[inline(always)]
    pub fn cell(&self, route: usize, period: usize) -> usize {
        route * self.periods.len() + period
    }

    #[inline(always)]
    pub fn demands_of(&self, item: usize) -> Range<usize> {
        self.demand_starts[item]..self.demand_starts[item + 1]
    }

    /// What it costs to meet an hour of `demand` from `cell`, without the price of the hours.
    #[inline(always)]
    pub fn delivery_cost(&self, demand: usize, cell: usize) -> f64 {
        let (due, made) = (&self.demands[demand], &self.cells[cell]);
        let held = due.carrying.held - made.carrying.held;
        let owed = made.carrying.owed - due.carrying.owed;
        let delivered = made.unit_cost + if made.period <= due.period { held } else { owed };
        if cell == self.lost() { due.lost_sale_cost } else { delivered }
    }
}

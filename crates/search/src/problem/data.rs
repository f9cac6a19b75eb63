//! An instance as `gata-flow` sees it: stocks netted out, quantities in hours, items sorted.
//!
//! A *route* is an item on a line that can make it, and a *source* is a line in a period. Each
//! demand is served from sources on which its item is set up, early or late, or else it is lost.
//! An item's quantities are counted in hours on its fastest line. A *cell* is a route in a period,
//! and so one possible setup.

use std::ops::Range;

use gata_model::{Field, Figures, Instance, net_requirements};

use super::costs::CostTable;
use super::supply::Supply;
use crate::tools::matrix::Matrix;
use crate::tools::statistics::median_above_zero;

/// An item that has to be made.
#[derive(Debug, Clone)]
pub(crate) struct Product {
    /// Its position in the instance.
    pub position: usize,
    /// Its rows of a pattern, in the order of their lines.
    pub routes: Range<usize>,
    /// The first and the last period with demand.
    pub first_due: usize,
    pub last_due: usize,
    pub may_be_late: bool,
    pub may_be_lost: bool,
}

impl Product {
    pub fn may_be_short(&self) -> bool {
        self.may_be_late || self.may_be_lost
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Route {
    pub item: usize,
    pub line: usize,
    /// The hours here for each hour on the item's fastest line.
    pub rate: f64,
    pub setup_time: f64,
    /// A setup that takes nothing may as well be there in every period.
    pub has_free_setups: bool,
}

impl Route {
    /// What a lot takes, with its setup. `output` is in hours on the item's fastest line.
    #[inline(always)]
    pub fn hours(&self, output: f64) -> f64 {
        self.setup_time + self.rate * output
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Problem {
    /// By their number of routes, and then by holding cost. Items with nothing to make are left out.
    pub products: Vec<Product>,
    pub routes: Vec<Route>,
    pub lines: usize,
    /// By [source](Self::source).
    pub supplies: Vec<Supply>,
    /// Net demand, by item and period.
    pub demand: Matrix<f64>,
    /// By item, for one hour's output.
    pub holding_cost: CostTable,
    pub backlog_cost: CostTable,
    pub lost_sale_cost: CostTable,
    /// By route.
    pub setup_cost: CostTable,
    /// By route, for one hour's output.
    pub unit_cost: CostTable,
    /// Whether there is one line, nothing may be short, no cost varies, and making costs nothing.
    pub is_plain: bool,
    /// What every plan pays. All costs in the search include it.
    pub constant: f64,
    /// No source's load can be more than this.
    pub total_hours: f64,
    /// The order of magnitude of the price of an hour; above zero.
    pub typical_price: f64,
    /// Strictly more than any feasible plan without surplus stock costs. A bound that reaches it
    /// proves that there is no such plan, and so no feasible plan at all.
    pub cost_ceiling: f64,
}

impl Problem {
    pub fn new(instance: &Instance) -> Self {
        let periods = instance.periods().len();
        let mut problem = Self {
            products: Vec::new(),
            routes: Vec::new(),
            lines: instance.line_count(),
            supplies: Vec::new(),
            demand: Matrix::filled(0, periods, 0.0),
            holding_cost: CostTable::default(),
            backlog_cost: CostTable::default(),
            lost_sale_cost: CostTable::default(),
            setup_cost: CostTable::default(),
            unit_cost: CostTable::default(),
            is_plain: false,
            constant: 0.0,
            total_hours: 0.0,
            typical_price: f64::NAN,
            cost_ceiling: f64::NAN,
        };
        let mut demand = Vec::with_capacity(instance.items().len() * periods);
        for position in search_order(instance) {
            problem.add_item(instance, position, &mut demand);
        }
        problem.demand = Matrix::from_values(periods, demand);
        for t in 0..periods {
            let supply = |line| Supply::new(instance.hours(line, t), 2.0 * problem.total_hours);
            problem.supplies.extend((0..problem.lines).map(supply));
        }
        problem.is_plain = problem.lines == 1
            && !problem.products.iter().any(Product::may_be_short)
            && !problem.holding_cost.varies_by_period()
            && !problem.setup_cost.varies_by_period()
            && (0..problem.routes.len()).all(|route| problem.unit_cost.highest(route) == 0.0);
        problem.typical_price = problem.find_typical_price();
        problem.cost_ceiling = problem.find_cost_ceiling();
        problem
    }

    fn add_item(&mut self, instance: &Instance, position: usize, demand: &mut Vec<f64>) {
        let item = &instance.items()[position];
        let process_time = fastest_process_time(instance, position);
        let row_start = demand.len();
        for (t, (units, stock)) in net_requirements(item).enumerate() {
            self.constant += item.holding_cost_in(t) * stock;
            demand.push(units * process_time);
        }
        let row = &demand[row_start..];
        let is_due = |&hours: &f64| hours > 0.0;
        let Some((first_due, last_due)) =
            row.iter().position(is_due).zip(row.iter().rposition(is_due))
        else {
            demand.truncate(row_start);
            return;
        };

        let first_route = self.routes.len();
        for route in instance.routes(position) {
            let rate = route.process_time / process_time;
            self.setup_cost.push(Some(route.setup_cost), 1.0);
            self.unit_cost.push(Some(route.unit_cost), process_time);
            let costs_nothing = self.setup_cost.highest(self.routes.len()) == 0.0;
            self.routes.push(Route {
                item: self.products.len(),
                line: route.line,
                rate,
                setup_time: route.setup_time,
                has_free_setups: costs_nothing && route.setup_time == 0.0,
            });
        }
        self.holding_cost.push(item.figure(Field::HoldingCost), process_time);
        self.backlog_cost.push(item.figure(Field::BacklogCost), process_time);
        self.lost_sale_cost.push(item.figure(Field::LostSaleCost), process_time);
        self.products.push(Product {
            position,
            routes: first_route..self.routes.len(),
            first_due,
            last_due,
            may_be_late: item.backlog_cost.is_some(),
            may_be_lost: item.lost_sale_cost.is_some(),
        });
        self.total_hours += self.most_hours(self.items() - 1, row);
    }

    /// The hours that making all of `demand` in one lot takes on the item's slowest line.
    pub(super) fn most_hours(&self, item: usize, demand: &[f64]) -> f64 {
        let (routes, all) =
            (&self.routes[self.products[item].routes.clone()], demand.iter().sum::<f64>());
        routes.iter().map(|route| route.hours(all)).fold(0.0, f64::max)
    }

    pub fn items(&self) -> usize {
        self.products.len()
    }

    pub fn periods(&self) -> usize {
        self.demand.columns()
    }

    pub fn sources(&self) -> usize {
        self.supplies.len()
    }

    /// The number of possible setups.
    pub fn cells(&self) -> usize {
        self.routes.len() * self.periods()
    }

    /// Sources are in the order of their periods, so those of a range of periods are a range.
    #[inline(always)]
    pub fn source(&self, route: usize, period: usize) -> usize {
        period * self.lines + self.routes[route].line
    }

    pub fn sources_in(&self, periods: &Range<usize>) -> Range<usize> {
        periods.start * self.lines..periods.end * self.lines
    }

    /// The item's route on `line`, if it has one.
    #[inline]
    pub fn route_on(&self, item: usize, line: usize) -> Option<usize> {
        let routes = self.products[item].routes.clone();
        let first = routes.start;
        Some(first + self.routes[routes].binary_search_by_key(&line, |route| route.line).ok()?)
    }

    /// What a setup costs where an hour is worth `price`.
    #[inline(always)]
    pub fn priced_setup(&self, route: usize, period: usize, price: f64) -> f64 {
        self.setup_cost.at(route, period) + self.routes[route].setup_time * price
    }

    /// What making one hour's output costs there.
    #[inline(always)]
    pub fn priced_output(&self, route: usize, period: usize, price: f64) -> f64 {
        self.unit_cost.at(route, period) + self.routes[route].rate * price
    }

    /// The least of that over the item's lines, at `price(source)`.
    pub fn cheapest_output(&self, item: usize, period: usize, price: impl Fn(usize) -> f64) -> f64 {
        let output = |route| self.priced_output(route, period, price(self.source(route, period)));
        self.products[item].routes.clone().map(output).fold(f64::INFINITY, f64::min)
    }

    /// What a lot of `output` costs there, with its setup.
    #[inline(always)]
    pub fn priced_lot(&self, route: usize, period: usize, output: f64, price: f64) -> f64 {
        self.priced_setup(route, period, price) + output * self.priced_output(route, period, price)
    }

    /// The mean hours of one item's demand in one period.
    pub fn typical_hours(&self) -> f64 {
        (self.total_hours / self.demand.values().len().max(1) as f64).max(f64::MIN_POSITIVE)
    }

    pub fn dearest_overtime(&self) -> f64 {
        self.supplies.iter().map(|supply| supply.overtime_price).fold(0.0, f64::max)
    }

    /// The most that one hour's output of `item` can cost to make and deliver, or to lose.
    pub fn dearest_output(&self, item: usize) -> f64 {
        let carrying = self.holding_cost.highest(item).max(self.backlog_cost.highest(item));
        let routes = self.products[item].routes.clone();
        let making = routes.map(|route| self.unit_cost.highest(route)).fold(0.0, f64::max);
        (making + carrying * self.periods() as f64).max(self.lost_sale_cost.highest(item))
    }

    fn find_typical_price(&self) -> f64 {
        let hours = self.typical_hours();
        let price = |item: usize| {
            let route = self.products[item].routes.start;
            self.holding_cost.mean(item) + self.setup_cost.mean(route) / hours
        };
        median_above_zero((0..self.items()).map(price))
            .or_else(|| Some(self.dearest_overtime()).filter(|&price| price > 0.0))
            .or_else(|| median_above_zero((0..self.items()).map(|item| self.dearest_output(item))))
            .unwrap_or(1.0)
    }

    pub(super) fn find_cost_ceiling(&self) -> f64 {
        let output =
            |item: usize| self.dearest_output(item) * self.demand[item].iter().sum::<f64>();
        let setups = |route: usize| self.setup_cost.highest(route) * self.periods() as f64;
        let overtime = |supply: &Supply| supply.overtime_price * (supply.limit - supply.regular);
        let most = (0..self.items()).map(output).sum::<f64>()
            + (0..self.routes.len()).map(setups).sum::<f64>()
            + self.supplies.iter().map(overtime).sum::<f64>();
        1.01 * (self.constant + most) + self.typical_price * self.typical_hours()
    }
}

fn fastest_process_time(instance: &Instance, position: usize) -> f64 {
    instance.routes(position).map(|route| route.process_time).fold(f64::INFINITY, f64::min)
}

/// Pricing works on eight neighbours at once, and wastes least if they have equally many routes.
/// The flow finds the cheapest item to hold as the lowest bit of a word.
fn search_order(instance: &Instance) -> Vec<usize> {
    let key = |position: usize| {
        let holding = instance.items()[position].holding_cost;
        let by_the_hour = holding / fastest_process_time(instance, position);
        // Numbers that are not negative are in the same order as their bits.
        (instance.routes(position).len(), by_the_hour.abs().to_bits())
    };
    let mut order: Vec<_> = (0..instance.items().len()).collect();
    order.sort_by_cached_key(|&position| key(position));
    order
}

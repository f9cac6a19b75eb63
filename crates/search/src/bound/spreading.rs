//! Lines that are much alike tie in price, and the items' plans then crowd onto whichever is
//! cheapest by a hair. This spreads their lots again, for the subgradient and for first plans.

use super::pricing::Pricer;
use crate::problem::Problem;
use crate::tools::bits::{Pattern, WORD, ones};

/// Surcharges on an hour, as multiples of the typical price: on a full line, and past its limit.
const CROWDING: f64 = 0.1;
const OVERLOAD: f64 = 10.0;

#[derive(Clone, Copy)]
struct Lot {
    route: usize,
    period: usize,
    /// In hours on the item's fastest line.
    output: f64,
}

impl Lot {
    fn on_each_line(self, problem: &Problem) -> impl Iterator<Item = Self> + Clone {
        let routes = problem.products[problem.routes[self.route].item].routes.clone();
        routes.map(move |route| Self { route, ..self })
    }

    fn source(self, problem: &Problem) -> usize {
        problem.source(self.route, self.period)
    }

    fn hours(self, problem: &Problem) -> f64 {
        problem.routes[self.route].hours(self.output)
    }

    fn cost(self, problem: &Problem, prices: &[f64]) -> f64 {
        problem.priced_lot(self.route, self.period, self.output, prices[self.source(problem)])
    }
}

impl Pricer<'_> {
    /// Writes the hours that the items' plans take from each source, if each lot is shared among
    /// the lines that would be the cheapest after a change in price of less than `tolerance`.
    pub(super) fn share_load(&self, tolerance: f64, load: &mut [f64]) {
        let (problem, prices) = (self.problem, self.prices());
        load.fill(0.0);
        let mut shares = Vec::new();
        for lot in self.lots() {
            let (cost, leeway) = (lot.cost(problem, prices), tolerance * lot.hours(problem));
            let is_free = |lot: Lot| self.fixings().is_free(lot.route, lot.period);
            let share = |other: Lot| match other.route == lot.route {
                true => 1.0,
                false if is_free(lot) && is_free(other) && leeway > 0.0 => {
                    (1.0 - (other.cost(problem, prices) - cost) / leeway).clamp(0.0, 1.0)
                }
                false => 0.0,
            };
            shares.clear();
            shares.extend(lot.on_each_line(problem).map(share));
            let total: f64 = shares.iter().sum();
            for (other, share) in lot.on_each_line(problem).zip(&shares) {
                load[other.source(problem)] += share / total * other.hours(problem);
            }
        }
    }

    /// The setups of the items' plans, each on a cheap line that has room.
    pub fn spread_pattern(&self) -> Pattern {
        match self.problem.lines {
            1 => self.pattern(),
            _ => place(self.problem, self.lots(), self.prices(), CROWDING),
        }
    }

    fn lots(&self) -> Vec<Lot> {
        let (problem, words) = (self.problem, self.problem.periods().div_ceil(WORD));
        let (mut load, mut setups, mut lots) =
            (vec![0.0; problem.sources()], Vec::new(), Vec::new());
        for (item, product) in problem.products.iter().enumerate() {
            if !self.item_cost(item).is_finite() {
                continue;
            }
            setups.resize(product.routes.len() * words, 0);
            self.item_plan(item, &mut load, &mut setups);
            for (index, &word) in setups.iter().enumerate() {
                let route = product.routes.start + index / words;
                for period in ones(word).map(|bit| index % words * WORD + bit) {
                    let hours = std::mem::take(&mut load[problem.source(route, period)]);
                    let figures = &problem.routes[route];
                    let output = (hours - figures.setup_time).max(0.0) / figures.rate;
                    lots.push(Lot { route, period, output });
                }
            }
        }
        lots
    }
}

/// Every demand in its own period. That is seldom good, but feasible on many instances whose
/// capacity leaves no room to build stock.
pub(crate) fn lot_for_lot(problem: &Problem) -> Pattern {
    let mut lots = Vec::new();
    for (product, demand) in problem.products.iter().zip(problem.demand.rows()) {
        let lot = |(period, &output)| Lot { route: product.routes.start, period, output };
        lots.extend(demand.iter().enumerate().map(lot).filter(|lot| lot.output > 0.0));
    }
    place(problem, lots, &vec![problem.typical_price; problem.sources()], OVERLOAD)
}

/// The longest lot goes first, to the line where it costs least with the surcharges. `crowding` is
/// the one on a full line.
fn place(problem: &Problem, mut lots: Vec<Lot>, prices: &[f64], crowding: f64) -> Pattern {
    let mut pattern = Pattern::empty(problem.routes.len(), problem.periods());
    let mut load = vec![0.0; problem.sources()];
    if problem.lines > 1 {
        lots.sort_by(|a, b| b.output.total_cmp(&a.output));
    }
    for lot in lots {
        let charged = |lot: Lot| {
            let (source, hours) = (lot.source(problem), lot.hours(problem));
            let (limit, after) = (problem.supplies[source].limit, load[source] + hours);
            let surcharged =
                crowding * hours * (after / limit).min(1.0) + OVERLOAD * (after - limit).max(0.0);
            (lot.cost(problem, prices) + problem.typical_price * surcharged, lot)
        };
        let cheapest = lot.on_each_line(problem).map(charged).min_by(|a, b| a.0.total_cmp(&b.0));
        let placed = cheapest.map_or(lot, |(_, placed)| placed);
        load[placed.source(problem)] += placed.hours(problem);
        pattern.set(placed.route, placed.period, true);
    }
    pattern
}

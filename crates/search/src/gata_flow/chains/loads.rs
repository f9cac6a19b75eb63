//! The load on each source if each lot were made in one piece, and what its distance from the hours
//! is charged.
//!
//! The lot solver evens out such a load by making some output elsewhere, or leaves hours idle. Either
//! costs something for each hour, so the charge has a kink at the hours that the source supplies.

use std::ops::Range;

use gata_islands::Random;
use rand::Rng;

use super::detours::lots;
use crate::gata_flow::context::SearchContext;
use crate::gata_flow::guide::Guide;
use crate::problem::{Problem, Supply};
use crate::tools::bits::Pattern;

/// The part of the kink that an idle hour is charged. The rest is for an hour too many.
const IDLE_SHARE: f64 = 0.45;
/// The part of a source's excess that counts against a new lot there.
const ROOM_WEIGHT: f64 = 0.5;
/// A price this close to that of overtime is taken to be it.
const PRICE_TOLERANCE: f64 = 1e-4;

/// An hour past `target` is charged `steepness + tilt`, and one short of it `steepness - tilt`.
#[derive(Clone, Copy, Default)]
pub(super) struct SourceLoad {
    hours: f64,
    target: f64,
    pub steepness: f64,
    pub tilt: f64,
}

impl SourceLoad {
    /// The distance from the target, times the steepness.
    fn excess(&self) -> f64 {
        (self.hours - self.target) * self.steepness
    }
}

/// Periods and sources count from the window's first.
pub(super) struct Loads<'a> {
    pub context: &'a SearchContext<'a>,
    problem: &'a Problem,
    pub window: Range<usize>,
    pub by_source: Vec<SourceLoad>,
    /// By route: a bit for each period in which it is set up.
    setups: Vec<u64>,
}

impl<'a> Loads<'a> {
    pub fn new(context: &'a SearchContext<'a>) -> Self {
        let problem = context.grid.exact;
        Self {
            context,
            problem,
            window: 0..0,
            by_source: Vec::new(),
            setups: vec![0; problem.routes.len()],
        }
    }

    /// Starts again with no setups.
    pub fn enter(&mut self, window: Range<usize>) {
        self.setups.fill(0);
        self.by_source.clear();
        self.by_source.resize(window.len() * self.problem.lines, SourceLoad::default());
        self.window = window;
    }

    /// `kink` is the jump in the charge on an hour at a target. Charges are in the context's unit.
    pub fn set_charges(&mut self, kink: f64) {
        let context = self.context;
        for (load, source) in self.by_source.iter_mut().zip(self.problem.sources_in(&self.window)) {
            let Supply { regular, limit, overtime_price } = self.problem.supplies[source];
            let price = context.root.prices()[source];
            let is_short_of_overtime =
                limit > regular && price <= overtime_price * (1.0 + PRICE_TOLERANCE);
            // An idle hour loses its price at most, and an extra one costs no more than overtime.
            let (target, most_if_idle, most_if_over) = match is_short_of_overtime {
                true => (regular, price, (overtime_price - price).max(0.0)),
                false => (limit, price - overtime_price, f64::INFINITY),
            };
            let idle = (IDLE_SHARE * kink).min(most_if_idle);
            let over = (kink - idle).min(most_if_over);
            load.target = target;
            load.steepness = 0.5 * (over + idle) / context.unit;
            load.tilt = 0.5 * (over - idle) / context.unit;
        }
    }

    pub fn excesses(&self) -> impl Iterator<Item = f32> {
        self.by_source.iter().map(|load| load.excess() as f32)
    }

    /// The periods in which the item is set up on any line, and the end of the window.
    pub fn item_setups(&self, item: usize) -> u64 {
        let rows = &self.setups[self.problem.products[item].routes.clone()];
        rows.iter().fold(1 << self.window.len(), |all, row| all | row)
    }

    /// The routes on which the item is set up in period `t`.
    #[inline(always)]
    pub fn routes_in(&self, item: usize, t: usize) -> impl Iterator<Item = usize> + Clone {
        let routes = self.problem.products[item].routes.clone();
        routes.filter(move |&route| self.setups[route] >> t & 1 == 1)
    }

    /// What a lot costs at the root's prices, without holding it.
    pub fn priced_lot(&self, route: usize, t: usize, output: f64) -> f64 {
        let period = self.window.start + t;
        let price = self.context.root.prices()[self.problem.source(route, period)];
        self.problem.priced_lot(route, period, output, price)
    }

    /// Of two random routes, the one that is cheaper and has more room in period `t`.
    #[inline(always)]
    pub fn likely_route(&self, item: usize, t: usize, guide: &Guide, random: &mut Random) -> usize {
        let routes = &self.problem.products[item].routes;
        if routes.len() == 1 {
            return routes.start;
        }
        let cost = |route: usize| {
            self.priced_lot(route, t, guide.lot_hours(item, t, t + 1)) / self.context.unit
                + ROOM_WEIGHT * self.by_source[self.problem.source(route, t)].excess()
        };
        let [one, other] = [(); 2].map(|()| random.random_range(routes.clone()));
        if cost(other) < cost(one) { other } else { one }
    }

    /// Takes the item's setups from `pattern`, and returns whether they have changed.
    pub fn follow(&mut self, item: usize, pattern: &Pattern, guide: &Guide) -> bool {
        let routes = self.problem.products[item].routes.clone();
        let rows = pattern.rows(routes.clone());
        if self.setups[routes.clone()].iter().zip(rows).all(|(old, new)| old == new) {
            return false;
        }
        self.add_item(item, guide, -1.0);
        self.setups[routes].copy_from_slice(rows);
        self.add_item(item, guide, 1.0);
        true
    }

    /// Lines that are set up in the same period get equal parts of the lot.
    fn add_item(&mut self, item: usize, guide: &Guide, sign: f64) {
        let problem = self.problem;
        for (t, next) in lots(self.item_setups(item)) {
            let output = guide.lot_hours(item, t, next) / self.routes_in(item, t).count() as f64;
            for route in problem.products[item].routes.clone() {
                if self.setups[route] >> t & 1 == 1 {
                    self.by_source[problem.source(route, t)].hours +=
                        sign * problem.routes[route].hours(output);
                }
            }
        }
    }
}

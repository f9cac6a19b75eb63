//! The data of eight items, one to a lane, for Wagner-Whitin on all of them at once.
//!
//! A *lot* here is a possible setup. Lots are numbered by period, and within one by route.
//! A route's *rank* is its position among its item's routes. A lot's *gate* says whether its setup
//! is free to choose, barred or forced.

use crate::problem::Problem;
use crate::tools::lanes::{LANES, Lanes};

/// Values of a lot's gate. It is added to the setup's cost unless the setup is forced.
pub(super) const FREE: f64 = 0.0;
pub(super) const BARRED: f64 = f64::INFINITY;
pub(super) const FORCED: f64 = -1.0;
/// In place of a lot, for a demand that is lost or zero.
pub(super) const NO_LOT: f64 = -1.0;

/// One period of a block.
#[derive(Debug, Clone, Copy)]
pub(super) struct Stage {
    pub demand: Lanes,
    /// The least cost of all earlier demand, from earlier lots.
    pub before: Lanes,
    /// The lot that makes this period's demand, in the cheapest plan up to here.
    pub lot: Lanes,
}

/// Each item's first route, or its second, and so on.
#[derive(Debug, Clone, Copy)]
struct RouteLanes {
    line: [usize; LANES],
    rate: Lanes,
    setup_time: Lanes,
}

/// What a period costs, where the problem is not plain.
#[derive(Debug, Clone, Copy)]
pub(super) struct PeriodCosts {
    holding: Lanes,
    pub backlog: Lanes,
    /// Of losing the whole demand: zero if there is none, and infinite if it may not be lost.
    pub loss: Lanes,
    /// Of meeting just this demand with a lot of its own, at the last prices.
    pub alone: Lanes,
}

/// What a lot costs, where the problem is not plain.
#[derive(Debug, Clone, Copy)]
pub(super) struct LotCosts {
    setup: Lanes,
    unit: Lanes,
    /// With the hours at the last prices.
    priced_setup: Lanes,
    priced_output: Lanes,
    /// The earliest period whose demand it makes, in the cheapest plan that ends with it.
    pub first: Lanes,
}

/// Methods with `PLAIN` are compiled twice, so that a plain problem pays nothing for the rest.
#[derive(Debug, Clone)]
pub(super) struct Block {
    routes: Vec<RouteLanes>,
    plain_holding: Lanes,
    plain_setup_cost: Lanes,
    pub stages: Vec<Stage>,
    /// By lot.
    pub gates: Vec<Lanes>,
    /// Both are empty in a plain problem.
    pub period_costs: Vec<PeriodCosts>,
    pub lot_costs: Vec<LotCosts>,
    pub has_backlog: bool,
    /// The cost of the forced setups, which the recursions take as free.
    pub forced: Lanes,
    /// The least priced cost of each item; infinite if its fixings leave it no plan.
    pub cost: Lanes,
}

impl Block {
    /// The items from `first` on. Spare lanes have no demand, and spare routes may not be set up.
    pub fn new(problem: &Problem, first: usize) -> Self {
        let products = &problem.products[first..problem.items().min(first + LANES)];
        let by_item = |value: &dyn Fn(usize) -> f64| {
            Lanes::from_fn(|lane| if lane < products.len() { value(first + lane) } else { 0.0 })
        };
        let route_in = |lane: usize, rank: usize| products.get(lane)?.routes.clone().nth(rank);
        let by_route = |rank: usize, spare: f64, value: &dyn Fn(usize) -> f64| {
            Lanes::from_fn(|lane| route_in(lane, rank).map_or(spare, value))
        };
        let ranks = products.iter().map(|product| product.routes.len()).max().unwrap_or(1);
        let periods = 0..problem.periods();
        let costed_periods = if problem.is_plain { 0..0 } else { periods.clone() };

        let route_lanes = |rank| RouteLanes {
            line: std::array::from_fn(|lane| {
                route_in(lane, rank).map_or(0, |route| problem.routes[route].line)
            }),
            rate: by_route(rank, 0.0, &|route| problem.routes[route].rate),
            setup_time: by_route(rank, 0.0, &|route| problem.routes[route].setup_time),
        };
        let stage = |t| Stage {
            demand: by_item(&|item| problem.demand[(item, t)]),
            before: Lanes::ZERO,
            lot: Lanes::all((t * ranks) as f64),
        };
        let period_costs = |t| PeriodCosts {
            holding: by_item(&|item| problem.holding_cost.at(item, t)),
            backlog: by_item(&|item| problem.backlog_cost.at(item, t)),
            loss: by_item(&|item| match problem.demand[(item, t)] {
                0.0 => 0.0,
                demand => demand * problem.lost_sale_cost.at(item, t),
            }),
            alone: Lanes::ZERO,
        };
        let lot_costs = |lot: usize| LotCosts {
            setup: by_route(lot % ranks, 0.0, &|route| problem.setup_cost.at(route, lot / ranks)),
            unit: by_route(lot % ranks, 0.0, &|route| problem.unit_cost.at(route, lot / ranks)),
            priced_setup: Lanes::ZERO,
            priced_output: Lanes::ZERO,
            first: Lanes::all((lot / ranks) as f64),
        };
        let gates: Vec<_> = (0..ranks).map(|rank| by_route(rank, BARRED, &|_| FREE)).collect();
        Self {
            routes: (0..ranks).map(route_lanes).collect(),
            plain_holding: by_item(&|item| problem.holding_cost.at(item, 0)),
            plain_setup_cost: by_route(0, 0.0, &|route| problem.setup_cost.at(route, 0)),
            gates: gates.repeat(periods.len()),
            stages: periods.map(stage).collect(),
            lot_costs: (0..costed_periods.len() * ranks).map(lot_costs).collect(),
            period_costs: costed_periods.map(period_costs).collect(),
            has_backlog: products.iter().any(|product| product.may_be_late),
            forced: Lanes::ZERO,
            cost: Lanes::ZERO,
        }
    }

    pub fn is_plain(&self) -> bool {
        self.lot_costs.is_empty()
    }

    /// The number of lots in each period.
    #[inline(always)]
    pub fn ranks<const PLAIN: bool>(&self) -> usize {
        if PLAIN { 1 } else { self.routes.len() }
    }

    /// Works out each lot's costs at `prices`. A plain block reads the prices as it goes.
    #[inline(always)]
    pub fn price_lots(&mut self, prices: &[f64]) {
        let by_period = prices.chunks_exact(prices.len() / self.stages.len());
        for (lots, prices) in self.lot_costs.chunks_exact_mut(self.routes.len()).zip(by_period) {
            for (lot, route) in lots.iter_mut().zip(&self.routes) {
                let price = Lanes::from_fn(|lane| prices[route.line[lane]]);
                lot.priced_setup = lot.setup + route.setup_time * price;
                lot.priced_output = lot.unit + route.rate * price;
            }
        }
    }

    /// The cost of a lot's setup as the part paid in any case, and the part paid by choice.
    #[inline(always)]
    pub fn setup<const PLAIN: bool>(&self, lot: usize, prices: &[f64]) -> (Lanes, Lanes) {
        let gate = self.gates[lot];
        let cost = match PLAIN {
            true => self.plain_setup_cost + self.plain_setup_time() * Lanes::all(prices[lot]),
            false => self.lot_costs[lot].priced_setup,
        };
        let sunk = gate.if_less(Lanes::ZERO, cost, Lanes::ZERO);
        (sunk, gate.if_less(Lanes::ZERO, Lanes::ZERO, cost + gate))
    }

    #[inline(always)]
    pub fn plain_setup_time(&self) -> Lanes {
        self.routes[0].setup_time
    }

    /// The cost of making one hour's output in a lot.
    #[inline(always)]
    pub fn output<const PLAIN: bool>(&self, lot: usize, prices: &[f64]) -> Lanes {
        if PLAIN { Lanes::all(prices[lot]) } else { self.lot_costs[lot].priced_output }
    }

    #[inline(always)]
    pub fn holding<const PLAIN: bool>(&self, t: usize) -> Lanes {
        if PLAIN { self.plain_holding } else { self.period_costs[t].holding }
    }

    /// The cost of the demand of period `t` if it is not made.
    #[inline(always)]
    pub fn loss<const PLAIN: bool>(&self, t: usize) -> Lanes {
        match PLAIN {
            true => Lanes::ZERO.if_less(self.stages[t].demand, Lanes::INFINITY, Lanes::ZERO),
            false => self.period_costs[t].loss,
        }
    }

    /// The cost of the demand of period `t`, delivered at `rate` or lost, whichever is cheaper.
    #[inline(always)]
    pub fn serving<const PLAIN: bool>(&self, t: usize, rate: Lanes) -> Lanes {
        let delivered = self.stages[t].demand * rate;
        // No demand at an infinite rate is not a number, for which `min` gives its second operand.
        if PLAIN { delivered } else { delivered.min(self.period_costs[t].loss) }
    }
}

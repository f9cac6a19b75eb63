//! The current solution of an annealing run. A move is priced and made in constant time.

use super::subset::Subset;
use crate::paper::chromosome::Chromosome;
use crate::paper::lots::{Lots, ROUNDING};
use crate::paper::problem::Problem;

/// Added to the stock, by whether a move goes later, so that stock bounds only those that do.
const NO_STOCK_BOUND: [f64; 2] = [f64::INFINITY, 0.0];

/// An item's data, packed for the inner loop.
pub(super) struct ItemRates {
    pub(super) units_per_hour: f64,
    process_time: f64,
    holding_cost: f64,
    setup_time: f64,
    setup_cost: f64,
}

/// A period's hours, and how many are in use.
pub(super) struct PeriodLoad {
    pub(super) load: f64,
    pub(super) capacity: f64,
    pub(super) limit: f64,
    /// `limit`, and the rounding errors that gather in `load`.
    ceiling: f64,
    overtime_cost: f64,
    /// What `load` costs in overtime and penalty.
    charge: f64,
}

impl PeriodLoad {
    fn charge_for(&self, load: f64, penalty: f64) -> f64 {
        self.overtime_cost * positive(load - self.capacity) + penalty * positive(load - self.limit)
    }

    fn excess(&self) -> f64 {
        positive(self.load - self.limit)
    }

    fn is_overloaded(&self) -> bool {
        self.load > self.ceiling
    }
}

/// A way to shift units of one item between two adjacent periods.
pub(super) struct Transfer {
    pub(super) item: usize,
    pub(super) from: usize,
    pub(super) to: usize,
    /// The giving cell and the taking one.
    pub(super) cells: [usize; 2],
    lot: f64,
    /// The cost of the setup in period `to`, if it is a new one.
    opening_cost: f64,
    /// UbLot.
    pub(super) most: f64,
    /// An amount up to this is a rounding error.
    pub(super) negligible: f64,
    /// The load of period `to` once the item is set up there.
    pub(super) load_when_set_up: f64,
}

/// A priced move along a [`Transfer`].
pub(super) struct PricedMove {
    /// CostDif.
    pub(super) delta: f64,
    amount: f64,
    closes: bool,
    /// `(load, charge)` afterwards in the giving period, then in the taking one.
    after: [(f64, f64); 2],
}

/// Invariant: stock, loads, objective, `excess`, `overloaded` and `directions` are those of
/// `lots`, up to rounding.
pub(super) struct CurrentSolution {
    pub(super) items: Vec<ItemRates>,
    pub(super) periods: Vec<PeriodLoad>,
    pub(super) lots: Lots,
    stock: Lots,
    /// The charge for an hour past a limit: the problem's penalty, plus `surcharge`.
    penalty: f64,
    surcharge: f64,
    /// With the surcharge.
    pub(super) objective: f64,
    /// Hours past the limits.
    excess: f64,
    overloaded: usize,
    /// The ways in which a lot has something to give: `2 * cell` to the period before, and one more
    /// to the period after. Most of a good plan's have not, so drawing blindly would be slow.
    directions: Subset,
}

impl CurrentSolution {
    pub(super) fn new(problem: &Problem, start: &Chromosome) -> Self {
        let lots = start.lots().clone();
        let mut stock = lots.clone();
        for (row, demand) in stock.rows_mut().zip(problem.demand.rows()) {
            let mut level = 0.0;
            for (cell, demand) in row.iter_mut().zip(demand) {
                level += *cell - demand;
                *cell = level;
            }
        }
        let items = problem.items.iter().map(|item| ItemRates {
            units_per_hour: 1.0 / item.process_time,
            process_time: item.process_time,
            holding_cost: item.holding_cost,
            setup_time: item.setup_time,
            setup_cost: item.setup_cost,
        });
        let (loads, penalty) = (problem.loads(&lots), problem.penalty);
        let drift = ROUNDING * loads.iter().copied().fold(0.0, f64::max);
        let hours = problem.periods.iter().zip(loads).map(|(period, load)| {
            let (capacity, limit) = (period.capacity, period.total_capacity());
            let (ceiling, overtime_cost) = (limit + drift, period.overtime_cost);
            let hours = PeriodLoad { load, capacity, limit, ceiling, overtime_cost, charge: 0.0 };
            PeriodLoad { charge: hours.charge_for(load, penalty), ..hours }
        });
        let periods: Vec<_> = hours.collect();
        let overloaded = periods.iter().filter(|hours| hours.is_overloaded()).count();
        let mut current = Self {
            items: items.collect(),
            excess: periods.iter().map(PeriodLoad::excess).sum(),
            periods,
            lots,
            stock,
            penalty,
            surcharge: 0.0,
            objective: start.objective(),
            overloaded,
            directions: Subset::empty(2 * problem.size()),
        };
        for item in 0..current.items.len() {
            (0..current.periods.len()).for_each(|period| current.update_directions(item, period));
        }
        current
    }

    pub(super) fn is_feasible(&self) -> bool {
        self.overloaded == 0
    }

    /// The objective at the problem's own penalty, by which solutions are ranked.
    pub(super) fn objective_without_surcharge(&self) -> f64 {
        self.objective - self.surcharge * self.excess
    }

    pub(super) fn set_surcharge(&mut self, surcharge: f64) {
        let rise = surcharge - self.surcharge;
        self.surcharge = surcharge;
        self.penalty += rise;
        self.objective += rise * self.excess;
        for hours in &mut self.periods {
            hours.charge = hours.charge_for(hours.load, self.penalty);
        }
    }

    pub(super) fn directions(&self) -> &[u32] {
        self.directions.members()
    }

    /// How much may go in `direction`: the lot at most, no more than the stock between if it goes
    /// later, and no more than the taking period has room for if `within_capacity`.
    #[inline(always)]
    pub(super) fn transfer(&self, direction: u32, within_capacity: bool) -> Transfer {
        let (giver, later) = (direction / 2, direction as usize % 2);
        let periods = self.periods.len() as u32;
        let (item, from) = ((giver / periods) as usize, (giver % periods) as usize);
        let (giver, to) = (giver as usize, from + 2 * later - 1);
        let taker = giver + to - from;
        let (rates, hours) = (&self.items[item], &self.periods[to]);
        let lot = self.lots.values()[giver];
        let opens = indicator(self.lots.values()[taker] == 0.0);
        let load_when_set_up = hours.load + opens * rates.setup_time;
        let opening_cost = opens * rates.setup_cost;
        let mut most = least(lot, self.stock.values()[giver] + NO_STOCK_BOUND[later]);
        if within_capacity {
            most = least(most, (hours.limit - load_when_set_up) * rates.units_per_hour);
        }
        let (cells, negligible) = ([giver, taker], ROUNDING * lot);
        Transfer { item, from, to, cells, lot, most, negligible, opening_cost, load_when_set_up }
    }

    #[inline(always)]
    pub(super) fn price(&self, transfer: &Transfer, amount: f64) -> PricedMove {
        let &Transfer { item, from, to, lot, opening_cost, .. } = transfer;
        let (rates, giver, taker) = (&self.items[item], &self.periods[from], &self.periods[to]);
        // A rounding error that stayed behind would keep its setup.
        let closes = indicator(amount >= lot - transfer.negligible);

        let run_hours = rates.process_time * amount;
        let giver_load = giver.load - run_hours - closes * rates.setup_time;
        let taker_load = transfer.load_when_set_up + run_hours;
        let giver_charge = giver.charge_for(giver_load, self.penalty);
        let taker_charge = taker.charge_for(taker_load, self.penalty);
        let delta = rates.holding_cost * amount * periods_earlier(transfer)
            + (opening_cost - closes * rates.setup_cost)
            + (giver_charge - giver.charge)
            + (taker_charge - taker.charge);
        let after = [(giver_load, giver_charge), (taker_load, taker_charge)];
        PricedMove { delta, amount, closes: closes > 0.0, after }
    }

    #[inline(always)]
    pub(super) fn apply(&mut self, transfer: &Transfer, priced: &PricedMove) {
        let [giver, taker] = transfer.cells;
        let amount = if priced.closes { transfer.lot } else { priced.amount };
        self.lots.values_mut()[giver] -= amount;
        self.lots.values_mut()[taker] += amount;
        self.stock.values_mut()[giver.min(taker)] += amount * periods_earlier(transfer);
        for (period, after) in [transfer.from, transfer.to].into_iter().zip(priced.after) {
            let hours = &mut self.periods[period];
            self.overloaded -= usize::from(hours.is_overloaded());
            self.excess -= hours.excess();
            (hours.load, hours.charge) = after;
            self.excess += hours.excess();
            self.overloaded += usize::from(hours.is_overloaded());
        }
        self.objective += priced.delta;
        self.update_directions(transfer.item, transfer.from);
        self.update_directions(transfer.item, transfer.to);
    }

    #[inline(always)]
    fn update_directions(&mut self, item: usize, period: usize) {
        let cell = item * self.periods.len() + period;
        let (lot, stock) = (self.lots.values()[cell], self.stock.values()[cell]);
        let has_stock = (stock > ROUNDING * lot) & (period + 1 < self.periods.len());
        self.directions.set(2 * cell, (lot > 0.0) & (period > 0));
        self.directions.set(2 * cell + 1, (lot > 0.0) & has_stock);
    }
}

/// 1 for a move to the period before, and -1 for one to the period after.
fn periods_earlier(transfer: &Transfer) -> f64 {
    (transfer.from as i64 - transfer.to as i64) as f64
}

/// 1 or 0. Multiplying by it spares a branch that could not be predicted.
fn indicator(condition: bool) -> f64 {
    if condition { 1.0 } else { 0.0 }
}

/// One instruction, where `f64::min` takes several to provide for NaN.
pub(super) fn least(one: f64, other: f64) -> f64 {
    if one < other { one } else { other }
}

fn positive(value: f64) -> f64 {
    if value > 0.0 { value } else { 0.0 }
}

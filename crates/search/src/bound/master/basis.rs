//! A simplex basis for the mix of item plans, whose matrix has only one row for each source.
//!
//! Each item has a *key* plan, which takes whatever weight its other plans leave (generalised upper
//! bounding). Each of the basis's *slots* holds either another plan, as its difference from the key,
//! or the hours that some source supplies.

use super::capacity::CapacityColumns;
use super::columns::Columns;
use super::variable::Variable;
use crate::problem::Problem;
use crate::tools::lanes::{LANES, add_scaled, dot, weighted_difference};
use crate::tools::matrix::Matrix;
use crate::tools::work::{self, Work};

/// Weights and scaled hours are of order one, so these tolerances are relative.
pub(super) const NEGLIGIBLE: f64 = 1e-9;
pub(super) const SMALLEST_PIVOT: f64 = 1e-9;
/// Added to every distance in the ratio test, which makes the largest pivot win a tie.
const TIE_BREAK: f64 = 1e-13;

#[derive(Debug, Clone, Copy)]
pub(super) struct Slot {
    pub variable: Variable,
    /// The plan's item; for hours, a dummy one past the last.
    pub item: usize,
    pub value: f64,
    pub lower: f64,
    pub upper: f64,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Key {
    pub column: usize,
    pub weight: f64,
    /// Scratch: how fast the weight falls as the entering variable moves.
    pub rate: f64,
}

/// What stops the entering variable.
#[derive(Clone, Copy)]
enum Blocker {
    OwnBound,
    Slot(usize),
    Key(usize),
}

#[derive(Debug, Clone)]
pub(super) struct Basis {
    pub columns: Columns,
    pub capacity: CapacityColumns,
    pub keys: Vec<Key>,
    pub slots: Vec<Slot>,
    /// The dual values, padded with zeros.
    pub prices: Vec<f64>,
    /// The transposed inverse: by source, then by slot.
    pub inverse: Matrix<f64>,
    /// Scratch: how fast each slot's value falls as the entering variable rises.
    pub rates: Vec<f64>,
    pub pivots_since_rebuild: usize,
    pub work: Work,
}

impl Basis {
    pub fn copy_from(&mut self, source: &Self) {
        self.columns.clone_from(&source.columns);
        self.capacity.clone_from(&source.capacity);
        self.keys.clone_from(&source.keys);
        self.slots.clone_from(&source.slots);
        self.prices.clone_from(&source.prices);
        self.inverse.clone_from(&source.inverse);
        self.rates.clone_from(&source.rates);
        self.pivots_since_rebuild = source.pivots_since_rebuild;
    }

    /// The number of items, which is also the dummy item of hours.
    #[inline(always)]
    pub fn items(&self) -> usize {
        self.keys.len() - 1
    }

    /// What a unit of `column` in place of its key would add to the cost, at the current prices.
    #[inline(always)]
    pub fn reduced_cost(&self, column: usize) -> f64 {
        let Columns { headers, loads, .. } = &self.columns;
        let key = self.keys[headers[column].item].column;
        headers[column].charged_cost() - headers[key].charged_cost()
            + weighted_difference(&self.prices, &loads[column], &loads[key])
    }

    /// Needed whenever a cost has changed.
    #[inline(always)]
    pub fn recompute_prices(&mut self) {
        let headers = &self.columns.headers;
        for (cost, slot) in self.rates.iter_mut().zip(&self.slots) {
            *cost = match slot.variable {
                Variable::Plan { column } => {
                    headers[column].charged_cost()
                        - headers[self.keys[slot.item].column].charged_cost()
                }
                Variable::Hours { source, tier } => {
                    self.capacity.price(source, tier) * self.capacity.unit
                }
            };
        }
        for source in 0..self.slots.len() {
            self.prices[source] = -dot(&self.rates, &self.inverse[source]);
        }
        self.work += self.pivot_work() / 2;
    }

    /// Moves `variable` up (`sign` 1) or down (-1) until something blocks it. Returns the plan that
    /// this leaves outside the basis, if any.
    #[inline(always)]
    pub fn enter(&mut self, variable: Variable, sign: f64, reduced_cost: f64) -> Option<usize> {
        let mut entering = self.slot(variable, 0.0);
        entering.value = if sign > 0.0 { entering.lower } else { entering.upper };
        self.work += self.pivot_work();
        self.compute_rates(variable);
        let (step, blocker) = self.ratio_test(&entering, sign);
        if step == f64::INFINITY {
            // Costs are bounded below, so only a worn-out inverse gets here.
            self.pivots_since_rebuild = usize::MAX / 2;
            self.advance(entering.item, 0.0, 0.0);
            return variable.column();
        }
        self.advance(entering.item, step, sign);
        entering.value += sign * step;

        let position = match blocker {
            Blocker::OwnBound => {
                self.capacity.rest(variable, sign > 0.0);
                return None;
            }
            Blocker::Slot(position) => position,
            Blocker::Key(item) => match self.slots.iter().position(|slot| slot.item == item) {
                Some(position) => {
                    self.swap_key(position, item == entering.item);
                    position
                }
                None => {
                    let key = Key { column: variable.column()?, weight: 1.0, rate: 0.0 };
                    return Some(std::mem::replace(&mut self.keys[item], key).column);
                }
            },
        };
        let leaving = std::mem::replace(&mut self.slots[position], entering).variable;
        self.capacity.rest(leaving, sign * self.rates[position] < 0.0);
        self.capacity.mark_basic(variable);
        self.eliminate(position, reduced_cost);
        self.pivots_since_rebuild += 1;
        leaving.column()
    }

    #[inline(always)]
    pub fn pivot_work(&self) -> Work {
        let row = work::PIVOT_ROW + work::PIVOT_BLOCK * (self.rates.len() / LANES) as Work;
        row * (self.slots.len() as Work + 2)
    }

    #[inline(always)]
    pub fn slot(&self, variable: Variable, value: f64) -> Slot {
        let (item, (lower, upper)) = match variable {
            Variable::Plan { column } => (self.columns.headers[column].item, (0.0, f64::INFINITY)),
            Variable::Hours { source, tier } => (self.items(), self.capacity.range(source, tier)),
        };
        Slot { variable, item, value, lower, upper }
    }

    #[inline(always)]
    pub fn compute_rates(&mut self, variable: Variable) {
        self.rates.fill(0.0);
        match variable {
            Variable::Plan { column } => {
                let key = self.keys[self.columns.headers[column].item].column;
                let loads = self.columns.loads[column].iter().zip(&self.columns.loads[key]);
                for (source, (own, key)) in loads.enumerate() {
                    if own != key {
                        add_scaled(&mut self.rates, own - key, &self.inverse[source]);
                    }
                }
            }
            Variable::Hours { source, .. } => {
                add_scaled(&mut self.rates, -self.capacity.unit, &self.inverse[source]);
            }
        }
    }

    /// Also sets the keys' rates, which [`Basis::advance`] clears.
    #[inline(always)]
    fn ratio_test(&mut self, entering: &Slot, sign: f64) -> (f64, Blocker) {
        let dummy = self.items();
        let (mut ratio, mut step, mut blocker) =
            (entering.upper - entering.lower, None, Blocker::OwnBound);
        let mut consider = |room: f64, rate: f64, candidate: Blocker| {
            if (rate > SMALLEST_PIVOT) & (room + TIE_BREAK < ratio * rate) {
                (ratio, step, blocker) = ((room + TIE_BREAK) / rate, Some(room / rate), candidate);
            }
        };
        self.keys[entering.item].rate = 1.0;
        for (position, (slot, &rate)) in self.slots.iter().zip(&self.rates).enumerate() {
            let rate = sign * rate;
            let room = if rate > 0.0 { slot.value - slot.lower } else { slot.upper - slot.value };
            consider(room.max(0.0), rate.abs(), Blocker::Slot(position));
            self.keys[slot.item].rate -= rate;
        }
        self.keys[dummy].rate = 0.0;
        for item in self.slots.iter().map(|slot| slot.item).chain([entering.item]) {
            consider(self.keys[item].weight.max(0.0), self.keys[item].rate, Blocker::Key(item));
        }
        (step.unwrap_or(ratio), blocker)
    }

    #[inline(always)]
    fn advance(&mut self, entering_item: usize, step: f64, sign: f64) {
        let mut settle = |item: usize| {
            let key = &mut self.keys[item];
            key.weight -= step * std::mem::take(&mut key.rate);
        };
        settle(entering_item);
        for (slot, &rate) in self.slots.iter_mut().zip(&self.rates) {
            slot.value -= step * sign * rate;
            settle(slot.item);
        }
    }

    /// Lets the plan at `position` and its key trade places, so that the key can leave from a slot.
    #[inline(always)]
    fn swap_key(&mut self, position: usize, is_entering_item: bool) {
        let item = self.slots[position].item;
        for sibling in
            (0..self.slots.len()).filter(|&s| s != position && self.slots[s].item == item)
        {
            self.rates[position] += self.rates[sibling];
            self.inverse.rows_mut().for_each(|row| row[position] += row[sibling]);
        }
        self.rates[position] = f64::from(u8::from(is_entering_item)) - self.rates[position];
        self.inverse.rows_mut().for_each(|row| row[position] = -row[position]);
        let (slot, key) = (&mut self.slots[position], &mut self.keys[item]);
        if let Variable::Plan { column } = &mut slot.variable {
            std::mem::swap(column, &mut key.column);
            std::mem::swap(&mut slot.value, &mut key.weight);
        }
    }

    /// Updates inverse and prices for a new variable at `position`, whose rates are in place.
    #[inline(always)]
    pub fn eliminate(&mut self, position: usize, reduced_cost: f64) {
        let reciprocal = 1.0 / self.rates[position];
        self.rates[position] -= 1.0;
        for (row, price) in self.inverse.rows_mut().zip(&mut self.prices) {
            let factor = row[position] * reciprocal;
            add_scaled(row, -factor, &self.rates);
            *price -= reduced_cost * factor;
        }
    }
}

impl Basis {
    /// The true cost of the mix, unless it passes some source's limit.
    #[inline(always)]
    pub(super) fn objective(&self, problem: &Problem) -> Option<f64> {
        let headers = &self.columns.headers;
        let overtime = |source: usize, hours: f64| {
            let supply = &problem.supplies[source];
            supply.overtime_price * (hours - supply.regular).max(0.0)
        };
        let mut cost = problem.constant;
        for key in &self.keys[..self.items()] {
            cost += key.weight * headers[key.column].cost;
        }
        for (source, slot) in self.slots.iter().enumerate() {
            cost += overtime(source, self.capacity.resting_hours(source));
            cost += match slot.variable {
                Variable::Plan { column } => slot.value * headers[column].cost,
                Variable::Hours { source, .. } => {
                    let hours = slot.value * self.capacity.unit;
                    if hours
                        > problem.supplies[source].limit + 0.1 * NEGLIGIBLE * self.capacity.unit
                    {
                        return None;
                    }
                    overtime(source, hours)
                }
            };
        }
        Some(cost)
    }
}

//! The cheapest lots for a pattern of setups, kept optimal while the pattern changes.
//!
//! With setups fixed, lot sizing is a min-cost flow over the periods. Each period has a price for an
//! hour, and lots are optimal when two conditions hold:
//!
//! 1. every demand is made in the cheapest earlier setup, counting price and holding;
//! 2. every period's load is one that the period would supply at its price.
//!
//! An [`Edit`] keeps the first (`edit.rs`); shortest paths then restore the second (`balance.rs`).
//! In between, [`Flow::cost`] is the dual value, which only rises, so a bad edit is given up early.

mod balance;
mod edit;
mod grid;
mod lots;
mod schedule;
#[cfg(test)]
mod tests;

pub(crate) use edit::Edit;
pub(crate) use grid::Grid;
pub use lots::best_lots;
pub(crate) use schedule::Schedule;

use gata_islands::Monitor;

use crate::bits::{BitMatrix, Pattern, WORD, ones};
use crate::matrix::Matrix;
use crate::problem::{Product, Supply};
use crate::work::{self, Work};
use balance::Paths;
use schedule::SplitLot;

const WORK_BETWEEN_POLLS: Work = 100_000;

/// Hours of one item that are made in a period, and in stock at its end.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
struct Cell {
    made: f64,
    stock: f64,
}

/// What an open trial has changed.
#[derive(Debug, Default)]
struct Journal {
    /// Whether changed cells are noted. Loading has no way back, and would note too many.
    is_open: bool,
    cells: Vec<(usize, usize, Cell)>,
    setups: Vec<(usize, usize)>,
    load: Vec<f64>,
    prices: Vec<f64>,
    cost: f64,
}

/// Between calls the lots are optimal, and every setup that is not free has production.
pub(crate) struct Flow<'a> {
    grid: &'a Grid<'a>,
    monitor: &'a Monitor,
    /// The work at which the monitor is next asked whether to stop.
    next_poll: Work,
    /// The price of an hour past each period's limit.
    penalties: Vec<f64>,
    pattern: Pattern,
    cells: Matrix<Cell>,
    /// By period and item, so that one AND finds the items that can carry load between two periods.
    set_up: BitMatrix,
    producing: BitMatrix,
    stocked: BitMatrix,
    load: Vec<f64>,
    prices: Vec<f64>,
    cost: f64,
    /// Periods that may break the second condition.
    unsettled: Vec<usize>,
    /// Scratch: the cheapest price at which an hour's output reaches each period from an earlier one.
    carried: Vec<f64>,
    journal: Journal,
    paths: Paths,
    pub work: Work,
}

impl<'a> Flow<'a> {
    /// A flow that has to be loaded before use.
    pub fn new(grid: &'a Grid<'a>, monitor: &'a Monitor) -> Self {
        let (items, periods) = (grid.exact.items(), grid.exact.periods());
        let by_period = || BitMatrix::empty(periods, items.max(1));
        Self {
            grid,
            monitor,
            next_poll: WORK_BETWEEN_POLLS,
            penalties: vec![grid.highest_penalty; periods],
            pattern: Pattern::empty(items, periods),
            cells: Matrix::filled(items, periods, Cell::default()),
            set_up: by_period(),
            producing: by_period(),
            stocked: by_period(),
            load: vec![0.0; periods],
            prices: vec![0.0; periods],
            cost: 0.0,
            unsettled: Vec::new(),
            carried: vec![0.0; periods],
            journal: Journal::default(),
            paths: Paths::new(periods),
            work: 0,
        }
    }

    /// Finds the lots for `pattern`, from any guess at the prices. An item with no setup by its first
    /// demand gets one there. If the monitor cuts this short, the lots meet demand but are not optimal.
    pub fn load(&mut self, pattern: &Pattern, prices: &[f64], penalties: &[f64]) {
        let grid = self.grid;
        for t in 0..self.load.len() {
            self.penalties[t] = grid.penalty(penalties[t]);
            self.prices[t] = grid.price(prices[t], self.penalties[t]);
        }
        self.journal.is_open = false;
        self.pattern.clone_from(pattern);
        self.cells.values_mut().fill(Cell::default());
        self.load.fill(0.0);
        for bits in [&mut self.set_up, &mut self.producing, &mut self.stocked] {
            bits.clear();
        }
        (0..grid.products.len()).for_each(|item| self.load_item(item));
        self.work += work::LOAD_CELL * grid.exact.cells() as Work;

        self.next_poll = self.work + WORK_BETWEEN_POLLS;

        self.unsettled.clear();
        self.unsettled.extend(0..self.load.len());
        while self.balance(f64::INFINITY) {
            for item in 0..grid.products.len() {
                (0..self.load.len()).for_each(|t| self.drop_if_idle(item, t));
            }
            if self.unsettled.is_empty() {
                break;
            }
        }
        self.cost = self.cost_from_scratch(&grid.products, &grid.supplies) + self.fine();
        self.journal.is_open = true;
        self.commit();
    }

    /// Loads `pattern` with as little overload as it allows, and costs it at the unrounded rates.
    pub fn evaluate(&mut self, pattern: &Pattern, prices: &[f64]) -> Schedule {
        self.load(pattern, prices, &vec![self.grid.highest_penalty; self.load.len()]);
        let exact = self.grid.exact;
        Schedule {
            cost: self.cost_from_scratch(&exact.products, &exact.supplies),
            ..self.schedule()
        }
    }

    fn load_item(&mut self, item: usize) {
        let product = &self.grid.products[item];
        if product.has_free_setups() {
            (0..=product.last_due).for_each(|t| self.pattern.set(item, t, true));
        } else if self.pattern.previous(item, product.first_due).is_none() {
            self.pattern.set(item, product.first_due, true);
        }
        for t in 0..self.load.len() {
            let is_set_up = self.pattern.get(item, t);
            self.set_up.set(t, item, is_set_up);
            self.load[t] += if is_set_up { product.setup_time } else { 0.0 };
        }
        self.reassign(item, 0..self.load.len());
    }

    /// Applies `edits`, each to another item, if that raises the cost by less than `allowance`.
    pub fn try_edits(&mut self, edits: &[Edit], allowance: f64) -> bool {
        let mut ends = [0; edit::MOST_EDITS];
        let mut change = 0.0;
        for (edit, end) in edits.iter().zip(&mut ends) {
            let priced = self.priced_change(edit);
            change += priced.0;
            *end = priced.1;
        }
        self.work += work::SCREEN * edits.len() as Work;
        if change >= allowance {
            return false;
        }

        let ceiling = self.cost + allowance;
        self.cost += change;
        edits.iter().zip(ends).for_each(|(edit, end)| self.apply(edit, end));
        self.work += work::APPLY * edits.len() as Work;
        let accepted = self.balance(ceiling) && self.drop_idle_setups();
        if accepted {
            self.commit();
        } else {
            self.undo();
        }
        accepted
    }

    /// The cost, with overload at the penalty.
    pub fn cost(&self) -> f64 {
        self.cost
    }

    pub fn overloaded_periods(&self) -> impl Iterator<Item = usize> {
        (0..self.load.len()).filter(|&t| self.overload(t) > 0.0)
    }

    fn overload(&self, t: usize) -> f64 {
        self.grid.overload(t, self.load[t])
    }

    /// The part of the cost that is penalty.
    fn fine(&self) -> f64 {
        self.overloaded_periods().map(|t| self.penalties[t] * self.overload(t)).sum()
    }

    pub fn pattern(&self) -> &Pattern {
        &self.pattern
    }

    pub fn prices(&self) -> &[f64] {
        &self.prices
    }

    /// The state now, with the running cost, which rounding errors may have moved a little.
    pub fn schedule(&self) -> Schedule {
        let overload = (0..self.load.len()).map(|t| self.overload(t)).sum();
        let cost = (self.cost - self.fine()).max(self.grid.exact.constant);
        let (pattern, prices) = (self.pattern.clone(), self.prices.clone());
        Schedule { pattern, split_lots: self.split_lots(), prices, cost, overload }
    }

    fn split_lots(&self) -> Vec<SplitLot> {
        let mut split_lots = Vec::new();
        for period in 1..self.load.len() {
            let words = self.set_up.row(period).iter().zip(self.stocked.row(period - 1));
            for (word, (set_up, stocked)) in words.enumerate() {
                for item in ones(set_up & stocked).map(|bit| word * WORD + bit) {
                    let stock = self.cells[(item, period - 1)].stock;
                    split_lots.push(SplitLot { item, period, stock });
                }
            }
        }
        split_lots
    }

    #[inline(always)]
    fn must_stop(&mut self) -> bool {
        if self.work < self.next_poll {
            return false;
        }
        let must_stop = self.monitor.should_stop();
        if !must_stop {
            self.next_poll = self.work + WORK_BETWEEN_POLLS;
        }
        must_stop
    }

    /// The cost of the lots at these rates, without any penalty.
    fn cost_from_scratch(&self, products: &[Product], supplies: &[Supply]) -> f64 {
        // A plan that costs nothing has to come out at zero, or no bound would ever reach it.
        let beyond_dust = |hours: f64| if hours > self.grid.dust { hours } else { 0.0 };
        let mut cost = self.grid.exact.constant;
        for (item, product) in products.iter().enumerate() {
            let held: f64 = self.cells[item].iter().map(|cell| beyond_dust(cell.stock)).sum();
            let setups: u32 = self.pattern.row(item).iter().map(|word| word.count_ones()).sum();
            cost += product.holding * held + product.setup_cost * f64::from(setups);
        }
        for (t, Supply { regular, limit, .. }) in self.grid.supplies.iter().enumerate() {
            cost += supplies[t].overtime_price * beyond_dust(self.load[t].min(*limit) - regular);
        }
        cost
    }

    /// Dropping a setup frees hours, which may leave further setups idle. Each pass but the last
    /// drops one.
    fn drop_idle_setups(&mut self) -> bool {
        let mut seen = 0;
        while seen < self.journal.cells.len() {
            for entry in seen..self.journal.cells.len() {
                let (item, t, _) = self.journal.cells[entry];
                self.drop_if_idle(item, t);
            }
            seen = self.journal.cells.len();
            if !self.balance(f64::INFINITY) {
                return false;
            }
        }
        true
    }

    fn drop_if_idle(&mut self, item: usize, t: usize) {
        let product = &self.grid.products[item];
        let is_idle = self.pattern.get(item, t) && self.cells[(item, t)].made == 0.0;
        if is_idle && !product.has_free_setups() {
            self.toggle_setup(item, t);
            self.cost -= product.priced_setup(self.prices[t]);
            self.unsettled.push(t);
        }
    }

    #[inline(always)]
    fn toggle_setup(&mut self, item: usize, t: usize) {
        let setup_time = self.grid.products[item].setup_time;
        self.load[t] += if self.flip_setup_bits(item, t) { setup_time } else { -setup_time };
        self.journal.setups.push((item, t));
    }

    #[inline(always)]
    fn flip_setup_bits(&mut self, item: usize, t: usize) -> bool {
        let is_set_up = !self.pattern.get(item, t);
        self.pattern.set(item, t, is_set_up);
        self.set_up.set(t, item, is_set_up);
        is_set_up
    }

    #[inline(always)]
    fn write(&mut self, item: usize, t: usize, cell: Cell) {
        let old = self.put(item, t, cell);
        self.load[t] += cell.made - old.made;
        if self.journal.is_open {
            self.journal.cells.push((item, t, old));
        }
    }

    #[inline(always)]
    fn put(&mut self, item: usize, t: usize, cell: Cell) -> Cell {
        self.producing.set(t, item, cell.made > 0.0);
        self.stocked.set(t, item, cell.stock > 0.0);
        std::mem::replace(&mut self.cells[(item, t)], cell)
    }

    fn commit(&mut self) {
        self.journal.cells.clear();
        self.journal.setups.clear();
        self.journal.load.clone_from(&self.load);
        self.journal.prices.clone_from(&self.prices);
        self.journal.cost = self.cost;
    }

    fn undo(&mut self) {
        while let Some((item, t, cell)) = self.journal.cells.pop() {
            self.put(item, t, cell);
        }
        while let Some((item, t)) = self.journal.setups.pop() {
            self.flip_setup_bits(item, t);
        }
        self.load.copy_from_slice(&self.journal.load);
        self.prices.copy_from_slice(&self.journal.prices);
        self.cost = self.journal.cost;
        self.unsettled.clear();
    }
}

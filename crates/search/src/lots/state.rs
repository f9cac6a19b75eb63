//! What a flow holds, and the journal that takes a trial back.

use gata_islands::Monitor;

use super::grid::Grid;
use super::paths::Paths;
use super::schedule::{Schedule, SplitLot};
use crate::problem::{Product, Supply};
use crate::tools::bits::{BitMatrix, Pattern, WORD, ones};
use crate::tools::matrix::Matrix;
use crate::tools::work::Work;

pub(super) const WORK_BETWEEN_POLLS: Work = 100_000;

/// Hours of one item that are made in a period, and in stock at its end.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Cell {
    pub(super) made: f64,
    pub(super) stock: f64,
}

/// What an open trial has changed.
#[derive(Debug, Default)]
pub(super) struct Journal {
    /// Whether changed cells are noted. Loading has no way back, and would note too many.
    pub(super) is_open: bool,
    pub(super) cells: Vec<(usize, usize, Cell)>,
    pub(super) setups: Vec<(usize, usize)>,
    pub(super) load: Vec<f64>,
    pub(super) prices: Vec<f64>,
    pub(super) cost: f64,
}

/// Between calls the lots are optimal, and every setup that is not free has production.
pub(crate) struct Flow<'a> {
    pub(super) grid: &'a Grid<'a>,
    pub(super) monitor: &'a Monitor,
    /// The work at which the monitor is next asked whether to stop.
    pub(super) next_poll: Work,
    /// The price of an hour past each period's limit.
    pub(super) penalties: Vec<f64>,
    pub(super) pattern: Pattern,
    pub(super) cells: Matrix<Cell>,
    /// By period and item, so that one AND finds the items that can carry load between two periods.
    pub(super) set_up: BitMatrix,
    pub(super) producing: BitMatrix,
    pub(super) stocked: BitMatrix,
    pub(super) load: Vec<f64>,
    pub(super) prices: Vec<f64>,
    pub(super) cost: f64,
    /// Periods that may break the second condition.
    pub(super) unsettled: Vec<usize>,
    /// Scratch: the cheapest price at which an hour's output reaches each period from an earlier one.
    pub(super) carried: Vec<f64>,
    pub(super) journal: Journal,
    pub(super) paths: Paths,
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

    /// The cost, with overload at the penalty.
    pub fn cost(&self) -> f64 {
        self.cost
    }

    pub fn overloaded_periods(&self) -> impl Iterator<Item = usize> {
        (0..self.load.len()).filter(|&t| self.overload(t) > 0.0)
    }

    pub(super) fn overload(&self, t: usize) -> f64 {
        self.grid.overload(t, self.load[t])
    }

    /// The part of the cost that is penalty.
    pub(super) fn penalty_cost(&self) -> f64 {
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
        let cost = (self.cost - self.penalty_cost()).max(self.grid.exact.constant);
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
    pub(super) fn must_stop(&mut self) -> bool {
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
    pub(super) fn cost_from_scratch(&self, products: &[Product], supplies: &[Supply]) -> f64 {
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

    #[inline(always)]
    pub(super) fn toggle_setup(&mut self, item: usize, t: usize) {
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
    pub(super) fn write(&mut self, item: usize, t: usize, cell: Cell) {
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

    pub(super) fn commit(&mut self) {
        self.journal.cells.clear();
        self.journal.setups.clear();
        self.journal.load.clone_from(&self.load);
        self.journal.prices.clone_from(&self.prices);
        self.journal.cost = self.cost;
    }

    pub(super) fn undo(&mut self) {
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

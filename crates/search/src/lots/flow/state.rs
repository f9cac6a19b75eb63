//! What a flow holds, and the journal that takes a trial back.

use std::borrow::Cow;

use gata_islands::Monitor;

use super::paths::Paths;
use crate::lots::edit::Checkpoint;
use crate::lots::grid::Grid;
use crate::lots::poll::Poll;
use crate::lots::schedule::{Lots, SplitLot};
use crate::lots::window::Window;
use crate::problem::Supply;
use crate::tools::bits::{BitMatrix, Pattern, WORD, ones};
use crate::tools::matrix::Matrix;
use crate::tools::work::Work;

/// An item's figures, on the grid.
#[derive(Debug, Clone, Copy)]
pub(super) struct FlowItem {
    pub holding: f64,
    pub setup_time: f64,
    pub setup_cost: f64,
    pub has_free_setups: bool,
}

impl FlowItem {
    #[inline(always)]
    pub fn priced_setup(&self, price: f64) -> f64 {
        self.setup_cost + self.setup_time * price
    }
}

/// Hours of one item that are made in a period, and in stock at its end.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Cell {
    pub(super) made: f64,
    pub(super) stock: f64,
}

/// The first capacity of lists that grow. One that grows from nothing may start in another thread's
/// heap, and then waits for its lock.
const LIST_ROOM: usize = 512;

/// What has changed since the flow was loaded.
#[derive(Debug)]
pub(super) struct Journal {
    /// Whether changed cells are noted. Loading has no way back, and would note too many.
    pub(super) is_open: bool,
    pub(super) cells: Vec<(usize, usize, Cell)>,
    pub(super) setups: Vec<(usize, usize)>,
    pub(super) prices: Vec<(usize, f64)>,
}

impl Journal {
    fn new() -> Self {
        let (cells, setups) = (Vec::with_capacity(LIST_ROOM), Vec::with_capacity(LIST_ROOM));
        Self { is_open: false, cells, setups, prices: Vec::with_capacity(LIST_ROOM) }
    }
}

/// Between calls the lots are optimal, and every setup that is not free has production.
pub(crate) struct Flow<'a> {
    pub(super) grid: &'a Grid<'a>,
    /// The window's first period.
    first: usize,
    pub(super) items: Vec<FlowItem>,
    pub(super) supplies: &'a [Supply],
    pub(super) demand: Cow<'a, Matrix<f64>>,
    pub(super) poll: Poll<'a>,
    /// The price of an hour past each period's limit.
    pub penalties: Vec<f64>,
    pub pattern: Pattern,
    pub(super) cells: Matrix<Cell>,
    /// By period and item, so that one AND finds the items that can carry load between two periods.
    pub(super) set_up: BitMatrix,
    pub(super) producing: BitMatrix,
    pub(super) stocked: BitMatrix,
    pub(super) load: Vec<f64>,
    pub(super) prices: Vec<f64>,
    pub cost: f64,
    /// Periods whose load may not be one that they supply at their price.
    pub(super) unsettled: Vec<usize>,
    /// Scratch: the cheapest price at which an hour's output reaches each period from an earlier one.
    pub(super) carried: Vec<f64>,
    pub(super) journal: Journal,
    pub(super) paths: Paths,
    pub work: Work,
}

impl<'a> Flow<'a> {
    pub fn new(grid: &'a Grid<'a>, window: &Window<'a>, monitor: &'a Monitor) -> Self {
        let (problem, periods) = (grid.exact, window.periods.len());
        let items = problem.items();
        let by_period = || BitMatrix::empty(periods, items.max(1));
        let item = |item: usize| FlowItem {
            holding: grid.price_step.round_up(problem.holding_cost.at(item, 0)),
            setup_time: grid.hour_step.round_above_zero(problem.routes[item].setup_time),
            setup_cost: problem.setup_cost.at(item, 0),
            has_free_setups: problem.routes[item].has_free_setups,
        };
        Self {
            grid,
            first: window.periods.start,
            items: (0..items).map(item).collect(),
            supplies: &grid.supplies[window.periods.clone()],
            demand: window.demand.clone(),
            poll: Poll::new(monitor),
            penalties: vec![grid.highest_penalty; periods],
            pattern: Pattern::empty(items, periods),
            cells: Matrix::filled(items, periods, Cell::default()),
            set_up: by_period(),
            producing: by_period(),
            stocked: by_period(),
            load: vec![0.0; periods],
            prices: vec![0.0; periods],
            cost: 0.0,
            unsettled: Vec::with_capacity(LIST_ROOM),
            carried: vec![0.0; periods],
            journal: Journal::new(),
            paths: Paths::new(periods),
            work: 0,
        }
    }

    pub fn load_of(&self, t: usize) -> f64 {
        self.load[t]
    }

    pub fn overload(&self, t: usize) -> f64 {
        self.grid.overload(self.first + t, self.load[t])
    }

    pub fn prices(&self) -> Vec<f64> {
        self.prices.clone()
    }

    pub fn output(&self) -> (Matrix<f64>, Vec<f64>) {
        let made = self.cells.values().iter().map(|cell| cell.made).collect();
        (Matrix::from_values(self.load.len(), made), vec![0.0; self.load.len()])
    }

    pub(in crate::lots) fn lots(&self) -> Lots {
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
        Lots::Split(split_lots)
    }

    /// At the unrounded rates, and without any penalty.
    pub fn cost_from_scratch(&self) -> f64 {
        let (grid, problem) = (self.grid, self.grid.exact);
        let mut cost = problem.constant;
        for (item, figures) in self.items.iter().enumerate() {
            let held: f64 = self.cells[item].iter().map(|cell| grid.beyond_dust(cell.stock)).sum();
            let setups: u32 = self.pattern.row(item).iter().map(|word| word.count_ones()).sum();
            cost +=
                problem.holding_cost.at(item, 0) * held + figures.setup_cost * f64::from(setups);
        }
        for (t, &load) in self.load.iter().enumerate() {
            cost += grid.overtime_cost(self.first + t, load);
        }
        cost
    }

    #[inline(always)]
    pub(super) fn toggle_setup(&mut self, item: usize, t: usize) {
        self.flip_setup(item, t);
        self.journal.setups.push((item, t));
    }

    #[inline(always)]
    fn flip_setup(&mut self, item: usize, t: usize) {
        let is_set_up = !self.pattern.get(item, t);
        self.pattern.set(item, t, is_set_up);
        self.set_up.set(t, item, is_set_up);
        let setup_time = self.items[item].setup_time;
        self.load[t] += if is_set_up { setup_time } else { -setup_time };
    }

    #[inline(always)]
    pub(super) fn write(&mut self, item: usize, t: usize, cell: Cell) {
        let old = self.put(item, t, cell);
        if self.journal.is_open {
            self.journal.cells.push((item, t, old));
        }
    }

    #[inline(always)]
    fn put(&mut self, item: usize, t: usize, cell: Cell) -> Cell {
        self.producing.set(t, item, cell.made > 0.0);
        self.stocked.set(t, item, cell.stock > 0.0);
        let old = std::mem::replace(&mut self.cells[(item, t)], cell);
        self.load[t] += cell.made - old.made;
        old
    }

    #[inline(always)]
    pub(super) fn set_price(&mut self, t: usize, price: f64) {
        if self.journal.is_open {
            self.journal.prices.push((t, self.prices[t]));
        }
        self.prices[t] = price;
    }

    #[inline(always)]
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            lots: self.journal.cells.len(),
            setups: self.journal.setups.len(),
            prices: self.journal.prices.len(),
            cost: self.cost,
        }
    }

    /// Takes back all that was done since `checkpoint`. Sums on the grid are exact, so the loads
    /// come back to the last bit.
    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        while self.journal.cells.len() > checkpoint.lots
            && let Some((item, t, cell)) = self.journal.cells.pop()
        {
            self.put(item, t, cell);
        }
        while self.journal.setups.len() > checkpoint.setups
            && let Some((item, t)) = self.journal.setups.pop()
        {
            self.flip_setup(item, t);
        }
        for (t, price) in self.journal.prices.drain(checkpoint.prices..).rev() {
            self.prices[t] = price;
        }
        self.cost = checkpoint.cost;
        self.unsettled.clear();
    }

    /// Gives up every checkpoint.
    pub(super) fn forget(&mut self) {
        self.journal.cells.clear();
        self.journal.setups.clear();
        self.journal.prices.clear();
    }
}

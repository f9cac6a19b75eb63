//! Loading a pattern into a flow, and trying edits on it.

use gata_islands::Monitor;
use gata_model::{Instance, Plan};

use super::edit::{self, Edit};
use super::grid::Grid;
use super::schedule::Schedule;
use super::state::{Cell, Flow, WORK_BETWEEN_POLLS};
use crate::problem::Problem;
use crate::tools::bits::Pattern;
use crate::tools::work::{self, Work};

/// The cheapest lots if only the cells `set_up(item, period)` may produce, or where those cannot
/// fit, the least overloaded. `None` if some demand has no such cell by its period.
/// If the monitor cuts this short, the lots meet demand but are not the cheapest.
pub fn best_lots(
    instance: &Instance,
    set_up: impl Fn(usize, usize) -> bool,
    monitor: &Monitor,
) -> Option<Plan> {
    let mut problem = Problem::new(instance);
    for product in &mut problem.products {
        (0..=product.first_due).find(|&t| set_up(product.source, t))?;
        // The flow would open every period to an item whose setups are free.
        product.setup_cost = product.setup_cost.max(f64::MIN_POSITIVE);
    }
    let is_set_up = |item: usize, t| set_up(problem.products[item].source, t);
    let pattern = Pattern::from_fn(problem.items(), problem.periods(), is_set_up);
    let grid = Grid::new(&problem);
    let schedule = Flow::new(&grid, monitor).evaluate(&pattern, &vec![0.0; problem.periods()]);
    Some(schedule.plan(&grid, instance))
}

impl Flow<'_> {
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
        self.cost = self.cost_from_scratch(&grid.products, &grid.supplies) + self.penalty_cost();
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
}

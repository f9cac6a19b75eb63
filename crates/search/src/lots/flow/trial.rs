//! Loading a pattern into a flow, and trying edits on it.

use super::state::{Cell, Flow};
use crate::lots::edit::{Checkpoint, Edit, MOST_EDITS};
use crate::tools::bits::Pattern;
use crate::tools::work::{self, Work};

impl Flow<'_> {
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
        (0..self.items.len()).for_each(|item| self.load_item(item));
        self.work += work::LOAD_CELL * self.demand.values().len() as Work;
        self.poll.postpone(self.work);

        self.unsettled.clear();
        self.unsettled.extend(0..self.load.len());
        while self.balance(f64::INFINITY) {
            for item in 0..self.items.len() {
                (0..self.load.len()).for_each(|t| self.drop_if_idle(item, t));
            }
            if self.unsettled.is_empty() {
                break;
            }
        }
        let penalty_cost = (0..self.load.len()).map(|t| self.penalties[t] * self.overload(t));
        self.cost = self.cost_from_scratch() + penalty_cost.sum::<f64>();
        self.journal.is_open = true;
        self.forget();
    }

    fn load_item(&mut self, item: usize) {
        let figures = self.items[item];
        let first_due = self.demand[item].iter().position(|&hours| hours > 0.0);
        if figures.has_free_setups {
            (0..self.load.len()).for_each(|t| self.pattern.set(item, t, true));
        } else if let Some(t) = first_due.filter(|&t| self.pattern.previous(item, t).is_none()) {
            self.pattern.set(item, t, true);
        }
        for t in 0..self.load.len() {
            let is_set_up = self.pattern.get(item, t);
            self.set_up.set(t, item, is_set_up);
            self.load[t] += if is_set_up { figures.setup_time } else { 0.0 };
        }
        self.reassign(item, 0..self.load.len());
    }

    pub fn try_edits(&mut self, edits: &[Edit], allowance: f64) -> bool {
        debug_assert!(edits.len() <= MOST_EDITS);
        let mut ends = [0; MOST_EDITS];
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

        let (before, ceiling) = (self.checkpoint(), self.cost + allowance);
        self.cost += change;
        edits.iter().zip(ends).for_each(|(edit, end)| self.apply(edit, end));
        self.work += work::APPLY * edits.len() as Work;
        let accepted = self.balance(ceiling) && self.drop_idle_setups(before);
        if !accepted {
            self.roll_back(before);
        }
        accepted
    }

    /// Dropping a setup frees hours, which may leave further setups idle. Each pass but the last
    /// drops one.
    fn drop_idle_setups(&mut self, since: Checkpoint) -> bool {
        let mut seen = since.lots;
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
        let figures = self.items[item];
        let is_idle = self.pattern.get(item, t) && self.cells[(item, t)].made == 0.0;
        if is_idle && !figures.has_free_setups {
            self.toggle_setup(item, t);
            self.cost -= figures.priced_setup(self.prices[t]);
            self.unsettled.push(t);
        }
    }
}

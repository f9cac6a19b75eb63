//! Loading a pattern into the simplex, and trying edits on it.

use super::state::{Assignment, Journal, NO_PARENT, Simplex, Source, Tier};
use crate::lots::edit::Edit;
use crate::tools::bits::{Pattern, WORD, ones};
use crate::tools::work::{self, Work};

impl Simplex<'_> {
    pub fn load(&mut self, pattern: &Pattern, prices: &[f64], penalties: &[f64]) {
        self.clear(prices, penalties);
        let problem = self.grid.exact;
        for (route, figures) in problem.routes.iter().enumerate() {
            if figures.has_free_setups {
                (0..self.network.periods.len())
                    .for_each(|t| self.toggle_setup(self.network.cell(route, t)));
                continue;
            }
            for (index, &word) in pattern.row(route).iter().enumerate() {
                ones(word).for_each(|bit| {
                    self.toggle_setup(self.network.cell(route, index * WORD + bit))
                });
            }
        }
        (0..problem.items()).for_each(|item| self.load_item(item));
        self.poll.postpone(self.work);

        self.unsettled.extend(0..self.supplies.len() as u32);
        if !(self.balance(f64::INFINITY) && self.drop_idle_setups()) {
            self.give_up_links();
        }
        let penalty_cost =
            (0..self.supplies.len()).map(|source| self.penalties[source] * self.overload(source));
        self.cost = self.cost_from_scratch() + penalty_cost.sum::<f64>();
        self.work += work::LOAD_CELL * self.assignments.len() as Work;
        self.journal.is_open = true;
    }

    /// No setups, every demand lost, and every source a root at its guessed price.
    fn clear(&mut self, prices: &[f64], penalties: &[f64]) {
        self.journal = Journal::default();
        for (source, supply) in self.supplies.iter().enumerate() {
            let penalty = self.grid.penalty(penalties[source]);
            let price = prices[source].clamp(0.0, penalty);
            let tier = match price {
                0.0 => Tier::Spare,
                _ if price == penalty => Tier::Overload,
                _ if price == supply.overtime_price => Tier::Overtime,
                _ if price < supply.overtime_price => Tier::AtRegular,
                _ => Tier::AtLimit,
            };
            self.penalties[source] = penalty;
            self.sources[source] = Source { price, load: 0.0, tier, link: None };
        }
        let lost = self.network.lost();
        self.parents.fill(NO_PARENT);
        self.assignments.fill(Assignment { key: lost as u32, links: 0, shared: 0.0 });
        self.users.fill(0);
        self.users[lost] = self.assignments.len() as u32;
        self.setups_of_item.iter_mut().chain(&mut self.setups_on_source).for_each(Vec::clear);
        self.pattern.clear();
        self.item_pattern.clear();
        self.unsettled.clear();
        self.maybe_idle.clear();
        self.flips.clear();
    }

    fn load_item(&mut self, item: usize) {
        let demands = self.network.demands_of(item);
        let first_firm = demands
            .clone()
            .find(|&demand| self.network.demands[demand].lost_sale_cost == f64::INFINITY);
        if let Some(demand) =
            first_firm.filter(|&demand| self.cheapest_setup(item, demand).1 == f64::INFINITY)
        {
            let due = self.network.demands[demand];
            let routes = self.grid.exact.products[item].routes.clone();
            let cost = |cell: usize| {
                self.priced_setup(cell) + due.hours * self.priced_delivery(demand, cell)
            };
            let cells = routes.map(|route| self.network.cell(route, due.period as usize));
            if let Some(cell) = cells.min_by(|&a, &b| cost(a).total_cmp(&cost(b))) {
                self.toggle_setup(cell);
            }
        }
        for demand in demands {
            let (cell, _) = self.cheapest_setup(item, demand);
            self.set_key(demand, cell);
            self.add_output(cell, self.network.demands[demand].hours);
            self.work += work::DEMAND_COST * self.setups_of_item[item].len() as Work;
        }
    }

    /// Among being lost and the item's setups that are not about to be flipped, with its cost.
    #[inline(always)]
    fn cheapest_setup(&self, item: usize, demand: usize) -> (usize, f64) {
        let mut cheapest = (self.network.lost(), self.network.demands[demand].lost_sale_cost);
        for cell in &self.setups_of_item[item] {
            let cost = self.priced_delivery(demand, *cell as usize);
            if cost <= cheapest.1 && cost.is_finite() && !self.flips.contains(cell) {
                cheapest = (*cell as usize, cost);
            }
        }
        cheapest
    }

    /// Leaves each demand wholly with its key, which is valid whatever the shares were.
    fn give_up_links(&mut self) {
        for source in 0..self.supplies.len() {
            if let Some(link) = self.detach(source) {
                self.add_output(link.cell as usize, -link.hours);
                self.add_output(self.key_of(link.demand as usize), link.hours);
            }
        }
    }

    pub fn try_edits(&mut self, edits: &[Edit], allowance: f64) -> bool {
        self.flips.clear();
        self.switches.clear();
        for edit in edits {
            self.flips.extend(edit.periods().map(|t| self.network.cell(edit.row, t) as u32));
        }
        // Cells are numbered by route, so this brings each item's together.
        self.flips.sort_unstable();
        let (mut change, mut first) = (0.0, 0);
        while first < self.flips.len() && change < f64::INFINITY {
            let item_of = |cell: &u32| self.network.cells[*cell as usize].item;
            let item = item_of(&self.flips[first]);
            let end = first + self.flips[first..].partition_point(|cell| item_of(cell) == item);
            change += self.priced_change(item as usize, first..end);
            first = end;
        }
        if change >= allowance {
            return false;
        }

        let (before, ceiling) = (self.checkpoint(), self.cost + allowance);
        self.cost += change;
        self.apply();
        let accepted = self.balance(ceiling) && self.drop_idle_setups();
        if !accepted {
            self.roll_back(before);
        }
        accepted
    }

    /// How the item's `flips` change its cost if hours are bought at the current prices, which is a
    /// lower bound on the true change. Notes the demands that get new keys.
    #[inline(always)]
    fn priced_change(&mut self, item: usize, flips: std::ops::Range<usize>) -> f64 {
        let (mut change, mut costed) = (0.0, 0);
        let mut switches = std::mem::take(&mut self.switches);
        let flips = &self.flips[flips];
        let mut added = smallvec::SmallVec::<[usize; 16]>::new();
        for cell in flips.iter().map(|&cell| cell as usize) {
            if self.is_set_up(cell) {
                change -= self.priced_setup(cell);
            } else {
                change += self.priced_setup(cell);
                added.push(cell);
            }
        }
        for demand in self.network.demands_of(item) {
            let key = self.key_of(demand);
            let loses_key = flips.contains(&(key as u32));
            if !loses_key && added.is_empty() {
                continue;
            }
            let old_cost = self.priced_delivery(demand, key);
            let (mut cell, mut cost) =
                if loses_key { self.cheapest_setup(item, demand) } else { (key, old_cost) };
            for &other in &added {
                let other_cost = self.priced_delivery(demand, other);
                if other_cost < cost {
                    (cell, cost) = (other, other_cost);
                }
            }
            if cell != key || loses_key {
                change += self.network.demands[demand].hours * (cost - old_cost);
                switches.push((demand as u32, cell as u32));
            }
            costed += 1 + added.len() + if loses_key { self.setups_of_item[item].len() } else { 0 };
        }
        self.switches = switches;
        self.work += work::SCREEN + work::DEMAND_COST * costed as Work;
        change
    }

    /// Makes the flips and switches of [`Simplex::try_edits`], which leaves the prices as they are.
    fn apply(&mut self) {
        for position in 0..self.flips.len() {
            let cell = self.flips[position] as usize;
            let source = self.source_of(cell);
            if self.sources[source].link.is_some_and(|link| link.cell as usize == cell) {
                self.dissolve(source);
            }
            self.toggle_setup(cell);
            self.pass_on(source);
        }
        for position in 0..self.switches.len() {
            let (demand, cell) =
                (self.switches[position].0 as usize, self.switches[position].1 as usize);
            while let Some(sharer) = { self.sharers(demand).next() } {
                self.dissolve(sharer);
            }
            let (key, hours) = (self.key_of(demand), self.network.demands[demand].hours);
            self.set_key(demand, cell);
            self.add_output(key, -hours);
            self.add_output(cell, hours);
            self.pass_on(self.source_of(key));
            self.pass_on(self.source_of(cell));
        }
    }

    /// Dropping a setup frees hours, which may leave further setups idle. Each pass drops one.
    fn drop_idle_setups(&mut self) -> bool {
        while !self.maybe_idle.is_empty() {
            while let Some(cell) = self.maybe_idle.pop().map(|cell| cell as usize) {
                let route = &self.grid.exact.routes[self.network.cells[cell].route as usize];
                if self.users[cell] == 0 && self.is_set_up(cell) && !route.has_free_setups {
                    self.cost -= self.priced_setup(cell);
                    self.toggle_setup(cell);
                    self.pass_on(self.source_of(cell));
                }
            }
            if !self.balance(f64::INFINITY) {
                return false;
            }
        }
        true
    }
}

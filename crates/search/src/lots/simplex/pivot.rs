//! Pivots: let go of what is violated, move the prices that this frees, and take up what they meet.

use super::ratio::{Entering, index_of_share};
use super::state::{Link, NO_PARENT, Simplex, Tier};

/// After this many pivots in a row that move no price, ties go to the lowest index.
const STALL_BEFORE_CAREFUL: usize = 200;
/// Pivots for each demand and source, after which rounding errors must have broken the argument
/// for termination. Loading takes about one.
const MOST_PIVOTS_PER_VARIABLE: usize = 100;

/// What is out of bounds at a source.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Violation {
    Load,
    /// Its link's share is negative.
    Share,
    /// The links of its link's demand leave the key a negative share.
    Key,
}

impl Simplex<'_> {
    /// Restores every unsettled source. Returns `false` as soon as the cost is sure to reach
    /// `ceiling`, or the solve has to stop.
    ///
    /// A pivot that moves prices raises the cost, so no basis returns after one. Among those that do
    /// not, Bland's rule lets none return. The bases are finitely many, whatever the numbers.
    pub(super) fn balance(&mut self, ceiling: f64) -> bool {
        let mut stalled = 0;
        for _ in 0..MOST_PIVOTS_PER_VARIABLE * (self.assignments.len() + self.sources.len()) {
            let is_careful = stalled >= STALL_BEFORE_CAREFUL;
            let Some((source, violation)) = self.next_violation(is_careful) else { return true };
            let before = self.cost;
            self.let_go(source, violation);
            if self.poll.must_stop(self.work) || !self.move_prices(source, ceiling, is_careful) {
                break;
            }
            stalled = if self.cost > before { 0 } else { stalled + 1 };
        }
        false
    }

    /// The largest violation raises the cost fastest. Forgets the sources that have none.
    fn next_violation(&mut self, is_careful: bool) -> Option<(usize, Violation)> {
        let mut unsettled = std::mem::take(&mut self.unsettled);
        let (mut chosen, mut highest) = (None, f64::NEG_INFINITY);
        self.work += 6 * unsettled.len() as u64;
        self.walks += 1;
        unsettled.retain(|&source| {
            let source = source as usize;
            let is_repeat =
                std::mem::replace(&mut self.visited_by[source], self.walks) == self.walks;
            let (violation, hours) = self.violation(source);
            if is_repeat || hours <= self.tolerance(source) {
                return false;
            }
            let priority = if is_careful { -self.variable_index(source, violation) } else { hours };
            if priority > highest {
                (chosen, highest) = (Some((source, violation)), priority);
            }
            true
        });
        self.unsettled = unsettled;
        chosen
    }

    /// The place of what is violated in the order that Bland's rule goes by.
    fn variable_index(&self, source: usize, violation: Violation) -> f64 {
        let Some(Link { demand, cell, .. }) = self.sources[source].link else {
            return source as f64;
        };
        let cell =
            if violation == Violation::Key { self.assignments[demand as usize].key } else { cell };
        index_of_share(demand as usize, cell as usize)
    }

    #[inline(always)]
    fn violation(&self, source: usize) -> (Violation, f64) {
        let Some(link) = self.sources[source].link else {
            return (Violation::Load, self.excess(source).abs());
        };
        let (rate, key_hours) =
            (self.network.cells[link.cell as usize].rate, self.key_hours(link.demand as usize));
        match link.hours < key_hours {
            true => (Violation::Share, -link.hours * rate),
            false => (Violation::Key, -key_hours * rate),
        }
    }

    /// Hours by which the load is above its range, or if negative, below.
    #[inline(always)]
    fn excess(&self, source: usize) -> f64 {
        let (load, (least, most)) = (self.sources[source].load, self.load_range(source));
        load - load.max(least).min(most)
    }

    /// Makes `source` a root, whose load then shows the violation.
    fn let_go(&mut self, source: usize, violation: Violation) {
        match (violation, self.sources[source].link) {
            (Violation::Share, _) => self.dissolve(source),
            (Violation::Key, Some(link)) => {
                let demand = link.demand as usize;
                let (key, hours) = (self.key_of(demand), self.key_hours(demand));
                self.detach(source);
                self.move_key(demand, link.cell as usize);
                self.add_output(key, -hours);
                self.add_output(link.cell as usize, hours);
                self.pass_on(self.source_of(key));
            }
            _ => {}
        }
    }

    /// Hands the share of the source's link back to the key.
    pub(super) fn dissolve(&mut self, source: usize) {
        let Some(link) = self.detach(source) else { return };
        let (demand, key) = (link.demand as usize, self.key_of(link.demand as usize));
        self.add_output(link.cell as usize, -link.hours);
        self.add_output(key, link.hours);
        let other = self.sharers(demand).next();
        self.unsettled.extend(other.map(|other| other as u32));
        self.pass_on(self.source_of(key));
    }

    /// Moves the prices of the tree at `root` as its load calls for, and fixes them where they stop.
    fn move_prices(&mut self, root: usize, ceiling: f64, is_careful: bool) -> bool {
        let excess = self.excess(root);
        if excess.abs() <= self.tolerance(root) {
            return true;
        }
        let (rises, supply) = (excess > 0.0, &self.supplies[root]);
        self.source_mut(root).tier = match (self.sources[root].tier, rises) {
            (Tier::Spare, _) if supply.limit == supply.regular => Tier::AtLimit,
            (Tier::Spare, _) | (Tier::Overtime, false) => Tier::AtRegular,
            (Tier::Overtime, true) | (Tier::Overload, _) => Tier::AtLimit,
            (between, _) => between,
        };
        let nearest =
            self.ratio_test(root, rises, (ceiling - self.cost) / excess.abs(), is_careful);
        let Some(entering) = nearest.entering else { return false };
        self.cost += nearest.step * excess.abs();
        if nearest.step > 0.0 {
            for position in 0..self.tree.len() {
                let source = self.tree[position] as usize;
                self.source_mut(source).price +=
                    (nearest.step * self.slopes[source]).copysign(excess);
            }
        }
        self.take_up(entering);
        self.pass_on(root);
        self.cost < ceiling
    }

    fn take_up(&mut self, entering: Entering) {
        match entering {
            Entering::Tier { source, tier } => {
                self.make_root(source);
                let price = match tier {
                    Tier::Overload => self.penalties[source],
                    Tier::Overtime => self.supplies[source].overtime_price,
                    _ => 0.0,
                };
                let source = self.source_mut(source);
                (source.tier, source.price) = (tier, price);
            }
            Entering::Cell { demand, cell } if self.slopes[self.source_of(cell)] > 0.0 => {
                self.make_root(self.source_of(cell));
                self.attach(demand, cell, 0.0);
            }
            // The cell's source is held already, so it is the old key that gets the link.
            Entering::Cell { demand, cell } => {
                self.make_root(self.source_of(self.key_of(demand)));
                let (key, hours) = (self.key_of(demand), self.key_hours(demand));
                self.move_key(demand, cell);
                self.attach(demand, key, hours);
            }
        }
    }

    /// Turns round the links from `source` up to its root. It changes no load.
    fn make_root(&mut self, source: usize) {
        let mut next = self.detach_with_key_hours(source);
        while let Some((link, key_hours)) = next {
            let (demand, key) = (link.demand as usize, self.key_of(link.demand as usize));
            next = self.detach_with_key_hours(self.source_of(key));
            self.move_key(demand, link.cell as usize);
            self.attach(demand, key, key_hours);
        }
    }

    fn detach_with_key_hours(&mut self, source: usize) -> Option<(Link, f64)> {
        let key_hours = self.key_hours(self.sources[source].link?.demand as usize);
        Some((self.detach(source)?, key_hours))
    }

    /// Changes the key, and with it the parent of the demand's links. It changes no load.
    fn move_key(&mut self, demand: usize, cell: usize) {
        if self.assignments[demand].links > 0 {
            for sharer in Vec::from_iter(self.sharers(demand)) {
                self.source_mut(sharer);
                self.parents[sharer] = self.source_of(cell) as u32;
                self.unsettled.push(sharer as u32);
            }
        }
        self.set_key(demand, cell);
    }

    /// After a change in the load of `source`, lets each link towards the root make its load fit.
    pub(super) fn pass_on(&mut self, mut source: usize) {
        self.walks += 1;
        while self.parents[source] != NO_PARENT {
            if std::mem::replace(&mut self.visited_by[source], self.walks) == self.walks {
                return self.absorb_in_cycle(source);
            }
            source = self.pass_to_parent(source, self.excess(source));
        }
        if source < self.supplies.len() {
            self.unsettled.push(source as u32);
        }
    }

    /// Hours that go round a cycle come back multiplied by its gain, which is not one.
    fn absorb_in_cycle(&mut self, entry: usize) {
        let (mut gain, mut source) = (1.0, entry);
        while let Some(link) = self.sources[source].link {
            let cells = &self.network.cells;
            gain *= cells[self.key_of(link.demand as usize)].rate / cells[link.cell as usize].rate;
            source = self.parents[source] as usize;
            if source == entry {
                break;
            }
        }
        source = self.pass_to_parent(entry, self.excess(entry) / (1.0 - gain));
        while source != entry {
            source = self.pass_to_parent(source, self.excess(source));
        }
    }

    /// Takes `hours` off the load of a linked source, and returns its parent.
    #[inline(always)]
    fn pass_to_parent(&mut self, source: usize, hours: f64) -> usize {
        if let Some(link) = self.sources[source].link.filter(|_| hours != 0.0) {
            let (demand, output) =
                (link.demand as usize, hours / self.network.cells[link.cell as usize].rate);
            let own = self.source_mut(source);
            own.load -= hours;
            own.link = Some(Link { hours: link.hours - output, ..link });
            self.assignment_mut(demand).shared -= output;
            self.add_output(self.key_of(demand), output);
            self.unsettled.push(source as u32);
        }
        self.parents[source] as usize
    }
}

//! The ratio test: how far the prices of one tree can move before something else holds them.

use super::state::{Simplex, Tier};
use crate::tools::work::{self, Work};

/// Two costs that move at rates this close, relatively, move together.
const SLOPE_TOLERANCE: f64 = 1e-9;
/// Steps that differ by less than this share of the typical price tie.
const TIE: f64 = 1e-12;
/// The sources that one vector comparison covers.
const CHUNK: usize = 16;

/// What a move of the prices runs into.
#[derive(Debug, Clone, Copy)]
pub(super) enum Entering {
    /// A source's price reaches that of a tier.
    Tier { source: usize, tier: Tier },
    /// A cell becomes as cheap for a demand as its key.
    Cell { demand: usize, cell: usize },
}

/// The place of a demand's share in a cell, in the order that Bland's rule goes by. The sources come
/// before all shares, each at its own number.
pub(super) fn index_of_share(demand: usize, cell: usize) -> f64 {
    const CELL_BITS: u32 = 24;
    (((demand as u64 + 1) << CELL_BITS) + cell as u64) as f64
}

/// The first thing that is met so far.
pub(super) struct Nearest {
    pub entering: Option<Entering>,
    pub step: f64,
    /// The highest wins a tie.
    priority: f64,
    tie: f64,
    /// Whether ties go to the lowest index (Bland's rule), and not to what can take most hours.
    is_careful: bool,
    work: Work,
}

impl Nearest {
    #[inline(always)]
    fn offer(&mut self, step: f64, entering: Entering, hours: f64) {
        if step > self.step + self.tie {
            return;
        }
        let priority = match entering {
            _ if !self.is_careful => hours,
            Entering::Tier { source, .. } => -(source as f64),
            Entering::Cell { demand, cell } => -index_of_share(demand, cell),
        };
        if step < self.step - self.tie || priority > self.priority {
            (self.entering, self.step, self.priority) = (Some(entering), step.max(0.0), priority);
        }
    }
}

impl Simplex<'_> {
    /// Finds the tree that hangs from `root`, and the first thing that it meets within `longest`.
    pub(super) fn ratio_test(
        &mut self,
        root: usize,
        rises: bool,
        longest: f64,
        is_careful: bool,
    ) -> Nearest {
        self.find_tree(root);
        let tie = TIE * self.grid.exact.typical_price;
        let mut nearest = Nearest {
            entering: None,
            step: longest,
            priority: f64::NEG_INFINITY,
            tie,
            is_careful,
            work: 0,
        };
        for &source in &self.tree {
            let (source, price) = (source as usize, self.sources[source as usize].price);
            let (tier, its_price) = self.next_tier(source, rises);
            let distance = if rises { its_price - price } else { price - its_price };
            nearest.offer(
                distance / self.slopes[source],
                Entering::Tier { source, tier },
                f64::INFINITY,
            );
        }
        for &source in &self.tree {
            for &cell in &self.setups_on_source[source as usize] {
                match rises {
                    true => self.offer_ways_out(cell as usize, &mut nearest),
                    false => self.offer_ways_in(cell as usize, &mut nearest),
                }
            }
        }
        self.work += work::PATH + work::DEMAND_COST * nearest.work;
        nearest
    }

    fn find_tree(&mut self, root: usize) {
        for source in self.tree.drain(..) {
            self.slopes[source as usize] = 0.0;
        }
        self.tree.push(root as u32);
        self.slopes[root] = 1.0;
        let mut position = 0;
        while let Some(&parent) = self.tree.get(position) {
            position += 1;
            // Most chunks have no child, which one vector comparison tells.
            for (index, chunk) in self.parents.chunks(CHUNK).enumerate() {
                if !chunk.iter().fold(false, |any, &other| any | (other == parent)) {
                    continue;
                }
                for child in (0..chunk.len())
                    .filter(|&offset| chunk[offset] == parent)
                    .map(|offset| CHUNK * index + offset)
                {
                    let Some(link) = self.sources[child].link else { continue };
                    let key_slope = self.slope_of(self.key_of(link.demand as usize));
                    self.slopes[child] = key_slope / self.network.cells[link.cell as usize].rate;
                    self.tree.push(child as u32);
                }
            }
        }
        self.work += (self.tree.len() * (20 + self.parents.len() / 4)) as Work;
    }

    /// The tier that a source between two reaches next, and its price.
    fn next_tier(&self, source: usize, rises: bool) -> (Tier, f64) {
        let supply = &self.supplies[source];
        match (self.sources[source].tier == Tier::AtLimit, rises) {
            (true, true) => (Tier::Overload, self.penalties[source]),
            (false, true) => (Tier::Overtime, supply.overtime_price),
            (true, false) if supply.limit > supply.regular => {
                (Tier::Overtime, supply.overtime_price)
            }
            (_, false) => (Tier::Spare, 0.0),
        }
    }

    /// How fast the cost of output in `cell` moves.
    #[inline(always)]
    fn slope_of(&self, cell: usize) -> f64 {
        let made = &self.network.cells[cell];
        made.rate * self.slopes[made.source as usize]
    }

    /// As `key` gets dearer, its demands may go to the item's other setups, or be lost.
    ///
    /// A setup in use is the cheapest for its own period. So if its price stands still, it hides all
    /// setups that lie behind it.
    #[inline(always)]
    fn offer_ways_out(&self, key: usize, nearest: &mut Nearest) {
        let (network, key_slope) = (&self.network, self.slope_of(key));
        let item = network.cells[key].item as usize;
        let setups = &self.setups_of_item[item];
        nearest.work += 1 + network.demands_of(item).len() as Work / 3;
        for demand in network.demands_of(item).filter(|&demand| self.key_of(demand) == key) {
            let (due, cost) = (&network.demands[demand], self.priced_delivery(demand, key));
            let mut offer = |&cell: &u32| {
                let (cell, slope) = (cell as usize, self.slope_of(cell as usize));
                let closing = key_slope - slope;
                if closing > SLOPE_TOLERANCE * key_slope {
                    let step = (self.priced_delivery(demand, cell) - cost) / closing;
                    nearest.offer(step, Entering::Cell { demand, cell }, due.hours * closing);
                }
                nearest.work += 2;
                slope == 0.0 && self.users[cell] > 0
            };
            let first_later =
                setups.partition_point(|&cell| network.cells[cell as usize].period <= due.period);
            setups[..first_later].iter().rev().any(&mut offer);
            if self.grid.exact.products[item].may_be_late {
                setups[first_later..].iter().any(&mut offer);
            }
            if due.lost_sale_cost.is_finite() {
                offer(&(network.lost() as u32));
            }
            nearest.work += 4;
        }
    }

    /// As `cell` gets cheaper, it may win the item's demands. Its handicap against any setup only
    /// grows with the distance from its own period, so the search ends where that is too large.
    #[inline(always)]
    fn offer_ways_in(&self, cell: usize, nearest: &mut Nearest) {
        let (network, slope) = (&self.network, self.slope_of(cell));
        let made = &network.cells[cell];
        let demands = network.demands_of(made.item as usize);
        let first_on_time = demands.start
            + network.demands[demands.clone()].partition_point(|due| due.period < made.period);
        nearest.work += 4;
        let mut offer = |demand: usize| {
            let key = self.key_of(demand);
            let handicap = self.priced_delivery(demand, cell) - self.priced_delivery(demand, key);
            let closing = slope - self.slope_of(key);
            if closing > SLOPE_TOLERANCE * slope && handicap.is_finite() {
                let hours = network.demands[demand].hours * closing;
                nearest.offer(handicap / closing, Entering::Cell { demand, cell }, hours);
            }
            nearest.work += 3;
            handicap == f64::INFINITY
                || key != network.lost() && handicap > (nearest.step + nearest.tie) * slope
        };
        (first_on_time..demands.end).any(&mut offer);
        (demands.start..first_on_time).rev().any(&mut offer);
    }
}

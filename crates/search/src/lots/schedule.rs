//! A solution as the islands keep and trade it.

use crate::tools::bits::Pattern;

/// A setup that an item enters with stock in hand, because its period cannot make all that is due.
#[derive(Debug, Clone, Copy)]
pub(crate) struct SplitLot {
    pub item: usize,
    pub period: usize,
    /// In hours.
    pub stock: f64,
}

/// A pattern with its cost, and the prices from which a flow finds its lots again at once.
#[derive(Debug, Clone)]
pub(crate) struct Schedule {
    pub pattern: Pattern,
    /// With the pattern these give every lot, so that a plan needs no further solving.
    pub split_lots: Vec<SplitLot>,
    pub prices: Vec<f64>,
    /// Without any penalty.
    pub cost: f64,
    /// Hours past the limits, in all periods together.
    pub overload: f64,
}

impl Schedule {
    pub fn is_feasible(&self) -> bool {
        self.overload == 0.0
    }

    /// Less overload comes first, and then less cost.
    pub fn beats(&self, other: &Self) -> bool {
        if self.is_feasible() && other.is_feasible() {
            self.cost < Self::to_beat(other.cost)
        } else {
            (self.overload, self.cost) < (other.overload, other.cost)
        }
    }

    /// What a plan has to cost less than, to be cheaper than `cost` by more than a rounding error.
    pub fn to_beat(cost: f64) -> f64 {
        cost * (1.0 - 1e-11)
    }

    /// Takes the place of `best` if it beats it, and says whether it did.
    pub fn challenge(&self, best: &mut Option<Self>) -> bool {
        let wins = best.as_ref().is_none_or(|best| self.beats(best));
        if wins {
            *best = Some(self.clone());
        }
        wins
    }
}

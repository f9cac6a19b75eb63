//! A solution as the islands keep and trade it.

use std::sync::Arc;

use crate::tools::bits::Pattern;

/// Enough to tell every lot of a pattern, so that a plan needs no further solving.
#[derive(Debug, Clone)]
pub(super) enum Lots {
    /// In a plain problem, all other lots make just what is due until the next.
    Split(Vec<SplitLot>),
    /// In the order of items, and of periods within one.
    Portions(Arc<[Portion]>),
}

/// A share of one demand, and where it is made.
#[derive(Debug, Clone, Copy)]
pub(super) struct Portion {
    pub item: u32,
    pub period: u32,
    /// The route and period of its setup, or `None` if it is lost.
    pub setup: Option<(u32, u32)>,
    pub share: f64,
}

/// A setup that an item enters with stock in hand, because its period cannot make all that is due.
#[derive(Debug, Clone, Copy)]
pub(super) struct SplitLot {
    pub item: usize,
    pub period: usize,
    /// In hours.
    pub stock: f64,
}

/// A pattern with its cost, and the prices from which a solver finds its lots again at once.
#[derive(Debug, Clone)]
pub(crate) struct Schedule {
    pub pattern: Pattern,
    pub(super) lots: Lots,
    pub prices: Vec<f64>,
    /// Without any penalty.
    pub cost: f64,
    /// Hours past the limits, in all sources together.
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

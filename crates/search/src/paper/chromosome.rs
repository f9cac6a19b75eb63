//! A scored lot matrix, and the operators that make one from others.

use std::ops::RangeInclusive;
use std::sync::Arc;

use gata_islands::Random;
use rand::Rng;

use super::lots::Lots;
use super::problem::{Problem, Score};

/// A shortfall in a random chromosome raises a lot at most this many periods before it.
const SHORTFALL_REACH: usize = 2;

/// Lots that meet demand and leave no closing stock. Clones share the matrix.
#[derive(Debug, Clone)]
pub(super) struct Chromosome {
    lots: Arc<Lots>,
    pub(super) score: Score,
}

impl Chromosome {
    /// The only way to make one, so the invariant holds and the score is never stale.
    pub(super) fn repaired(problem: &Problem, mut lots: Lots) -> Self {
        lots.repair(&problem.demand);
        Self { score: problem.score(&lots), lots: Arc::new(lots) }
    }

    /// A random lot in every cell, up to the item's mean demand, with shortfalls made up at random.
    pub(super) fn random(problem: &Problem, random: &mut Random) -> Self {
        let mut lots = problem.no_lots();
        for (lots, demand) in lots.rows_mut().zip(problem.demand.rows()) {
            let mean_demand = demand.iter().sum::<f64>() / demand.len() as f64;
            let mut stock = 0.0;
            for (period, &demand) in demand.iter().enumerate() {
                lots[period] = mean_demand * random.random::<f64>();
                stock += lots[period] - demand;
                if stock < 0.0 {
                    let earliest = period.saturating_sub(SHORTFALL_REACH);
                    lots[random.random_range(earliest..=period)] -= stock;
                    stock = 0.0;
                }
            }
        }
        Self::repaired(problem, lots)
    }

    pub(super) fn lots(&self) -> &Lots {
        &self.lots
    }

    pub(super) fn objective(&self) -> f64 {
        self.score.objective
    }

    /// `other` if it beats this one.
    pub(super) fn or_better<'a>(&'a self, other: &'a Self) -> &'a Self {
        if other.score.beats(self.score) { other } else { self }
    }

    /// The child that has `mate`'s lots in `periods` and this one's elsewhere.
    pub(super) fn crossed(
        &self,
        problem: &Problem,
        mate: &Self,
        periods: RangeInclusive<usize>,
    ) -> Self {
        Self::repaired(problem, self.lots.spliced(&mate.lots, periods))
    }

    /// One positive lot passes a random amount, at most its period's stock, to the next period.
    pub(super) fn mutated(&self, problem: &Problem, random: &mut Random) -> Self {
        let cells = self.lots.values();
        let positive = || (0..cells.len()).filter(|&cell| cells[cell] > 0.0);
        let drawn = random.random_range(0..positive().count().max(1));
        let Some(cell) = positive().nth(drawn) else { return self.clone() };
        let (item, period) = (cell / problem.periods.len(), cell % problem.periods.len());
        let through = |lots: &Lots| lots[item][..=period].iter().sum::<f64>();
        let movable = cells[cell].min(through(&self.lots) - through(&problem.demand));
        if movable <= 0.0 || period + 1 == problem.periods.len() {
            return self.clone();
        }
        let amount = movable * random.random::<f64>();
        let mut lots = Lots::clone(&self.lots);
        lots[item][period] -= amount;
        lots[item][period + 1] += amount;
        Self::repaired(problem, lots)
    }
}

/// The periods t1..t2 of a two-point crossover.
pub(super) fn random_periods(problem: &Problem, random: &mut Random) -> RangeInclusive<usize> {
    let [one, other] = [(); 2].map(|()| random.random_range(0..problem.periods.len()));
    one.min(other)..=one.max(other)
}

//! When an island founds new members, and how its population grows each time that it stalls.

use super::context::SearchContext;
use crate::tools::work::Work;

/// Founding takes the work of this many founders over the whole horizon, for each member.
const FOUNDERS_PER_MEMBER: f64 = 0.5;
const LARGEST_FACTOR: f64 = 16.0;
/// The share of children that go without chains, at first and at most.
const WITHOUT_CHAINS: (f64, f64) = (0.04, 0.5);
/// A population's size times the instance's item-periods, at most.
const MOST_POPULATION_CELLS: usize = 4_000_000;

/// Times here are an island's own work.
pub(super) struct Growth<'a> {
    context: &'a SearchContext<'a>,
    /// The number of islands that share the work on one population.
    sharing: usize,
    /// The population's size, as a multiple of the first.
    factor: f64,
    founding_until: Work,
    pub improved_at: Work,
}

impl<'a> Growth<'a> {
    pub fn new(context: &'a SearchContext<'a>, sharing: usize) -> Self {
        let mut growth = Self { context, sharing, factor: 1.0, founding_until: 0, improved_at: 0 };
        growth.begin_founding(0);
        growth
    }

    pub fn population_size(&self) -> usize {
        let affordable = MOST_POPULATION_CELLS / self.context.grid.demand.values().len();
        ((self.context.settings.population as f64 * self.factor) as usize).min(affordable).max(1)
    }

    /// The length of bursts, as a multiple of the first.
    pub fn burst_factor(&self) -> f64 {
        self.factor.sqrt()
    }

    /// Chains miss what their estimates get wrong, so each stall leaves more to random moves.
    pub fn share_without_chains(&self) -> f64 {
        (WITHOUT_CHAINS.0 * self.factor.powi(3)).min(WITHOUT_CHAINS.1)
    }

    /// Whether every child is to be a founder.
    pub fn is_founding(&self, now: Work) -> bool {
        now < self.founding_until
    }

    /// When gains have dried up, makes room for more members and starts founding them.
    pub fn grow_if_stalled(&mut self, now: Work) {
        let settings = self.context.settings;
        if now > self.improved_at.max(self.founding_until) + self.share_of(settings.restart_after) {
            self.factor = (self.factor * settings.restart_growth).min(LARGEST_FACTOR);
            self.begin_founding(now);
        }
    }

    fn begin_founding(&mut self, now: Work) {
        let settings = self.context.settings;
        self.founding_until = now
            + self.share_of(
                FOUNDERS_PER_MEMBER * settings.founder_length * settings.population as f64,
            );
    }

    /// This island's part of a number of bursts that all islands do together.
    fn share_of(&self, bursts: f64) -> Work {
        (bursts * self.factor * self.context.burst_work as f64 / self.sharing as f64) as Work
    }
}

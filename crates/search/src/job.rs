//! What goes into a search, and what comes out.

use gata_islands::{Archipelago, Monitor, RunStatistics};
use gata_model::{Instance, Plan, StopReason};

use crate::method::Method;
use crate::settings::Settings;

/// One search.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    /// The problem.
    pub instance: &'a Instance,
    /// The method to run.
    pub method: Method,
    /// Validated parameters.
    pub settings: &'a Settings,
    /// The number of islands; at least one.
    pub islands: usize,
    /// The random seed.
    pub seed: u64,
    /// Lots of the right shape to begin from. They need not be feasible.
    pub start: Option<&'a Plan>,
    /// Whether the method's own stopping rule applies. If not, it restarts until a limit ends it.
    pub stop_on_stall: bool,
    /// Limits and progress. Costs reported to it are those that the checker would give.
    pub monitor: &'a Monitor,
}

impl Job<'_> {
    pub(crate) fn archipelago(&self) -> Archipelago {
        let islands = &self.settings.islands;
        Archipelago {
            topology: islands.topology,
            migration: islands.migration,
            generations_per_epoch: islands.generations_per_epoch,
            seed: self.seed,
        }
    }
}

/// The outcome of a search, which the checker has not yet seen.
#[derive(Debug, Clone)]
pub struct Finding {
    /// The cheapest feasible plan, or else the least overloaded one that meets demand.
    pub plan: Option<Plan>,
    /// No plan costs less. Infinite when the instance is proved infeasible.
    pub lower_bound: Option<f64>,
    /// Why the search ended, and where its time went.
    pub statistics: RunStatistics,
    /// Moves tried in bursts.
    pub moves: u64,
    /// Nodes of the proof tree.
    pub nodes: u64,
}

impl Finding {
    pub(crate) fn nothing(stop: StopReason) -> Self {
        Self {
            plan: None,
            lower_bound: None,
            statistics: RunStatistics::unstarted(stop),
            moves: 0,
            nodes: 0,
        }
    }
}

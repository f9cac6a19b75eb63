//! How islands are linked and paced, and the start and end of their run on the current rayon pool.

use std::time::Instant;

use gata_model::StopReason;
use serde::{Deserialize, Serialize};
use tracing::info_span;

use crate::channels::Channels;
use crate::epoch::{IslandState, Shared};
use crate::island::{Coordinator, Island};
use crate::monitor::Monitor;
use crate::run::Run;
use crate::statistics::RunStatistics;
use crate::topology::Topology;
use crate::turns::run_in_turn;

/// Whether islands wait for each other between epochs.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Migration {
    /// Islands trade migrants in a fixed order. Results repeat on any number of threads.
    #[default]
    Sync,
    /// Each island takes what has arrived and goes on. No thread waits, and results do not repeat.
    Async,
}

/// How islands are linked and paced.
#[derive(Debug, Clone, Copy)]
pub struct Archipelago {
    /// Who sends to whom.
    pub topology: Topology,
    /// Whether islands wait for each other.
    pub migration: Migration,
    /// Generations between migrations (GenNo); at least one.
    pub generations_per_epoch: u64,
    /// Seeds the random topology.
    pub seed: u64,
}

impl Archipelago {
    /// Runs `islands` until the monitor, the coordinator or the islands themselves end the run.
    pub fn run<I: Island, C: Coordinator<I>>(
        &self,
        islands: &mut [I],
        coordinator: &mut C,
        monitor: &Monitor,
    ) -> RunStatistics {
        let started = Instant::now();
        let count = islands.len();
        let span = info_span!("islands", count, topology = ?self.topology, mode = ?self.migration);
        let (channels, inboxes) = Channels::new(self.topology, count, self.seed);
        let shared =
            Shared { migration_interval: self.generations_per_epoch, channels, monitor, span };
        let states = (islands.iter_mut().zip(inboxes).enumerate())
            .map(|(index, (island, inbox))| IslandState::new(index, island, inbox))
            .collect();
        let mut run = Run::new(&shared, coordinator, count);
        match self.migration {
            Migration::Sync if C::LETS_ISLANDS_RUN_AHEAD => run_in_turn(&mut run, states),
            Migration::Sync => run.synchronously(states),
            Migration::Async => run.asynchronously(states),
        }

        let mut statistics = run.statistics;
        let is_out_of_generations = statistics.generations >= monitor.generation_limit();
        let ran_out =
            if is_out_of_generations { StopReason::Generations } else { StopReason::Stall };
        statistics.stop = run.stop.unwrap_or(ran_out);
        statistics.timing.island_seconds = started.elapsed().as_secs_f64();
        statistics
    }
}

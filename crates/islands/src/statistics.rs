//! The account of a run.

use gata_model::{EpochTimes, StopReason, Timing};

const MAX_TASK_TIMES: usize = 1_000_000;

/// Why a run ended, how far it got, and where its time went.
#[derive(Debug, Clone)]
pub struct RunStatistics {
    /// Why it ended.
    pub stop: StopReason,
    /// Epochs on the island that ran most.
    pub epochs: u64,
    /// Generations on the island that ran most.
    pub generations: u64,
    /// Migrants that were handed to an island.
    pub migrants: u64,
    /// The time of each island's tasks, side tasks included.
    pub timing: Timing,
}

impl RunStatistics {
    /// A run that ended before its first epoch.
    pub fn unstarted(stop: StopReason) -> Self {
        Self { stop, epochs: 0, generations: 0, migrants: 0, timing: Timing::default() }
    }

    /// Notes the seconds of `island`, one of `islands`, in its epoch of this number, from one.
    pub(crate) fn record_task(&mut self, epoch: u64, island: usize, islands: usize, seconds: f64) {
        self.epochs = self.epochs.max(epoch);
        self.timing.busy_seconds += seconds;
        let epoch = epoch as usize;
        if epoch * islands > MAX_TASK_TIMES {
            return;
        }
        if self.timing.epochs.len() < epoch {
            let mut times = EpochTimes::default();
            times.islands = vec![0.0; islands];
            self.timing.epochs.push(times);
        }
        self.timing.epochs[epoch - 1].islands[island] = seconds;
    }
}

//! The stopping rule of GATA-III, which looks across its islands.

use gata_islands::Coordinator;
use gata_model::StopReason;

use super::gata::GataIsland;
use super::problem::Score;
use crate::job::Job;

/// Ends a run when a migration round brings no better solution, or restarts all its islands.
pub(super) struct StallRule {
    stall_rounds: u64,
    stop_on_stall: bool,
    best: Score,
    improved: bool,
    stalled_rounds: u64,
    /// By island: whether it has gone far enough in this run.
    may_end: Vec<bool>,
    restarts: u64,
}

impl StallRule {
    pub(super) fn new(job: &Job) -> Self {
        Self {
            stall_rounds: job.settings.paper.gata.stall_rounds,
            stop_on_stall: job.stop_on_stall,
            best: Score::WORST,
            improved: false,
            stalled_rounds: 0,
            may_end: vec![false; job.islands],
            restarts: 0,
        }
    }
}

impl Coordinator<GataIsland<'_>> for StallRule {
    type SideTask = ();

    fn before_epoch(
        &mut self,
        _index: usize,
        island: &mut GataIsland,
        _generations: u64,
    ) -> Option<()> {
        if island.restarts < self.restarts {
            island.restart();
            island.restarts = self.restarts;
        }
        None
    }

    fn after_epoch(&mut self, index: usize, island: &mut GataIsland, _side_task: Option<()>) {
        // With asynchronous migration, an island may still be at work on the run before.
        if island.restarts < self.restarts {
            return;
        }
        self.may_end[index] = island.may_end();
        let score = island.context.best_of_run;
        if score.clearly_beats(self.best) {
            self.best = score;
            self.improved = true;
        }
    }

    fn stop_reason(&mut self) -> Option<StopReason> {
        let improved = std::mem::take(&mut self.improved);
        self.stalled_rounds = if improved { 0 } else { self.stalled_rounds + 1 };
        if self.stalled_rounds < self.stall_rounds || self.may_end.contains(&false) {
            return None;
        }
        if self.stop_on_stall {
            return Some(StopReason::Stall);
        }
        (self.best, self.stalled_rounds) = (Score::WORST, 0);
        self.may_end.fill(false);
        self.restarts += 1;
        None
    }
}

//! The serial side of a run: what happens between an island's epochs.

use gata_model::StopReason;
use parking_lot::Mutex;
use rayon::ScopeFifo;
use rayon::prelude::*;

use crate::epoch::{IslandState, Shared};
use crate::island::{Coordinator, Island};
use crate::statistics::RunStatistics;

pub(crate) struct Run<'a, I: Island, C> {
    pub shared: &'a Shared<'a, I::Migrant>,
    pub coordinator: &'a mut C,
    pub islands: usize,
    finished_tasks: usize,
    pub stop: Option<StopReason>,
    pub statistics: RunStatistics,
}

impl<'a, I: Island, C: Coordinator<I>> Run<'a, I, C> {
    pub fn new(shared: &'a Shared<'a, I::Migrant>, coordinator: &'a mut C, islands: usize) -> Self {
        let statistics = RunStatistics::unstarted(StopReason::Stall);
        Self { shared, coordinator, islands, finished_tasks: 0, stop: None, statistics }
    }

    pub fn synchronously(&mut self, mut states: Vec<IslandState<I, C::SideTask>>) {
        let shared = self.shared;
        while self.stop.is_none() && !states.is_empty() {
            states.iter_mut().for_each(|state| self.before_epoch(state));
            states.par_iter_mut().with_max_len(1).for_each(|state| state.run_epoch(shared));
            states.iter_mut().for_each(|state| self.after_epoch(state));
            self.test_for_stop();
            states.retain(|state| state.has_work(shared.monitor));
        }
    }

    pub fn asynchronously(&mut self, states: Vec<IslandState<I, C::SideTask>>) {
        let run = Mutex::new(self);
        rayon::scope_fifo(|scope| {
            states.into_iter().for_each(|state| Self::enqueue_async(&run, scope, state));
        });
        run.into_inner().test_for_stop();
    }

    /// Queues one epoch of an island, which then queues the next.
    fn enqueue_async<'s>(
        run: &'s Mutex<&mut Self>,
        scope: &ScopeFifo<'s>,
        mut state: IslandState<'s, I, C::SideTask>,
    ) where
        C::SideTask: 's,
    {
        scope.spawn_fifo(move |scope| {
            let shared = run.lock().shared;
            run.lock().before_epoch(&mut state);
            state.run_epoch(shared);
            let mut locked = run.lock();
            locked.after_epoch(&mut state);
            if locked.finished_tasks.is_multiple_of(locked.islands) {
                locked.test_for_stop();
            }
            if locked.stop.is_some() {
                shared.monitor.halt();
            } else if state.has_work(shared.monitor) {
                Self::enqueue_async(run, scope, state);
            }
        });
    }

    pub fn before_epoch(&mut self, state: &mut IslandState<I, C::SideTask>) {
        state.arrivals = state.inbox.collect();
        self.statistics.migrants += state.arrivals.len() as u64;
        let interval = self.shared.migration_interval;
        let to_migration = interval - state.generations % interval;
        let generations = to_migration.min(self.coordinator.sync_interval().max(1));
        state.epoch_end = state.generations + generations;
        state.side_task = self.coordinator.before_epoch(state.index, state.island, generations);
    }

    pub fn after_epoch(&mut self, state: &mut IslandState<I, C::SideTask>) {
        if let Some(migrant) = state.emigrant.take() {
            self.shared.channels.send(&mut state.inbox, &migrant);
        }
        self.coordinator.after_epoch(state.index, state.island, state.side_task.take());
        self.finished_tasks += 1;
        self.statistics.generations = self.statistics.generations.max(state.generations);
        self.statistics.record_task(state.epochs, state.index, self.islands, state.task_seconds);
    }

    pub fn test_for_stop(&mut self) {
        let monitor = self.shared.monitor;
        let own_reason = self.coordinator.stop_reason();
        monitor.report_epoch(self.statistics.generations);
        // An epoch that was cut short looks like a stall, so only a proof outranks the monitor.
        self.stop = match own_reason {
            Some(StopReason::Proof) => own_reason,
            _ => self.stop.or_else(|| monitor.stop_reason()).or(own_reason),
        };
    }
}

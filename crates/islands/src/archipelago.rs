//! Runs islands epoch by epoch on the current rayon pool.

use std::collections::VecDeque;
use std::time::Instant;

use gata_model::StopReason;
use parking_lot::Mutex;
use rayon::ScopeFifo;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use tracing::info_span;

use crate::channels::Channels;
use crate::epoch::{IslandState, Shared};
use crate::island::{Coordinator, Island};
use crate::monitor::Monitor;
use crate::statistics::RunStatistics;
use crate::topology::Topology;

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
        let mut run = Run {
            shared: &shared,
            coordinator,
            islands: count,
            finished_tasks: 0,
            stop: None,
            statistics: RunStatistics::unstarted(StopReason::Stall),
        };
        match self.migration {
            Migration::Sync if C::LETS_ISLANDS_RUN_AHEAD => run.in_turn(states),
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

/// The serial side of a run.
struct Run<'a, I: Island, C> {
    shared: &'a Shared<'a, I::Migrant>,
    coordinator: &'a mut C,
    islands: usize,
    finished_tasks: usize,
    stop: Option<StopReason>,
    statistics: RunStatistics,
}

/// The islands whose epochs are under way, in the order in which they will be accounted for.
struct Turns<'r, 'i, R, I: Island, T> {
    order: VecDeque<usize>,
    /// By island: its state, if it has ended its epoch out of turn.
    waiting: Vec<Option<IslandState<'i, I, T>>>,
    run: &'r mut R,
}

impl<I: Island, C: Coordinator<I>> Run<'_, I, C> {
    fn synchronously(&mut self, mut states: Vec<IslandState<I, C::SideTask>>) {
        let shared = self.shared;
        while self.stop.is_none() && !states.is_empty() {
            states.iter_mut().for_each(|state| self.before_epoch(state));
            states.par_iter_mut().with_max_len(1).for_each(|state| state.run_epoch(shared));
            states.iter_mut().for_each(|state| self.after_epoch(state));
            self.test_for_stop();
            states.retain(|state| state.has_work(shared.monitor));
        }
    }

    /// Epochs are accounted for in a fixed order, round after round. An island that ends out of turn
    /// waits for those before it, and its thread is free for others.
    fn in_turn(&mut self, mut states: Vec<IslandState<I, C::SideTask>>) {
        states.iter_mut().for_each(|state| self.before_epoch(state));
        let waiting = states.iter().map(|_| None).collect();
        let turns = Mutex::new(Turns { order: (0..states.len()).collect(), waiting, run: self });
        rayon::scope_fifo(|scope| {
            states.into_iter().for_each(|state| Self::enqueue_in_turn(&turns, scope, state));
        });
    }

    fn enqueue_in_turn<'s, 'i: 's>(
        turns: &'s Mutex<Turns<'_, 'i, Self, I, C::SideTask>>,
        scope: &ScopeFifo<'s>,
        mut state: IslandState<'i, I, C::SideTask>,
    ) where
        C::SideTask: 's,
    {
        scope.spawn_fifo(move |scope| {
            let shared = turns.lock().run.shared;
            state.run_epoch(shared);
            let Turns { order, waiting, run } = &mut *turns.lock();
            let index = state.index;
            waiting[index] = Some(state);
            let mut ready = Vec::new();
            while let Some(mut state) = order.front().and_then(|&index| waiting[index].take()) {
                order.pop_front();
                run.after_epoch(&mut state);
                let own_reason = run.coordinator.stop_reason();
                shared.monitor.report_epoch(run.statistics.generations);
                if shared.monitor.should_stop() {
                    // All islands are ending, and what each has found so far counts.
                    run.test_for_stop();
                } else if own_reason.is_some() {
                    run.stop = own_reason;
                    shared.monitor.halt();
                    order.clear();
                } else if state.has_work(shared.monitor) {
                    run.before_epoch(&mut state);
                    order.push_back(state.index);
                    ready.push(state);
                }
            }
            // This thread takes the first, and it has just kept the others waiting. Cores differ in
            // speed, so its own island goes to an idle one, where it may catch up.
            if !ready.is_empty() && run.islands <= rayon::current_num_threads() {
                ready.rotate_left(1);
            }
            ready.into_iter().for_each(|state| Self::enqueue_in_turn(turns, scope, state));
        });
    }

    fn asynchronously(&mut self, states: Vec<IslandState<I, C::SideTask>>) {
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

    fn before_epoch(&mut self, state: &mut IslandState<I, C::SideTask>) {
        state.arrivals = state.inbox.collect();
        self.statistics.migrants += state.arrivals.len() as u64;
        let interval = self.shared.migration_interval;
        let to_migration = interval - state.generations % interval;
        let generations = to_migration.min(self.coordinator.sync_interval().max(1));
        state.epoch_end = state.generations + generations;
        state.side_task = self.coordinator.before_epoch(state.index, state.island, generations);
    }

    fn after_epoch(&mut self, state: &mut IslandState<I, C::SideTask>) {
        if let Some(migrant) = state.emigrant.take() {
            self.shared.channels.send(&mut state.inbox, &migrant);
        }
        self.coordinator.after_epoch(state.index, state.island, state.side_task.take());
        self.finished_tasks += 1;
        self.statistics.generations = self.statistics.generations.max(state.generations);
        self.statistics.record_task(state.epochs, state.index, self.islands, state.task_seconds);
    }

    fn test_for_stop(&mut self) {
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

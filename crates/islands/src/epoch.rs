//! One island's epoch: the part of a run that goes on in parallel.

use std::time::Instant;

use tracing::{Span, debug_span};

use crate::channels::{Channels, Inbox};
use crate::island::{Island, SideTask};
use crate::monitor::Monitor;

/// What every task of a run shares.
pub(crate) struct Shared<'a, Migrant> {
    pub migration_interval: u64,
    pub channels: Channels<Migrant>,
    pub monitor: &'a Monitor,
    pub span: Span,
}

/// An island, how far it has got, and what its next epoch is given.
pub(crate) struct IslandState<'a, I: Island, T> {
    pub index: usize,
    pub island: &'a mut I,
    pub inbox: Inbox<I::Migrant>,
    pub arrivals: Vec<I::Migrant>,
    /// What it sends when the epoch is accounted for, which keeps sending in a fixed order.
    pub emigrant: Option<I::Migrant>,
    pub side_task: Option<T>,
    /// The count of generations at which the epoch ends.
    pub epoch_end: u64,
    pub epochs: u64,
    pub generations: u64,
    /// The time of the last epoch, with its side task.
    pub task_seconds: f64,
}

impl<'a, I: Island, T: SideTask> IslandState<'a, I, T> {
    pub fn new(index: usize, island: &'a mut I, inbox: Inbox<I::Migrant>) -> Self {
        Self {
            index,
            island,
            inbox,
            arrivals: Vec::new(),
            emigrant: None,
            side_task: None,
            epoch_end: 0,
            epochs: 0,
            generations: 0,
            task_seconds: 0.0,
        }
    }

    pub fn has_work(&self, monitor: &Monitor) -> bool {
        self.generations < monitor.generation_limit() && !self.island.is_done()
    }

    pub fn run_epoch(&mut self, shared: &Shared<I::Migrant>) {
        let mut side_task = self.side_task.take();
        let (index, epoch) = (self.index, self.epochs);
        let span = |task| debug_span!(parent: &shared.span, "epoch", task, index, epoch);
        let mut evolve = || timed(span("island"), || self.evolve(shared));
        self.task_seconds = match &mut side_task {
            None => evolve(),
            Some(task) => {
                // The side task is mostly the longer, so it starts first.
                let (side, own) = rayon::join(|| timed(span("side"), || task.run()), evolve);
                own + side
            }
        };
        self.task_seconds += self.island.take_delegated_seconds();
        self.side_task = side_task;
        self.epochs += 1;
    }

    fn evolve(&mut self, shared: &Shared<I::Migrant>) {
        let monitor = shared.monitor;
        if !self.arrivals.is_empty() {
            self.island.immigrate(std::mem::take(&mut self.arrivals));
        }
        while self.generations < self.epoch_end && self.has_work(monitor) && !monitor.should_stop()
        {
            self.island.generation();
            self.generations += 1;
        }
        if self.epoch_end.is_multiple_of(shared.migration_interval) && !monitor.should_stop() {
            self.emigrant = shared.channels.are_open().then(|| self.island.emigrant()).flatten();
        }
    }
}

fn timed(span: Span, work: impl FnOnce()) -> f64 {
    let started = Instant::now();
    span.in_scope(work);
    started.elapsed().as_secs_f64()
}

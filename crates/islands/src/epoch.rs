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

impl<M> Shared<'_, M> {
    fn epoch_span(&self, task: &str, index: usize, epoch: u64) -> Span {
        debug_span!(parent: &self.span, "epoch", task, index, epoch)
    }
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

    /// Runs the generations and the side task, and waits for both.
    pub fn run_epoch(&mut self, shared: &Shared<I::Migrant>) {
        let (index, epoch) = (self.index, self.epochs);
        let Some(mut task) = self.side_task.take() else { return self.run_generations(shared) };
        let (seconds, ()) = rayon::join(
            || run_side_task(&mut task, index, epoch, shared),
            || self.run_generations(shared),
        );
        self.take_back(task, seconds);
    }

    /// Once the generations have run too.
    pub fn take_back(&mut self, side_task: T, seconds: f64) {
        self.side_task = Some(side_task);
        self.task_seconds += seconds;
    }

    pub fn run_generations(&mut self, shared: &Shared<I::Migrant>) {
        let span = shared.epoch_span("island", self.index, self.epochs);
        self.task_seconds = timed(span, || self.evolve(shared));
        self.task_seconds += self.island.take_delegated_seconds();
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

/// Runs the side task of island `index`, and returns its seconds.
pub(crate) fn run_side_task<M>(
    task: &mut impl SideTask,
    index: usize,
    epoch: u64,
    shared: &Shared<M>,
) -> f64 {
    timed(shared.epoch_span("side", index, epoch), || task.run())
}

fn timed(span: Span, work: impl FnOnce()) -> f64 {
    let started = Instant::now();
    span.in_scope(work);
    started.elapsed().as_secs_f64()
}

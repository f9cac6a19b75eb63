//! Runs islands epoch by epoch on the current rayon pool.

use std::time::Instant;

use parking_lot::Mutex;
use rayon::ScopeFifo;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use tracing::{Span, debug_span, info_span};

use crate::post::{Mailbox, Post};
use crate::{Errand, Island, Monitor, Steward, Stop, Topology};

const MAX_TASK_TIMES: usize = 1_000_000;

/// Whether islands wait for each other between epochs.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Migration {
    /// All islands end an epoch before any begins the next. Results repeat on any number of threads.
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

/// An account of a run.
#[derive(Debug, Clone)]
pub struct Voyage {
    /// Why it ended.
    pub stop: Stop,
    /// Epochs on the island that ran most.
    pub epochs: u64,
    /// Generations on the island that ran most.
    pub generations: u64,
    /// Migrants that were handed to an island.
    pub migrants: u64,
    /// Wall seconds.
    pub seconds: f64,
    /// Seconds inside islands and errands, summed over the threads.
    pub busy_seconds: f64,
    /// `task_seconds[epoch][island]`, errand included, for the first million tasks.
    pub task_seconds: Vec<Vec<f64>>,
}

impl Voyage {
    /// A run that ended before its first epoch.
    pub fn unstarted(stop: Stop) -> Self {
        let task_seconds = Vec::new();
        Self {
            stop,
            epochs: 0,
            generations: 0,
            migrants: 0,
            seconds: 0.0,
            busy_seconds: 0.0,
            task_seconds,
        }
    }
}

impl Archipelago {
    /// Runs `islands` until the monitor, the steward or the islands themselves end the run.
    pub fn run<I: Island, S: Steward<I>>(
        &self,
        islands: &mut [I],
        steward: &mut S,
        monitor: &Monitor,
    ) -> Voyage {
        let started = Instant::now();
        let count = islands.len();
        let span = info_span!("islands", count, topology = ?self.topology, mode = ?self.migration);
        let (post, mailboxes) = Post::new(self.topology, count, self.seed);
        let berths = islands.iter_mut().zip(mailboxes).enumerate();
        let berths = berths.map(|(index, (island, mailbox))| Berth::new(index, island, mailbox));
        let interval = self.generations_per_epoch;
        let run = Run { interval, post, monitor, span };
        let log =
            Log { steward, count, interval, stop: None, voyage: Voyage::unstarted(Stop::Stall) };
        let mut log = match self.migration {
            Migration::Sync => run.in_step(berths.collect(), log),
            Migration::Async => run.free(berths.collect(), log),
        };
        let out_of_generations = log.voyage.generations >= monitor.generation_limit();
        let ran_out = if out_of_generations { Stop::Generations } else { Stop::Stall };
        log.voyage.stop = log.stop.unwrap_or(ran_out);
        log.voyage.seconds = started.elapsed().as_secs_f64();
        log.voyage
    }
}

/// An island, and what its next or last epoch was given.
struct Berth<'a, I: Island, E> {
    index: usize,
    island: &'a mut I,
    mailbox: Mailbox<I::Migrant>,
    arrivals: Vec<I::Migrant>,
    errand: Option<E>,
    /// The count of generations at which the epoch ends.
    until: u64,
    epochs: u64,
    generations: u64,
    task_seconds: f64,
}

impl<'a, I: Island, E> Berth<'a, I, E> {
    fn new(index: usize, island: &'a mut I, mailbox: Mailbox<I::Migrant>) -> Self {
        let (arrivals, errand, until, epochs, generations, task_seconds) = Default::default();
        Self { index, island, mailbox, arrivals, errand, until, epochs, generations, task_seconds }
    }

    fn has_work(&self, monitor: &Monitor) -> bool {
        self.generations < monitor.generation_limit() && !self.island.is_done()
    }
}

/// The serial side of a run: the steward and the account.
struct Log<'a, S> {
    steward: &'a mut S,
    count: usize,
    /// Generations between migrations.
    interval: u64,
    stop: Option<Stop>,
    voyage: Voyage,
}

impl<S> Log<'_, S> {
    fn brief<I: Island>(&mut self, berth: &mut Berth<I, S::Errand>)
    where
        S: Steward<I>,
    {
        berth.arrivals = berth.mailbox.collect();
        self.voyage.migrants += berth.arrivals.len() as u64;
        let to_migration = self.interval - berth.generations % self.interval;
        let generations = to_migration.min(self.steward.patience().max(1));
        berth.until = berth.generations + generations;
        berth.errand = self.steward.brief(berth.index, berth.island, generations);
    }

    fn debrief<I: Island>(&mut self, berth: &mut Berth<I, S::Errand>)
    where
        S: Steward<I>,
    {
        self.steward.debrief(berth.index, berth.island, berth.errand.take());
        let voyage = &mut self.voyage;
        voyage.epochs = voyage.epochs.max(berth.epochs);
        voyage.generations = voyage.generations.max(berth.generations);
        voyage.busy_seconds += berth.task_seconds;
        let epoch = berth.epochs as usize;
        if epoch * self.count <= MAX_TASK_TIMES {
            if voyage.task_seconds.len() < epoch {
                voyage.task_seconds.push(vec![0.0; self.count]);
            }
            voyage.task_seconds[epoch - 1][berth.index] = berth.task_seconds;
        }
    }

    fn end_epoch<I: Island>(&mut self, monitor: &Monitor)
    where
        S: Steward<I>,
    {
        let verdict = self.steward.verdict();
        monitor.report_epoch(self.voyage.generations);
        // An epoch that was cut short looks like a stall, so only a proof outranks the monitor.
        self.stop = match verdict {
            Some(Stop::Proof) => verdict,
            _ => self.stop.or_else(|| monitor.stop_reason()).or(verdict),
        };
    }
}

/// What every task of a run shares.
struct Run<'a, M> {
    interval: u64,
    post: Post<M>,
    monitor: &'a Monitor,
    span: Span,
}

impl<M: Clone + Send> Run<'_, M> {
    fn in_step<'a, I: Island<Migrant = M>, S: Steward<I>>(
        &self,
        mut berths: Vec<Berth<I, S::Errand>>,
        mut log: Log<'a, S>,
    ) -> Log<'a, S> {
        while log.stop.is_none() && !berths.is_empty() {
            berths.iter_mut().for_each(|berth| log.brief(berth));
            berths.par_iter_mut().with_max_len(1).for_each(|berth| self.epoch(berth));
            berths.iter_mut().for_each(|berth| log.debrief(berth));
            log.end_epoch(self.monitor);
            berths.retain(|berth| berth.has_work(self.monitor));
        }
        log
    }

    fn free<'a, I: Island<Migrant = M>, S: Steward<I>>(
        &self,
        berths: Vec<Berth<I, S::Errand>>,
        log: Log<'a, S>,
    ) -> Log<'a, S> {
        let shared = Mutex::new((log, 0));
        rayon::scope_fifo(|scope| berths.into_iter().for_each(|b| self.enqueue(scope, b, &shared)));
        let (mut log, _) = shared.into_inner();
        log.end_epoch(self.monitor);
        log
    }

    /// Queues one epoch of an island, which then queues the next. `shared` also counts the tasks done.
    fn enqueue<'s, I: Island<Migrant = M>, S: Steward<I>>(
        &'s self,
        scope: &ScopeFifo<'s>,
        mut berth: Berth<'s, I, S::Errand>,
        shared: &'s Mutex<(Log<S>, usize)>,
    ) where
        S::Errand: 's,
    {
        scope.spawn_fifo(move |scope| {
            shared.lock().0.brief(&mut berth);
            self.epoch(&mut berth);
            let (log, tasks) = &mut *shared.lock();
            log.debrief(&mut berth);
            *tasks += 1;
            if *tasks % log.count == 0 {
                log.end_epoch(self.monitor);
            }
            if log.stop.is_some() {
                self.monitor.halt();
            } else if berth.has_work(self.monitor) {
                self.enqueue(scope, berth, shared);
            }
        });
    }

    fn epoch<I: Island<Migrant = M>, E: Errand>(&self, berth: &mut Berth<I, E>) {
        let mut errand = berth.errand.take();
        let (index, epoch) = (berth.index, berth.epochs);
        let span = |task| debug_span!(parent: &self.span, "epoch", task, index, epoch);
        let mut generations = || timed(span("island"), || self.generations(berth));
        let seconds = match &mut errand {
            None => generations(),
            Some(errand) => {
                let both = rayon::join(generations, || timed(span("errand"), || errand.run()));
                both.0 + both.1
            }
        };
        berth.errand = errand;
        berth.task_seconds = seconds;
        berth.epochs += 1;
    }

    fn generations<I: Island<Migrant = M>, E>(&self, berth: &mut Berth<I, E>) {
        if !berth.arrivals.is_empty() {
            berth.island.immigrate(std::mem::take(&mut berth.arrivals));
        }
        while berth.generations < berth.until {
            if self.monitor.should_stop() || !berth.has_work(self.monitor) {
                break;
            }
            berth.island.generation();
            berth.generations += 1;
        }
        if berth.until.is_multiple_of(self.interval) && !self.monitor.should_stop() {
            self.post.send(&mut berth.mailbox, || berth.island.emigrant());
        }
    }
}

fn timed(span: Span, work: impl FnOnce()) -> f64 {
    let started = Instant::now();
    span.in_scope(work);
    started.elapsed().as_secs_f64()
}

//! Limits and progress, shared by every thread. Threads race here, so what the monitor knows may
//! serve for stopping and display but never for a decision of the search.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use gata_model::{Convergence, CostPoint, StopReason};
use parking_lot::{Mutex, MutexGuard};

use crate::curve::{extend, latest};
use crate::limits::{CancelToken, Limits};
use crate::progress::{Announcer, Listener, Progress};

/// Watches a run: tells threads when to stop, and records and announces what they find.
pub struct Monitor {
    started: Instant,
    limits: Limits,
    deadline: Option<Instant>,
    cancel: CancelToken,
    announcer: Option<Announcer>,
    halted: AtomicBool,
    record: Mutex<Record>,
}

#[derive(Default)]
struct Record {
    convergence: Convergence,
    generations: u64,
}

/// A monitor that never stops anything.
impl Default for Monitor {
    fn default() -> Self {
        Self::new(Instant::now(), Limits::default(), CancelToken::new(), None)
    }
}

impl Monitor {
    /// A monitor whose clock counts from `started`. A time limit that is too long for the clock to
    /// represent is no limit.
    pub fn new(
        started: Instant,
        limits: Limits,
        cancel: CancelToken,
        listener: Option<Listener>,
    ) -> Self {
        let duration = limits.time_limit.and_then(|limit| Duration::try_from_secs_f64(limit).ok());
        Self {
            started,
            limits,
            deadline: duration.and_then(|duration| started.checked_add(duration)),
            cancel,
            announcer: listener.map(Announcer::new),
            halted: AtomicBool::new(false),
            record: Mutex::default(),
        }
    }

    /// A monitor that stops everything at the first question.
    pub fn expired() -> Self {
        Self { halted: AtomicBool::new(true), ..Self::default() }
    }

    /// Whether work in hand should be dropped. It reads the clock: call it every few microseconds
    /// at most.
    pub fn should_stop(&self) -> bool {
        self.halted.load(Relaxed) || self.cut_short().is_some()
    }

    /// The limit, other than that on generations, that has been met.
    pub fn stop_reason(&self) -> Option<StopReason> {
        let goal = self.goal_met(&self.record.lock());
        goal.or_else(|| self.cut_short())
    }

    /// Records a feasible cost, found by an island or, with `None`, by something else.
    pub fn report_cost(&self, island: Option<usize>, cost: f64) {
        let mut record = self.record.lock();
        let Convergence { best, islands, .. } = &mut record.convergence;
        let point = CostPoint::new(self.seconds(), cost);
        let improves = |curve: &[CostPoint]| latest(curve).is_none_or(|best| cost < best);
        if let Some(island) = island {
            if islands.len() <= island {
                islands.resize_with(island + 1, Vec::new);
            }
            if improves(&islands[island]) {
                extend(&mut islands[island], point);
            }
        }
        if improves(best) {
            extend(best, point);
            self.announce(record);
        }
    }

    /// Records a lower bound.
    pub fn report_bound(&self, bound: f64) {
        let mut record = self.record.lock();
        let curve = &mut record.convergence.bound;
        if latest(curve).is_none_or(|best| bound > best) {
            extend(curve, CostPoint::new(self.seconds(), bound));
            self.announce(record);
        }
    }

    /// How cost and bound improved.
    pub fn into_convergence(self) -> Convergence {
        self.record.into_inner().convergence
    }

    /// The limits that it was given.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    pub(crate) fn generation_limit(&self) -> u64 {
        self.limits.generations.unwrap_or(u64::MAX)
    }

    pub(crate) fn report_epoch(&self, generations: u64) {
        let mut record = self.record.lock();
        record.generations = generations;
        self.announce(record);
    }

    pub(crate) fn halt(&self) {
        self.halted.store(true, Relaxed);
    }

    fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    /// Releases the lock before the listener runs, so that a slow one holds up only its own thread.
    fn announce(&self, record: MutexGuard<Record>) {
        // Under a generation limit the result must repeat, so a goal waits for the end of the epoch.
        if self.limits.generations.is_none() && self.goal_met(&record).is_some() {
            self.halt();
        }
        let Some(announcer) = &self.announcer else { return };
        announcer.post(Progress {
            seconds: self.seconds(),
            cost: latest(&record.convergence.best),
            lower_bound: latest(&record.convergence.bound),
            generations: record.generations,
        });
        drop(record);
        announcer.deliver();
    }

    fn goal_met(&self, record: &Record) -> Option<StopReason> {
        let Convergence { best, bound, .. } = &record.convergence;
        self.limits.met_by(latest(best)?, latest(bound))
    }

    fn cut_short(&self) -> Option<StopReason> {
        if self.cancel.is_cancelled() {
            Some(StopReason::Interrupt)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Some(StopReason::TimeLimit)
        } else {
            None
        }
    }
}

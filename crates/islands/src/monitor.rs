//! Limits and progress, shared by every thread. Threads race here, so what the monitor knows may
//! serve for stopping and display but never for a decision of the search.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

use parking_lot::Mutex;

use crate::Curve;

/// A target typed from a printed cost must not be missed by a rounding error.
const TARGET_TOLERANCE: f64 = 1e-9;

/// Why a run ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs, reason = "named after the rules in Goals and Steward::verdict")]
pub enum Stop {
    Proof,
    Stall,
    TimeLimit,
    Generations,
    Target,
    Gap,
    Interrupt,
}

/// The rules that end a run from outside the method.
#[derive(Debug, Clone, Copy, Default)]
pub struct Goals {
    /// When time is up.
    pub deadline: Option<Instant>,
    /// Generations for each island.
    pub generations: Option<u64>,
    /// A cost that is good enough.
    pub target: Option<f64>,
    /// A distance from cost to bound that is small enough, in percent of the cost.
    pub gap_percent: Option<f64>,
}

impl Goals {
    /// The target or the gap, if a plan of this cost meets it.
    pub fn met_by(&self, cost: f64, bound: Option<f64>) -> Option<Stop> {
        if self.target.is_some_and(|target| cost <= target * (1.0 + TARGET_TOLERANCE)) {
            return Some(Stop::Target);
        }
        (100.0 * (cost - bound?) <= self.gap_percent? * cost).then_some(Stop::Gap)
    }
}

/// Ends a solve from another thread. Clones share one flag.
#[derive(Debug, Clone, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// A token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks every solve that holds this token to return its best plan now.
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }

    /// Whether [`CancelToken::cancel`] has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Relaxed)
    }
}

/// A token that is cancelled by setting `flag`, which is all that a signal handler may safely do.
impl From<Arc<AtomicBool>> for CancelToken {
    fn from(flag: Arc<AtomicBool>) -> Self {
        Self(flag)
    }
}

/// The state of a solve, sent when the best cost or the bound improves and after each epoch.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// Seconds since the start.
    pub seconds: f64,
    /// The best feasible cost so far.
    pub cost: Option<f64>,
    /// The best lower bound so far.
    pub lower_bound: Option<f64>,
    /// Generations on the island that has run most.
    pub generations: u64,
}

/// Receives progress on the worker threads, one call at a time.
pub type Listener = Arc<dyn Fn(&Progress) + Send + Sync>;

/// How cost and bound improved over a run.
#[derive(Debug, Clone, Default)]
pub struct History {
    /// The best feasible cost.
    pub best: Curve,
    /// The lower bound.
    pub bound: Curve,
    /// Each island's best feasible cost.
    pub islands: Vec<Curve>,
    generations: u64,
}

/// Watches a run: tells threads when to stop, and records and announces what they find.
pub struct Monitor {
    started: Instant,
    goals: Goals,
    cancel: CancelToken,
    listener: Option<Listener>,
    halted: AtomicBool,
    history: Mutex<History>,
}

/// A monitor that never stops anything.
impl Default for Monitor {
    fn default() -> Self {
        Self::new(Instant::now(), Goals::default(), CancelToken::new(), None)
    }
}

impl Monitor {
    /// A monitor whose clock counts from `started`.
    pub fn new(
        started: Instant,
        goals: Goals,
        cancel: CancelToken,
        listener: Option<Listener>,
    ) -> Self {
        let (halted, history) = Default::default();
        Self { started, goals, cancel, listener, halted, history }
    }

    /// Whether work in hand should be dropped. It reads the clock: call it every few microseconds
    /// at most.
    pub fn should_stop(&self) -> bool {
        self.halted.load(Relaxed) || self.cut_short().is_some()
    }

    /// The rule, other than the generation limit, that has been met.
    pub fn stop_reason(&self) -> Option<Stop> {
        let goal = self.goal_met(&self.history.lock());
        goal.or_else(|| self.cut_short())
    }

    /// Records a feasible cost, found by an island or, with `None`, by something else.
    pub fn report_cost(&self, island: Option<usize>, cost: f64) {
        let mut history = self.history.lock();
        let improves = |curve: &Curve| curve.latest().is_none_or(|best| cost < best);
        if let Some(island) = island {
            if history.islands.len() <= island {
                history.islands.resize_with(island + 1, Curve::default);
            }
            if improves(&history.islands[island]) {
                history.islands[island].push(self.seconds(), cost);
            }
        }
        if improves(&history.best) {
            history.best.push(self.seconds(), cost);
            self.announce(&history);
        }
    }

    /// Records a lower bound.
    pub fn report_bound(&self, bound: f64) {
        let mut history = self.history.lock();
        if history.bound.latest().is_none_or(|best| bound > best) {
            history.bound.push(self.seconds(), bound);
            self.announce(&history);
        }
    }

    /// What was recorded.
    pub fn into_history(self) -> History {
        self.history.into_inner()
    }

    pub(crate) fn generation_limit(&self) -> u64 {
        self.goals.generations.unwrap_or(u64::MAX)
    }

    pub(crate) fn report_epoch(&self, generations: u64) {
        let mut history = self.history.lock();
        history.generations = generations;
        self.announce(&history);
    }

    pub(crate) fn halt(&self) {
        self.halted.store(true, Relaxed);
    }

    fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    fn announce(&self, history: &History) {
        // Under a generation limit the result must repeat, so a goal waits for the end of the epoch.
        if self.goals.generations.is_none() && self.goal_met(history).is_some() {
            self.halt();
        }
        if let Some(listener) = &self.listener {
            listener(&Progress {
                seconds: self.seconds(),
                cost: history.best.latest(),
                lower_bound: history.bound.latest(),
                generations: history.generations,
            });
        }
    }

    fn goal_met(&self, history: &History) -> Option<Stop> {
        self.goals.met_by(history.best.latest()?, history.bound.latest())
    }

    fn cut_short(&self) -> Option<Stop> {
        if self.cancel.is_cancelled() {
            Some(Stop::Interrupt)
        } else if self.goals.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Some(Stop::TimeLimit)
        } else {
            None
        }
    }
}

//! What ends a run from outside the method.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use gata_model::StopReason;
use serde::{Deserialize, Serialize};

/// A target typed from a printed cost must not be missed by a rounding error.
const TARGET_TOLERANCE: f64 = 1e-9;

/// The `[limits]` table of a config. A run ends at the first limit that it meets.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Limits {
    /// Seconds from the start of the monitor's clock.
    pub time_limit: Option<f64>,
    /// Generations for each island.
    pub generations: Option<u64>,
    /// A cost that is good enough.
    pub target: Option<f64>,
    /// A distance from cost to bound that is small enough, in percent of the cost.
    pub gap: Option<f64>,
}

impl Limits {
    /// The target or the gap, if a plan of this cost meets it.
    pub fn met_by(&self, cost: f64, bound: Option<f64>) -> Option<StopReason> {
        if self.target.is_some_and(|target| cost <= target * (1.0 + TARGET_TOLERANCE)) {
            return Some(StopReason::Target);
        }
        (100.0 * (cost - bound?) <= self.gap? * cost).then_some(StopReason::Gap)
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

//! Telling a listener how a run is going.

use std::sync::Arc;

use parking_lot::Mutex;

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

/// Calls a listener one call at a time, with no lock held. While one thread is in the listener,
/// the others leave their news for it to deliver, and go on with their work.
pub(crate) struct Announcer {
    listener: Listener,
    queue: Mutex<Queue>,
}

#[derive(Default)]
struct Queue {
    /// Only the latest news is kept.
    waiting: Option<Progress>,
    is_delivering: bool,
}

impl Announcer {
    pub(crate) fn new(listener: Listener) -> Self {
        Self { listener, queue: Mutex::default() }
    }

    /// Leaves news for [`Announcer::deliver`]. Calls must come in the order of events.
    pub(crate) fn post(&self, progress: Progress) {
        self.queue.lock().waiting = Some(progress);
    }

    pub(crate) fn deliver(&self) {
        let mut queue = self.queue.lock();
        if std::mem::replace(&mut queue.is_delivering, true) {
            return;
        }
        while let Some(progress) = queue.waiting.take() {
            drop(queue);
            (self.listener)(&progress);
            queue = self.queue.lock();
        }
        queue.is_delivering = false;
    }
}

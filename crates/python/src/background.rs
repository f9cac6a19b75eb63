//! Long work on a thread of its own, while Python's thread stays awake for signals and callbacks.
//!
//! Python runs its signal handlers only on the main thread, and only when asked. And since gata's
//! threads never touch the interpreter, a slow callback cannot hold up the search.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use gata::{CancelToken, Progress};
use pyo3::prelude::*;

/// Ctrl-C is noticed within this time.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(20);
/// As much as the command's main thread has.
const STACK_BYTES: usize = 8 << 20;

/// Where the work leaves its news for Python's thread.
#[derive(Default)]
pub struct Mailbox {
    news: Mutex<News>,
    changed: Condvar,
}

#[derive(Default)]
struct News {
    /// Only the latest is kept.
    progress: Option<Progress>,
    is_done: bool,
}

impl Mailbox {
    pub fn post(&self, progress: &Progress) {
        self.lock().progress = Some(*progress);
        self.changed.notify_one();
    }

    fn lock(&self) -> MutexGuard<'_, News> {
        self.news.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn wait(&self) -> News {
        let is_quiet = |news: &mut News| news.progress.is_none() && !news.is_done;
        let waited = self.changed.wait_timeout_while(self.lock(), SIGNAL_INTERVAL, is_quiet);
        std::mem::take(&mut waited.unwrap_or_else(PoisonError::into_inner).0)
    }
}

/// Announces the end of the work when it is dropped, so also after a panic.
struct Ending(Arc<Mailbox>);

impl Drop for Ending {
    fn drop(&mut self) {
        self.0.lock().is_done = true;
        self.0.changed.notify_one();
    }
}

/// Runs `work` with the GIL released. An exception from a signal handler or from `listener`
/// cancels it, and is returned beside what the work then gives.
pub fn run<T: Send>(
    py: Python<'_>,
    cancel: &CancelToken,
    mut listener: impl FnMut(Progress) -> PyResult<()>,
    work: impl FnOnce(Arc<Mailbox>) -> T + Send,
) -> PyResult<(T, Option<PyErr>)> {
    let mailbox = Arc::new(Mailbox::default());
    let ending = Ending(Arc::clone(&mailbox));
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        let worker = builder.spawn_scoped(scope, move || work(Arc::clone(&ending.0)))?;
        let exception = loop {
            let news = py.detach(|| mailbox.wait());
            let heard =
                py.check_signals().and_then(|()| news.progress.map_or(Ok(()), &mut listener));
            if let Err(exception) = heard {
                cancel.cancel();
                break Some(exception);
            } else if news.is_done {
                break None;
            }
        };
        let output = py.detach(|| worker.join());
        Ok((output.unwrap_or_else(|panic| std::panic::resume_unwind(panic)), exception))
    })
}

/// The same for work that reports no progress, and is of no use once it is cancelled.
pub fn run_to_end<T: Send>(
    py: Python<'_>,
    cancel: &CancelToken,
    work: impl FnOnce() -> T + Send,
) -> PyResult<T> {
    let (output, exception) = run(py, cancel, |_| Ok(()), |_| work())?;
    exception.map_or(Ok(output), Err)
}

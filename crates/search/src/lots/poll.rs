//! Asking the monitor now and then, since each question reads the clock.

use gata_islands::Monitor;

use crate::tools::work::Work;

const WORK_BETWEEN_POLLS: Work = 100_000;

pub(super) struct Poll<'a> {
    monitor: &'a Monitor,
    due_at: Work,
}

impl<'a> Poll<'a> {
    pub fn new(monitor: &'a Monitor) -> Self {
        Self { monitor, due_at: WORK_BETWEEN_POLLS }
    }

    /// Allows some work from `work` on in any case, which is enough for a small instance's lots.
    pub fn postpone(&mut self, work: Work) {
        self.due_at = work + WORK_BETWEEN_POLLS;
    }

    #[inline(always)]
    pub fn must_stop(&mut self, work: Work) -> bool {
        if work < self.due_at {
            return false;
        }
        let must_stop = self.monitor.should_stop();
        if !must_stop {
            self.postpone(work);
        }
        must_stop
    }
}

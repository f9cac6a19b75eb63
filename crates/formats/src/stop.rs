//! Ending a read early, at a deadline or on request.

use std::cell::Cell;
use std::fmt;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Instant;

/// Steps between two looks at the clock. A step is about the work of reading one cell.
const STEPS_PER_LOOK: usize = 4_096;

/// When to give up reading.
#[derive(Clone, Default)]
pub(crate) struct StopRule {
    pub deadline: Option<Instant>,
    pub is_cancelled: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
}

impl fmt::Debug for StopRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StopRule").field("deadline", &self.deadline).finish_non_exhaustive()
    }
}

/// A rule at work during one read. Its clones share their state.
///
/// A loop may simply end when the stop is due, and leave its work incomplete: once due it stays so,
/// and the read then fails as stopped, whatever its stages return.
#[derive(Debug, Clone, Default)]
pub(crate) struct Stop(Rc<State>);

#[derive(Debug, Default)]
struct State {
    rule: StopRule,
    steps_left: Cell<usize>,
    has_fired: Cell<bool>,
}

impl Stop {
    pub fn new(rule: &StopRule) -> Self {
        Self(Rc::new(State { rule: rule.clone(), ..State::default() }))
    }

    /// Counts `steps` of work, and says whether to stop.
    pub fn is_due(&self, steps: usize) -> bool {
        let State { rule, steps_left, has_fired } = &*self.0;
        if steps < steps_left.get() {
            steps_left.set(steps_left.get() - steps);
            return false;
        }
        let is_due = has_fired.get()
            || rule.deadline.is_some_and(|deadline| Instant::now() >= deadline)
            || rule.is_cancelled.as_ref().is_some_and(|is_cancelled| is_cancelled());
        has_fired.set(is_due);
        steps_left.set(if is_due { 0 } else { STEPS_PER_LOOK });
        is_due
    }

    /// Counts `steps` of work, and fails if it is time to stop.
    pub fn check(&self, steps: usize) -> Result<(), String> {
        if self.is_due(steps) { Err("reading was stopped".to_owned()) } else { Ok(()) }
    }

    /// Whether any loop has been told to stop.
    pub fn has_fired(&self) -> bool {
        self.0.has_fired.get()
    }
}

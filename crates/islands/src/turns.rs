//! Synchronous migration without a barrier.
//!
//! Epochs are accounted for in a fixed order, round after round. An island that ends out of turn waits
//! for those before it, and its thread is free for others. Nor does a thread wait for an island's
//! side task: whichever of the two ends last does the accounting.

use std::collections::VecDeque;

use parking_lot::Mutex;
use rayon::ScopeFifo;

use crate::epoch::{IslandState, run_side_task};
use crate::island::{Coordinator, Island};
use crate::run::Run;

type State<'i, I, C> = IslandState<'i, I, <C as Coordinator<I>>::SideTask>;

pub(crate) fn run_in_turn<I: Island, C: Coordinator<I>>(
    run: &mut Run<I, C>,
    mut states: Vec<State<I, C>>,
) {
    states.iter_mut().for_each(|state| run.before_epoch(state));
    let nothing_yet = |_| EpochEnd { has_side_task: false, state: None, side_task: None };
    let (order, ends) = ((0..states.len()).collect(), states.iter().map(nothing_yet).collect());
    let turns = Mutex::new(Turns { order, ends, run });
    rayon::scope_fifo(|scope| {
        let mut locked = turns.lock();
        states.into_iter().for_each(|state| locked.start(state, &turns, scope));
    });
}

struct Turns<'r, 'a, 'i, I: Island, C: Coordinator<I>> {
    /// The islands whose epochs are under way, in the order in which they will be accounted for.
    order: VecDeque<usize>,
    /// By island.
    ends: Vec<EpochEnd<State<'i, I, C>, C::SideTask>>,
    run: &'r mut Run<'a, I, C>,
}

/// What has come back of an island's epoch.
struct EpochEnd<S, T> {
    has_side_task: bool,
    state: Option<S>,
    /// With its seconds.
    side_task: Option<(T, f64)>,
}

impl<'i, I: Island, C: Coordinator<I>> Turns<'_, '_, 'i, I, C> {
    /// Begins an island's epoch. `lock` is the one that holds `self`.
    fn start<'s>(
        &mut self,
        mut state: State<'i, I, C>,
        lock: &'s Mutex<Self>,
        scope: &ScopeFifo<'s>,
    ) {
        let (shared, index, epoch) = (self.run.shared, state.index, state.epochs);
        self.ends[index].has_side_task = state.side_task.is_some();
        // The side task is mostly the longer, so it goes first.
        if let Some(mut task) = state.side_task.take() {
            scope.spawn_fifo(move |scope| {
                let seconds = run_side_task(&mut task, index, epoch, shared);
                let mut turns = lock.lock();
                turns.ends[index].side_task = Some((task, seconds));
                turns.go_on(lock, scope);
            });
        }
        scope.spawn_fifo(move |scope| {
            state.run_generations(shared);
            let mut turns = lock.lock();
            turns.ends[index].state = Some(state);
            turns.go_on(lock, scope);
        });
    }

    /// Accounts for the epochs whose turn has come, and starts the next ones.
    fn go_on<'s>(&mut self, lock: &'s Mutex<Self>, scope: &ScopeFifo<'s>) {
        let (monitor, mut ready) = (self.run.shared.monitor, Vec::new());
        while let Some(mut state) = self.take_next() {
            let run = &mut *self.run;
            run.after_epoch(&mut state);
            let own_reason = run.coordinator.stop_reason();
            monitor.report_epoch(run.statistics.generations);
            if monitor.should_stop() {
                // All islands are ending, and what each has found so far counts.
                run.test_for_stop();
            } else if own_reason.is_some() {
                run.stop = own_reason;
                monitor.halt();
                self.order.clear();
            } else if state.has_work(monitor) {
                run.before_epoch(&mut state);
                self.order.push_back(state.index);
                ready.push(state);
            }
        }
        // This thread takes the first, and it has just kept the others waiting. Cores differ in
        // speed, so its own island goes to an idle one, where it may catch up. Where there are side
        // tasks, they even out the threads already.
        let has_side_tasks = ready.iter().any(|state| state.side_task.is_some());
        if ready.len() > 1 && !has_side_tasks && self.run.islands <= rayon::current_num_threads() {
            ready.rotate_left(1);
        }
        ready.into_iter().for_each(|state| self.start(state, lock, scope));
    }

    /// The island whose turn it is, if its epoch has ended.
    fn take_next(&mut self) -> Option<State<'i, I, C>> {
        let end = &mut self.ends[*self.order.front()?];
        let mut state = end.state.take_if(|_| end.side_task.is_some() == end.has_side_task)?;
        if let Some((task, seconds)) = end.side_task.take() {
            state.take_back(task, seconds);
        }
        self.order.pop_front();
        Some(state)
    }
}

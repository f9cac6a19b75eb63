//! The best solution of a run, saved in time that does not grow with the instance.

use super::current::CurrentSolution;
use crate::paper::lots::Lots;
use crate::paper::settings::RunResult;

/// Copying this many cells in a row takes about as long as noting one move.
const CELLS_PER_NOTE: usize = 16;

/// The solution of least rank so far.
pub(super) struct Incumbent {
    pub(super) lots: Lots,
    result: RunResult,
    rank: (bool, f64),
    /// The cells that moves have changed since `lots` was saved. Once it is full, so many moves
    /// have been made that they pay for a copy of the whole matrix.
    changed: Vec<[usize; 2]>,
}

impl Incumbent {
    pub(super) fn new(current: &CurrentSolution, result: RunResult) -> Self {
        let changed = Vec::with_capacity(current.lots.values().len() / CELLS_PER_NOTE + 1);
        Self { lots: current.lots.clone(), result, rank: rank(current, result), changed }
    }

    /// Must be told of every move that `current` makes.
    #[inline(always)]
    pub(super) fn follow(&mut self, current: &CurrentSolution, cells: [usize; 2]) {
        let has_room = self.changed.len() < self.changed.capacity();
        if has_room {
            self.changed.push(cells);
        }
        let rank = rank(current, self.result);
        if rank < self.rank {
            self.rank = rank;
            let (saved, current) = (self.lots.values_mut(), current.lots.values());
            if has_room {
                self.changed.iter().flatten().for_each(|&cell| saved[cell] = current[cell]);
            } else {
                saved.copy_from_slice(current);
            }
            self.changed.clear();
        }
    }
}

/// Overload comes before the objective only if a feasible solution is wanted.
fn rank(current: &CurrentSolution, result: RunResult) -> (bool, f64) {
    let is_unwanted = result == RunResult::CheapestFeasible && !current.is_feasible();
    (is_unwanted, current.objective_without_surcharge())
}

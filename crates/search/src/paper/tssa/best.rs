//! The best solution of a run, saved in time that does not grow with the instance.

use super::walk::Walk;
use crate::paper::lots::Lots;

/// Copying this many cells in a row takes about as long as noting one move.
const CELLS_PER_NOTE: usize = 16;

/// A feasible solution ranks above any other; within each kind the objective decides.
pub(super) struct Best {
    pub(super) lots: Lots,
    /// `(is overloaded, objective)`.
    rank: (bool, f64),
    /// The cells that moves have changed since `lots` was saved. Once it is full, so many moves
    /// have been made that they pay for a copy of the whole matrix.
    changed: Vec<[usize; 2]>,
}

impl Best {
    pub(super) fn new(walk: &Walk) -> Self {
        let changed = Vec::with_capacity(walk.lots.values().len() / CELLS_PER_NOTE + 1);
        Self { lots: walk.lots.clone(), rank: rank(walk), changed }
    }

    /// Must be told of every move that `walk` makes.
    #[inline(always)]
    pub(super) fn follow(&mut self, walk: &Walk, cells: [usize; 2]) {
        let has_room = self.changed.len() < self.changed.capacity();
        if has_room {
            self.changed.push(cells);
        }
        if rank(walk) < self.rank {
            self.rank = rank(walk);
            let (saved, current) = (self.lots.values_mut(), walk.lots.values());
            if has_room {
                self.changed.iter().flatten().for_each(|&cell| saved[cell] = current[cell]);
            } else {
                saved.copy_from_slice(current);
            }
            self.changed.clear();
        }
    }
}

fn rank(walk: &Walk) -> (bool, f64) {
    (!walk.is_feasible(), walk.objective)
}

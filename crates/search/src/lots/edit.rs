//! Changes to a pattern, and the way back from them.

use crate::tools::bits::ones;

/// The most edits that one trial of the flow takes. Further ones would be ignored.
pub(crate) const MOST_EDITS: usize = 4;

/// A change to one row of a pattern: bit `i` of `flips` toggles period `first + i`.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Edit {
    pub row: usize,
    pub first: usize,
    pub flips: u64,
}

impl Edit {
    /// `None` if nothing changes.
    #[inline(always)]
    pub fn new(row: usize, first: usize, flips: u64) -> Option<Self> {
        let unchanged = flips.trailing_zeros();
        (flips != 0).then(|| Self {
            row,
            first: first + unchanged as usize,
            flips: flips >> unchanged,
        })
    }

    #[inline(always)]
    pub fn periods(&self) -> impl Iterator<Item = usize> + use<> {
        let first = self.first;
        ones(self.flips).map(move |offset| first + offset)
    }
}

/// A state to which a solver can go back: the lengths of its journals, and its cost.
/// The simplex journals its assignments as `lots`, and its sources as `prices`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Checkpoint {
    pub(super) lots: usize,
    pub(super) setups: usize,
    pub(super) prices: usize,
    pub(super) cost: f64,
}

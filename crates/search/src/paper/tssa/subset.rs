//! A changing subset of `0..size`, from which a member can be drawn in constant time.

/// A permutation whose first `len` entries are the members.
pub(super) struct Subset {
    order: Vec<u32>,
    /// The inverse of `order`.
    places: Vec<u32>,
    len: usize,
}

impl Subset {
    pub(super) fn empty(size: usize) -> Self {
        let order: Vec<u32> = (0..size as u32).collect();
        Self { places: order.clone(), order, len: 0 }
    }

    pub(super) fn members(&self) -> &[u32] {
        &self.order[..self.len]
    }

    /// Swaps `value` across the border, or else with itself: a branch here could not be predicted.
    #[inline(always)]
    pub(super) fn set(&mut self, value: usize, is_member: bool) {
        let place = self.places[value] as usize;
        let was_member = place < self.len;
        let border = self.len - usize::from(was_member);
        let target = std::hint::select_unpredictable(was_member == is_member, place, border);
        let displaced = self.order[target];
        (self.order[place], self.order[target]) = (displaced, value as u32);
        (self.places[displaced as usize], self.places[value]) = (place as u32, target as u32);
        self.len = border + usize::from(is_member);
    }
}

//! The listed changes, each with an estimate of what it would cost now.
//!
//! A change *shifts* the excess of a few sources, and is charged `|excess + shift| - |excess|` for
//! each. Shifts are stored by source, so when a few excesses change, one pass over their rows mends
//! all estimates, sixteen at a time. As in `tools::lanes`, every processor gives the same bits.

use smallvec::SmallVec;

use super::change::Change;
use crate::tools::lanes::vectorised;
use crate::tools::matrix::Matrix;
use crate::tools::work::{self, Work};

/// A power of two, so that a slot's number fits the lowest bits of its estimate.
pub(super) const SLOTS: usize = 512;
const LANES: usize = 16;
const VECTORS: usize = SLOTS / LANES;
/// Lifts all likely estimates above zero, where numbers are in the same order as their bits.
const OFFSET: f32 = 64.0;
const NO_ITEM: u32 = u32::MAX;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Vector<T>([T; LANES]);

type Estimates = [Vector<f32>; VECTORS];

/// A slot, and its estimate. That is infinite if the slot is vacant.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub slot: usize,
    pub estimate: f32,
}

#[derive(Default)]
struct Candidate {
    change: Change,
    /// Those that it shifts.
    sources: SmallVec<[u16; 8]>,
}

#[derive(Clone, Copy)]
struct ExcessChange {
    source: usize,
    old: f32,
    new: f32,
}

pub(super) struct Candidates {
    /// By slot, as far as slots have been used.
    list: Vec<Candidate>,
    vacant: Vec<usize>,
    items: [Vector<u32>; VECTORS],
    /// By source. Rows have a spare vector, or one slot of all would fall into the same cache set.
    shifts: Matrix<Vector<f32>>,
    excesses: Vec<f32>,
    estimates: Estimates,
    /// The shifts of the chain so far, and the estimates after them.
    chain_shifts: Vec<(usize, f32)>,
    chain_estimates: Estimates,
    /// Those that the estimates do not allow for yet.
    pending: Vec<ExcessChange>,
    pub work: Work,
}

impl Candidates {
    /// For windows of up to this many sources.
    pub fn new(sources: usize) -> Self {
        let none = [Vector([f32::INFINITY; LANES]); VECTORS];
        Self {
            list: Vec::new(),
            vacant: Vec::new(),
            items: [Vector([NO_ITEM; LANES]); VECTORS],
            shifts: Matrix::filled(sources, VECTORS + 1, Vector([0.0; LANES])),
            excesses: vec![0.0; sources],
            estimates: none,
            chain_shifts: Vec::new(),
            chain_estimates: none,
            pending: Vec::new(),
            work: 0,
        }
    }

    pub fn count(&self) -> usize {
        self.list.len() - self.vacant.len()
    }

    pub fn change(&self, slot: usize) -> Change {
        self.list[slot].change
    }

    pub fn estimate(&mut self, slot: usize) -> &mut f32 {
        &mut self.estimates[slot / LANES].0[slot % LANES]
    }

    /// Returns its slot, unless all are taken. `estimate` leaves out the charge for the `shifts`.
    #[inline(always)]
    pub fn add(
        &mut self,
        change: Change,
        mut estimate: f32,
        shifts: &[(usize, f32)],
    ) -> Option<usize> {
        if self.vacant.is_empty() && self.list.len() < SLOTS {
            self.vacant.push(self.list.len());
            self.list.push(Candidate::default());
        }
        let slot = self.vacant.pop()?;
        self.list[slot].change = change;
        for &(source, shift) in shifts {
            self.list[slot].sources.push(source as u16);
            self.shifts[(source, slot / LANES)].0[slot % LANES] = shift;
            estimate += (self.excesses[source] + shift).abs() - self.excesses[source].abs();
        }
        self.items[slot / LANES].0[slot % LANES] = change.item as u32;
        *self.estimate(slot) = estimate;
        self.work += work::CANDIDATE;
        Some(slot)
    }

    pub fn remove_item(&mut self, item: usize) {
        for slot in 0..self.list.len() {
            if self.items[slot / LANES].0[slot % LANES] == item as u32 {
                self.erase(slot);
                self.vacant.push(slot);
            }
        }
        self.work += self.list.len() as Work / 2;
    }

    pub fn clear(&mut self) {
        (0..self.list.len()).for_each(|slot| self.erase(slot));
        self.list.clear();
        self.vacant.clear();
    }

    fn erase(&mut self, slot: usize) {
        for &source in &self.list[slot].sources {
            self.shifts[(usize::from(source), slot / LANES)].0[slot % LANES] = 0.0;
        }
        self.list[slot].sources.clear();
        self.items[slot / LANES].0[slot % LANES] = NO_ITEM;
        *self.estimate(slot) = f32::INFINITY;
    }

    /// Takes the excess of each source as it is now, and returns the best candidate.
    pub fn update(&mut self, excesses: impl Iterator<Item = f32>) -> Choice {
        for (source, new) in excesses.enumerate() {
            let old = std::mem::replace(&mut self.excesses[source], new);
            if old != new {
                self.pending.push(ExcessChange { source, old, new });
            }
        }
        let (best, used) = (self.suppose_pending(NO_ITEM, true), self.list.len().div_ceil(LANES));
        self.estimates[..used].copy_from_slice(&self.chain_estimates[..used]);
        best
    }

    /// Supposes that `slot` is applied, and returns the best candidate to follow it. Unless it
    /// `begins_chain`, so are the slots of the calls before. No two are of one item.
    pub fn follower(&mut self, slot: usize, begins_chain: bool) -> Choice {
        if begins_chain {
            self.chain_shifts.clear();
        }
        let Candidate { change, sources } = &self.list[slot];
        for source in sources.iter().copied().map(usize::from) {
            let shift = self.shifts[(source, slot / LANES)].0[slot % LANES];
            let earlier = self.chain_shifts.iter().filter(|(shifted, _)| *shifted == source);
            let old = earlier.fold(self.excesses[source], |excess, (_, shift)| excess + shift);
            self.pending.push(ExcessChange { source, old, new: old + shift });
            self.chain_shifts.push((source, shift));
        }
        self.suppose_pending(change.item as u32, begins_chain)
    }

    #[inline(always)]
    fn suppose_pending(&mut self, barred_item: u32, begins_chain: bool) -> Choice {
        let slot = reestimate(self, barred_item, begins_chain);
        let vectors = (self.pending.len() + 2) * self.list.len().div_ceil(LANES);
        self.work += work::CHAIN_STEP + vectors as Work;
        self.pending.clear();
        let estimate = self.chain_estimates[slot / LANES].0[slot % LANES];
        Choice { slot, estimate: if slot < self.list.len() { estimate } else { f32::INFINITY } }
    }
}

vectorised! {
    /// Writes the chain's estimates after the pending changes, and returns the slot of about the least.
    fn reestimate(table: &mut Candidates, barred_item: u32, begins_chain: bool) -> usize {
        const SLOT_BITS: i32 = SLOTS as i32 - 1;
        let Candidates { list, items, shifts, estimates, chain_estimates, pending, .. } = table;
        let common: f32 = pending.iter().map(|change| change.old.abs() - change.new.abs()).sum();
        let mut least = [i32::MAX; LANES];
        for index in 0..list.len().div_ceil(LANES).min(VECTORS) {
            let mut sums = if begins_chain { estimates[index].0 } else { chain_estimates[index].0 };
            for &ExcessChange { source, old, new } in pending.iter() {
                let shifts = shifts[(source, index)].0;
                for lane in 0..LANES {
                    sums[lane] += (new + shifts[lane]).abs() - (old + shifts[lane]).abs();
                }
            }
            for lane in 0..LANES {
                let is_barred = items[index].0[lane] == barred_item;
                sums[lane] = if is_barred { f32::INFINITY } else { sums[lane] + common };
                let rank = (sums[lane] + OFFSET).to_bits() as i32 & !SLOT_BITS;
                least[lane] = least[lane].min(rank | (index * LANES + lane) as i32);
            }
            chain_estimates[index].0 = sums;
        }
        (least.into_iter().fold(i32::MAX, i32::min) & SLOT_BITS) as usize
    }
}

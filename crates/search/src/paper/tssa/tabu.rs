//! A tabu list of varying length, with look-up in constant time.

use gata_islands::Random;
use rand::Rng;

use crate::paper::settings::TabuLength;

/// Sparse enough that a look-up nearly always ends at an empty bucket, without a mispredicted branch.
const BUCKETS_PER_ENTRY: usize = 32;
/// 2⁶⁴ over the golden ratio, for Fibonacci hashing.
const HASH_FACTOR: u64 = 0x9E37_79B9_7F4A_7C15;

/// Entries are numbered from one, and those above `expired` are on the list. Each links to the one
/// before it in its hash bucket, so dropping old entries only takes raising `expired`.
pub(super) struct TabuList {
    limits: TabuLength,
    length: usize,
    newest: usize,
    expired: usize,
    /// `(key, number of the previous entry in its bucket)`, by entry number modulo a power of two.
    ring: Vec<(u64, usize)>,
    /// The number of each bucket's newest entry.
    buckets: Vec<usize>,
    hash_shift: u32,
}

impl TabuList {
    pub(super) fn new(limits: TabuLength) -> Self {
        let capacity = limits.max.next_power_of_two();
        let buckets = vec![0; capacity * BUCKETS_PER_ENTRY];
        Self {
            limits,
            length: limits.min,
            newest: 0,
            expired: 0,
            ring: vec![(0, 0); capacity],
            hash_shift: u64::BITS - buckets.len().ilog2(),
            buckets,
        }
    }

    #[inline(always)]
    pub(super) fn contains(&self, key: u64) -> bool {
        let mut entry = self.buckets[self.bucket(key)];
        while entry > self.expired {
            let (found, previous) = self.ring[self.slot(entry)];
            if found == key {
                return true;
            }
            entry = previous;
        }
        false
    }

    #[inline(always)]
    pub(super) fn push(&mut self, key: u64) {
        self.newest += 1;
        let (bucket, slot) = (self.bucket(key), self.slot(self.newest));
        self.ring[slot] = (key, self.buckets[bucket]);
        self.buckets[bucket] = self.newest;
        self.resize(self.length);
    }

    pub(super) fn is_long(&self) -> bool {
        self.length > self.limits.min
    }

    /// Cuts the list, to a random length, to its newest entries.
    pub(super) fn shorten(&mut self, random: &mut Random) {
        if self.is_long() {
            self.resize(random.random_range(self.limits.min..self.length));
        }
    }

    /// Makes room for a random number of further entries.
    pub(super) fn lengthen(&mut self, random: &mut Random) {
        if self.length < self.limits.max {
            self.resize(random.random_range(self.length + 1..=self.limits.max));
        }
    }

    pub(super) fn clear(&mut self) {
        self.expired = self.newest;
    }

    pub(super) fn resize(&mut self, length: usize) {
        self.length = length;
        self.expired = self.expired.max(self.newest.saturating_sub(length));
    }

    fn bucket(&self, key: u64) -> usize {
        (key.wrapping_mul(HASH_FACTOR) >> self.hash_shift) as usize
    }

    fn slot(&self, entry: usize) -> usize {
        entry & (self.ring.len() - 1)
    }
}

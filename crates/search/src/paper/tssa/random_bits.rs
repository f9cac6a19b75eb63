//! Small random draws.

/// One output of the generator, shared among several small draws.
pub(super) struct Bits(pub u64);

impl Bits {
    pub(super) fn take(&mut self, count: u32) -> u64 {
        let taken = self.0 & ((1 << count) - 1);
        self.0 >>= count;
        taken
    }

    pub(super) fn below(&mut self, bound: usize) -> usize {
        ((self.take(32) * bound as u64) >> 32) as usize
    }
}

/// Maps 32 random bits into (0, 1).
pub(super) fn fraction(bits: u32) -> f64 {
    (f64::from(bits) + 0.5) / (1_u64 << 32) as f64
}

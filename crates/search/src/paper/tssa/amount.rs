//! The distribution of DeltaLot, which the paper leaves open.
//!
//! Cost is piecewise linear in the amount, and good plans lie at its breakpoints, which a uniform
//! amount never hits. So most draws aim at a breakpoint.

use super::current::{CurrentSolution, Transfer, least};
use crate::paper::settings::AmountWeights;

const KINDS: usize = 6;

/// Turns a random byte into a kind of amount, and that into units.
pub(super) struct Amounts {
    kinds: [u8; 256],
}

impl Amounts {
    pub(super) fn new(weights: &AmountWeights) -> Self {
        let AmountWeights { uniform, whole, fill, relieve, fill_overtime, relieve_excess } =
            *weights;
        let weights: [f64; KINDS] = [uniform, whole, fill, relieve, fill_overtime, relieve_excess];
        let total: f64 = weights.iter().sum();
        let mut kinds = [0; 256];
        let mut below = 0.0;
        for (kind, weight) in (0..).zip(weights) {
            let first = (below / total * kinds.len() as f64).round() as usize;
            kinds[first..].fill(kind);
            below += weight;
        }
        Self { kinds }
    }

    /// An amount above zero, up to `transfer.most`. A breakpoint out of reach gives the most.
    /// All kinds are computed and one is looked up, which is faster than a branch on a random draw.
    #[inline(always)]
    pub(super) fn draw(
        &self,
        current: &CurrentSolution,
        transfer: &Transfer,
        byte: u8,
        fraction: f64,
    ) -> f64 {
        let (giver, taker) = (&current.periods[transfer.from], &current.periods[transfer.to]);
        let rate = current.items[transfer.item].units_per_hour;
        let candidates: [f64; KINDS] = [
            transfer.most * fraction,
            transfer.most,
            (taker.capacity - transfer.load_when_set_up) * rate,
            (giver.load - giver.capacity) * rate,
            (taker.limit - transfer.load_when_set_up) * rate,
            (giver.load - giver.limit) * rate,
        ];
        let amount = candidates[usize::from(self.kinds[usize::from(byte)])];
        [transfer.most, least(amount, transfer.most)][usize::from(amount > transfer.negligible)]
    }
}

//! TSSA, the paper's Table 3. With other options it is also TSSA*, PSA and PSA-I.

mod amount;
mod annealer;
mod best;
mod cooling;
mod random_bits;
mod subset;
mod tabu;
#[cfg(test)]
mod tests;
mod walk;

pub(super) use annealer::{Annealer, Ground};

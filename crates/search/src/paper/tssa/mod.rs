//! TSSA, the paper's Table 3. With other options it is also TSSA*, PSA and PSA-I.

mod amount;
mod annealer;
mod cooling;
mod current;
mod incumbent;
mod penalty;
mod random_bits;
mod subset;
mod tabu;
#[cfg(test)]
mod tests;

pub(super) use annealer::{Annealer, OverloadRule};

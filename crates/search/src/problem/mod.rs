//! An instance as `gata-flow` sees it, and the setups that are decided.

mod cutoff;
mod data;
mod fixings;

pub use cutoff::OPTIMALITY_TOLERANCE;
pub(crate) use cutoff::cutoff;
pub(crate) use data::{Problem, Product, Supply, median_above_zero};
pub(crate) use fixings::{Decision, Fixings};

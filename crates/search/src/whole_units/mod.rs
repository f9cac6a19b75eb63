//! Plans in whole units.
//!
//! Once net demand is whole, a cheapest plan has few fractional lots: only those that capacity
//! splits between two setups or lines. So the search runs as ever, and those lots are then made whole.

mod anneal;
mod drain;
mod repair;
mod rounding;
mod whole_lots;

pub use repair::Rounder;
pub use rounding::{is_whole, round_up_lots, tightened};

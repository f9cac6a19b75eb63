//! The cheapest lots for a pattern of setups, kept optimal while the pattern changes.
//!
//! With setups fixed, lot sizing is a min-cost flow over the periods. Each period has a price for an
//! hour, and lots are optimal when two conditions hold:
//!
//! 1. every demand is made in the cheapest earlier setup, counting price and holding;
//! 2. every period's load is one that the period would supply at its price.
//!
//! An [`Edit`] keeps the first (`edit.rs`); shortest paths then restore the second (`balance.rs`).
//! In between, [`Flow::cost`] is the dual value, which only rises, so a bad edit is given up early.

mod balance;
mod edit;
mod grid;
mod paths;
mod plan;
mod schedule;
mod state;
#[cfg(test)]
mod tests;
mod trial;

pub(crate) use edit::Edit;
pub(crate) use grid::Grid;
pub(crate) use schedule::Schedule;
pub(crate) use state::Flow;
pub use trial::best_lots;

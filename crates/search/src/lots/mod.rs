//! The cheapest lots for a pattern of setups, kept optimal while the pattern changes.
//!
//! With setups fixed, what remains is a linear program. [`LotSolver`] solves it for a [`Window`] of
//! periods: by `simplex` in general, and by the faster `flow` where the problem is plain.

mod edit;
mod flow;
mod grid;
mod plan;
mod poll;
mod schedule;
mod simplex;
mod solver;
#[cfg(test)]
mod tests;
mod window;

pub(crate) use edit::{Checkpoint, Edit, MOST_EDITS};
pub(crate) use grid::Grid;
pub(crate) use plan::no_lots;
pub(crate) use schedule::Schedule;
pub use solver::best_lots;
pub(crate) use solver::{LotSolver, setups_of};
pub(crate) use window::Window;

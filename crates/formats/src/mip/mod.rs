//! An instance as a mixed-integer program, for other solvers.
//!
//! Variables and rows are named by position (`lot_3_12`), which is legal whatever the items are
//! called. The constant cost is the price of a variable fixed at 1, because solvers disagree on
//! the sign of an objective constant in MPS, and some refuse one in LP.

pub(crate) mod formulate;
mod program;
pub(crate) mod write;

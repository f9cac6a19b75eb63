//! The best prices, exactly: column generation on the linear program that mixes plans for each item.
//!
//! Its optimum equals the best Lagrangian bound, and its mix tells which setups are in doubt. It only
//! steers. Every bound that leaves this module was computed by the pricer, so an inaccurate or
//! unfinished solve costs time and never correctness.

mod basis;
mod capacity;
mod columns;
mod generation;
mod mix;
mod rebuild;
mod variable;

pub(crate) use generation::{Effort, Master, Relaxation};
pub(crate) use mix::FractionalSetup;

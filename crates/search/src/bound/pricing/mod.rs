//! The lower bound: put a price on each source's hours, and let every item plan for itself.
//!
//! Any prices that are not negative give a valid bound (Lagrangian relaxation). So however they were
//! found, and whatever rounding went into that, only [`Pricer::evaluate`] has to be right.

mod block;
mod pricer;
mod recursion;
mod sensitivity;
#[cfg(test)]
mod tests;
mod traceback;

pub(crate) use pricer::Pricer;
pub(crate) use sensitivity::Sensitivity;

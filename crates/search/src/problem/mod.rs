//! An instance as `gata-flow` sees it, and the setups that are decided.

mod costs;
mod cutoff;
mod data;
mod fixings;
mod priced_window;
mod supply;

pub use cutoff::OPTIMALITY_TOLERANCE;
pub(crate) use cutoff::{cutoff, proves};
pub(crate) use data::Problem;
pub(crate) use fixings::{Decision, Fixings};
pub(crate) use priced_window::PricedWindow;
pub(crate) use supply::Supply;

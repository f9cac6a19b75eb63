//! Plans in whole units.

mod rounding;

pub(crate) use rounding::round_up_lots;

//! Reads the ranges of a mapping into an instance, and guesses nothing.

mod cell_units;
mod conversions;
mod downtime;
mod duplicates;
mod eligibility;
mod factors;
pub(super) mod figures;
pub(super) mod hours;
pub(super) mod instance;
pub(super) mod items;
mod stated;
mod strange_units;
mod unit_check;
pub(super) mod walk;

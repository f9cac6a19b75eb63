//! Reads the ranges of a mapping into an instance, and guesses nothing.

mod downtime;
mod eligibility;
pub(super) mod figures;
pub(super) mod hours;
pub(super) mod instance;
pub(super) mod items;
mod unit_check;
pub(super) mod walk;

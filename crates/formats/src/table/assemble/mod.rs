//! Reads the ranges of a mapping into an instance, and guesses nothing.

mod downtime;
pub(super) mod figures;
pub(super) mod hours;
pub(super) mod instance;
pub(super) mod items;
pub(super) mod walk;

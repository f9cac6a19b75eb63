//! Time to a target cost by number of islands, with and without migration.
//!
//! A run's length is counted in generations on each island. With a core for each island that is in
//! proportion to its time, so the study reaches past the cores of the machine.

mod measure;
mod present;
mod runs;

pub(super) use measure::{rows, run_rows};
pub(super) use present::{cautions, part};
pub(super) use runs::{TargetDesign, TargetRuns};

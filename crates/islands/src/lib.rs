//! An island-model runtime that knows nothing of the problem being solved.
//!
//! An epoch gives each [`Island`] one rayon task: take in migrants, run some generations, send a
//! migrant along the [`Topology`]. Between epochs a [`Steward`] sees the islands one at a time, and
//! may hand out [`Errand`]s to run beside them. A [`Monitor`] holds the limits and the progress.
//!
//! With [`Migration::Sync`] the outcome does not depend on the number of threads, provided that
//! islands take no decision from the monitor other than to stop.
//!
//! This is an inner crate of gata. Depend on `gata`, which re-exports the stable part.

mod curve;
mod island;
mod monitor;
mod post;
mod random;
mod runtime;
mod topology;

pub use curve::Curve;
pub use island::{Errand, Island, Steward};
pub use monitor::{CancelToken, Goals, History, Listener, Monitor, Progress, Stop};
pub use random::{Random, streams};
pub use runtime::{Archipelago, Migration, Voyage};
pub use topology::Topology;

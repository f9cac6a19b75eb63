//! An island-model runtime. It knows nothing of lot sizing, and takes from the model only the types
//! in which a run is reported.
//!
//! An *epoch* gives each [`Island`] one rayon task: take in migrants, run some generations, and send
//! a migrant along the [`Topology`]. Between epochs a [`Coordinator`] sees the islands one at a time,
//! and may hand out [`SideTask`]s to run beside them. A [`Monitor`] holds the [`Limits`] and the
//! progress.
//!
//! With [`Migration::Sync`] the outcome does not depend on the number of threads, provided that
//! islands take no decision from the monitor other than to stop.
//!
//! This is an inner crate of gata. Depend on `gata`, which re-exports the stable part.

mod archipelago;
mod channels;
mod curve;
mod epoch;
mod island;
mod limits;
mod monitor;
mod progress;
mod random;
mod run;
mod statistics;
mod topology;
mod turns;

pub use archipelago::{Archipelago, Migration};
pub use island::{Coordinator, Island, SideTask};
pub use limits::{CancelToken, Limits};
pub use monitor::Monitor;
pub use progress::{Listener, Progress};
pub use random::{Random, streams};
pub use statistics::RunStatistics;
pub use topology::Topology;

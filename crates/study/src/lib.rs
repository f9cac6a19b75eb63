//! Studies of the solver: [`Bench`] compares methods, and [`Scale`] measures what threads earn.
//!
//! This is an inner crate of gata, behind the `gata bench` and `gata scale` commands.

mod bench;
mod corpus;
mod error;
mod fingerprint;
mod machine;
mod observer;
mod output;
mod scale;
mod stats;
mod summary;

pub use bench::{Analysis, Bench, Shard, merge};
pub use error::Error;
pub use observer::{Observer, Outcome};
pub use scale::{Scale, TimeToTarget};

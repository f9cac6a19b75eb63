//! Studies of the solver: [`Bench`] compares methods, and [`Scale`] measures what threads earn.
//!
//! This is an inner crate of gata, behind the `gata bench` and `gata scale` commands.

mod bench;
mod corpus;
mod error;
mod machine;
mod output;
mod scale;
mod stats;
mod summary;

pub use bench::{Analysis, Bench, Rules, Shard, merge};
pub use error::Error;
pub use scale::Scale;

/// Hears how a study is going.
pub trait Observer {
    /// `done` of `total` runs are finished, and `next` is starting.
    fn progress(&mut self, done: usize, total: usize, next: &str);

    /// Something that the user should know, and that does not end the study.
    fn warn(&mut self, message: &str);
}

/// How a study ended.
#[derive(Debug, Clone)]
pub struct Ending {
    /// The results, for a terminal.
    pub text: String,
    /// Why the results cannot be taken as final, if they cannot.
    pub flaw: Option<String>,
}

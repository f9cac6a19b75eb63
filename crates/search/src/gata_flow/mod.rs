//! The default method: islands search setup patterns, the flow finds their lots, and a tree beside
//! them proves the best one optimal where it can.

mod bench;
mod breeding;
mod burst;
mod context;
mod coordinator;
mod guide;
mod island;
mod moves;
mod penalty;
mod population;
mod recombiner;
mod settings;
mod solve;
#[cfg(test)]
mod tests;

pub use bench::flow_kernels;
pub use settings::FlowSettings;

pub(crate) use solve::search;

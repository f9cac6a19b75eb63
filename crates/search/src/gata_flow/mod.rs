//! The default method: islands search setup patterns, `lots` prices them, and a tree beside the
//! islands proves the best one optimal where it can.
//!
//! | File | Job |
//! |---|---|
//! | `solve`, `coordinator` | the stages of a solve, and what happens between epochs |
//! | `island`, `sweep`, `growth` | a generation and migration, where an island breeds, and what it does when it stalls |
//! | `gene`, `lattice`, `population` | plans cut into periods, and which of them breed and survive |
//! | `breeding` | crossover and mutation, each within a window of periods |
//! | `annealer`, `burst`, `guide`, `penalty` | the TSSA burst that improves a child |
//! | `moves`, `line_moves`, `chains` | the burst's moves: drawn at random, or built from estimates |

mod annealer;
mod bench;
mod breeding;
mod burst;
mod chains;
mod context;
mod coordinator;
mod gene;
mod growth;
mod guide;
mod island;
mod lattice;
mod line_moves;
mod moves;
mod penalty;
mod population;
mod settings;
mod solve;
mod sweep;
#[cfg(test)]
mod tests;

pub use bench::flow_kernels;
pub use settings::FlowSettings;
pub(crate) use solve::search;

//! The proof: branch and bound on setups, with column generation at each node (branch and price).
//!
//! A [`Prover`] explores subtrees depth first within a budget of work. The [`Tree`] holds the
//! subtrees that no prover has, hands them out between epochs, and knows the bound over all. The
//! smaller trees of the windows' bound are explored by [`explore_together`] and [`Probing`].

mod branching;
mod probing;
mod prover;
mod relaxer;
mod rounds;
mod settings;
mod shared;
mod symmetry;
mod team;
#[cfg(test)]
mod tests;

pub(crate) use branching::Brancher;
pub(crate) use probing::Probing;
pub(crate) use prover::{Node, Prover};
pub(crate) use rounds::Pace;
pub use settings::ProofSettings;
pub(crate) use shared::{Tree, TreeTask};
pub(crate) use team::{Exploration, explore_together};

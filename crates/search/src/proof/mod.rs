//! Branch and bound on setups.
//!
//! A [`Prover`] explores subtrees depth first within a budget of work. The [`Tree`] holds the
//! subtrees that no prover has, hands them out between epochs, and knows the bound over all.

mod branching;
mod prover;
mod relaxer;
mod settings;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use prover::{Node, Prover};
pub use settings::ProofSettings;
pub(crate) use tree::{Shift, Tree};

use crate::problem::Problem;

/// Plans that would save less than this share of the best cost are not looked for. It is a tenth of
/// what "optimal" allows, which leaves room for the checker to arrive at a slightly different cost.
const PRUNING_TOLERANCE: f64 = crate::OPTIMALITY_TOLERANCE / 10.0;

/// The bound at which a subtree has nothing to add to a plan of `cost`, which is infinite if there
/// is no plan.
pub(crate) fn cutoff(problem: &Problem, cost: f64) -> f64 {
    (cost * (1.0 - PRUNING_TOLERANCE)).min(problem.cost_ceiling)
}

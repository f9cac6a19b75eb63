//! When a bound is high enough.

use super::data::Problem;

/// A plan is optimal when the bound is within this share of its cost.
pub const OPTIMALITY_TOLERANCE: f64 = 1e-6;

/// Plans that would save less than this share of the best cost are not looked for. It is a tenth of
/// what "optimal" allows, which leaves room for the checker to arrive at a slightly different cost.
const PRUNING_TOLERANCE: f64 = OPTIMALITY_TOLERANCE / 10.0;

/// The bound at which a subtree has nothing to add to a plan of `cost`, which is infinite if there
/// is no plan.
pub(crate) fn cutoff(problem: &Problem, cost: f64) -> f64 {
    (cost * (1.0 - PRUNING_TOLERANCE)).min(problem.cost_ceiling)
}

/// Whether `bound` shows a plan of `cost` to be optimal. It forgives more than [`cutoff`] does, since
/// the windows' bound adds up what several trees have forgiven.
pub(crate) fn proves(bound: f64, cost: f64) -> bool {
    bound >= cost * (1.0 - OPTIMALITY_TOLERANCE / 2.0)
}

//! From what the searches claim to what the user is told. Nothing is reported that the checker has
//! not seen.

use gata_islands::RunStatistics;
use gata_model::{Convergence, CostPoint, Instance, Plan, Solution, Status, StopReason};
use gata_search::{CheckedPlan, Finding, OPTIMALITY_TOLERANCE};

/// The best of all that is known about an instance.
pub(crate) struct Outcome {
    pub(crate) best: Option<CheckedPlan>,
    /// Seconds at which `best` was found.
    found_at: f64,
    pub(crate) bound: Option<f64>,
    pub(crate) statistics: RunStatistics,
    pub(crate) convergence: Convergence,
}

impl Outcome {
    pub(crate) fn new() -> Self {
        let (statistics, convergence) =
            (RunStatistics::unstarted(StopReason::Stall), Convergence::default());
        Self { best: None, found_at: 0.0, bound: None, statistics, convergence }
    }

    /// Keeps `candidate` if it is the best so far.
    pub(crate) fn offer(&mut self, candidate: Option<CheckedPlan>, seconds: f64) {
        if let Some(candidate) = candidate
            && self.best.as_ref().is_none_or(|best| candidate.beats(best))
        {
            (self.best, self.found_at) = (Some(candidate), seconds);
        }
    }

    /// Takes in a search's bound and account, and hands back its plan.
    pub(crate) fn record(
        &mut self,
        (finding, convergence): (Finding, Convergence),
    ) -> Option<Plan> {
        let bounds = self.bound.into_iter().chain(finding.lower_bound);
        self.bound = bounds.filter(|bound| !bound.is_nan()).reduce(f64::max);
        (self.statistics, self.convergence) = (finding.statistics, convergence);
        finding.plan
    }

    /// The cost of the best plan, if it is feasible.
    pub(crate) fn cost(&self) -> Option<f64> {
        self.best.as_ref().filter(|best| best.is_feasible()).map(CheckedPlan::cost)
    }

    pub(crate) fn is_optimal(&self) -> bool {
        let Some(cost) = self.cost() else { return false };
        let (bound, margin) = (self.bound.unwrap_or(f64::NAN), OPTIMALITY_TOLERANCE * cost);
        // Only by the checker's tolerance can a plan cost less than a true bound.
        let may_be_below = self.best.as_ref().is_some_and(|best| best.uses_tolerance);
        cost == 0.0 || cost - bound <= margin && (bound - cost <= margin || may_be_below)
    }

    /// Whether the proof has ended without a plan that meets demand and capacity exactly.
    pub(crate) fn has_no_exact_plan(&self) -> bool {
        self.bound == Some(f64::INFINITY)
            || self.statistics.stop == StopReason::Proof && self.cost().is_none()
    }

    pub(crate) fn is_infeasible(&self) -> bool {
        self.cost().is_none() && self.bound == Some(f64::INFINITY)
    }

    pub(crate) fn into_solution(self, instance: &Instance) -> Solution {
        let mut solution = Solution::unknown(instance);
        let (optimal, infeasible) = (self.is_optimal(), self.is_infeasible());
        solution.lower_bound = self.reported_bound();
        solution.stopped_by = stop_reason(self.statistics.stop, optimal || infeasible);
        match self.best {
            Some(best) if best.is_feasible() => {
                let cost = best.cost();
                solution.set_plan(best.plan, best.evaluation);
                solution.status = if optimal { Status::Optimal } else { Status::Feasible };
                solution.gap_percent = solution.lower_bound.map(|bound| gap_percent(cost, bound));
                solution.best_found_at = Some(self.found_at);
                // The search's own figures may differ from the checker's, which has the last word.
                let curve = &mut solution.convergence.best;
                *curve = self.convergence.best;
                curve.retain(|point| point.seconds < self.found_at && point.cost > cost);
                curve.push(CostPoint::new(self.found_at, cost));
            }
            _ if infeasible => solution.status = Status::Infeasible,
            Some(best) => solution.set_excess(&best.evaluation),
            None => {}
        }
        if let Some(bound) = solution.lower_bound {
            solution.convergence.bound = self.convergence.bound;
            solution
                .convergence
                .bound
                .iter_mut()
                .for_each(|point| point.cost = point.cost.min(bound));
        }
        solution.convergence.islands = self.convergence.islands;
        solution.timing = self.statistics.timing;
        solution
    }

    fn reported_bound(&self) -> Option<f64> {
        // No cost is negative.
        let bound = self.bound.map(|bound| bound.max(0.0));
        match (self.cost(), bound) {
            (Some(0.0), _) => Some(0.0),
            (Some(cost), Some(bound)) if bound > cost && !self.is_optimal() => {
                tracing::error!(cost, bound, "the bound is above a checked plan, so it is dropped");
                None
            }
            (Some(cost), bound) => bound.map(|bound| bound.min(cost)),
            (None, bound) => bound.filter(|bound| bound.is_finite()),
        }
    }
}

pub(crate) fn gap_percent(cost: f64, bound: f64) -> f64 {
    if cost > bound { 100.0 * (cost - bound) / cost } else { 0.0 }
}

fn stop_reason(stop: StopReason, is_proved: bool) -> StopReason {
    match stop {
        StopReason::Proof | StopReason::Stall if is_proved => StopReason::Proof,
        // A search that proved something about fractional lots alone, or that the checker overruled.
        StopReason::Proof => StopReason::Stall,
        other => other,
    }
}

#[cfg(test)]
mod tests {
    use gata_model::{Item, Period};

    use super::*;

    /// What is reported for a plan that costs 100, if the search claims a proof with this bound.
    fn reported(bound: f64) -> (Status, StopReason, Option<f64>) {
        let item = Item::new("A", 1.0, 0.0, [1.0]).with_setup_cost(100.0);
        let instance = Instance::new("", vec![Period::new("1", 1.0)], vec![item]).unwrap();
        let mut outcome = Outcome::new();
        outcome.offer(CheckedPlan::new(&instance, Plan::new(vec![vec![1.0]])), 0.0);
        (outcome.bound, outcome.statistics.stop) = (Some(bound), StopReason::Proof);
        let solution = outcome.into_solution(&instance);
        (solution.status, solution.stopped_by, solution.lower_bound)
    }

    #[test]
    fn only_a_bound_that_meets_the_checked_cost_proves_anything() {
        use {Status::*, StopReason::*};
        assert_eq!(reported(99.99995), (Optimal, Proof, Some(99.99995)));
        assert_eq!(reported(100.00005), (Optimal, Proof, Some(100.0)));
        assert_eq!(reported(99.999), (Feasible, Stall, Some(99.999)));
        assert_eq!(reported(100.001), (Feasible, Stall, None));
        assert_eq!(reported(f64::INFINITY), (Feasible, Stall, None));
    }
}

//! Setups that a window cannot do without, if the whole plan is to beat the best so far.

use super::piece::{Piece, Step};
use crate::bound::SubgradientRoot;
use crate::lots::Grid;
use crate::problem::{Decision, OPTIMALITY_TOLERANCE};
use crate::tools::work::Work;
use crate::tree::Node;

/// Probing a window may take this many times the limit on one of its trees.
const PROBING_SOLVES: Work = 10;

impl Piece {
    /// Decisions without which the window gains `least_gain` at most, found by trying the opposite
    /// of each setup of its last solution. Also returns the work that this took.
    pub fn probe(&mut self, step: &Step, least_gain: f64) -> (Vec<Decision>, Work) {
        let window = self.priced_window(step);
        let (problem, offset) = (&window.problem, window.own_periods.start);
        let mut fixings = step.fixings_for(&window);
        let (grid, root) =
            (Grid::new(problem), SubgradientRoot::quietly(problem, &fixings, step.monitor));
        let Some(mut prover) = self.prover(&root, &grid, step.monitor) else {
            return (Vec::new(), 0);
        };

        // Those that are furthest from paying are quickest to rule out, and then help with the rest.
        let regrets = root.pricer.sensitivity(problem.cost_ceiling, step.monitor).regrets;
        let cells = (0..problem.routes.len())
            .flat_map(|route| (0..problem.periods()).map(move |t| (route, t)));
        let mut untried: Vec<_> = cells.filter(|&(route, t)| fixings.is_free(route, t)).collect();
        untried.sort_by(|&a, &b| regrets[a].total_cmp(&regrets[b]));
        let (threshold, mut decisions) = (window.total_value - least_gain, Vec::new());
        let is_set_up = |(route, t): (usize, usize)| self.patterns[0].get(route, t - offset);
        while let Some((route, period)) =
            untried.pop().filter(|_| prover.work() < PROBING_SOLVES * step.most_work)
        {
            let decision = Decision { route, period, set_up: is_set_up((route, period)) };
            let mut opposite = fixings.clone();
            opposite.fix(Decision { set_up: !decision.set_up, ..decision });
            prover.aim_below(threshold * (1.0 + OPTIMALITY_TOLERANCE));
            let bound = prover.rule_out(Node::new(opposite, root.bound), step.most_work, &|| {
                step.monitor.should_stop()
            });
            if bound.is_some_and(|bound| bound >= threshold) {
                fixings.fix(decision);
                decisions.push(Decision { period: window.span.start + period, ..decision });
            } else if let Some(found) = prover.found.take() {
                untried.retain(|&(route, t)| found.pattern.get(route, t) == is_set_up((route, t)));
            }
        }
        let work = prover.work();
        self.brancher = Some(prover.brancher);
        (decisions, work)
    }
}

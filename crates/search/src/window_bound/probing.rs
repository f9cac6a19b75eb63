//! Setups that a window cannot do without, if the whole plan is to beat the best so far.

use super::piece::{Piece, Step};
use crate::bound::SubgradientRoot;
use crate::lots::Grid;
use crate::problem::Decision;
use crate::tools::work::Work;
use crate::tree::{Node, Pace, Probing};

/// Probing a window may take this many times the limit on one of its trees.
const PROBING_SOLVES: Work = 10;

impl Piece {
    /// Decisions without which the window gains `least_gain` at most, found by trying the opposite
    /// of each setup of its last solution. Also returns the work that this took.
    pub fn probe(&mut self, step: &Step, least_gain: f64) -> (Vec<Decision>, Work) {
        let window = self.priced_window(step);
        let (problem, fixings) = (&window.problem, step.fixings_for(&window));
        let (grid, root) =
            (Grid::new(problem), SubgradientRoot::quietly(problem, &fixings, step.monitor));
        let Some(prover) = self.prover(&root, &grid, step.monitor) else {
            return (Vec::new(), 0);
        };

        // Those that are furthest from paying are quickest to rule out, and then help with the rest.
        let regrets = root.pricer.sensitivity(problem.cost_ceiling, step.monitor).regrets;
        let cells = (0..problem.routes.len())
            .flat_map(|route| (0..problem.periods()).map(move |t| (route, t)));
        let mut free: Vec<_> = cells.filter(|&(route, t)| fixings.is_free(route, t)).collect();
        free.sort_by(|&a, &b| regrets[b].total_cmp(&regrets[a]));
        let as_last_solved = |(route, period): (usize, usize)| Decision {
            route,
            period,
            set_up: self.patterns[0].get(route, period - window.own_periods.start),
        };
        let candidates = free.into_iter().map(as_last_solved).collect();
        let probing = Probing {
            threshold: window.total_value - least_gain,
            work_for_each: step.most_work,
            work_for_all: PROBING_SOLVES * step.most_work,
            pace: Pace::USUAL,
        };
        let mut probed = probing.run(prover, Node::new(fixings, root.bound), candidates);
        probed.decisions.iter_mut().for_each(|decision| decision.period += window.span.start);
        self.brancher = Some(probed.brancher);
        (probed.decisions, probed.work)
    }
}

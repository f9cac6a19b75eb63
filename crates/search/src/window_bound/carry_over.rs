//! What a window's last tree still proves after the values have moved.
//!
//! A window's cost is that of making, plus the value of what it leaves. Cut each demand down to the
//! smaller of its old and new hours, and to the smaller of its values. The new cost is no less than
//! the cost of that. The old cost is no more than it plus all the value that was cut away. So every
//! bound of the old tree holds again, once it is lowered by that much.

use std::mem::take;
use std::ops::Range;

use crate::problem::{Fixings, PricedWindow};
use crate::tools::matrix::Matrix;
use crate::tools::work::Work;
use crate::tree::{Exploration, Node, Pace, Prover, explore_together};

pub(super) struct CarryOver {
    span: Range<usize>,
    fixed_setups: usize,
    /// The hours and the value of each demand.
    demands: Matrix<(f64, f64)>,
    /// No choice outside the open nodes costs less.
    closed_bound: f64,
    open_nodes: Vec<Node>,
}

impl CarryOver {
    /// A tree that has not begun.
    pub fn start(window: &PricedWindow, fixings: &Fixings, bound: f64) -> Self {
        Self {
            span: window.span.clone(),
            fixed_setups: fixings.count(),
            demands: demands(window),
            closed_bound: f64::INFINITY,
            open_nodes: vec![Node::new(fixings.clone(), bound)],
        }
    }

    /// The same tree for `window`, if the part that it has closed still reaches `cutoff`. Fixings are
    /// only ever added to, so their number tells whether they are the same.
    pub fn resume(mut self, window: &PricedWindow, fixings: &Fixings, cutoff: f64) -> Option<Self> {
        if self.span != window.span || self.fixed_setups != fixings.count() {
            return None;
        }
        let now = demands(window);
        let lost_value =
            |(&(hours, value), &(hours_now, value_now)): (&(f64, f64), &(f64, f64))| {
                hours * (value - value_now).max(0.0)
                    + (hours - hours_now).max(0.0) * value.min(value_now)
            };
        let fall: f64 = self.demands.values().iter().zip(now.values()).map(lost_value).sum();
        // No term is negative, so the sum's relative error is a few units of rounding for each.
        let fall = fall * (1.0 + f64::EPSILON * (now.values().len() + 8) as f64);
        let lower = |bound: &mut f64| *bound = (*bound - fall).next_down();
        lower(&mut self.closed_bound);
        self.open_nodes.iter_mut().for_each(|node| lower(&mut node.bound));
        self.demands = now;
        (self.closed_bound >= cutoff).then_some(self)
    }

    /// Lets a new `prover` go on with the tree, for about `most_work`. The tree keeps the open nodes.
    pub fn explore(&mut self, prover: Prover, most_work: Work) -> Exploration {
        let mut exploration =
            explore_together(prover, take(&mut self.open_nodes), most_work, Pace::USUAL);
        self.closed_bound = self.closed_bound.min(exploration.closed_bound);
        self.open_nodes = take(&mut exploration.open_nodes);
        exploration
    }

    pub fn is_closed(&self) -> bool {
        self.open_nodes.is_empty()
    }

    /// No choice of the window's costs less.
    pub fn bound(&self) -> f64 {
        self.open_nodes.iter().map(|node| node.bound).fold(self.closed_bound, f64::min)
    }
}

fn demands(window: &PricedWindow) -> Matrix<(f64, f64)> {
    let problem = &window.problem;
    let demand = |item, t| (problem.demand[(item, t)], problem.lost_sale_cost.at(item, t));
    Matrix::from_fn(problem.items(), problem.periods(), demand)
}

//! Identical lines, which the tree must not tell apart (orbital branching).
//!
//! Nothing links a line's periods, so two identical lines can trade all their lots in any one period.
//! If the same setups are decided on both, a plan that has an item on one has a twin that has it on
//! the other. The side of a split without the setup can therefore bar it on all such lines: a twin
//! of each plan that this loses is on the other side.

use crate::problem::{Decision, Fixings, Problem};

pub(super) struct Symmetry<'a> {
    problem: &'a Problem,
    /// For each line, its routes in the order of their items.
    routes_on: Vec<Vec<usize>>,
}

impl<'a> Symmetry<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let mut routes_on = vec![Vec::new(); problem.lines];
        for (index, route) in problem.routes.iter().enumerate() {
            routes_on[route.line].push(index);
        }
        Self { problem, routes_on }
    }

    /// Fixes one side of a split.
    pub fn branch(&self, fixings: &mut Fixings, decision: Decision) {
        let Decision { route, period, set_up } = decision;
        let own = self.problem.routes[route];
        let twins: Vec<_> = (self.problem.products[own.item].routes.clone())
            .filter(|&other| other != route && !set_up)
            .filter(|&other| {
                self.are_alike(own.line, self.problem.routes[other].line, period, fixings)
            })
            .collect();
        fixings.fix(decision);
        twins.into_iter().for_each(|route| fixings.fix(Decision { route, ..decision }));
    }

    /// Must compare every figure that can differ between lines, or the proof would lose plans.
    fn are_alike(&self, line: usize, other: usize, period: usize, fixings: &Fixings) -> bool {
        let problem = self.problem;
        let figures = |&index: &usize| {
            let route = problem.routes[index];
            let costs = (problem.setup_cost.at(index, period), problem.unit_cost.at(index, period));
            let decided = (fixings.on.get(index, period), fixings.off.get(index, period));
            (route.item, route.rate, route.setup_time, costs, decided)
        };
        let supply = |line: usize| problem.supplies[period * problem.lines + line];
        supply(line) == supply(other)
            && self.routes_on[line]
                .iter()
                .map(figures)
                .eq(self.routes_on[other].iter().map(figures))
    }
}

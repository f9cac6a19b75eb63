//! Exact recombination: the setups on which two parents agree are fixed, and a prover finds the best
//! way to settle the rest. It reaches changes to many items at once, which no move does.

use rand::Rng;

use super::context::SearchContext;
use crate::lots::Schedule;
use crate::problem::{Decision, Fixings};
use crate::tools::bits::Pattern;
use crate::tools::work::Work;
use crate::tree::{Node, Prover};

/// The number of setups left open starts here, and adapts so that most solves finish.
const FIRST_OPEN: f64 = 40.0;
const OPEN_RANGE: (f64, f64) = (10.0, 1000.0);
const ON_FINISH: f64 = 1.05;
const ON_ABANDON: f64 = 0.85;

pub(super) struct Recombiner<'a> {
    context: &'a SearchContext<'a>,
    prover: Prover<'a>,
    most_open: f64,
    /// The work at which the solve in hand is abandoned.
    deadline: Work,
}

impl<'a> Recombiner<'a> {
    pub fn new(context: &'a SearchContext<'a>) -> Self {
        let prover = Prover::new(context.root, context.grid, context.monitor);
        Self { context, prover, most_open: FIRST_OPEN, deadline: 0 }
    }

    pub fn work(&self) -> Work {
        self.prover.work()
    }

    /// Sets out to beat `first`, which must be feasible.
    pub fn begin(
        &mut self,
        first: &Schedule,
        second: &Schedule,
        length: Work,
        random: &mut impl Rng,
    ) {
        // The bound's mix is a third parent, which brings in setups that the population has lost.
        let mut third = first.pattern.clone();
        self.context.root.master.sample(&mut third, random);
        let centre = random.random_range(0..self.context.periods());
        let fixings = self.agreement(&first.pattern, [&second.pattern, &third], centre);
        self.prover.aim_below(first.cost);
        self.prover.push(Node::new(fixings, f64::NEG_INFINITY));
        self.deadline = self.work() + length;
    }

    /// Does up to `work`, and returns whether the solve is over.
    pub fn advance(&mut self, work: Work) -> bool {
        let monitor = self.context.monitor;
        self.prover.explore(self.deadline.min(self.work() + work), &|| monitor.should_stop());
        let open = self.prover.open_nodes().len();
        if open > 0 && self.work() < self.deadline {
            return false;
        }
        self.prover.release(open).for_each(drop);
        let factor = if open == 0 { ON_FINISH } else { ON_ABANDON };
        self.most_open = (self.most_open * factor).clamp(OPEN_RANGE.0, OPEN_RANGE.1);
        true
    }

    pub fn take_child(&mut self) -> Option<Schedule> {
        self.prover.found.take()
    }

    /// Fixes setups as in `base`, but for those nearest to period `centre` in which `others` differ.
    fn agreement(&self, base: &Pattern, others: [&Pattern; 2], centre: usize) -> Fixings {
        let mut outwards: Vec<_> = (0..self.context.periods()).collect();
        outwards.sort_by_key(|period| period.abs_diff(centre));
        let mut fixings = self.context.root.pricer.fixings().clone();
        let mut open = 0.0;
        for period in outwards {
            for item in 0..self.context.grid.exact.items() {
                let set_up = base.get(item, period);
                let is_disputed = others.iter().any(|other| other.get(item, period) != set_up);
                if is_disputed && open < self.most_open {
                    open += 1.0;
                } else if fixings.is_free(item, period) {
                    fixings.fix(Decision { item, period, set_up });
                }
            }
        }
        fixings
    }
}

//! Exact recombination: the setups on which two parents agree are fixed, and a prover finds the best
//! way to settle the rest. It reaches changes to many items at once, which no move does.

use gata_islands::Random;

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
/// A solve is abandoned after the work of this many bursts.
const LENGTH: f64 = 6.0;

pub(super) struct Recombiner<'a> {
    context: &'a SearchContext<'a>,
    prover: Prover<'a>,
    most_open: f64,
}

impl<'a> Recombiner<'a> {
    /// `None` if nodes of a tree would take too long.
    pub fn new(context: &'a SearchContext<'a>) -> Option<Self> {
        let master = context.root.quick_master()?;
        let prover = Prover::new(context.root, master, context.grid, context.monitor);
        Some(Self { context, prover, most_open: FIRST_OPEN })
    }

    pub fn work(&self) -> Work {
        self.prover.work()
    }

    /// A plan that costs less than `to_beat`, and differs from `first` only near period `centre`.
    pub fn recombine(
        &mut self,
        [first, second]: [&Pattern; 2],
        centre: usize,
        to_beat: f64,
        random: &mut Random,
    ) -> Option<Schedule> {
        // The bound's mix is a third parent, which brings in setups that the population has lost.
        let third = self.context.root.sample(random);
        self.prover.aim_below(to_beat);
        self.prover
            .push(Node::new(self.agreement(first, [second, &third], centre), f64::NEG_INFINITY));
        let length = crate::tools::tune!("XL", LENGTH) * self.context.burst_work as f64;
        self.prover.explore(self.work() + length as Work, &|| self.context.monitor.should_stop());

        let unexplored = self.prover.open_nodes().len();
        self.prover.release(unexplored).for_each(drop);
        let factor = if unexplored == 0 { ON_FINISH } else { ON_ABANDON };
        self.most_open = (self.most_open * factor).clamp(OPEN_RANGE.0, OPEN_RANGE.1);
        self.prover.found.take()
    }

    /// Fixes setups as in `base`, but for those nearest to period `centre` in which `others` differ.
    fn agreement(&self, base: &Pattern, others: [&Pattern; 2], centre: usize) -> Fixings {
        let mut outwards: Vec<_> = (0..self.context.periods()).collect();
        outwards.sort_by_key(|period| period.abs_diff(centre));
        let mut fixings = self.context.root.pricer.fixings().clone();
        let mut open = 0.0;
        for period in outwards {
            for route in 0..self.context.grid.exact.routes.len() {
                let set_up = base.get(route, period);
                let is_disputed = others.iter().any(|other| other.get(route, period) != set_up);
                if is_disputed && open < self.most_open {
                    open += 1.0;
                } else if fixings.is_free(route, period) {
                    fixings.fix(Decision { route, period, set_up });
                }
            }
        }
        fixings
    }
}

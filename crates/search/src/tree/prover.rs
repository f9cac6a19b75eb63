//! Depth-first search of a subtree, which can pause after any node.

use std::ops::Range;

use gata_islands::Monitor;

use super::branching::{Brancher, Split};
use super::relaxer::{ACCURACY, NODE_ROUNDS, Relaxer};
use crate::bound::{FractionalSetup, Master, Root};
use crate::lots::{Grid, LotSolver, Schedule, Window};
use crate::problem::{Fixings, cutoff};
use crate::tools::bits::Pattern;
use crate::tools::work::Work;

/// Memory for copies of the master along the path. Deeper nodes start again from the root's.
const SNAPSHOT_BYTES: usize = 16 << 20;
/// The least margin, as a share of the cost. The master does not solve a node much more exactly.
const FINEST_MARGIN: f64 = 3e-8;
/// A prover cannot pause within a node, and the islands wait for it. So a node that has taken this
/// much tries out no more branchings.
const MOST_WORK_FOR_TRIALS: Work = 4_000_000;

/// A subtree that is still to be explored.
#[derive(Debug, Clone)]
pub(crate) struct Node {
    pub fixings: Fixings,
    /// No plan in it costs less.
    pub bound: f64,
    /// Its estimated part of the whole tree.
    weight: f64,
    /// The split that made it, and its side.
    origin: Option<(Split, bool)>,
}

impl Node {
    pub fn new(fixings: Fixings, bound: f64) -> Self {
        Self { fixings, bound, weight: 1.0, origin: None }
    }
}

pub(crate) struct Prover<'a> {
    grid: &'a Grid<'a>,
    relaxer: Relaxer<'a>,
    pub brancher: Brancher,
    lots: LotSolver<'a>,
    /// Waiting nodes, the next one last, each with its parent's master if there was room.
    stack: Vec<(Node, Option<Master>)>,
    fractional_setups: Vec<FractionalSetup>,
    /// If given, plans that save no more than this are not looked for.
    margin: Option<f64>,
    /// The best plan that was found below the cutoff.
    pub found: Option<Schedule>,
    /// The weight of the subtrees that are finished.
    pub closed_weight: f64,
    pub nodes: u64,
}

/// What became of a node.
enum Outcome {
    Closed,
    Split(Split),
    Interrupted,
}

impl<'a> Prover<'a> {
    pub fn new(
        root: &'a Root<'a>,
        master: &'a Master,
        grid: &'a Grid<'a>,
        monitor: &'a Monitor,
    ) -> Self {
        Self::with_relaxer(Relaxer::new(root, master, monitor), grid)
    }

    /// Another prover for the same tree, with this one's aim and pseudocosts, and no nodes.
    pub(super) fn colleague(&self) -> Self {
        let (brancher, margin) = (self.brancher.clone(), self.margin);
        Self { brancher, margin, ..Self::with_relaxer(self.relaxer.colleague(), self.grid) }
    }

    fn with_relaxer(relaxer: Relaxer<'a>, grid: &'a Grid<'a>) -> Self {
        Self {
            grid,
            brancher: Brancher::new(grid.exact),
            lots: LotSolver::new(grid, &Window::whole(grid), relaxer.monitor),
            relaxer,
            stack: Vec::new(),
            fractional_setups: Vec::new(),
            margin: None,
            found: None,
            closed_weight: 0.0,
            nodes: 0,
        }
    }

    pub fn work(&self) -> Work {
        self.relaxer.pricer.work + self.lots.work()
    }

    /// Looks only for plans that are cheaper than `cost`.
    pub fn aim_below(&mut self, cost: f64) {
        self.relaxer.cutoff = self.cutoff_for(cost);
    }

    fn cutoff_for(&self, cost: f64) -> f64 {
        match self.margin {
            Some(margin) => {
                (cost - margin).min(cost * (1.0 - FINEST_MARGIN)).min(self.grid.exact.cost_ceiling)
            }
            None => cutoff(self.grid.exact, cost),
        }
    }

    /// Subtrees whose bound reaches this are dropped.
    pub fn cutoff(&self) -> f64 {
        self.relaxer.cutoff
    }

    /// Looks only for plans that save more than `margin` on the best so far. That takes the place of
    /// the usual tolerance, which is too coarse for a window whose cost is mostly values.
    pub fn ignore_savings_below(&mut self, margin: f64) {
        self.margin = Some(margin);
    }

    /// No plan in the subtrees that this prover has closed costs less.
    pub fn closed_bound(&self) -> f64 {
        self.relaxer.dropped_bound
    }

    pub fn push(&mut self, node: Node) {
        self.stack.push((node, None));
    }

    pub fn must_stop(&self) -> bool {
        self.relaxer.monitor.should_stop()
    }

    pub fn has_open_nodes(&self) -> bool {
        !self.stack.is_empty()
    }

    pub fn open_nodes(&self) -> impl ExactSizeIterator<Item = &Node> {
        self.stack.iter().map(|(node, _)| node)
    }

    /// Gives up the `count` waiting nodes that are nearest the root.
    pub fn release(&mut self, count: usize) -> impl Iterator<Item = Node> {
        self.give_up(0..count)
    }

    fn give_up(&mut self, positions: Range<usize>) -> impl Iterator<Item = Node> {
        self.stack.drain(positions).map(|(node, master)| {
            self.relaxer.recycle(master);
            node
        })
    }

    /// Explores until no node waits, the work done reaches `until`, or it must stop.
    pub fn explore(&mut self, until: Work) {
        while self.work() < until && !self.must_stop() {
            let Some((node, parent)) = self.stack.pop() else { return };
            self.visit(node, parent);
        }
    }

    /// Forgets its tree, and takes up `node` to look for a plan that is cheaper than `cost`.
    pub fn start_over(&mut self, node: Node, cost: f64) {
        self.release(self.stack.len()).for_each(drop);
        self.relaxer.dropped_bound = f64::INFINITY;
        self.aim_below(cost);
        self.push(node);
    }

    /// Solves one node from elsewhere in the tree, and returns what is left of it.
    pub fn expand(&mut self, node: Node) -> impl Iterator<Item = Node> {
        let held = self.stack.len();
        self.visit(node, None);
        self.give_up(held..self.stack.len())
    }

    fn visit(&mut self, mut node: Node, parent: Option<Master>) {
        self.relaxer.restore(parent);
        match self.settle(&mut node) {
            Outcome::Closed => self.closed_weight += node.weight,
            Outcome::Split(split) => self.branch(node, split),
            Outcome::Interrupted => self.push(node),
        }
    }

    fn branch(&mut self, node: Node, split: Split) {
        let first = split.gains[1] < split.gains[0];
        for (mut child, set_up) in [(node.clone(), !first), (node, first)] {
            self.relaxer.symmetry.branch(&mut child.fixings, split.decision(set_up));
            child.origin = Some((split, set_up));
            child.weight *= split.weight(set_up);
            let has_room = self.stack.len() * self.relaxer.master.bytes() < SNAPSHOT_BYTES;
            let snapshot = (has_room || set_up == first).then(|| self.relaxer.snapshot());
            self.stack.push((child, snapshot));
        }
    }

    /// Bounds the node and tightens it, until it is closed or there is a setup to branch on.
    fn settle(&mut self, node: &mut Node) -> Outcome {
        if self.relaxer.rules_out(node.bound) {
            return Outcome::Closed;
        }
        self.nodes += 1;
        let trials_until = self.relaxer.pricer.work + MOST_WORK_FOR_TRIALS;
        let mut accuracy = ACCURACY;
        loop {
            let relaxation = self.relaxer.relax(&node.fixings, accuracy, NODE_ROUNDS);
            let estimate = relaxation.estimate().min(self.relaxer.cutoff);
            node.bound = node.bound.max(relaxation.bound);
            if let Some((split, set_up)) = node.origin.take() {
                self.brancher.record(&split, set_up, estimate);
            }
            if self.relaxer.rules_out(node.bound) || !self.relaxer.fix_by_bounds(&mut node.fixings)
            {
                return Outcome::Closed;
            }
            if self.must_stop() {
                return Outcome::Interrupted;
            }

            self.relaxer.master.fractional_setups(self.grid.exact, &mut self.fractional_setups);
            self.fractional_setups
                .retain(|fractional| node.fixings.is_free(fractional.route, fractional.period));
            if self.fractional_setups.is_empty() {
                self.try_pattern(&self.relaxer.master.round(self.grid.exact));
                if self.relaxer.rules_out(node.bound) {
                    return Outcome::Closed;
                } else if accuracy == 0.0 {
                    return self.last_resort(node);
                }
                accuracy = 0.0;
            } else if let Some(split) = self.brancher.choose(
                &self.fractional_setups,
                estimate,
                &mut self.relaxer,
                &mut node.fixings,
                trials_until,
            ) {
                return Outcome::Split(split);
            }
        }
    }

    fn try_pattern(&mut self, pattern: &Pattern) {
        let schedule = self.lots.evaluate(pattern, self.relaxer.master.prices());
        if schedule.is_feasible() && self.cutoff_for(schedule.cost) < self.relaxer.cutoff {
            self.aim_below(schedule.cost);
            self.found = Some(schedule);
        }
    }

    /// For a node whose mix has no fractional setups and whose bound still falls short, which
    /// takes numerical trouble: branch on any setup, and when none is left, keep the bound rather
    /// than claim more.
    fn last_resort(&mut self, node: &Node) -> Outcome {
        let periods = self.grid.exact.periods();
        let mut cells = (0..self.grid.exact.cells()).map(|cell| (cell / periods, cell % periods));
        if let Some((route, period)) = cells.find(|&(route, t)| node.fixings.is_free(route, t)) {
            let fractional = FractionalSetup { route, period, share: 0.5 };
            return Outcome::Split(Split { fractional, estimate: node.bound, gains: [0.0; 2] });
        }
        self.try_pattern(&node.fixings.on);
        self.relaxer.pricer.set_fixings(&node.fixings);
        let bound = node.bound.max(self.relaxer.pricer.evaluate(&self.lots.prices()));
        self.relaxer.dropped_bound = self.relaxer.dropped_bound.min(bound);
        Outcome::Closed
    }
}

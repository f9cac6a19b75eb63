//! Depth-first search of a subtree, which can pause after any node.

use super::branching::{History, Origin, merit};
use super::cutoff;
use crate::bits::Pattern;
use crate::fixings::{Decision, Fixings};
use crate::flow::{Flow, Grid, Schedule};
use crate::master::{Doubt, Effort, Master, Relaxation};
use crate::prices::Pricer;
use crate::root::Root;
use crate::tune;
use crate::work::Work;

/// Memory for copies of the master along the path. Deeper nodes start again from the root's.
const SNAPSHOT_BYTES: usize = 16 << 20;
const ROUNDS: usize = 300;

/// A subtree that is still to be explored.
#[derive(Debug, Clone)]
pub(crate) struct Node {
    pub fixings: Fixings,
    /// No plan in it costs less.
    pub bound: f64,
    /// Its estimated part of the whole tree.
    pub weight: f64,
    origin: Option<Origin>,
}

impl Node {
    pub fn new(fixings: Fixings, bound: f64) -> Self {
        Self { fixings, bound, weight: 1.0, origin: None }
    }
}

pub(crate) struct Prover<'a> {
    root: &'a Root<'a>,
    pricer: Pricer<'a>,
    flow: Flow<'a>,
    highest_penalty: f64,
    master: Master,
    /// Waiting nodes, the next one last, each with its parent's master if there was room.
    stack: Vec<(Node, Option<Master>)>,
    spare_masters: Vec<Master>,
    history: History,
    doubts: Vec<Doubt>,
    /// Subtrees whose bound reaches this are dropped. It falls as the prover finds plans.
    pub cutoff: f64,
    /// The best plan that was found below the cutoff.
    pub found: Option<Schedule>,
    /// The least bound of any leaf that rounding errors kept from being settled.
    pub unsettled: f64,
    /// The weight of the subtrees that are finished.
    pub closed: f64,
    pub nodes: u64,
}

/// What became of a node.
enum Outcome {
    Closed,
    Split { doubt: Doubt, gains: [f64; 2], estimate: f64 },
    Interrupted,
}

impl<'a> Prover<'a> {
    pub fn new(root: &'a Root<'a>, grid: &'a Grid<'a>) -> Self {
        Self {
            root,
            pricer: root.pricer.clone(),
            flow: Flow::new(grid),
            highest_penalty: grid.highest_penalty,
            master: root.master.clone(),
            stack: Vec::new(),
            spare_masters: Vec::new(),
            history: History::new(grid.exact),
            doubts: Vec::new(),
            cutoff: grid.exact.cost_ceiling(),
            found: None,
            unsettled: f64::INFINITY,
            closed: 0.0,
            nodes: 0,
        }
    }

    pub fn work(&self) -> Work {
        self.pricer.work + self.flow.work
    }

    pub fn push(&mut self, node: Node) {
        self.stack.push((node, None));
    }

    pub fn open_nodes(&self) -> impl ExactSizeIterator<Item = &Node> {
        self.stack.iter().map(|(node, _)| node)
    }

    /// Gives up the `count` waiting nodes that are nearest the root.
    pub fn release(&mut self, count: usize) -> impl Iterator<Item = Node> {
        self.stack.drain(..count).map(|(node, master)| {
            self.spare_masters.extend(master);
            node
        })
    }

    /// Explores until no node waits, the work done reaches `until`, or `stop` says so.
    pub fn explore(&mut self, until: Work, stop: &dyn Fn() -> bool) {
        while self.work() < until && !stop() {
            let Some((mut node, parent)) = self.stack.pop() else { return };
            match parent {
                Some(parent) => {
                    self.spare_masters.push(std::mem::replace(&mut self.master, parent))
                }
                None => self.master.copy_from(&self.root.master),
            }
            match self.settle(&mut node, stop) {
                Outcome::Closed => self.closed += node.weight,
                Outcome::Split { doubt, gains, estimate } => {
                    self.split(node, &doubt, gains, estimate)
                }
                Outcome::Interrupted => self.push(node),
            }
        }
    }

    fn split(&mut self, node: Node, doubt: &Doubt, gains: [f64; 2], estimate: f64) {
        let first = gains[1] * tune(5, 1.0) < gains[0];
        for (mut child, set_up) in [(node.clone(), !first), (node, first)] {
            let origin = Origin::new(doubt, set_up, estimate);
            child.fixings.fix(origin.decision);
            child.origin = Some(origin);
            child.weight *= 0.5;
            let has_room =
                set_up == first || self.stack.len() * self.master.bytes() < SNAPSHOT_BYTES;
            let snapshot = has_room.then(|| self.snapshot());
            self.stack.push((child, snapshot));
        }
    }

    fn snapshot(&mut self) -> Master {
        self.pricer.work += self.master.bytes() as Work / 64;
        let Some(mut copy) = self.spare_masters.pop() else { return self.master.clone() };
        copy.copy_from(&self.master);
        copy
    }

    /// Bounds the node and tightens it, until it is closed or there is a setup to branch on.
    fn settle(&mut self, node: &mut Node, stop: &dyn Fn() -> bool) -> Outcome {
        let mut accuracy = tune(6, 0.1);
        self.nodes += u64::from(node.bound < self.cutoff);
        while node.bound < self.cutoff {
            let relaxation = self.relax(&node.fixings, accuracy, ROUNDS, stop);
            node.bound = node.bound.max(relaxation.bound);
            let estimate = relaxation.estimate().min(self.cutoff);
            if let Some(origin) = node.origin.take() {
                self.history.record(&origin, estimate);
            }
            if node.bound >= self.cutoff || !self.fix_by_bounds(&mut node.fixings) {
                break;
            }
            if stop() {
                return Outcome::Interrupted;
            }

            self.master.doubts(&mut self.doubts);
            self.doubts.retain(|doubt| node.fixings.is_free(doubt.item, doubt.period));
            if !self.doubts.is_empty() {
                match self.choose(&mut node.fixings, estimate, stop) {
                    Some((doubt, gains)) => return Outcome::Split { doubt, gains, estimate },
                    None => continue,
                }
            }
            self.try_mix(stop);
            if accuracy > 0.0 {
                accuracy = 0.0;
            } else if node.bound < self.cutoff {
                return self.last_resort(node, stop);
            }
        }
        Outcome::Closed
    }

    fn relax(
        &mut self,
        fixings: &Fixings,
        accuracy: f64,
        rounds: usize,
        stop: &dyn Fn() -> bool,
    ) -> Relaxation {
        let problem = self.pricer.problem;
        let start = self.pricer.work;
        let carry_on = |_, work: Work| work - start < 1_000_000 || !stop();
        let radius = tune(7, 0.3) * problem.typical_price();
        let effort = Effort { cutoff: self.cutoff, accuracy, radius, rounds, carry_on: &carry_on };
        self.pricer.set_fixings(fixings);
        self.master.solve(&mut self.pricer, &effort)
    }

    /// Fixes each setup whose opposite would lift the bound to the cutoff. Returns `false` if for
    /// some setup both ways would.
    fn fix_by_bounds(&mut self, fixings: &mut Fixings) -> bool {
        let (cutoff, mut is_open) = (self.cutoff, true);
        self.pricer.branches(|branches| {
            let (with, without) = (branches.with < cutoff, branches.without < cutoff);
            if !(with & without) {
                is_open &= with | without;
                fixings.fix(Decision {
                    item: branches.item,
                    period: branches.period,
                    set_up: with,
                });
            }
        });
        is_open
    }

    /// The doubt to branch on. Those with little history are tried out first; if that closes one
    /// side, the other is fixed instead and there is none.
    fn choose(
        &mut self,
        fixings: &mut Fixings,
        estimate: f64,
        stop: &dyn Fn() -> bool,
    ) -> Option<(Doubt, [f64; 2])> {
        let gap = (self.cutoff - estimate).max(f64::MIN_POSITIVE);
        let problem = self.pricer.problem;
        let expect = |doubt: &Doubt| {
            let setup =
                problem.products[doubt.item].priced_setup(self.master.prices()[doubt.period]);
            let guess = tune(8, 0.2) * setup;
            (*doubt, self.history.gains(doubt, guess))
        };
        let mut ranked: Vec<_> = self.doubts.iter().map(expect).collect();
        let by_merit = |a: &(Doubt, [f64; 2]), b: &(Doubt, [f64; 2])| {
            merit(b.1, gap).total_cmp(&merit(a.1, gap))
        };
        ranked.sort_by(by_merit);
        ranked.truncate(tune(9, 4.0) as usize);
        for (doubt, gains) in &mut ranked {
            if self.history.trials(doubt) >= tune(10, 1.0) as u32 {
                continue;
            }
            for set_up in [false, true] {
                let origin = Origin::new(doubt, set_up, estimate);
                let child = self.probe(fixings, origin.decision, stop);
                self.history.record(&origin, child.estimate().min(self.cutoff));
                if child.bound >= self.cutoff {
                    fixings.fix(Decision { set_up: !set_up, ..origin.decision });
                    return None;
                }
                gains[usize::from(set_up)] = child.estimate() - estimate;
            }
        }
        ranked.into_iter().min_by(by_merit)
    }

    /// Solves a child, and leaves the master as it was.
    fn probe(
        &mut self,
        fixings: &Fixings,
        decision: Decision,
        stop: &dyn Fn() -> bool,
    ) -> Relaxation {
        let mut fixings = fixings.clone();
        fixings.fix(decision);
        let parent = self.snapshot();
        let child = self.relax(&fixings, tune(6, 0.1), tune(11, 20.0) as usize, stop);
        self.spare_masters.push(std::mem::replace(&mut self.master, parent));
        child
    }

    /// Takes the mix's pattern as the best plan if it is one.
    fn try_mix(&mut self, stop: &dyn Fn() -> bool) {
        let problem = self.pricer.problem;
        let mut pattern = Pattern::empty(problem.items(), problem.periods());
        self.master.round(&mut pattern);
        self.try_pattern(&pattern, stop);
    }

    fn try_pattern(&mut self, pattern: &Pattern, stop: &dyn Fn() -> bool) {
        self.flow.load(pattern, self.master.prices(), self.highest_penalty, stop);
        let schedule = self.flow.schedule();
        if schedule.is_feasible() && cutoff(schedule.cost) < self.cutoff {
            self.cutoff = cutoff(schedule.cost);
            self.found = Some(schedule);
        }
    }

    /// For a node whose mix has no doubts and whose bound still falls short, which takes numerical
    /// trouble: branch on any setup, and when none is left, keep the bound rather than claim more.
    fn last_resort(&mut self, node: &Node, stop: &dyn Fn() -> bool) -> Outcome {
        let problem = self.pricer.problem;
        let mut cells =
            (0..problem.items()).flat_map(|item| (0..problem.periods()).map(move |t| (item, t)));
        if let Some((item, period)) = cells.find(|&(item, t)| node.fixings.is_free(item, t)) {
            let doubt = Doubt { item, period, share: 0.5 };
            return Outcome::Split { doubt, gains: [0.0; 2], estimate: node.bound };
        }
        self.try_pattern(&node.fixings.on, stop);
        self.pricer.set_fixings(&node.fixings);
        let bound = node.bound.max(self.pricer.evaluate(self.flow.prices()));
        if bound < self.cutoff {
            self.unsettled = self.unsettled.min(bound);
        }
        Outcome::Closed
    }
}

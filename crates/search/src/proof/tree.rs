//! The part of the proof that all provers share.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use gata_islands::{Errand, Monitor};

use super::{Node, ProofSettings, Prover};
use crate::flow::{Grid, Schedule};
use crate::root::Root;
use crate::tune;
use crate::work::Work;

/// After this much work a prover hands back all its nodes and takes the lowest ones, so that the
/// bound rises. Doing so loses their warm starts.
const DIVE_WORK: Work = 20_000_000;

/// One prover's work in one epoch.
pub(crate) struct Shift<'a> {
    prover: Box<Prover<'a>>,
    monitor: &'a Monitor,
    /// Nodes to take up when the prover has none, the lowest last.
    inbox: Vec<Node>,
    started: Work,
    budget: Work,
}

impl Errand for Shift<'_> {
    fn run(&mut self) {
        let until = self.started + self.budget;
        loop {
            self.prover.explore(until, &|| self.monitor.should_stop());
            if self.prover.work() >= until || self.prover.open_nodes().len() > 0 {
                return;
            }
            let Some(node) = self.inbox.pop() else { return };
            self.prover.push(node);
        }
    }
}

/// A prover's place between epochs.
#[derive(Default)]
struct Seat<'a> {
    /// Made when first needed; away during an epoch.
    prover: Option<Box<Prover<'a>>>,
    /// The least bound of the nodes that the prover holds, if any.
    bound: Option<f64>,
    /// Work since it last handed back all its nodes.
    dive: Work,
    /// How many nodes to give it, and later how many it was given.
    appetite: usize,
    /// Work done past the last budget, which comes off the next.
    debt: Work,
}

pub(crate) struct Tree<'a> {
    root: &'a Root<'a>,
    grid: &'a Grid<'a>,
    settings: &'a ProofSettings,
    monitor: &'a Monitor,
    waiting: BinaryHeap<Lowest>,
    most_waiting: usize,
    seats: Vec<Seat<'a>>,
    /// The lowest cutoff that any prover has used.
    cutoff: f64,
    unsettled: f64,
    closed: f64,
    work: Work,
    pub nodes: u64,
}

impl<'a> Tree<'a> {
    pub fn new(
        root: &'a Root<'a>,
        grid: &'a Grid<'a>,
        settings: &'a ProofSettings,
        monitor: &'a Monitor,
        provers: usize,
    ) -> Self {
        let node = Node::new(root.pricer.fixings().clone(), root.bound.max(grid.exact.constant));
        let node_bytes = size_of::<Node>() + node.fixings.bytes();
        Self {
            root,
            grid,
            settings,
            monitor,
            waiting: BinaryHeap::from([Lowest(node)]),
            most_waiting: (settings.memory_mb << 20) / node_bytes,
            seats: (0..provers).map(|_| Seat::default()).collect(),
            cutoff: grid.exact.cost_ceiling(),
            unsettled: f64::INFINITY,
            closed: 0.0,
            work: 0,
            nodes: 0,
        }
    }

    /// Notes that a plan of `cost` is known.
    pub fn tighten(&mut self, cost: f64) {
        self.cutoff = self.cutoff.min(super::cutoff(cost));
    }

    /// No plan costs less. It is the cost ceiling if there is no plan at all.
    pub fn bound(&self) -> f64 {
        let open = self.seats.iter().filter_map(|seat| seat.bound);
        let open = open.chain(self.waiting.peek().map(|lowest| lowest.0.bound));
        open.fold(self.cutoff.min(self.unsettled), f64::min)
    }

    pub fn is_closed(&self) -> bool {
        self.bound() >= self.cutoff
    }

    /// Whether the tree looks like closing before it has taken much longer than it already has.
    pub fn is_closing(&self) -> bool {
        let is_young = (self.work as f64)
            < tune(12, 30e6) * 100.0 / (self.grid.exact.cells() as f64).max(100.0);
        let projected = self.work as f64 / self.closed;
        self.is_running() && (is_young || projected < tune(13, 3e9))
    }

    fn is_running(&self) -> bool {
        self.settings.enabled && self.grid.exact.cells() <= self.settings.max_cells
    }

    /// The work for prover `index`, beside an island that is about to do `island_work`.
    pub fn begin_shift(&mut self, index: usize, island_work: Work) -> Option<Shift<'a>> {
        if !self.is_running() {
            return None;
        }
        let share =
            if self.is_closing() { self.settings.closing_share } else { self.settings.idle_share };
        let budget = (island_work as f64 * share / (1.0 - share)) as Work;
        let fair_part = self.waiting.len().div_ceil(self.seats.len() - index);
        let seat = &mut self.seats[index];
        let repaid = seat.debt.min(budget);
        seat.debt -= repaid;
        if repaid == budget || fair_part == 0 && seat.bound.is_none() {
            return None;
        }

        seat.appetite = fair_part.min(seat.appetite + 2);
        let mut inbox: Vec<_> =
            (0..seat.appetite).filter_map(|_| Some(self.waiting.pop()?.0)).collect();
        inbox.reverse();
        seat.bound =
            seat.bound.into_iter().chain(inbox.last().map(|node| node.bound)).reduce(f64::min);
        let mut prover =
            seat.prover.take().unwrap_or_else(|| Box::new(Prover::new(self.root, self.grid)));
        prover.cutoff = self.cutoff;
        let started = prover.work();
        Some(Shift { prover, monitor: self.monitor, inbox, started, budget: budget - repaid })
    }

    /// Takes back what a shift left, and returns the plan that it found, if any.
    pub fn end_shift(&mut self, index: usize, shift: Shift<'a>) -> Option<Schedule> {
        let Shift { mut prover, inbox, started, budget, .. } = shift;
        let done = prover.work() - started;
        self.work += done;
        self.cutoff = self.cutoff.min(prover.cutoff);
        self.unsettled = self.unsettled.min(prover.unsettled);
        self.closed += std::mem::take(&mut prover.closed);
        self.nodes += std::mem::take(&mut prover.nodes);

        let wanted = (2 * (self.seats.len() - 1)).saturating_sub(self.waiting.len() + inbox.len());
        let seat = &mut self.seats[index];
        seat.appetite = 2 * (seat.appetite - inbox.len());
        seat.debt += done.saturating_sub(budget);
        seat.dive += done;
        let held = prover.open_nodes().len();
        let ends_dive = seat.dive >= tune(14, DIVE_WORK as f64) as Work
            && self.waiting.len() < self.most_waiting;
        let released = if ends_dive { held } else { wanted.min(held / 2) };
        seat.dive = if ends_dive { 0 } else { seat.dive };
        self.waiting.extend(inbox.into_iter().chain(prover.release(released)).map(Lowest));
        seat.bound = prover.open_nodes().map(|node| node.bound).reduce(f64::min);
        let found = prover.found.take();
        seat.prover = Some(prover);
        found
    }
    pub fn dbg(&self) -> (f64, f64) {
        (self.work as f64 / 1e6, self.closed)
    }
}

/// Puts the node with the lowest bound on top of a heap.
struct Lowest(Node);

impl Ord for Lowest {
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.bound.total_cmp(&self.0.bound)
    }
}

impl PartialOrd for Lowest {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Lowest {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Lowest {}

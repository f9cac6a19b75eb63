//! The part of the proof that all provers share.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use gata_islands::{Monitor, SideTask};

use super::branching::Brancher;
use super::prover::{Node, Prover};
use super::settings::ProofSettings;
use crate::bound::{Master, Root};
use crate::lots::{Grid, Schedule};
use crate::problem::{Fixings, cutoff};
use crate::tools::work::Work;

/// After this much work a prover hands back all its nodes and takes the lowest ones, so that the
/// bound rises. Doing so loses their warm starts.
const DIVE_WORK: Work = 10_000_000;
/// The share of a task that splits the lowest nodes, for the sake of the bound.
const WIDENING_SHARE: f64 = 0.12;
/// Once this part of the tree is closed, all work goes into finishing it.
const WIDENING_UNTIL: f64 = 0.3;
const MOST_NODES_PER_TASK: usize = 256;
/// Until its work times the instance's cells reaches this, a tree is too young to be judged.
const YOUTH_WORK_CELLS: Work = 4_000_000_000;
/// Limits on the projected work of a whole tree, the last as a multiple of the work so far.
const CLOSING_WORK: f64 = 2e9;
const DISTANT_WORK: f64 = 3e10;
const DISTANT_RATIO: f64 = 30.0;

#[derive(PartialEq)]
enum Outlook {
    Closing,
    Distant,
    Hopeless,
}

/// One prover's work in one epoch.
pub(crate) struct TreeTask<'a> {
    prover: Box<Prover<'a>>,
    /// All provers' pseudocosts as the task began.
    brancher: Brancher,
    /// Nodes to take up when the prover has none.
    inbox: BinaryHeap<LowestFirst>,
    started: Work,
    /// The first part of the budget, which goes into splitting the lowest nodes.
    widening: Work,
    budget: Work,
}

impl SideTask for TreeTask<'_> {
    fn run(&mut self) {
        while self.prover.work() < self.started + self.widening && !self.prover.must_stop() {
            let Some(LowestFirst(node)) = self.inbox.pop() else { break };
            self.inbox.extend(self.prover.expand(node).map(LowestFirst));
        }
        let until = self.started + self.budget;
        loop {
            self.prover.explore(until);
            if self.prover.work() >= until || self.prover.has_open_nodes() {
                return;
            }
            let Some(LowestFirst(node)) = self.inbox.pop() else { return };
            self.prover.push(node);
        }
    }
}

/// A prover's place between epochs.
#[derive(Default)]
struct ProverState<'a> {
    /// Made when first needed; away during an epoch.
    prover: Option<Box<Prover<'a>>>,
    /// The least bound of the nodes that the prover holds, if any.
    bound: Option<f64>,
    /// Work since it last handed back all its nodes.
    dive: Work,
    /// The nodes that it solved in its last task, which is as many as it can use in the next.
    pace: usize,
    /// Work done past its budgets, which comes off the next.
    debt: Work,
    /// Whether the tree has been restarted while the prover was away.
    is_stale: bool,
}

pub(crate) struct Tree<'a> {
    root: &'a Root<'a>,
    grid: &'a Grid<'a>,
    settings: &'a ProofSettings,
    monitor: &'a Monitor,
    waiting: BinaryHeap<LowestFirst>,
    most_waiting: usize,
    /// What all provers have learnt about branching; made when first needed.
    brancher: Option<Brancher>,
    provers: Vec<ProverState<'a>>,
    /// The cost of the best plan; infinite until there is one.
    incumbent: f64,
    /// No plan in a closed subtree costs less.
    closed_bound: f64,
    /// The estimated part of the tree that is closed.
    closed_weight: f64,
    work: Work,
    /// Until it has had this much work, the tree does not count as hopeless.
    trial: Work,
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
        let node = Node::new(root.pricer.fixings().clone(), root.bound);
        let node_bytes = size_of::<Node>() + node.fixings.bytes();
        Self {
            root,
            grid,
            settings,
            monitor,
            waiting: BinaryHeap::from([LowestFirst(node)]),
            most_waiting: settings.memory_mb.saturating_mul(1 << 20) / node_bytes,
            provers: (0..provers).map(|_| ProverState::default()).collect(),
            brancher: None,
            incumbent: f64::INFINITY,
            closed_bound: f64::INFINITY,
            closed_weight: 0.0,
            work: 0,
            trial: 0,
            nodes: 0,
        }
    }

    /// Notes that a plan of `cost` is known.
    pub fn tighten(&mut self, cost: f64) {
        self.incumbent = self.incumbent.min(cost);
    }

    /// Starts again with just the plans that keep to `fixings`. No other plan costs less than `bound`.
    /// The first dives of a tree make it look far too large, so it is not given up before `trial`.
    pub fn restart(&mut self, fixings: &Fixings, bound: f64, trial: Work) {
        self.waiting = BinaryHeap::from([LowestFirst(Node::new(fixings.clone(), self.bound()))]);
        self.closed_bound = self.closed_bound.min(bound);
        (self.closed_weight, self.work, self.trial) = (0.0, 0, trial);
        for state in &mut self.provers {
            *state = ProverState {
                is_stale: state.is_stale || (state.prover.is_none() && state.bound.is_some()),
                ..ProverState::default()
            };
        }
    }

    /// No plan costs less. It reaches the cost ceiling only if there is no plan at all.
    pub fn bound(&self) -> f64 {
        self.open_bound().min(self.closed_bound).min(self.incumbent)
    }

    /// Whether nothing is left to explore.
    pub fn is_closed(&self) -> bool {
        self.open_bound() >= cutoff(self.grid.exact, self.incumbent)
    }

    fn open_bound(&self) -> f64 {
        let held = self.provers.iter().filter_map(|state| state.bound);
        held.chain(self.waiting.peek().map(|lowest| lowest.0.bound)).fold(f64::INFINITY, f64::min)
    }

    /// Whether more work is likely to close the tree in a time that a user would wait for.
    pub fn is_promising(&self) -> bool {
        self.is_running() && self.outlook() != Outlook::Hopeless
    }

    pub fn is_closing(&self) -> bool {
        self.is_running() && self.outlook() == Outlook::Closing
    }

    /// Goes by the part of the tree that the work so far has closed.
    fn outlook(&self) -> Outlook {
        let projected = self.work as f64 / self.closed_weight;
        if self.is_young() || projected < CLOSING_WORK {
            Outlook::Closing
        } else if self.work < self.trial
            || projected < DISTANT_WORK.max(DISTANT_RATIO * self.work as f64)
        {
            Outlook::Distant
        } else {
            Outlook::Hopeless
        }
    }

    fn is_young(&self) -> bool {
        self.work * (self.grid.exact.cells() as Work) < YOUTH_WORK_CELLS
    }

    /// What each prover starts from, if there is to be a tree.
    fn master(&self) -> Option<&'a Master> {
        self.root.quick_master().filter(|_| self.settings.enabled && self.settings.tree)
    }

    fn is_running(&self) -> bool {
        self.master().is_some() && self.settings.closing_share > 0.0
    }

    /// The work that a prover may do beside an island that does `island_work`. It is more once the
    /// islands are unlikely to find a better plan.
    pub fn budget(&self, island_work: Work, is_plan_settled: bool) -> Work {
        let ProofSettings { closing_share, idle_share, .. } = *self.settings;
        let share = match self.outlook() {
            Outlook::Closing | Outlook::Distant if is_plan_settled => 0.5 * (1.0 + closing_share),
            Outlook::Closing => closing_share,
            Outlook::Hopeless if self.incumbent.is_finite() => idle_share,
            // With no plan yet, only the tree can show that there is none.
            _ => 0.5 * (closing_share + idle_share),
        };
        (island_work as f64 * share / (1.0 - share)) as Work
    }

    /// Sets prover `index` to work, unless there is none for it.
    pub fn begin_task(&mut self, index: usize, budget: Work) -> Option<TreeTask<'a>> {
        let master = self.master()?;
        let fair_part = self.waiting.len().div_ceil(self.provers.len());
        let state = &mut self.provers[index];
        let repaid = state.debt.min(budget);
        state.debt -= repaid;
        if repaid == budget || fair_part == 0 && state.bound.is_none() {
            return None;
        }

        let count = fair_part.min(state.pace + 2).min(MOST_NODES_PER_TASK);
        let inbox: BinaryHeap<_> = (0..count).filter_map(|_| self.waiting.pop()).collect();
        state.bound = inbox.iter().map(|lowest| lowest.0.bound).chain(state.bound).reduce(f64::min);
        let new_prover = || Box::new(Prover::new(self.root, master, self.grid, self.monitor));
        let mut prover = state.prover.take().unwrap_or_else(new_prover);
        prover.aim_below(self.incumbent);
        let brancher = self.brancher.get_or_insert_with(|| Brancher::new(self.grid.exact)).clone();
        prover.brancher = brancher.clone();

        let (started, budget) = (prover.work(), budget - repaid);
        let may_widen = !self.is_young()
            && self.closed_weight < WIDENING_UNTIL
            && self.waiting.len() < self.most_waiting;
        let widening = if may_widen { (budget as f64 * WIDENING_SHARE) as Work } else { 0 };
        Some(TreeTask { prover, brancher, inbox, started, widening, budget })
    }

    /// Takes back what a task left, and returns the plan that it found, if any.
    pub fn end_task(&mut self, index: usize, task: TreeTask<'a>) -> Option<Schedule> {
        let TreeTask { mut prover, brancher, inbox, started, budget, .. } = task;
        let (done, found) = (prover.work() - started, prover.found.take());
        self.tighten(found.as_ref().map_or(f64::INFINITY, |found| found.cost));
        if std::mem::take(&mut self.provers[index].is_stale) {
            return found;
        }
        self.brancher.iter_mut().for_each(|shared| shared.learn_from(&brancher, &prover.brancher));
        self.work += done;
        self.closed_bound = self.closed_bound.min(prover.closed_bound());
        self.closed_weight += std::mem::take(&mut prover.closed_weight);
        let nodes = std::mem::take(&mut prover.nodes);
        self.nodes += nodes;

        let wanted_by_others = 2 * (self.provers.len() - 1);
        let lacking = wanted_by_others.saturating_sub(self.waiting.len() + inbox.len());
        let state = &mut self.provers[index];
        state.pace = nodes as usize;
        state.debt += done.saturating_sub(budget);
        state.dive += done;
        let held = prover.open_nodes().len();
        let released = if state.dive >= DIVE_WORK && self.waiting.len() < self.most_waiting {
            state.dive = 0;
            held
        } else {
            lacking.min(held / 2)
        };
        self.waiting.extend(inbox.into_iter().chain(prover.release(released).map(LowestFirst)));
        state.bound = prover.open_nodes().map(|node| node.bound).reduce(f64::min);
        state.prover = Some(prover);
        found
    }
}

/// Puts the node with the lowest bound on top of a heap.
struct LowestFirst(Node);

impl Ord for LowestFirst {
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.bound.total_cmp(&self.0.bound)
    }
}

impl PartialOrd for LowestFirst {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for LowestFirst {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for LowestFirst {}

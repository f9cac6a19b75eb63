//! Between epochs: passes the best plan between islands and tree, and decides when to stop.

use gata_islands::{Coordinator, SideTask};
use gata_model::StopReason;

use super::context::SearchContext;
use super::island::FlowIsland;
use crate::lots::Schedule;
use crate::tools::work::Work;
use crate::tree::{Tree, TreeTask};

/// Up to this many item-periods, a proof is usually over before threads have paid for themselves.
const TINY_CELLS: usize = 120;
const OPENING_BURSTS: Work = 2;
const OPENING_PROOF_WORK: Work = 4_000_000;
/// Provers trade subtrees, and a closed tree is noticed, only between epochs. So while the tree looks
/// like closing, epochs are this short. Otherwise long ones spare the islands waiting for each other.
const CLOSING_GENERATIONS: u64 = 5;
/// A plan has to be better by this share to put off the stall rule.
const PROGRESS: f64 = 1e-5;
/// The stall rule waits for this many bursts, within these limits of work.
const PATIENCE_BURSTS: Work = 2_500;
const LEAST_PATIENCE: Work = 300_000_000;
const MOST_PATIENCE: Work = 2_000_000_000;

pub(super) struct FlowCoordinator<'a> {
    context: &'a SearchContext<'a>,
    pub tree: Tree<'a>,
    pub best: Option<Schedule>,
    stop_on_stall: bool,
    /// The work of one island so far.
    work: Work,
    /// The last plan that counted as progress.
    milestone: Milestone,
}

struct Milestone {
    work: Work,
    overload: f64,
    cost: f64,
}

impl<'a> FlowCoordinator<'a> {
    pub fn new(stop_on_stall: bool, context: &'a SearchContext<'a>, tree: Tree<'a>) -> Self {
        Self {
            context,
            tree,
            best: None,
            stop_on_stall,
            work: 0,
            milestone: Milestone { work: 0, overload: f64::INFINITY, cost: f64::INFINITY },
        }
    }

    /// Before the first epoch, on a tiny instance: a few moves for a good plan, and then the tree.
    /// If that does not end the solve, it leaves subtrees for all provers to start on.
    pub fn open_on_one_thread(&mut self, first: &mut FlowIsland<'a>) -> Option<StopReason> {
        let mut task = None;
        if self.context.grid.exact.cells() <= TINY_CELLS {
            first.work_for(OPENING_BURSTS * self.context.burst_work);
            self.after_epoch(0, first, None);
            task = self.tree.begin_task(0, OPENING_PROOF_WORK);
            task.iter_mut().for_each(SideTask::run);
        }
        self.after_epoch(0, first, task);
        self.proof().or_else(|| self.context.monitor.stop_reason())
    }

    fn proof(&self) -> Option<StopReason> {
        let bound = self.tree.bound();
        if bound < self.context.grid.exact.cost_ceiling {
            self.context.monitor.report_bound(bound);
        }
        self.tree.is_closed().then_some(StopReason::Proof)
    }

    /// Whether the search has gone without progress for as long as it took to get there, and at least
    /// for its patience, while no proof is in sight.
    fn has_stalled(&mut self) -> bool {
        let last = &mut self.milestone;
        if let Some(Schedule { overload, cost, .. }) = self.best
            && (overload < last.overload * (1.0 - PROGRESS) || cost < last.cost * (1.0 - PROGRESS))
        {
            *last = Milestone { work: self.work, overload, cost };
        }
        let patience =
            (PATIENCE_BURSTS * self.context.burst_work).clamp(LEAST_PATIENCE, MOST_PATIENCE);
        self.work - last.work > patience.max(last.work) && !self.tree.is_promising()
    }
}

impl<'a> Coordinator<FlowIsland<'a>> for FlowCoordinator<'a> {
    type SideTask = TreeTask<'a>;

    fn sync_interval(&self) -> u64 {
        if self.tree.is_closing() { CLOSING_GENERATIONS } else { u64::MAX }
    }

    fn before_epoch(
        &mut self,
        index: usize,
        _: &mut FlowIsland<'a>,
        generations: u64,
    ) -> Option<TreeTask<'a>> {
        let work = self.context.generation_work * generations;
        self.work += if index == 0 { work } else { 0 };
        self.tree.begin_task(index, self.tree.budget(work))
    }

    fn after_epoch(
        &mut self,
        index: usize,
        island: &mut FlowIsland<'a>,
        task: Option<TreeTask<'a>>,
    ) {
        if let Some(found) = task.and_then(|task| self.tree.end_task(index, task)) {
            island.adopt(found);
        }
        if let Some(best) = &island.best
            && best.challenge(&mut self.best)
            && best.is_feasible()
        {
            self.tree.tighten(best.cost);
        }
    }

    fn stop_reason(&mut self) -> Option<StopReason> {
        self.proof()
            .or_else(|| (self.stop_on_stall && self.has_stalled()).then_some(StopReason::Stall))
    }
}

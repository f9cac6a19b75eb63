//! Between epochs: passes the best plan between islands and tree, and decides when to stop.

use gata_islands::{Errand, Steward, Stop};

use super::island::FlowIsland;
use super::terrain::Terrain;
use crate::flow::Schedule;
use crate::proof::{Shift, Tree};
use crate::work::Work;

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

pub(super) struct FlowSteward<'a> {
    terrain: &'a Terrain<'a>,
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

impl<'a> FlowSteward<'a> {
    pub fn new(stop_on_stall: bool, terrain: &'a Terrain<'a>, tree: Tree<'a>) -> Self {
        Self {
            terrain,
            tree,
            best: None,
            stop_on_stall,
            work: 0,
            milestone: Milestone { work: 0, overload: f64::INFINITY, cost: f64::INFINITY },
        }
    }

    /// Before the first epoch, on a tiny instance: a few moves for a good plan, and then the tree.
    /// If that does not end the solve, it leaves subtrees for all provers to start on.
    pub fn try_alone(&mut self, first: &mut FlowIsland<'a>) -> Option<Stop> {
        let mut shift = None;
        if self.terrain.grid.exact.cells() <= TINY_CELLS {
            first.work_for(OPENING_BURSTS * self.terrain.burst_work);
            self.debrief(0, first, None);
            shift = self.tree.begin_shift(0, OPENING_PROOF_WORK);
            shift.iter_mut().for_each(Errand::run);
        }
        self.debrief(0, first, shift);
        self.proof().or_else(|| self.terrain.monitor.stop_reason())
    }

    fn proof(&self) -> Option<Stop> {
        let bound = self.tree.bound();
        if bound < self.terrain.grid.exact.cost_ceiling {
            self.terrain.monitor.report_bound(bound);
        }
        self.tree.is_closed().then_some(Stop::Proof)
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
            (PATIENCE_BURSTS * self.terrain.burst_work).clamp(LEAST_PATIENCE, MOST_PATIENCE);
        self.work - last.work > patience.max(last.work) && !self.tree.is_promising()
    }
}

impl<'a> Steward<FlowIsland<'a>> for FlowSteward<'a> {
    type Errand = Shift<'a>;

    fn patience(&self) -> u64 {
        if self.tree.is_closing() { CLOSING_GENERATIONS } else { u64::MAX }
    }

    fn brief(
        &mut self,
        index: usize,
        _: &mut FlowIsland<'a>,
        generations: u64,
    ) -> Option<Shift<'a>> {
        let work = self.terrain.generation_work * generations;
        self.work += if index == 0 { work } else { 0 };
        self.tree.begin_shift(index, self.tree.budget(work))
    }

    fn debrief(&mut self, index: usize, island: &mut FlowIsland<'a>, shift: Option<Shift<'a>>) {
        if let Some(found) = shift.and_then(|shift| self.tree.end_shift(index, shift)) {
            island.adopt(found);
        }
        if let Some(best) = &island.best
            && best.challenge(&mut self.best)
            && best.is_feasible()
        {
            self.tree.tighten(best.cost);
        }
    }

    fn verdict(&mut self) -> Option<Stop> {
        self.proof().or_else(|| (self.stop_on_stall && self.has_stalled()).then_some(Stop::Stall))
    }
}

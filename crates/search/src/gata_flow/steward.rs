//! Between epochs: passes the best plan between islands and tree, and decides when to stop.

use gata_islands::{Steward, Stop};

use super::island::FlowIsland;
use super::terrain::Terrain;
use crate::flow::Schedule;
use crate::proof::{Shift, Tree};
use crate::work::Work;

pub(super) struct FlowSteward<'a> {
    pub terrain: &'a Terrain<'a>,
    pub tree: Tree<'a>,
    pub best: Option<Schedule>,
    /// The work of one island in one epoch.
    pub epoch_work: Work,
    pub stop_on_stall: bool,
    /// One island's work so far, and when the best plan last improved by enough to count.
    pub work: Work,
    pub improved_at: Work,
    pub milestone: Option<(f64, f64)>,
}

impl FlowSteward<'_> {
    pub fn consider(&mut self, schedule: &Schedule) {
        if schedule.challenge(&mut self.best) && schedule.is_feasible() {
            self.tree.tighten(schedule.cost);
            self.terrain.monitor.report_cost(None, schedule.cost);
        }
    }

    fn has_stalled(&mut self) -> bool {
        let Some(best) = &self.best else { return false };
        let step = 1.0 - 1e-5;
        if self.milestone.is_none_or(|(overload, cost)| {
            best.overload < overload * step || best.cost < cost * step
        }) {
            self.milestone = Some((best.overload, best.cost));
            self.improved_at = self.work;
        }
        let patience = (1000 * self.terrain.burst_work).clamp(300_000_000, 2_000_000_000);
        self.work - self.improved_at > patience.max(self.improved_at) && !self.tree.is_closing()
    }
}

impl<'a> Steward<FlowIsland<'a>> for FlowSteward<'a> {
    type Errand = Shift<'a>;

    fn brief(&mut self, index: usize, _: &mut FlowIsland<'a>) -> Option<Shift<'a>> {
        self.tree.begin_shift(index, self.epoch_work)
    }

    fn debrief(&mut self, index: usize, island: &mut FlowIsland<'a>, shift: Option<Shift<'a>>) {
        if let Some(found) = shift.and_then(|shift| self.tree.end_shift(index, shift)) {
            island.adopt(found);
        }
        if let Some(best) = &island.best {
            self.consider(best);
        }
    }

    fn verdict(&mut self) -> Option<Stop> {
        self.work += self.epoch_work;
        if self.tree.bound() < self.terrain.grid.exact.cost_ceiling() {
            self.terrain.monitor.report_bound(self.tree.bound());
        }
        if self.tree.is_closed() {
            return Some(Stop::Proof);
        }
        (self.stop_on_stall && self.has_stalled()).then_some(Stop::Stall)
    }
}

//! From a plan with some fractional lots to the best whole plan near it.

use std::time::{Duration, Instant};

use gata_islands::Monitor;
use gata_model::{Instance, Plan};

use super::anneal::anneal;
use super::drain::{drain, links};
use super::rounding::{is_whole, round_up_lots};
use super::whole_lots::WholeLots;
use crate::checked_plan::CheckedPlan;

/// Repair may run this long when time is already up, since the alternative is no plan at all.
const REPAIR_GRACE: Duration = Duration::from_millis(20);
/// Searches with ever wider margins on the sources that whole lots overload.
const MARGIN_ROUNDS: i32 = 6;

/// Makes plans whole.
pub struct Rounder<'a> {
    /// The instance on which plans are checked.
    pub instance: &'a Instance,
    /// Its [`tightened`](super::tightened) form, which was searched.
    pub tight: &'a Instance,
    /// The random seed.
    pub seed: u64,
    /// Says when to stop.
    pub monitor: &'a Monitor,
}

impl Rounder<'_> {
    /// The best whole plan found near `fractional`, which may be overloaded. `search` gives a plan
    /// for an instance from a start, and is used if the setups leave no room for whole units.
    pub fn make_whole(
        &self,
        fractional: &CheckedPlan,
        mut search: impl FnMut(&Instance, &Plan) -> Option<Plan>,
    ) -> Option<CheckedPlan> {
        if fractional.is_feasible() && is_whole(self.tight, &fractional.plan) {
            return CheckedPlan::new(self.instance, fractional.plan.clone());
        }
        let mut best = self.round_and_repair(&fractional.plan)?;
        let mut margins = vec![0.0; self.tight.line_count() * self.tight.periods().len()];
        let mut excess: Vec<_> = best.excess().collect();
        for round in 0..MARGIN_ROUNDS {
            if best.is_feasible() || !fractional.is_feasible() || self.monitor.should_stop() {
                break;
            }
            let growth = 2f64.powi(round);
            margins.iter_mut().zip(&excess).for_each(|(margin, hours)| *margin += growth * hours);
            let roomier = with_margins(self.tight, &margins)
                .and_then(|narrow| search(&narrow, &fractional.plan))
                .and_then(|plan| self.round_and_repair(&plan));
            let Some(roomier) = roomier else { break };
            excess = roomier.excess().collect();
            if roomier.beats(&best) {
                best = roomier;
            }
        }
        Some(best)
    }

    fn round_and_repair(&self, plan: &Plan) -> Option<CheckedPlan> {
        let mut whole = WholeLots::new(self.tight, &round_up_lots(self.tight, plan));
        let links = links(&whole);
        drain(&mut whole, &links);
        let grace_ends = Instant::now() + REPAIR_GRACE;
        anneal(&mut whole, &links, self.seed, |is_feasible| {
            self.monitor.should_stop() && (is_feasible || Instant::now() >= grace_ends)
        });
        CheckedPlan::new(self.instance, whole.into_plan())
    }
}

/// `tight` with these hours taken off each line in each period, overtime first.
fn with_margins(tight: &Instance, margins: &[f64]) -> Option<Instance> {
    let narrow = tight.with_changed_hours(|line, period, hours| {
        let total =
            (hours.total_capacity() - margins[line * tight.periods().len() + period]).max(0.0);
        hours.capacity = hours.capacity.min(total);
        hours.overtime_capacity = total - hours.capacity;
    });
    narrow.ok()
}

//! The load on each period if no lot were split, and what its distance from the hours is charged.
//!
//! The lot solver evens out such a load by making some output earlier, or leaves hours idle. Either
//! costs something for each hour, so the charge has a kink at the hours that the period supplies.

use super::detours::lots;
use crate::gata_flow::context::SearchContext;
use crate::gata_flow::guide::Guide;
use crate::problem::Supply;

/// The part of the kink that an idle hour is charged. The rest is for an hour too many.
const IDLE_SHARE: f64 = 0.45;

/// An hour past `target` is charged `steepness + tilt`, and one short of it `steepness - tilt`.
#[derive(Clone, Copy, Default)]
pub(super) struct PeriodLoad {
    hours: f64,
    target: f64,
    pub steepness: f64,
    pub tilt: f64,
}

impl PeriodLoad {
    /// `kink` is the jump in the charge on an hour at the target. The result is in the context's unit.
    pub fn set_charge(&mut self, context: &SearchContext, period: usize, kink: f64) {
        let Supply { regular, limit, overtime_price } = context.grid.exact.supplies[period];
        let price = context.root.prices()[period];
        // An idle hour loses its price at most, and an extra one costs no more than overtime.
        let (target, most_if_idle, most_if_over) = match limit > regular {
            true if price <= overtime_price * (1.0 + 1e-4) => {
                (regular, price, (overtime_price - price).max(0.0))
            }
            _ => (limit, price - overtime_price, f64::INFINITY),
        };
        let idle = (IDLE_SHARE * kink).min(most_if_idle);
        let over = (kink - idle).min(most_if_over);
        self.target = target;
        self.steepness = 0.5 * (over + idle) / context.unit;
        self.tilt = 0.5 * (over - idle) / context.unit;
    }

    /// The distance from the target, times the steepness.
    pub fn excess(&self) -> f32 {
        ((self.hours - self.target) * self.steepness) as f32
    }
}

/// Takes the item's lots at the setups `old` off the loads, and adds those at `new`.
pub(super) fn replace_lots(
    loads: &mut [PeriodLoad],
    guide: &Guide,
    item: usize,
    old: u64,
    new: u64,
) {
    for (setups, sign) in [(old, -1.0), (new, 1.0)] {
        for (t, next) in lots(setups) {
            loads[t].hours += sign * (guide.setup_time(item) + guide.lot_hours(item, t, next));
        }
    }
}

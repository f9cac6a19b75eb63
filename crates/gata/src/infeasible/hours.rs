//! Hours needed against hours available, from the first period on.

use gata_model::net_requirements;

use crate::{Instance, Item};

/// Twice the checker's widest tolerance, so no plan that it would pass is ruled out here.
const MARGIN: f64 = 2e-6;

/// The least hours that meeting `item`'s demand up to period `last` takes.
pub(super) fn needed(item: &Item, last: usize) -> f64 {
    hours(item, net_requirements(item).take(last + 1).map(|(units, _)| units).sum())
}

fn hours(item: &Item, units: f64) -> f64 {
    if units > 0.0 { item.setup_time + item.process_time * units } else { 0.0 }
}

/// The first period by which demand takes more hours than there are, even with one setup an item.
pub(crate) fn first_shortfall(instance: &Instance) -> Option<usize> {
    let mut needed = vec![0.0; instance.periods().len()];
    for item in instance.items() {
        let mut due = item.safety_stock;
        for (needed, demand) in needed.iter_mut().zip(&item.demand) {
            due += demand;
            *needed += hours(item, due * (1.0 - MARGIN) - item.initial_stock);
        }
    }
    let mut available = 0.0;
    instance.periods().iter().zip(needed).position(|(period, needed)| {
        available += period.total_capacity();
        needed > available * (1.0 + MARGIN)
    })
}

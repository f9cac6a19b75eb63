//! Rounding that keeps demand met: it is running totals that are rounded up, never a lot alone.

use gata_model::limits::MAX_NUMBER;

use gata_model::{Instance, InvalidInstance, Item, Plan};

/// A total this close to a whole number, beside the terms that it came from, is that number.
const NOISE: f64 = 5e-13;

fn ceil(total: f64, scale: f64) -> f64 {
    if (total - total.round()).abs() <= NOISE * scale { total.round() } else { total.ceil() }
}

/// The instance whose net demand is whole, and on which a plan in whole units is as feasible and
/// costs as much as on `instance`. So its bounds, and its infeasibility, hold for such plans.
///
/// # Errors
/// If rounding takes a demand past the largest number.
pub fn tightened(instance: &Instance) -> Result<Instance, InvalidInstance> {
    instance.with_changed_items(|_, item| *item = tightened_item(item))
}

fn tightened_item(item: &Item) -> Item {
    let mut tight = item.clone();
    let (mut sold, mut made, mut held) = (0.0, 0.0, 0.0);
    for demand in &mut tight.demand {
        sold += *demand;
        let due = sold + item.safety_stock;
        let more = ceil(due - item.initial_stock, due) - made;
        *demand = if more > 0.0 { more } else { 0.0 };
        made += *demand;
        held += item.initial_stock + made - sold;
    }
    // The stock that no plan can avoid becomes a level safety stock, at the same cost.
    let level = (held / item.demand.len() as f64).clamp(0.0, MAX_NUMBER);
    tight.with_initial_stock(level).with_safety_stock(level)
}

/// Whole lots for a [`tightened`] instance that meet its demand and leave nothing over. If `plan`
/// did so too, each lot changes by less than a unit and there is no new setup.
pub fn round_up_lots(tight: &Instance, plan: &Plan) -> Plan {
    let round_item = |(item, lots): (&Item, &Vec<f64>)| {
        let all_due: f64 = item.demand.iter().sum();
        let (mut due, mut planned, mut made) = (0.0, 0.0, 0.0);
        let round_lot = |(lot, demand): (&f64, &f64)| {
            due += demand;
            planned += lot;
            let before = made;
            made = ceil(planned, planned).min(all_due).max(due);
            made - before
        };
        lots.iter().zip(&item.demand).map(round_lot).collect()
    };
    Plan::new(tight.items().iter().zip(plan.lots()).map(round_item).collect())
}

/// Whether every lot is a whole number.
pub fn is_whole(plan: &Plan) -> bool {
    plan.lots().iter().flatten().all(|lot| lot.fract() == 0.0)
}

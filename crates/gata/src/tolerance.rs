//! Instances that forgive what the checker forgives.
//!
//! A re-plan's opening stocks are rounded figures from a plan whose hours fit exactly. Taken at their
//! word, they can call for a whole setup to make a millionth of a unit, or leave no plan at all.
//! Both instances here only lower the demand, so their bounds hold for the original too.

use gata_model::{Instance, Item, net_requirements};

/// The share of the checker's tolerance that is used, which leaves room for rounding errors.
const USED_SHARE: f64 = 0.9999;

/// The shortage that is forgiven once `due` units have been due.
fn forgiven_units(due: f64) -> f64 {
    USED_SHARE * (1e-6 * due).min(1e-3)
}

/// `instance` without the demand that is left where an opening stock just fails to cover a period.
/// `None` if there is none.
pub(crate) fn without_negligible_demand(instance: &Instance) -> Option<Instance> {
    instance.items().iter().find_map(negligible_requirement)?;
    let cleaned = instance.with_changed_items(|_, item| match negligible_requirement(item) {
        Some((0, _)) => item.initial_stock = item.demand[0] + item.safety_stock_in(0),
        Some((period, stock)) => {
            item.demand[period] = (stock - item.safety_stock_in(period)).max(0.0)
        }
        None => {}
    });
    cleaned.ok()
}

/// The period of the item's first requirement if that is negligible, and the stock that enters it.
fn negligible_requirement(item: &Item) -> Option<(usize, f64)> {
    if item.initial_stock == 0.0 || item.lost_sale_cost.is_some() {
        return None;
    }
    let (mut entering, mut due) = (item.initial_stock, item.safety_stock_in(0));
    for (period, (units, stock)) in net_requirements(item).enumerate() {
        due += item.demand[period];
        if units > 0.0 {
            // Beside a vast stock, a real requirement can be within the checker's tolerance.
            let to_make = || net_requirements(item).map(|(units, _)| units).sum::<f64>().max(1.0);
            let is_negligible = units <= forgiven_units(due) && units <= forgiven_units(to_make());
            return is_negligible.then_some((period, entering));
        }
        entering = stock;
    }
    None
}

/// `instance` with all the shortage taken off its demand that the checker would forgive.
pub(crate) fn most_lenient(instance: &Instance) -> Option<Instance> {
    let lenient = instance.with_changed_items(|_, item| {
        if item.lost_sale_cost.is_some() {
            return;
        }
        let mut due = item.safety_stock_in(0) + item.demand[0];
        let mut forgiven = forgiven_units(due);
        item.initial_stock += forgiven;
        for demand in &mut item.demand[1..] {
            due += *demand;
            let more = (forgiven_units(due) - forgiven).clamp(0.0, *demand);
            *demand -= more;
            forgiven += more;
        }
    });
    lenient.ok()
}

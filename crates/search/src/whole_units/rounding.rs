//! Rounding that keeps demand met: it is running totals that are rounded up, never a lot alone.

use gata_model::limits::MAX_NUMBER;
use gata_model::{
    ByPeriod, Field, Figures, Instance, InvalidInstance, Item, Plan, check, net_requirements,
};

/// A total this close to a whole number, beside the terms that it came from, is that number.
const NOISE: f64 = 5e-13;

fn ceil(total: f64, scale: f64) -> f64 {
    if (total - total.round()).abs() <= NOISE * scale { total.round() } else { total.ceil() }
}

/// The instance in which net demand that must be met on time is whole, and on which a plan in whole
/// units is as feasible and costs as much as on `instance`. So its bounds, and its infeasibility,
/// hold for such plans.
///
/// # Errors
/// If rounding takes a demand past the largest number.
pub fn tightened(instance: &Instance) -> Result<Instance, InvalidInstance> {
    instance.with_changed_items(|_, item| {
        // A fraction that may be late or lost need not be rounded up.
        if item.backlog_cost.is_none() && item.lost_sale_cost.is_none() {
            tighten(item);
        }
    })
}

fn tighten(item: &mut Item) {
    let (mut sold, mut made, mut holding_cost, mut holding_rates) = (0.0, 0.0, 0.0, 0.0);
    for t in 0..item.demand.len() {
        sold += item.demand[t];
        let due = sold + item.safety_stock_in(t);
        let more = ceil(due - item.initial_stock, due) - made;
        item.demand[t] = if more > 0.0 { more } else { 0.0 };
        made += item.demand[t];
        holding_cost += item.holding_cost_in(t) * (item.initial_stock + made - sold);
        holding_rates += item.holding_cost_in(t);
    }
    // The stock that no plan can avoid becomes a level safety stock, at the same cost.
    let level =
        if holding_cost > 0.0 { (holding_cost / holding_rates).min(MAX_NUMBER) } else { 0.0 };
    item.initial_stock = level;
    item.set_figure(Field::SafetyStock, ByPeriod::Same(level));
}

/// Whole lots for a [`tightened`] instance that meet its demand and leave less than a unit over. If
/// `plan` did so too, each lot changes by less than a unit and there is no new setup.
pub fn round_up_lots(tight: &Instance, plan: &Plan) -> Plan {
    let may_lose = tight.items().iter().any(|item| item.lost_sale_cost.is_some());
    let mut lost = may_lose.then(|| check(tight, plan).ok()?.lost).flatten();
    let round = |(position, item): (usize, &Item)| {
        let mut lots = plan.route_lots(tight, position);
        let lost = lost.as_mut().filter(|_| item.lost_sale_cost.is_some());
        round_item(item, &mut lots, lost.map(|lost| &mut lost[position][..]));
        lots
    };
    let rounded = Plan::from_routes(tight, tight.items().iter().enumerate().map(round).collect());
    lost.into_iter().fold(rounded, Plan::with_lost)
}

/// `lots` are by route and period.
fn round_item(item: &Item, lots: &mut [Vec<f64>], mut lost: Option<&mut [f64]>) {
    let required: Vec<_> = net_requirements(item).map(|(units, _)| units).collect();
    let all_due: f64 = required.iter().sum();
    let (mut due, mut planned, mut made) = (0.0, 0.0, 0.0);
    for (t, units) in required.iter().enumerate() {
        let is_firm = lost.is_none() && (item.backlog_cost.is_none() || t + 1 == required.len());
        let last_used = lots.iter().rposition(|row| row[t] > 0.0).unwrap_or(0);
        due += units;
        for (route, row) in lots.iter_mut().enumerate() {
            planned += row[t];
            let least = if is_firm && route == last_used { ceil(due, due) } else { 0.0 };
            let total = ceil(planned, planned).min(ceil(all_due, all_due)).max(least).max(made);
            row[t] = total - made;
            made = total;
        }
        // What rounding made over need not be lost.
        if let Some(lost) = &mut lost {
            let saved = (made - planned).clamp(0.0, lost[t]);
            lost[t] -= saved;
            planned += saved;
        }
    }
}

/// Whether every lot on every line is a whole number.
pub fn is_whole(instance: &Instance, plan: &Plan) -> bool {
    let rows = (0..instance.items().len()).flat_map(|item| plan.lots_by_line(instance, item));
    rows.flat_map(|(_, lots)| lots).all(|lot| lot.fract() == 0.0)
}

//! The judge of every plan. It works from the definition of the problem and shares no code with the
//! search.

use crate::evaluation::{CostByKind, Evaluation, PeriodLoad, Violation};
use crate::instance::Instance;
use crate::item::Item;
use crate::line_lots::LineLots;
use crate::plan::{InvalidPlan, Plan};
use crate::series::Series;

/// Stock sums one item over the periods. A load sums up to a hundred thousand lots.
const STOCK_PRECISION: f64 = 1e-12;
const LOAD_PRECISION: f64 = 1e-10;

/// How far a quantity of size `scale` may miss its limit: a millionth of it, which forgives lots
/// printed with few digits, but no more than 0.001, unless the sum itself is only good to `precision`.
fn tolerance(scale: f64, precision: f64) -> f64 {
    (1e-6 * scale).min(1e-3).max(precision * scale)
}

/// A difference this small beside its terms is the rounding error of the sum itself.
fn without_noise(difference: f64, scale: f64) -> f64 {
    if difference.abs() <= STOCK_PRECISION * scale { 0.0 } else { difference }
}

/// Costs `plan` and lists the rules that it breaks.
///
/// # Errors
/// If the plan has the wrong shape, a lot that is not a quantity, or a lot whose line is unclear.
pub fn check(instance: &Instance, plan: &Plan) -> Result<Evaluation, InvalidPlan> {
    plan.validate(instance)?;
    let items = instance.items();
    let idle = vec![PeriodLoad::default(); instance.periods().len()];
    let mut found = Evaluation {
        cost: CostByKind::default(),
        stock: Vec::with_capacity(items.len()),
        backlog: items.iter().any(|item| item.backlog_cost.is_some()).then(Vec::new),
        lost: items.iter().any(|item| item.lost_sale_cost.is_some()).then(Vec::new),
        line_lots: (instance.line_count() > 1).then(|| line_lots(instance, plan)),
        line_load: vec![idle.clone(); instance.line_count()],
        load: idle,
        violations: Vec::new(),
    };
    for (j, (item, lots)) in items.iter().zip(plan.lots()).enumerate() {
        for (line, lots) in plan.lots_by_line(instance, j) {
            add_lots(instance, j, line, lots, &mut found);
        }
        let stated = plan.lost().map(|lost| lost[j].clone());
        let lost = stated.or_else(|| implied_losses(item, lots));
        if let Some(lost) = &lost {
            add_losses(j, item, lost, &mut found);
        }
        match &lost {
            // Lost units count as delivered, since they are no longer owed.
            Some(lost) => {
                let added: Vec<_> = lots.iter().zip(lost).map(|(lot, lost)| lot + lost).collect();
                add_stock(j, item, &added, &mut found);
            }
            None => add_stock(j, item, lots, &mut found),
        }
        if let Some(rows) = &mut found.lost {
            rows.push(lost.unwrap_or_else(|| vec![0.0; lots.len()]));
        }
    }
    add_overtime(instance, &mut found);
    Ok(found)
}

fn line_lots(instance: &Instance, plan: &Plan) -> LineLots {
    let items = instance.items().len();
    let mut table = LineLots::new(instance.line_count(), items, instance.periods().len());
    for item in 0..items {
        for (line, lots) in plan.lots_by_line(instance, item) {
            table.set(line, item, lots.to_vec());
        }
    }
    table
}

/// The hours and the cost of making `lots` of `item` on `line`.
fn add_lots(instance: &Instance, item: usize, line: usize, lots: &[f64], found: &mut Evaluation) {
    let Some(position) = instance.route_position(item, line) else {
        let made = lots.iter().copied().enumerate().filter(|&(_, lot)| lot > 0.0);
        let wrong = |(period, amount)| Violation::WrongLine { item, line, period, amount };
        found.violations.extend(made.map(wrong));
        return;
    };
    let route = instance.route(item, position);
    // A factor is faster than a branch, since setups follow no pattern.
    let setups = |lot: f64| if lot > 0.0 { 1.0 } else { 0.0 };
    for (&lot, load) in lots.iter().zip(&mut found.line_load[line]) {
        load.setup += route.setup_time * setups(lot);
        load.run += route.process_time * lot;
    }
    add_cost(&mut found.cost.setup, route.setup_cost, lots.iter().copied().map(setups));
    add_cost(&mut found.cost.production, route.unit_cost, lots.iter().copied());
}

/// Adds each period's amount at that period's price to `total`.
fn add_cost(total: &mut f64, price: Series<'_>, amounts: impl Iterator<Item = f64>) {
    *total = match price {
        Series::Same(0.0) => return,
        Series::Same(price) => amounts.fold(*total, |sum, amount| sum + price * amount),
        Series::Each(prices) => {
            amounts.zip(prices).fold(*total, |sum, (amount, price)| sum + price * amount)
        }
    };
}

/// What one period asks of an item, whatever the plan.
struct Need {
    demand: f64,
    /// The net requirement: what has to be added to keep stock at its safety level.
    required: f64,
    /// The stock that is left if exactly that is added in each period.
    least_stock: f64,
    /// The size of the sums so far, which their rounding errors are in proportion to.
    scale: f64,
}

fn needs(item: &Item) -> impl Iterator<Item = Need> {
    let mut least_stock = item.initial_stock;
    let mut highest_safety_stock = 0.0;
    let mut scale = 0.0;
    item.demand.iter().enumerate().map(move |(t, &demand)| {
        let safety_stock = item.safety_stock_in(t);
        if safety_stock > highest_safety_stock {
            scale += safety_stock - highest_safety_stock;
            highest_safety_stock = safety_stock;
        }
        scale += demand;
        let required = (demand + (safety_stock - least_stock)).max(0.0);
        let left = least_stock - demand;
        least_stock = if left > safety_stock { left } else { safety_stock };
        Need { demand, required, least_stock, scale }
    })
}

/// What a plan that states no losses gives up, if the item's sales may be lost.
fn implied_losses(item: &Item, lots: &[f64]) -> Option<Vec<f64>> {
    item.lost_sale_cost.as_ref()?;
    let needs: Vec<Need> = needs(item).collect();
    let mut lost = vec![0.0; lots.len()];
    let mut level = item.initial_stock;
    for (t, need) in needs.iter().enumerate() {
        level += lots[t] - need.demand;
        let shortfall = need.least_stock - level;
        let can_wait = item.backlog_cost.is_some() && t + 1 < lots.len();
        if can_wait || shortfall <= tolerance(need.scale, STOCK_PRECISION) {
            continue;
        }
        // The oldest requirements are served first, so it is the latest that go without.
        let first_open = if item.backlog_cost.is_some() { 0 } else { t };
        let mut unserved = shortfall;
        for s in (first_open..=t).rev() {
            lost[s] = unserved.min(needs[s].required);
            level += lost[s];
            unserved = without_noise(unserved - lost[s], need.scale);
        }
    }
    Some(lost)
}

fn add_losses(j: usize, item: &Item, lost: &[f64], found: &mut Evaluation) {
    for (t, (need, &units)) in needs(item).zip(lost).enumerate() {
        let (most, slack) = match item.lost_sale_cost_in(t) {
            Some(cost) => {
                found.cost.lost_sales += cost * units;
                (need.required, tolerance(need.scale, STOCK_PRECISION))
            }
            None => (0.0, 0.0),
        };
        let amount = units - most;
        if amount > slack {
            found.violations.push(Violation::TooMuchLost { item: j, period: t, amount });
        }
    }
}

/// Follows the item's stock, to which `added` comes in each period.
fn add_stock(j: usize, item: &Item, added: &[f64], found: &mut Evaluation) {
    let mut stock = added.to_vec();
    let mut backlog = if found.backlog.is_some() { vec![0.0; added.len()] } else { Vec::new() };
    let mut level = item.initial_stock;
    let mut holding = found.cost.holding;
    for (t, (need, held)) in needs(item).zip(&mut stock).enumerate() {
        level = without_noise(level + added[t] - need.demand, need.scale);
        *held = level;
        if level < need.least_stock {
            let amount = need.least_stock - level;
            let is_short = amount > tolerance(need.scale, STOCK_PRECISION);
            if let Some(cost) = item.backlog_cost_in(t) {
                *held = need.least_stock;
                if t + 1 < added.len() {
                    backlog[t] = without_noise(amount, need.scale);
                    found.cost.backlog += cost * backlog[t];
                } else if is_short {
                    backlog[t] = amount;
                    found.violations.push(Violation::OwedAtEnd { item: j, period: t, amount });
                }
            } else if is_short {
                found.violations.push(Violation::Shortage { item: j, period: t, amount });
            }
        }
        holding += item.holding_cost_in(t) * held.max(0.0);
    }
    found.cost.holding = holding;
    found.stock.push(stock);
    if let Some(rows) = &mut found.backlog {
        rows.push(backlog);
    }
}

/// Sets each line's load against its hours, and sums the loads.
fn add_overtime(instance: &Instance, found: &mut Evaluation) {
    for (line, loads) in found.line_load.iter_mut().enumerate() {
        for (period, (load, total)) in loads.iter_mut().zip(&mut found.load).enumerate() {
            let hours = instance.hours(line, period);
            load.overtime = without_noise(load.total() - hours.capacity, hours.capacity).max(0.0);
            found.cost.overtime += hours.overtime_cost * load.overtime;
            let amount = load.total() - hours.total_capacity();
            if amount > tolerance(hours.total_capacity(), LOAD_PRECISION) {
                load.excess = amount;
                found.violations.push(Violation::Overload { line, period, amount });
            }
            total.run += load.run;
            total.setup += load.setup;
            total.overtime += load.overtime;
            total.excess += load.excess;
        }
    }
}

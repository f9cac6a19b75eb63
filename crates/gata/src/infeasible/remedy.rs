//! A small amount of extra capacity that makes an infeasible instance feasible.

use gata_islands::Goals;
use gata_model::limits::MAX_NUMBER;
use gata_model::net_requirements;

use crate::outcome::Checked;
use crate::searcher::Searcher;
use crate::whole::round_up_lots;
use crate::{Instance, Item, Period, Plan, check};

/// What holding an hour's output through the whole horizon costs, in extra hours. It is there to
/// put the extra hours in the periods that need them, and not before.
const HOLDING_WEIGHT: f64 = 0.01;
/// The amount is rounded up anyway, so the search may stop this close to the least.
const CLOSE_ENOUGH_PERCENT: f64 = 1.0;
const SIGNIFICANT_DIGITS: i32 = 3;
/// A load is a sum of many terms, and 12.000000001 hours are 12.
const NOISE: f64 = 1e-10;

/// Hours to add to each period, with which a plan has passed the checker.
pub(super) fn extra_capacity(
    instance: &Instance,
    searcher: &mut Searcher,
    whole_units: bool,
) -> Option<Vec<f64>> {
    let simple = Checked::new(instance, lot_for_lot(instance))?;
    let goals = Goals { gap_percent: Some(CLOSE_ENOUGH_PERCENT), ..Goals::default() };
    let searched = elastic(instance, &simple)
        .filter(|_| searcher.cut_short().is_none())
        .and_then(|elastic| searcher.probe(&elastic, None, goals).plan)
        .map(|plan| if whole_units { round_up_lots(instance, &plan) } else { plan })
        .and_then(|plan| Checked::new(instance, plan));
    let least = searched.filter(|searched| searched.beats(&simple)).unwrap_or(simple);

    let mut periods = instance.periods().to_vec();
    let mut extra = Vec::with_capacity(periods.len());
    for (period, load) in periods.iter_mut().zip(&least.evaluation.load) {
        let hours = round_up(load.total() * (1.0 - NOISE) - period.total_capacity());
        period.capacity += hours;
        extra.push(hours);
    }
    let widened = Instance::new(instance.name(), periods, instance.items().to_vec()).ok()?;
    let verified = check(&widened, &least.plan).ok()?.is_feasible();
    (verified && extra.iter().any(|&hours| hours > 0.0)).then_some(extra)
}

fn lot_for_lot(instance: &Instance) -> Plan {
    let lots = |item| net_requirements(item).map(|(units, _)| units).collect();
    Plan::new(instance.items().iter().map(lots).collect())
}

/// The instance in which all present hours are free, and the cost of a plan is the hours it adds.
fn elastic(instance: &Instance, lot_for_lot: &Checked) -> Option<Instance> {
    let loads = lot_for_lot.evaluation.load.iter().map(|load| load.total());
    let plenty = loads.fold(0.0, f64::max).min(MAX_NUMBER);
    let holding = HOLDING_WEIGHT / instance.periods().len() as f64;
    let period = |period: &Period| {
        Period::new(&period.name, period.total_capacity()).with_overtime(plenty, 1.0)
    };
    let item = |(item, net): (&Item, &Vec<f64>)| {
        Item::new(&item.name, item.process_time, holding * item.process_time, net.clone())
            .with_setup_time(item.setup_time)
    };
    let periods = instance.periods().iter().map(period).collect();
    let items = instance.items().iter().zip(lot_for_lot.plan.lots()).map(item).collect();
    Instance::new(instance.name(), periods, items).ok()
}

/// The next number at or above `hours` that has few digits; zero if `hours` is not positive.
fn round_up(hours: f64) -> f64 {
    if hours <= 0.0 {
        return 0.0;
    }
    let decimals = SIGNIFICANT_DIGITS - 1 - hours.log10().floor() as i32;
    // Powers of ten are exact only above one.
    let power = 10f64.powi(decimals.abs());
    if decimals > 0 { (hours * power).ceil() / power } else { (hours / power).ceil() * power }
}

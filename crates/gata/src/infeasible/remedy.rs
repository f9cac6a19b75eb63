//! A small amount of extra capacity that makes an infeasible instance feasible.

use gata_islands::Limits;
use gata_model::limits::MAX_NUMBER;
use gata_model::net_requirements;

use crate::resolve::cells;
use crate::searcher::Searcher;
use crate::{Instance, Item, Period, PeriodLoad, Plan, check};
use gata_search::CheckedPlan;
use gata_search::whole_units::round_up_lots;

/// What holding an hour's output for a period costs, in extra hours, for each item-period of the
/// instance. It puts the extra hours where they are needed and not before. A lighter weight finds
/// fewer hours, but leaves so many plans nearly tied that a large instance takes long.
const HOLDING_WEIGHT_PER_CELL: f64 = 1e-6;
const LIGHTEST_HOLDING: f64 = 0.003;
const HEAVIEST_HOLDING: f64 = 0.1;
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
    let simple = CheckedPlan::new(instance, lot_for_lot(instance))?;
    let limits = Limits { gap: Some(CLOSE_ENOUGH_PERCENT), ..Limits::default() };
    let searched = elastic(instance, &simple)
        .filter(|_| searcher.cut_short().is_none())
        .and_then(|elastic| searcher.probe(&elastic, None, limits).plan)
        .map(|plan| if whole_units { round_up_lots(instance, &plan) } else { plan })
        .and_then(|plan| CheckedPlan::new(instance, plan));
    let least = searched.filter(|searched| searched.beats(&simple)).unwrap_or(simple);

    let mut periods = instance.periods().to_vec();
    let lacking = |(period, load): (&Period, &PeriodLoad)| {
        load.total() * (1.0 - NOISE) - period.total_capacity()
    };
    let extra = round_up(periods.iter().zip(&least.evaluation.load).map(lacking).collect())?;
    periods.iter_mut().zip(&extra).for_each(|(period, hours)| period.capacity += hours);
    let widened = Instance::new(instance.name(), periods, instance.items().to_vec()).ok()?;
    check(&widened, &least.plan).ok()?.is_feasible().then_some(extra)
}

fn lot_for_lot(instance: &Instance) -> Plan {
    let lots = |item| net_requirements(item).map(|(units, _)| units).collect();
    Plan::new(instance.items().iter().map(lots).collect())
}

/// The instance in which all present hours are free, and the cost of a plan is the hours it adds.
fn elastic(instance: &Instance, lot_for_lot: &CheckedPlan) -> Option<Instance> {
    let loads = lot_for_lot.evaluation.load.iter().map(|load| load.total());
    let plenty = loads.fold(0.0, f64::max).min(MAX_NUMBER);
    let holding = (HOLDING_WEIGHT_PER_CELL * cells(instance) as f64)
        .clamp(LIGHTEST_HOLDING, HEAVIEST_HOLDING);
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

/// The positive amounts, rounded up to the grain that leaves the largest with few digits. `None` if
/// there are none.
fn round_up(hours: Vec<f64>) -> Option<Vec<f64>> {
    let largest = hours.iter().copied().reduce(f64::max).filter(|&largest| largest > 0.0)?;
    let decimals = SIGNIFICANT_DIGITS - 1 - largest.log10().floor() as i32;
    // Powers of ten are exact only above one.
    let power = 10f64.powi(decimals.abs());
    let round = |hours: f64| match decimals {
        _ if hours <= 0.0 => 0.0,
        1.. => (hours * power).ceil() / power,
        _ => (hours / power).ceil() * power,
    };
    Some(hours.into_iter().map(round).collect())
}

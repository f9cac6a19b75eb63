//! Small amounts of extra capacity that make an infeasible instance feasible.

use gata_islands::Limits;
use gata_model::limits::MAX_NUMBER;
use gata_model::{ByPeriod, Field, Figures, Instance, Plan, net_requirements};
use gata_search::CheckedPlan;
use gata_search::whole_units::round_up_lots;

use super::hours::Group;
use crate::resolve::cells;
use crate::searcher::Searcher;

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

/// Each halves the range in which the least equal amount lies.
const MOST_BISECTIONS: usize = 12;

/// Two ways to add hours, with each of which a plan has passed the checker.
pub(super) struct Remedy {
    /// By line and period, with as few in all as were found.
    pub extra: Vec<Vec<f64>>,
    /// The same in every period, on each of `lines`.
    pub equal_extra: f64,
    pub lines: Vec<usize>,
}

impl Remedy {
    pub fn find(instance: &Instance, short: &Group, searcher: &mut Searcher) -> Option<Self> {
        let simple = CheckedPlan::new(instance, lot_for_lot(instance))?;
        let limits = Limits { gap: Some(CLOSE_ENOUGH_PERCENT), ..Limits::default() };
        let searched = elastic(instance, &simple)
            .filter(|_| searcher.cut_short().is_none())
            .and_then(|elastic| searcher.probe(&elastic, None, limits).plan)
            .and_then(|plan| checked(instance, plan, searcher));
        let least = searched.filter(|searched| searched.beats(&simple)).unwrap_or(simple);

        let mut extra = lacking_hours(instance, &least);
        let largest = largest(&extra).filter(|&largest| largest > 0.0)?;
        extra.iter_mut().flatten().for_each(|hours| *hours = round_up(*hours, largest));
        let widened =
            instance.with_changed_hours(|line, t, hours| hours.capacity += extra[line][t]).ok()?;
        CheckedPlan::new(&widened, least.plan.clone()).filter(CheckedPlan::is_feasible)?;

        let gets_hours = |line: &usize| {
            short.lines.contains(line) || extra[*line].iter().any(|&hours| hours > 0.0)
        };
        let lines: Vec<_> = (0..instance.line_count()).filter(gets_hours).collect();
        let equal_extra =
            least_equal_extra(instance, &lines, round_up(largest, largest), least.plan, searcher);
        Some(Self { extra, equal_extra, lines })
    }
}

/// Bisects between nothing and `enough`, with which `plan` is feasible.
fn least_equal_extra(
    instance: &Instance,
    lines: &[usize],
    mut enough: f64,
    mut plan: Plan,
    searcher: &mut Searcher,
) -> f64 {
    let mut too_little = 0.0;
    for _ in 0..MOST_BISECTIONS {
        let middle = f64::midpoint(too_little, enough);
        let middle = round_up(middle, middle);
        if middle >= enough || searcher.cut_short().is_some() {
            break;
        }
        let widened = instance.with_changed_hours(|line, _, hours| {
            hours.capacity += if lines.contains(&line) { middle } else { 0.0 };
        });
        let found = widened.ok().and_then(|widened| {
            let found = searcher.probe_for_any_plan(&widened, Some(&plan)).plan?;
            checked(&widened, found, searcher).filter(CheckedPlan::is_feasible)
        });
        match found {
            Some(found) => (enough, plan) = (middle, found.plan),
            None => too_little = middle,
        }
    }
    enough
}

fn checked(instance: &Instance, plan: Plan, searcher: &Searcher) -> Option<CheckedPlan> {
    let plan = if searcher.parameters.whole_units { round_up_lots(instance, &plan) } else { plan };
    CheckedPlan::new(instance, plan)
}

/// Every demand that cannot be lost, in its own period and on its item's first line.
fn lot_for_lot(instance: &Instance) -> Plan {
    let of_item = |position: usize| {
        let item = &instance.items()[position];
        let mut lots = vec![vec![0.0; item.demand.len()]; instance.routes(position).len()];
        if item.lost_sale_cost.is_none() {
            lots[0] = net_requirements(item).map(|(units, _)| units).collect();
        }
        lots
    };
    Plan::from_routes(instance, (0..instance.items().len()).map(of_item).collect())
}

/// The instance in which all present hours are free, and the cost of a plan is the hours it adds.
fn elastic(instance: &Instance, lot_for_lot: &CheckedPlan) -> Option<Instance> {
    let loads = lot_for_lot.evaluation.load.iter().map(|load| load.total());
    let plenty = loads.fold(0.0, f64::max).min(MAX_NUMBER);
    let weight = (HOLDING_WEIGHT_PER_CELL * cells(instance) as f64)
        .clamp(LIGHTEST_HOLDING, HEAVIEST_HOLDING);
    let net = instance.without_costs().with_changed_items(|position, item| {
        item.demand.clone_from(&lot_for_lot.plan.lots()[position]);
        item.set_figure(Field::InitialStock, ByPeriod::Same(0.0));
        item.set_figure(Field::SafetyStock, ByPeriod::Same(0.0));
        item.set_figure(
            Field::HoldingCost,
            ByPeriod::Same(weight * instance.route(position, 0).process_time),
        );
    });
    let elastic = net.ok()?.with_changed_hours(|_, _, hours| {
        hours.capacity = hours.total_capacity();
        (hours.overtime_capacity, hours.overtime_cost) = (plenty, 1.0);
    });
    elastic.ok()
}

/// By line and period; negative where hours are left.
fn lacking_hours(instance: &Instance, plan: &CheckedPlan) -> Vec<Vec<f64>> {
    let of_line = |line: usize| {
        let loads = plan.evaluation.line_load[line].iter().enumerate();
        loads
            .map(|(t, load)| {
                load.total() * (1.0 - NOISE) - instance.hours(line, t).total_capacity()
            })
            .collect()
    };
    (0..instance.line_count()).map(of_line).collect()
}

fn largest(hours: &[Vec<f64>]) -> Option<f64> {
    hours.iter().flatten().copied().reduce(f64::max)
}

/// `hours` or zero, rounded up to the grain that leaves `largest` with few digits.
fn round_up(hours: f64, largest: f64) -> f64 {
    let decimals = SIGNIFICANT_DIGITS - 1 - largest.log10().floor() as i32;
    // Powers of ten are exact only above one.
    let power = 10f64.powi(decimals.abs());
    match decimals {
        _ if hours <= 0.0 => 0.0,
        1.. => (hours * power).ceil() / power,
        _ => (hours / power).ceil() * power,
    }
}

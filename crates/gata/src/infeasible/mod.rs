//! Why an instance has no plan: by when, by how much, and what would be enough.

mod hours;
mod remedy;
mod wording;

use gata_islands::Limits;
pub(crate) use hours::first_shortfall;

use crate::searcher::Searcher;
use crate::{Infeasibility, Instance, Item, ItemHours, Solution};

const HEAVIEST_ITEMS: usize = 5;

/// Fills in the reason for an instance that is proved infeasible.
pub(crate) fn explain(instance: &Instance, searcher: &mut Searcher, solution: &mut Solution) {
    let last = first_impossible_period(instance, searcher);
    let periods = &instance.periods()[..=last];
    let mut by_item: Vec<_> =
        instance.items().iter().map(|item| (item, hours::needed(item, last))).collect();
    by_item.sort_by(|a, b| b.1.total_cmp(&a.1));
    by_item.retain(|&(_, hours)| hours > 0.0);

    let mut facts = Infeasibility::default();
    facts.period.clone_from(&periods[last].name);
    facts.hours_needed = by_item.iter().map(|&(_, hours)| hours).sum();
    facts.hours_available = periods.iter().map(|period| period.total_capacity()).sum();
    facts.heaviest_items = by_item.into_iter().take(HEAVIEST_ITEMS).map(item_hours).collect();
    facts.extra_capacity = remedy::extra_capacity(instance, searcher, solution.whole_units);
    solution.reason = Some(wording::reason(instance, &facts, solution.whole_units));
    solution.infeasibility = Some(facts);
}

fn item_hours((item, hours): (&Item, f64)) -> ItemHours {
    let mut entry = ItemHours::default();
    (entry.item, entry.hours) = (item.name.clone(), hours);
    entry
}

/// The end of the shortest horizon that is proved to have no plan.
///
/// Cutting a plan short leaves a plan, so the impossible horizons are all those past some length.
fn first_impossible_period(instance: &Instance, searcher: &mut Searcher) -> usize {
    let mut impossible = first_shortfall(instance).unwrap_or(instance.periods().len() - 1);
    let mut earliest = 0;
    // Where the hours fall short, the horizon one period shorter mostly has a plan.
    let mut last = impossible.saturating_sub(1);
    while earliest < impossible && searcher.cut_short().is_none() {
        if is_proved_impossible(instance, last, searcher) {
            impossible = last;
        } else {
            earliest = last + 1;
        }
        last = earliest.midpoint(impossible);
    }
    impossible
}

fn is_proved_impossible(instance: &Instance, last: usize, searcher: &mut Searcher) -> bool {
    let cut = |item: &Item| {
        let mut item = item.clone();
        item.demand.truncate(last + 1);
        item
    };
    let (periods, items) = (instance.periods()[..=last].to_vec(), instance.items().iter().map(cut));
    let any_plan = Limits { target: Some(f64::INFINITY), ..Limits::default() };
    Instance::new(instance.name(), periods, items.collect()).is_ok_and(|horizon| {
        searcher.probe(&horizon, None, any_plan).lower_bound == Some(f64::INFINITY)
    })
}

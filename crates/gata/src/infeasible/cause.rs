//! The first period and the fewest lines for which there is no plan.

use gata_model::{Infeasibility, Instance, ItemHours, Solution};

use super::hours::{self, Group, earliest_shortfall};
use super::remedy::Remedy;
use super::wording;
use crate::searcher::Searcher;

const HEAVIEST_ITEMS: usize = 5;
/// Past this many lines, a search for each takes too long to tell which of them are to blame.
const MOST_LINES_PROBED: usize = 16;

/// Fills in the reason for an instance that is proved infeasible.
pub(crate) fn explain(instance: &Instance, searcher: &mut Searcher, solution: &mut Solution) {
    let shortfall = earliest_shortfall(instance);
    let known = shortfall.as_ref().map_or(instance.periods().len() - 1, |(period, _)| *period);
    let last = first_impossible_period(instance, known, searcher);
    let group = match shortfall {
        Some((period, group)) if period == last => group,
        _ => Group::all(instance),
    };
    let group = fewest_lines(instance, group, last, searcher);

    let items = (0..instance.items().len()).filter(|&item| group.must_make(instance, item, last));
    let mut by_item: Vec<_> =
        items.map(|item| (item, hours::needed(instance, item, last))).collect();
    by_item.sort_by(|a, b| b.1.total_cmp(&a.1));
    by_item.retain(|&(_, hours)| hours > 0.0);
    let item_hours = |&(item, hours): &(usize, f64)| {
        let mut entry = ItemHours::default();
        (entry.item, entry.hours) = (instance.items()[item].name.clone(), hours);
        entry
    };

    let mut facts = Infeasibility::default();
    facts.period.clone_from(&instance.periods()[last].name);
    facts.hours_needed = by_item.iter().map(|&(_, hours)| hours).sum();
    facts.hours_available = (0..=last).map(|t| group.hours_in(instance, t)).sum();
    facts.heaviest_items = by_item.iter().take(HEAVIEST_ITEMS).map(item_hours).collect();
    if instance.line_count() > 1 {
        facts.lines = group.lines.iter().map(|&line| instance.line_name(line).to_owned()).collect();
    }
    let remedy = Remedy::find(instance, &group, searcher);
    if let Some(remedy) = &remedy {
        let in_period = |t: usize| remedy.extra.iter().map(|hours| hours[t]).sum();
        facts.extra_capacity = Some((0..instance.periods().len()).map(in_period).collect());
        facts.line_extra_capacity = (instance.line_count() > 1).then(|| remedy.extra.clone());
        facts.equal_extra_capacity = Some(remedy.equal_extra);
    }
    solution.reason =
        Some(wording::reason(instance, &facts, remedy.as_ref(), solution.whole_units));
    solution.infeasibility = Some(facts);
}

/// The end of the shortest horizon that is proved to have no plan, given that `impossible` is one.
///
/// Cutting a plan short leaves a plan, so the impossible horizons are all those past some length.
fn first_impossible_period(
    instance: &Instance,
    mut impossible: usize,
    searcher: &mut Searcher,
) -> usize {
    let mut earliest = 0;
    // Where the hours fall short, the horizon one period shorter mostly has a plan.
    let mut last = impossible.saturating_sub(1);
    while earliest < impossible && searcher.cut_short().is_none() {
        if is_proved_impossible(instance, &Group::all(instance), last, searcher) {
            impossible = last;
        } else {
            earliest = last + 1;
        }
        last = earliest.midpoint(impossible);
    }
    impossible
}

/// Leaves out each line of `group` without which the rest are still proved to have no plan.
fn fewest_lines(
    instance: &Instance,
    mut group: Group,
    last: usize,
    searcher: &mut Searcher,
) -> Group {
    for line in group.lines.clone() {
        if !(2..=MOST_LINES_PROBED).contains(&group.lines.len()) || searcher.cut_short().is_some() {
            break;
        }
        let mut smaller = group.clone();
        smaller.lines.retain(|&other| other != line);
        if is_proved_impossible(instance, &smaller, last, searcher) {
            group = smaller;
        }
    }
    group
}

fn is_proved_impossible(
    instance: &Instance,
    group: &Group,
    last: usize,
    searcher: &mut Searcher,
) -> bool {
    let part = instance.first_periods(last + 1).with_changed_items(|position, item| {
        if !group.must_make(instance, position, last) {
            item.demand.fill(0.0);
            *item = item.clone().with_safety_stock(0.0);
        }
    });
    part.is_ok_and(|part| {
        searcher.probe_for_any_plan(&part, None).lower_bound == Some(f64::INFINITY)
    })
}

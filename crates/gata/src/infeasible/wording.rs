//! The reason for infeasibility, in a planner's words.

use crate::{Infeasibility, Instance};

const PERIODS_NAMED: usize = 6;
const SIGNIFICANT_DIGITS: i32 = 6;

/// One sentence a line.
pub(super) fn reason(instance: &Instance, facts: &Infeasibility, whole_units: bool) -> String {
    let units = if whole_units { " in whole units" } else { "" };
    let (needed, available) = (figure(facts.hours_needed), figure(facts.hours_available));
    let mut lines = vec![format!("Demand up to period {} cannot be met{units}.", facts.period)];
    lines.push(if facts.hours_needed > facts.hours_available {
        format!(
            "It needs at least {needed} hours, setups included, \
             and {available} are available by then, overtime included."
        )
    } else {
        format!(
            "With one setup an item it would need {needed} hours of the {available} available, \
             but the lots do not fit into the periods that way, and further setups take too long."
        )
    });
    let heaviest = facts.heaviest_items.iter().map(|entry| (&*entry.item, entry.hours));
    lines.push(format!("The items that take most hours: {}.", list(heaviest)));
    lines.extend(facts.extra_capacity.as_deref().map(|extra| remedy(instance, extra)));
    lines.join("\n")
}

fn remedy(instance: &Instance, extra: &[f64]) -> String {
    let names = instance.periods().iter().map(|period| &*period.name);
    let added: Vec<_> = names.zip(extra.iter().copied()).filter(|&(_, h)| h > 0.0).collect();
    let total = figure(extra.iter().sum());
    let places = match added[..] {
        [(name, _)] => format!("in period {name}"),
        _ if added.len() <= PERIODS_NAMED => format!("in all: {}", list(added.into_iter())),
        _ => {
            let most = figure(extra.iter().copied().fold(0.0, f64::max));
            format!("in all, over {} periods and at most {most} in any one", added.len())
        }
    };
    format!("A plan exists, and was checked, with extra capacity of {total} hours {places}.")
}

fn list<'a>(entries: impl Iterator<Item = (&'a str, f64)>) -> String {
    let entries: Vec<_> =
        entries.map(|(name, hours)| format!("{name} ({})", figure(hours))).collect();
    entries.join(", ")
}

fn figure(hours: f64) -> String {
    let magnitude = if hours > 0.0 { hours.log10().floor() as i32 } else { 0 };
    let decimals = (SIGNIFICANT_DIGITS - 1 - magnitude).max(0) as usize;
    let text = format!("{hours:.decimals$}");
    if decimals == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').to_owned() }
}

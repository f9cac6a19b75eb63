//! The reason for infeasibility, in a planner's words.

use gata_model::number::Number;
use gata_model::{Infeasibility, Instance};

use super::remedy::Remedy;

const MOST_NAMED: usize = 6;
const SIGNIFICANT_DIGITS: usize = 6;

/// One sentence a line.
pub(super) fn reason(
    instance: &Instance,
    facts: &Infeasibility,
    remedy: Option<&Remedy>,
    whole_units: bool,
) -> String {
    let units = if whole_units { " in whole units" } else { "" };
    let (needed, available) = (figure(facts.hours_needed), figure(facts.hours_available));
    let mut sentences = vec![format!("Demand up to period {} cannot be met{units}.", facts.period)];
    if !facts.lines.is_empty() {
        let lines = named_lines(instance, facts.lines.iter().map(String::as_str).collect());
        sentences.push(format!(
            "The hours are short on {lines}, for the items that no other line can make."
        ));
    }
    sentences.push(if facts.hours_needed > facts.hours_available {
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
    let heaviest = facts.heaviest_items.iter().map(|entry| (entry.item.clone(), entry.hours));
    sentences.push(format!("The items that take most hours: {}.", list(heaviest)));
    if let Some(remedy) = remedy {
        sentences.extend([fewest_hours(instance, remedy), equal_hours(instance, remedy)]);
    }
    sentences.push(
        "If demand may be late or lost, give those items a backlog cost or a lost-sale cost."
            .to_owned(),
    );
    sentences.join("\n")
}

fn fewest_hours(instance: &Instance, remedy: &Remedy) -> String {
    let mut added = Vec::new();
    for (line, extra) in remedy.extra.iter().enumerate() {
        let on_line = if instance.line_count() > 1 {
            format!(" on line {}", instance.line_name(line))
        } else {
            String::new()
        };
        let periods = instance.periods().iter().zip(extra).filter(|&(_, &hours)| hours > 0.0);
        added.extend(periods.map(|(period, &hours)| (format!("{}{on_line}", period.name), hours)));
    }
    let total = figure(added.iter().map(|(_, hours)| hours).sum());
    let places = match &added[..] {
        [(place, _)] => format!("in period {place}"),
        _ if added.len() <= MOST_NAMED => format!("in all: {}", list(added.into_iter())),
        _ => {
            let most = figure(added.iter().map(|&(_, hours)| hours).fold(0.0, f64::max));
            let places =
                if instance.line_count() > 1 { "periods of single lines" } else { "periods" };
            format!("in all, over {} {places} and at most {most} in any one", added.len())
        }
    };
    format!("A plan exists, and was checked, with extra capacity of {total} hours {places}.")
}

fn equal_hours(instance: &Instance, remedy: &Remedy) -> String {
    let names: Vec<_> = remedy.lines.iter().map(|&line| instance.line_name(line)).collect();
    let place = match names.len() {
        _ if instance.line_count() == 1 => String::new(),
        1 => format!(" on {}", named_lines(instance, names)),
        _ => format!(" on each of {}", named_lines(instance, names)),
    };
    format!("So does one with {} more hours in every period{place}.", figure(remedy.equal_extra))
}

fn named_lines(instance: &Instance, names: Vec<&str>) -> String {
    match &names[..] {
        [name] => format!("line {name}"),
        [others @ .., last] if names.len() <= MOST_NAMED => {
            format!("lines {} and {last}", others.join(", "))
        }
        _ if names.len() == instance.line_count() => format!("all {} lines", names.len()),
        _ => format!(
            "lines {} and {} more",
            names[..MOST_NAMED].join(", "),
            names.len() - MOST_NAMED
        ),
    }
}

fn list(entries: impl Iterator<Item = (String, f64)>) -> String {
    let entries: Vec<_> =
        entries.map(|(name, hours)| format!("{name} ({})", figure(hours))).collect();
    entries.join(", ")
}

fn figure(hours: f64) -> Number {
    Number::significant(hours, SIGNIFICANT_DIGITS)
}

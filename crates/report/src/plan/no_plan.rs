//! The page's body when there is no plan: proved impossible, or just not found.

use gata_model::{Infeasibility, Instance, Solution, Status};
use maud::{Markup, html};

use super::demand::demand;
use crate::Table;
use crate::page::{folded, section, tile};
use crate::text::{amount, count, shorten, significant};

const MOST_NAMED_LINES: usize = 8;
const MOST_OPEN_ROWS: usize = 30;
const MOST_ROWS: usize = 2_000;
/// Hours that must suffice are shown as they are, and not rounded down.
const EXACT_DIGITS: usize = 9;

pub(super) fn no_plan(instance: &Instance, solution: &Solution) -> Markup {
    html! {
        @if solution.status == Status::Infeasible {
            p .verdict.bad {
                strong { "No plan can meet this demand." } " "
                (solution.reason.as_deref().unwrap_or_default())
            }
            @if let Some(why) = &solution.infeasibility { (explanation(instance, why)) }
        } @else {
            p .verdict.open {
                strong { "No feasible plan was found." }
                " One may still exist: allow more time, or more capacity."
            }
            @if let Some(excess) = &solution.excess {
                @let note = "Hours past capacity and overtime in the least overloaded plan found.";
                @let by_line = solution.line_excess.as_deref();
                (section("Overload", note, hours_table(instance, "Hours too many", excess, by_line)))
            }
        }
        (demand(instance, &short_lines(instance, solution)))
    }
}

/// The positions of the lines that are short; all, unless some are named.
fn short_lines(instance: &Instance, solution: &Solution) -> Vec<usize> {
    let named = solution.infeasibility.as_ref().map_or(&[][..], |why| &why.lines);
    let is_short = |&line: &usize| {
        named.is_empty() || named.iter().any(|name| name == instance.line_name(line))
    };
    (0..instance.line_count()).filter(is_short).collect()
}

fn explanation(instance: &Instance, why: &Infeasibility) -> Markup {
    let hours = |hours: f64| format!("{} h", amount(hours));
    let mut heaviest = Table::new(&["Item"], &["Run and setup hours"]);
    for part in &why.heaviest_items {
        heaviest.push([part.item.clone(), amount(part.hours)]);
    }
    html! {
        .tiles {
            (tile("Demand fails by", &shorten(&why.period, 40), "the end of this period"))
            (lines_tile(&why.lines))
            (tile("Needed by then", &hours(why.hours_needed), "at least, with one setup an item"))
            (tile("Available by then", &hours(why.hours_available), "with all overtime"))
            @if let Some(extra) = why.equal_extra_capacity {
                @let place = if why.lines.is_empty() { "" } else { ", on each line that is short" };
                @let extra = format!("+{} h", significant(extra, EXACT_DIGITS));
                (tile("A plan exists with", &extra, &format!("in every period{place}")))
            }
        }
        @if let Some(extra) = &why.extra_capacity {
            @let note = "With these hours added to capacity, a plan was found and checked.";
            @let by_line = why.line_extra_capacity.as_deref();
            (section("What would suffice", note, hours_table(instance, "Extra hours", extra, by_line)))
        }
        @if !heaviest.is_empty() {
            (section("The items that weigh most", "Their part of the hours needed.", heaviest))
        }
    }
}

fn lines_tile(lines: &[String]) -> Markup {
    let named: Vec<_> = lines.iter().take(MOST_NAMED_LINES).map(|name| shorten(name, 40)).collect();
    let mut names = named.join(", ");
    if lines.len() > named.len() {
        names += &format!(" and {} more", lines.len() - named.len());
    }
    match lines.len() {
        0 => html! {},
        1 => tile("Short of hours", &names, "this line"),
        several => tile("Short of hours", &count(several, "line"), &names),
    }
}

/// The positive `hours` of each period, or of each line and period if those are known.
fn hours_table(
    instance: &Instance,
    title: &str,
    hours: &[f64],
    by_line: Option<&[Vec<f64>]>,
) -> Markup {
    let periods = instance.periods();
    let figures =
        |capacity: f64, hours: f64| vec![amount(capacity), significant(hours, EXACT_DIGITS)];
    let mut rows = Vec::new();
    if let Some(by_line) = by_line {
        for ((line, name), hours) in instance.line_names().enumerate().zip(by_line) {
            for (t, (period, &hours)) in periods.iter().zip(hours).enumerate() {
                if hours > 0.0 {
                    let place = vec![shorten(name, 80).into_owned(), period.name.clone()];
                    let capacity = instance.hours(line, t).total_capacity();
                    rows.push([place, figures(capacity, hours)].concat());
                }
            }
        }
    } else {
        for (period, &hours) in periods.iter().zip(hours).filter(|(_, hours)| **hours > 0.0) {
            let place = vec![period.name.clone()];
            rows.push([place, figures(period.total_capacity(), hours)].concat());
        }
    }
    let labels: &[&str] = if by_line.is_some() { &["Line", "Period"] } else { &["Period"] };
    let table = |rows: &[Vec<String>]| {
        let mut table = Table::new(labels, &["Capacity with overtime", title]);
        rows.iter().for_each(|row| table.push(row.clone()));
        table
    };
    let (open, further) =
        rows[..rows.len().min(MOST_ROWS)].split_at(rows.len().min(MOST_OPEN_ROWS));
    html! {
        (table(open))
        @if !further.is_empty() { (folded(&count(further.len(), "more row"), table(further))) }
        @if rows.len() > MOST_ROWS {
            p .note { "The result as JSON has all " (count(rows.len(), "row")) "." }
        }
    }
}

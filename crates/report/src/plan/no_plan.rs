//! The page's body when there is no plan: proved impossible, or just not found.

use gata_model::{Infeasibility, Instance, Solution, Status, net_requirements};
use maud::{Markup, html};

use super::load::capacities;
use super::view::period_names;
use crate::Table;
use crate::chart::{Layer, stacked_bars};
use crate::page::{section, tile};
use crate::text::{amount, shorten, significant};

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
                (section("Overload", note, hours_by_period(instance, "Hours too many", excess)))
            }
        }
        (demand(instance))
    }
}

fn explanation(instance: &Instance, why: &Infeasibility) -> Markup {
    let hours = |hours: f64| format!("{} h", amount(hours));
    let mut heaviest = Table::new(&["Item"], &["Run and setup hours"]);
    for part in &why.heaviest_items {
        heaviest.push([part.item.clone(), amount(part.hours)]);
    }
    html! {
        .tiles {
            (tile("Demand cannot be met by", &shorten(&why.period, 40), "the end of this period"))
            (tile("Needed by then", &hours(why.hours_needed), "at least, with one setup an item"))
            (tile("Available by then", &hours(why.hours_available), "with all overtime"))
        }
        @if let Some(extra) = &why.extra_capacity {
            @let note = "With these hours added to capacity, a plan was found and checked.";
            (section("What would suffice", note, hours_by_period(instance, "Extra hours", extra)))
        }
        @if !heaviest.is_empty() {
            (section("The items that weigh most", "Their part of the hours needed.", heaviest))
        }
    }
}

fn hours_by_period(instance: &Instance, title: &str, hours: &[f64]) -> Table {
    let mut table = Table::new(&["Period"], &["Capacity with overtime", title]);
    for (period, &hours) in instance.periods().iter().zip(hours).filter(|(_, h)| **h > 0.0) {
        table.push([period.name.clone(), amount(period.total_capacity()), significant(hours, 9)]);
    }
    table
}

fn demand(instance: &Instance) -> Markup {
    let periods = period_names(instance);
    let (mut run, mut setup) = (vec![0.0; periods.len()], vec![0.0; periods.len()]);
    for item in instance.items() {
        let needs = net_requirements(item).map(|(units, _)| units);
        for (t, units) in needs.enumerate().filter(|&(_, units)| units > 0.0) {
            run[t] += item.process_time * units;
            setup[t] += item.setup_time;
        }
    }
    let layers = [
        Layer { label: "Run", class: "fill c0", values: run },
        Layer { label: "Setup", class: "fill pale", values: setup },
    ];
    let note = "The hours it would take to make everything in the period when it is needed, after \
                using opening stock. Work can move to earlier periods, never to later ones.";
    section("Demand", note, stacked_bars("hours", &periods, &layers, &capacities(instance)))
}

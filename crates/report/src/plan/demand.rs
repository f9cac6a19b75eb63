//! The hours that the demand takes, on a page with no plan.

use gata_model::{Instance, Route, net_requirements};
use maud::Markup;

use super::load::capacities;
use super::view::period_names;
use crate::chart::{Layer, stacked_bars};
use crate::page::section;

/// The demand that only `lines` can meet, against their hours. Their positions are rising.
pub(super) fn demand(instance: &Instance, lines: &[usize]) -> Markup {
    let periods = period_names(instance);
    let [mut run, mut setup, mut flexible] = std::array::from_fn(|_| vec![0.0; periods.len()]);
    for (j, item) in instance.items().iter().enumerate() {
        if instance.routes(j).any(|route| lines.binary_search(&route.line).is_err()) {
            continue;
        }
        let least = |time: fn(Route) -> f64| instance.routes(j).map(time).fold(f64::MAX, f64::min);
        let process_time = least(|route| route.process_time);
        let setup_time = least(|route| route.setup_time);
        let is_flexible = item.backlog_cost.is_some() || item.lost_sale_cost.is_some();
        let needs = net_requirements(item).map(|(units, _)| units);
        for (t, units) in needs.enumerate().filter(|&(_, units)| units > 0.0) {
            if is_flexible {
                flexible[t] += setup_time + process_time * units;
            } else {
                run[t] += process_time * units;
                setup[t] += setup_time;
            }
        }
    }
    let mut note = "The hours it would take to make everything in the period when it is needed, \
                    after using opening stock. Work can move to earlier periods"
        .to_owned();
    note += if flexible.iter().any(|&hours| hours > 0.0) {
        ". Only the grey part may be late or lost."
    } else {
        ", never to later ones."
    };
    if instance.line_count() > 1 {
        note += " Each item is counted at its shortest times on any line.";
    }
    if lines.len() < instance.line_count() {
        note += " Shown: the lines that are short, and the items that no other line can make.";
    }
    let layers = [
        Layer { label: "Run", class: "fill c0", values: run },
        Layer { label: "Setup", class: "fill pale", values: setup },
        Layer { label: "May be late or lost", class: "fill grey", values: flexible },
    ];
    section("Demand", &note, stacked_bars("hours", &periods, &layers, &capacities(instance, lines)))
}

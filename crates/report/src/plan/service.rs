//! What is late or lost: when, of which items, and at what cost.

use maud::{Markup, html};

use super::grid::{grid, no_remark};
use super::view::{FEATURED_ITEMS, MOST_SHOWN_WHOLE, View};
use crate::Service;
use crate::chart::{Layer, stacked_bars};
use crate::page::{folded, section};
use crate::text::count;

const MOST_LISTED_ITEMS: usize = 1_000;
const MOST_CELLS_BY_PERIOD: usize = 10_000;

/// One of an item's rows of units by period.
type Units<'a> = fn(&Service<'a>) -> &'a [f64];

pub(super) fn service(view: &View) -> Markup {
    if view.service.is_empty() {
        return html! {};
    }
    if !view.is_short() {
        return section("Service", "Every item is on time, and no sale is lost.", "");
    }
    let short = Service::worst_first(&view.service);
    let total = Service::total(&view.service);
    let mut note = format!(
        "Late or lost: {} of {}. Required is the demand, less the opening stock and plus the \
         safety stock. A late unit counts once, and is paid for in each period that it waits.",
        short.len(),
        count(view.service.len(), "item"),
    );
    let (shown, further) = if view.service.len() <= MOST_SHOWN_WHOLE {
        (&view.service[..], &[][..])
    } else {
        note += " Those that cost most come first.";
        short[..short.len().min(MOST_LISTED_ITEMS)].split_at(short.len().min(FEATURED_ITEMS))
    };
    let owed: Units = |service| service.owed_by_period;
    let lost: Units = |service| service.lost_by_period;
    let layers = [
        Layer { label: "Owed at the end", class: "fill c4", values: sums(view, &short, owed) },
        Layer { label: "Lost", class: "fill c3", values: sums(view, &short, lost) },
    ];
    let body = html! {
        (stacked_bars("units", &view.periods, &layers, &[]))
        (Service::table("Item", shown, Some(&total)))
        @if !further.is_empty() {
            @let summary = format!("The next {}", count(further.len(), "item"));
            (folded(&summary, Service::table("Item", further, None)))
        }
        (by_period(view, "Units owed at the end of each period", &short, owed))
        (by_period(view, "Units lost in each period", &short, lost))
    };
    section("Service", &note, body)
}

fn sums<'a>(view: &View, items: &[Service<'a>], units: Units<'a>) -> Vec<f64> {
    let in_period = |t: usize| items.iter().filter_map(|service| units(service).get(t)).sum();
    (0..view.periods.len()).map(in_period).collect()
}

fn by_period<'a>(view: &View, title: &str, items: &[Service<'a>], units: Units<'a>) -> Markup {
    let rows = items.iter().map(|service| (service.item, units(service)));
    let rows: Vec<_> = rows.filter(|(_, units)| units.iter().any(|&units| units > 0.0)).collect();
    let listed = &rows[..rows.len().min(MOST_CELLS_BY_PERIOD / view.periods.len())];
    let mut summary = title.to_owned();
    if listed.len() < rows.len() {
        summary += &format!(": the {} costliest of {}", listed.len(), count(rows.len(), "item"));
    }
    html! { @if !rows.is_empty() { (folded(&summary, grid(listed, &view.periods, no_remark))) } }
}

//! Stock over time, in a small chart for each item.

use maud::{Markup, html};

use super::view::{Row, View};
use crate::page::section;
use crate::text::{amount, shorten};

/// The height of a chart, in its own coordinates. A period is one wide.
const HEIGHT: f64 = 100.0;

pub(super) fn stock(view: &View) -> Markup {
    let rows = view.featured();
    let mut note =
        "Units at the end of each period, to the scale of each item's demand.".to_owned();
    if rows.iter().any(|row| row.item.safety_stock > 0.0) {
        note += " The dashed line is the safety stock.";
    }
    let body = html! {
        .multiples { @for row in rows { (chart(row)) } }
        (view.overview(|row| row.stock))
    };
    section("Stock", &(note + &view.selection()), body)
}

fn chart(row: &Row) -> Markup {
    let peak = row.stock.iter().copied().fold(0.0, f64::max);
    // Against its peak alone, a small steady stock would fill the chart.
    let top = row.item.demand.iter().copied().fold(peak, f64::max);
    let y = |units: f64| (HEIGHT * (1.0 - if units > 0.0 { units / top } else { 0.0 })).round();
    let steps: String = row.stock.iter().map(|&units| format!("V{}h1", y(units))).collect();
    let outline = format!("M0 {}{steps}", y(row.stock[0]));
    let periods = row.stock.len();
    html! {
        figure {
            figcaption {
                b title=(shorten(&row.item.name, 200)) { (shorten(&row.item.name, 40)) }
                small { @if peak > 0.0 { "peak " (amount(peak)) } @else { "none" } }
            }
            svg .c2 viewBox={ "0 -6 " (periods) " " (HEIGHT + 8.0) } preserveAspectRatio="none" {
                path .area d={ (outline) "V" (HEIGHT) "H0" } {}
                path .line.thin d=(outline) {}
                @if row.item.safety_stock > 0.0 {
                    path .line.dashed.c9 d={ "M0 " (y(row.item.safety_stock)) "h" (periods) } {}
                }
            }
        }
    }
}

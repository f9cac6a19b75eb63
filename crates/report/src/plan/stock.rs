//! Stock over time, in a small chart for each item.

use maud::{Markup, html};

use super::view::{Row, View};
use crate::chart::Sparkline;
use crate::page::section;
use crate::text::amount;

pub(super) fn stock(view: &View) -> Markup {
    let rows = view.featured();
    let mut note =
        "Units at the end of each period, to the scale of each item's demand.".to_owned();
    if rows.iter().any(|row| row.item.safety_stock > 0.0) {
        note += " The dashed line is the safety stock.";
        if view.is_short() {
            note += " Safety stock that is owed or lost counts as held.";
        }
    }
    let body = html! {
        .multiples { @for row in rows { (chart(row)) } }
        (view.overview(|row| row.stock))
    };
    section("Stock", &(note + &view.selection()), body)
}

fn chart(row: &Row) -> Markup {
    let stock = row.stock.iter().copied();
    let peak = stock.clone().fold(0.0, f64::max);
    // Against its peak alone, a small steady stock would fill the chart.
    let top = row.item.demand.iter().copied().fold(peak, f64::max);
    let periods = row.stock.len();
    let mut chart =
        Sparkline::new(top, periods).area("area c2", stock.clone()).line("thin c2", stock);
    if row.item.safety_stock > 0.0 {
        chart = chart.line("dashed c9", (0..periods).map(|t| row.item.safety_stock_in(t)));
    }
    let remark = if peak > 0.0 { format!("peak {}", amount(peak)) } else { "none".to_owned() };
    chart.captioned(&row.item.name, &remark)
}

//! What to make, and when.

use std::ops::Range;

use maud::{Markup, html};

use super::view::{Row, View};
use crate::chart::{heat_map, shade};
use crate::page::{folded, section};
use crate::text::{amount, shorten};

/// More would not fit across a printed page.
const MOST_COLUMNS: usize = 14;
/// Past this many periods the heat map comes first, and the figures are folded.
const MOST_OPEN_PERIODS: usize = 2 * MOST_COLUMNS;

pub(super) fn lots(view: &View) -> Markup {
    let rows = view.featured();
    let periods = view.periods.len();
    let columns = periods.div_ceil(periods.div_ceil(MOST_COLUMNS));
    let tables = html! {
        @for first in (0..periods).step_by(columns) {
            (table(&rows, &view.periods, first..periods.min(first + columns)))
        }
    };
    let body = html! {
        @if periods <= MOST_OPEN_PERIODS {
            (tables)
        } @else {
            @let named: Vec<_> = rows.iter().map(|row| (&*row.item.name, row.lots)).collect();
            (heat_map(&named, &view.periods))
            (folded("Lot sizes", tables))
        }
        (view.overview(|row| row.lots))
    };
    let note = "Units to make in each period, rounded. Darker is a larger lot for that item.";
    section("Plan", &(note.to_owned() + &view.selection()), body)
}

fn table(rows: &[&Row], periods: &[String], shown: Range<usize>) -> Markup {
    let column_width = format!("width:{:.1}%", 80.0 / shown.len() as f64);
    html! {
        .wide { table .lots {
            thead { tr {
                th .label {}
                @for name in &periods[shown.clone()] { th style=(column_width) { (name) } }
            } }
            tbody { @for row in rows {
                @let largest = row.lots.iter().copied().fold(0.0, f64::max);
                tr {
                    th .label scope="row" { (shorten(&row.item.name, 80)) }
                    @for &lot in &row.lots[shown.clone()] {
                        td class=[shade(lot, largest)] { @if lot > 0.0 { (amount(lot)) } }
                    }
                }
            } }
        } }
    }
}

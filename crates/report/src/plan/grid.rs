//! Shaded tables of units, with a column for each period.

use maud::{Markup, html};

use crate::chart::shade;
use crate::text::{amount, shorten};

/// More would not fit across a printed page.
pub(super) const MOST_COLUMNS: usize = 14;

/// A named row for each of `rows`, in as many tables as the periods need. `remark(row, period)`
/// stands under each figure.
pub(super) fn grid(
    rows: &[(&str, &[f64])],
    periods: &[String],
    remark: impl Fn(usize, usize) -> Markup,
) -> Markup {
    let columns = periods.len().div_ceil(periods.len().div_ceil(MOST_COLUMNS));
    let largest: Vec<_> =
        rows.iter().map(|row| row.1.iter().copied().fold(0.0, f64::max)).collect();
    html! {
        @for (block, names) in periods.chunks(columns).enumerate() {
            @let column_width = format!("width:{:.1}%", 80.0 / names.len() as f64);
            .wide { table .lots {
                thead { tr {
                    th .label {}
                    @for name in names { th style=(column_width) { (shorten(name, 40)) } }
                } }
                tbody { @for (row, (name, values)) in rows.iter().enumerate() { tr {
                    th .label scope="row" { (shorten(name, 80)) }
                    @for t in (block * columns..).take(names.len()) {
                        td class=[shade(values[t], largest[row])] {
                            @if values[t] > 0.0 { (amount(values[t])) (remark(row, t)) }
                        }
                    }
                } } }
            } }
        }
    }
}

pub(super) fn no_remark(_row: usize, _period: usize) -> Markup {
    html! {}
}

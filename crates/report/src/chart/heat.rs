//! Heat maps of items by periods.

use std::fmt::Write;

use maud::{Markup, html};

use super::frame::{CHARACTER_WIDTH, FULL_WIDTH, column_labels};
use crate::text::shorten;

const SHADES: [&str; 5] = ["h1", "h2", "h3", "h4", "h5"];
const ROW_HEIGHT: f64 = 15.0;
const LONGEST_NAME: usize = 26;
/// Each block repeats the periods' names, and fits a printed page.
const ROWS_PER_BLOCK: usize = 50;

/// The class that shows `value` among values up to `largest`; none for zero.
pub(crate) fn shade(value: f64, largest: f64) -> Option<&'static str> {
    let step = (value / largest * SHADES.len() as f64).ceil() as usize;
    (value > 0.0).then(|| SHADES[step.clamp(1, SHADES.len()) - 1])
}

/// A named row for each of `rows`, shaded against its own largest value.
pub(crate) fn heat_map(rows: &[(&str, &[f64])], columns: &[String]) -> Markup {
    let longest = rows.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
    let left = 12.0 + CHARACTER_WIDTH * longest.min(LONGEST_NAME) as f64;
    let width = FULL_WIDTH - left - 24.0;
    let column = width / columns.len() as f64;
    html! {
        @for block in rows.chunks(ROWS_PER_BLOCK) { figure {
            @let height = ROW_HEIGHT * block.len() as f64;
            svg viewBox={ (-left) " -20 " (FULL_WIDTH) " " (height + 20.0) } {
                (column_labels(columns, width, -7.0))
                @for (row, (name, _)) in block.iter().enumerate() {
                    text .end x="-8" y=(ROW_HEIGHT * row as f64 + 11.0) {
                        (shorten(name, LONGEST_NAME))
                    }
                }
                rect .ground width=(width) height=(height) {}
                g transform={ "scale(" (column) " " (ROW_HEIGHT) ")" } {
                    @for class in SHADES { path class=(class) d=(cells(block, class)) {} }
                }
            }
        } }
    }
}

/// One path for all cells of a shade: an element for each would take seconds to lay out.
fn cells(rows: &[(&str, &[f64])], class: &str) -> String {
    let mut path = String::new();
    for (row, (_, values)) in rows.iter().enumerate() {
        let largest = values.iter().copied().fold(0.0, f64::max);
        for (t, &value) in values.iter().enumerate() {
            if shade(value, largest) == Some(class) {
                let _ = write!(path, "M{t} {row}h.9v.9h-.9");
            }
        }
    }
    path
}

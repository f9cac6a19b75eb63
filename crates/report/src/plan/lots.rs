//! What to make, when, and on which line.

use gata_model::LineLots;
use maud::{Markup, html};

use super::grid::{MOST_COLUMNS, grid, no_remark};
use super::view::View;
use crate::chart::heat_map;
use crate::page::{folded, section};
use crate::text::{amount, count, shorten};

/// Past this many periods the heat map comes first, and the figures are folded.
const MOST_OPEN_PERIODS: usize = 2 * MOST_COLUMNS;
/// A lot that is split over more lines gives only their number.
const MOST_NAMED_LINES: usize = 3;
const LONGEST_LINE_NAME: usize = 12;
/// The tables of all lines together, headings included.
const MOST_CELLS_BY_LINE: usize = 40_000;

pub(super) fn lots(view: &View) -> Markup {
    let rows = view.featured();
    let named: Vec<_> = rows.iter().map(|row| (&*row.item.name, row.lots)).collect();
    let tables = grid(&named, &view.periods, |row, t| makers(view, rows[row].position, t));
    let body = html! {
        @if view.periods.len() <= MOST_OPEN_PERIODS {
            (tables)
        } @else {
            (heat_map(&named, &view.periods))
            (folded("Lot sizes", tables))
        }
        @if let Some(line_lots) = view.line_lots {
            (folded("What each line makes", by_line(view, line_lots)))
        }
        (view.overview(|row| row.lots))
    };
    let lines = if view.line_lots.is_some() { ", and the lines that make them" } else { "" };
    let note = format!(
        "Units to make in each period, rounded{lines}. Darker is a larger lot for that item.{}",
        view.selection()
    );
    section("Plan", &note, body)
}

/// The lines that make `item` in `period`, with their parts if there are several.
fn makers(view: &View, item: usize, period: usize) -> Markup {
    let on_lines = view.line_lots.iter().flat_map(|line_lots| line_lots.of_item(item));
    let parts: Vec<_> =
        on_lines.map(|(line, lots)| (line, lots[period])).filter(|part| part.1 > 0.0).collect();
    html! {
        @if parts.len() > MOST_NAMED_LINES {
            small { (count(parts.len(), "line")) }
        } @else {
            @for &(line, lot) in &parts { small {
                (shorten(view.instance.line_name(line), LONGEST_LINE_NAME))
                @if parts.len() > 1 { ": " (amount(lot)) }
            } }
        }
    }
}

/// A table for each line that makes anything, with as many of its items as a page can bear.
fn by_line(view: &View, line_lots: &LineLots) -> Markup {
    let mut made = vec![Vec::new(); view.instance.line_count()];
    for row in view.costliest(view.rows.len()) {
        for (line, lots) in line_lots.of_item(row.position) {
            made[line].push((&*row.item.name, lots));
        }
    }
    let working: Vec<_> = made.iter().enumerate().filter(|(_, rows)| !rows.is_empty()).collect();
    let most_rows = MOST_CELLS_BY_LINE / view.periods.len();
    // A heading takes as many bytes as several rows.
    let shown = &working[..working.len().min(most_rows / 6)];
    let rows_each = most_rows / shown.len().max(1);
    html! {
        @for &(line, rows) in shown {
            @let listed = &rows[..rows.len().min(rows_each)];
            @let name = shorten(view.instance.line_name(line), 80);
            @let items = count(rows.len(), "item");
            @let summary = if listed.len() < rows.len() {
                format!("{name}: the {} costliest of {items}", listed.len())
            } else {
                format!("{name}: {items}")
            };
            (folded(&summary, grid(listed, &view.periods, no_remark)))
        }
        @if shown.len() < working.len() {
            p .note { "The plan as XLSX or CSV has the other lines too." }
        }
    }
}

//! Blocks beneath each other with the same columns: further pages of one table, or other tables.

use std::borrow::Cow;
use std::collections::HashSet;

use super::shape::Glossary;
use crate::sheet::{Row, until_stopped};
use crate::table::cell::heading::Heading;
use crate::table::cell::number::has_number;
use crate::table::cell::title::is_page_number;
use crate::table::cell::vocabulary::Meaning;

/// Where a gap is followed by a title, or by the header again.
#[derive(Clone, Copy)]
pub(super) struct Seam<'a> {
    /// The positions among the table's rows of the first title, and of the first row beneath.
    pub titles: usize,
    pub body: usize,
    pub header: Option<Row<'a>>,
}

impl Seam<'_> {
    /// Whether a title says more than the number of a page, or what `above` the table says too.
    pub fn has_own_title(&self, rows: &[Row<'_>], above: &[Row<'_>]) -> bool {
        rows[self.titles..self.body].iter().filter_map(|row| row.first()).any(|title| {
            let is_same = |row: &Row<'_>| row.first().is_some_and(|x| x.text() == title.text());
            !is_page_number(&title.text()) && !above.iter().rev().take(MAX_ABOVE).any(is_same)
        })
    }
}

/// Rows above a table that a page's title is compared with.
const MAX_ABOVE: usize = 10;
const MAX_KEY_COLUMNS: usize = 6;

/// The seams at which another table begins. A page or a product family goes on to new items,
/// lines or periods, whereas another table speaks of the same ones again.
pub(super) fn partings<'a>(
    header: Row<'a>,
    rows: &[Row<'a>],
    seams: &[Seam<'a>],
    glossary: Glossary<'_>,
) -> Vec<Seam<'a>> {
    let Some(first) = seams.first() else { return Vec::new() };
    let columns = key_columns(header, glossary);
    let keys = |rows: &[Row<'a>]| -> HashSet<Vec<Cow<'a, str>>> {
        let key = |row: Row<'a>| match &columns[..] {
            [] => row.cells().take(1).map(|cell| cell.1.text()).collect(),
            _ => columns.iter().map(|&column| row.at(column).text()).collect(),
        };
        let is_name = |text: &Cow<'a, str>| {
            let heading = Heading::parse(text);
            !text.is_empty() && !heading.is_total() && !heading.gives_figure()
        };
        let data = until_stopped(rows).filter(|&row| row.cells().len() > 1 && has_number(row));
        data.map(key).filter(|key: &Vec<_>| key.iter().any(is_name)).collect()
    };
    let mut seen = keys(&rows[..first.titles]);
    let mut partings = Vec::new();
    for (i, seam) in seams.iter().enumerate() {
        let own = keys(&rows[seam.body..seams.get(i + 1).map_or(rows.len(), |next| next.titles)]);
        if 2 * own.intersection(&seen).count() > own.len().min(seen.len()) {
            partings.push(*seam);
            seen.clear();
        }
        seen.extend(own);
    }
    partings
}

fn key_columns(header: Row<'_>, glossary: Glossary<'_>) -> Vec<u32> {
    use Meaning::{Item, Line, Measure, Period, PeriodEnd, Scenario, Share, Year};
    let keys = header.cells().filter(|cell| {
        let meaning = glossary(header.sheet, &cell.1.text()).meaning;
        matches!(meaning, Item | Line | Period | PeriodEnd | Year | Measure | Share | Scenario)
    });
    keys.map(|cell| cell.0).take(MAX_KEY_COLUMNS).collect()
}

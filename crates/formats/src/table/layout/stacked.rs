//! Blocks beneath each other with the same columns: further pages of one table, or other tables.

use std::borrow::Cow;
use std::collections::HashSet;

use super::draft::{Draft, MAX_TABLES};
use super::shape::{Glossary, Shape};
use crate::sheet::{Row, Sheet, until_stopped};
use crate::table::cell::heading::Heading;
use crate::table::cell::number::has_number;
use crate::table::cell::title::{Subject, is_page_number};
use crate::table::cell::vocabulary::Meaning;

/// Where a gap is followed by a title, or by the header again.
#[derive(Clone, Copy)]
pub(super) struct Seam<'a> {
    /// The positions among the table's rows of the first title, and of the first row beneath.
    pub titles: usize,
    pub body: usize,
    pub header: Option<Row<'a>>,
    /// Whether a map picks the block by its title.
    pub is_picked: bool,
}

/// Whether a map picks a table of a sheet by this title.
pub(crate) type IsPicked<'p> = &'p dyn Fn(&Sheet, &str) -> bool;

impl Seam<'_> {
    /// Whether a title says more than a page, a customer, or what `above` the table says too.
    fn has_own_title(&self, rows: &[Row<'_>], above: &[Row<'_>]) -> bool {
        rows[self.titles..self.body].iter().filter_map(|row| row.first()).any(|title| {
            let is_same = |row: &Row<'_>| row.first().is_some_and(|x| x.text() == title.text());
            !is_page_number(&title.text())
                && !names_a_share(&title.text())
                && !above.iter().rev().take(MAX_ABOVE).any(is_same)
        })
    }
}

/// Rows above a table that a page's title is compared with.
const MAX_ABOVE: usize = 10;
const MAX_KEY_COLUMNS: usize = 6;

impl Draft<'_> {
    /// The tables that stand beneath each other in this one.
    pub fn stacked(mut self, glossary: Glossary<'_>, is_picked: IsPicked<'_>) -> Vec<Self> {
        let mut seams = std::mem::take(&mut self.seams);
        seams.retain_mut(|seam| {
            let mut titles = self.rows[seam.titles..seam.body].iter().filter_map(|row| row.first());
            seam.is_picked = titles.any(|x| is_picked(x.row.sheet, &x.text()));
            seam.is_picked
                || match self.shape {
                    // Orders may repeat an item and a date, so only a title and a header together part them.
                    Shape::OrderLines => {
                        seam.header.is_some() && seam.has_own_title(&self.rows, &self.preamble)
                    }
                    // The working beneath a list of items names them again.
                    Shape::Items => seam.header.is_some(),
                    _ => true,
                }
        });
        let mut parts = Vec::new();
        for seam in
            partings(self.headers[0], &self.rows, &seams, glossary).iter().take(MAX_TABLES).rev()
        {
            let mut rows = self.rows.split_off(seam.body);
            let titles = self.rows.split_off(seam.titles);
            let mut headers = self.headers.clone();
            headers[0] = seam.header.unwrap_or(headers[0]);
            if headers.len() > 1 && rows.first().is_some_and(|x| x.cells().eq(headers[1].cells())) {
                headers[1] = rows.remove(0);
            }
            let sequel = Self::new(self.shape, headers[0], titles);
            parts.push(Self { headers, units: self.units, rows, is_sequel: true, ..sequel });
        }
        parts.push(self);
        parts.reverse();
        parts
    }
}

/// The seams at which another table begins. A page or a product family goes on to new items,
/// lines or periods, whereas another table speaks of the same ones again.
fn partings<'a>(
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
        let is_name = |text: &Cow<'a, str>| !text.is_empty() && !Heading::parse(text).is_total();
        let data = until_stopped(rows).filter(|&row| row.cells().len() > 1 && has_number(row));
        let keys = data.map(key).filter(|key: &Vec<_>| key.iter().any(is_name));
        // Each family may end in its own row "Capacity", so such rows count only by themselves.
        let (figures, names): (HashSet<_>, HashSet<_>) =
            keys.partition(|key| Heading::parse(&key[0]).gives_figure());
        if names.is_empty() { figures } else { names }
    };
    let mut seen = keys(&rows[..first.titles]);
    let mut partings = Vec::new();
    for (i, seam) in seams.iter().enumerate() {
        let own = keys(&rows[seam.body..seams.get(i + 1).map_or(rows.len(), |next| next.titles)]);
        let borders_picked = seam.is_picked || seams[..i].last().is_some_and(|x| x.is_picked);
        if borders_picked || 2 * own.intersection(&seen).count() > own.len().min(seen.len()) {
            partings.push(*seam);
            seen.clear();
        }
        seen.extend(own);
    }
    partings
}

/// Whether `title` is such as "Customer: Acme" or "Region North", whose orders add up.
fn names_a_share(title: &str) -> bool {
    let first = title.split([' ', ':']).next().unwrap_or(title);
    Heading::parse(first).meaning == Meaning::Share && Subject::of(title).is_none()
}

fn key_columns(header: Row<'_>, glossary: Glossary<'_>) -> Vec<u32> {
    use Meaning::{Item, Line, Measure, Period, PeriodEnd, Scenario, Share, Year};
    let keys = header.cells().filter(|cell| {
        let meaning = glossary(header.sheet, &cell.1.text()).meaning;
        matches!(meaning, Item | Line | Period | PeriodEnd | Year | Measure | Share | Scenario)
    });
    keys.map(|cell| cell.0).take(MAX_KEY_COLUMNS).collect()
}

//! Finds the tables in a sheet by their header rows, wherever they begin.

use super::draft::{Draft, MAX_TABLES, is_title};
use super::shape::{Glossary, Shape, lists_units, shape};
use super::stacked::IsPicked;
use super::subheading::{completes, subdivides};
use super::table::Table;
use crate::ReadError;
use crate::sheet::{Cell, Row, Sheet};
use crate::table::cell::number::{Readings, has_number};
use crate::version::check_version;

/// A row that begins with this states the version of a table's format, which is 1 without it.
pub(crate) const FORMAT_LABEL: &str = "gata format";
/// Rows at the top of a sheet, each of which may be a header. Further down, one follows a gap.
const OPENING_ROWS: usize = 50;

pub(crate) fn tables<'a>(
    sheets: &'a [Sheet],
    glossary: Glossary<'_>,
    is_picked: IsPicked<'_>,
) -> Result<Vec<Table<'a>>, ReadError> {
    let mut tables = Vec::new();
    for sheet in sheets {
        let drafts =
            drafts(sheet, glossary)?.into_iter().flat_map(|x| x.stacked(glossary, is_picked));
        tables.extend(drafts.flat_map(|x| x.side_by_side(glossary)).map(Draft::into_table));
    }
    Ok(tables)
}

fn drafts<'a>(sheet: &'a Sheet, glossary: Glossary<'_>) -> Result<Vec<Draft<'a>>, ReadError> {
    let mut drafts: Vec<Draft<'_>> = Vec::new();
    let mut preamble = Vec::new();
    let mut previous: Option<Row<'_>> = None;
    for (position, row) in sheet.rows().take_while(|row| !row.must_stop()).enumerate() {
        if states_format(row)? {
            continue;
        }
        let after_gap = previous
            .replace(row)
            .is_none_or(|x| x.number() + 1 < row.number() || x.cells().len() == 1);
        let has_room = drafts.len() < MAX_TABLES;
        let may_be_header = (after_gap || position < OPENING_ROWS) && has_room;
        let Some(current) = drafts.last_mut() else {
            match shape(row, glossary) {
                Some(shape) => drafts.push(Draft::new(shape, row, std::mem::take(&mut preamble))),
                None => preamble.push(row),
            }
            continue;
        };
        let is_titled = after_gap && current.titles().iter().any(|&row| is_title(row));
        if current.is_repeated_by(row) && !is_titled {
            if after_gap {
                current.note_seam(Some(row));
            }
            continue;
        }
        let is_subdivided = || current.is_bare() && subdivides(current.headers[0], row);
        if !after_gap && (current.is_continued_by(row) || is_subdivided()) {
            current.headers.push(row);
            continue;
        }

        if !after_gap
            && current.shape != Shape::Unknown
            && current.rows.is_empty()
            && lists_units(row, glossary)
        {
            current.units = Some(row);
            continue;
        }
        if !after_gap && current.is_bare() && completes(current.headers[0], row) {
            current.headers.push(row);
            continue;
        }
        let beneath_title = || {
            shape(row, glossary).filter(|&x| is_titled && (x > Shape::Unknown || !has_number(row)))
        };
        let begun = || current.is_ended_by(row, after_gap, glossary).or_else(beneath_title);
        let beneath_upper =
            (!after_gap && has_room).then(|| current.lower_header(row, glossary)).flatten();
        match beneath_upper.or_else(|| may_be_header.then(begun).flatten()) {
            Some(shape) => {
                let upper = beneath_upper.and_then(|_| current.rows.pop());
                let mut own = current.rows.split_off(current.rows.len() - current.titles().len());
                own.extend(upper);
                current.seams.retain(|seam| seam.body < current.rows.len());
                let titles = drafts.pop_if(|x| x.is_loose());
                let titles = titles.map(|x| [x.preamble, x.headers, x.rows].concat());
                drafts.push(Draft::new(shape, row, [titles.unwrap_or_default(), own].concat()));
            }
            None => {
                if after_gap && row.cells().len() > 1 && !current.titles().is_empty() {
                    current.note_seam(None);
                }
                current.rows.push(row);
            }
        }
    }
    for i in 1..drafts.len() {
        drafts[i].is_sequel = drafts[i].repeats(&drafts[i - 1]);
    }
    Ok(drafts)
}

/// Whether the sheet says that it is in a format later than the first.
pub(crate) fn states_wider_format(sheet: &Sheet) -> bool {
    sheet.rows().next().is_some_and(|row| stated_format(row) > Some(1.0))
}

fn stated_format(row: Row<'_>) -> Option<f64> {
    let mut cells = row.cells().map(|cell| cell.1);
    let is_stated = cells.len() == 2 && cells.next() == Some(Cell::Text(FORMAT_LABEL));
    Readings::of(cells.next().filter(|_| is_stated)?).any()
}

fn states_format(row: Row<'_>) -> Result<bool, ReadError> {
    stated_format(row).map_or(Ok(false), |version| check_version(row, version).map(|()| true))
}

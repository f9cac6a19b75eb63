//! Headings in two rows: "Setup" over "Time" and "Cost", or "Speed" over the names of lines.

use super::shape::counts_up;
use crate::sheet::{CellRef, Row};
use crate::table::cell::heading::{Heading, is_unit};
use crate::table::cell::number::{has_number, is_number};
use crate::table::cell::period_label::looks_like_period;

/// The most columns that a heading is taken to span without being merged.
const MAX_SPAN: u32 = 4;

/// The cell of `upper` that spans the heading at `place`, unless that is a period.
pub(super) fn spanning<'a>(place: CellRef<'a>, upper: Row<'a>) -> Option<CellRef<'a>> {
    let lower = place.cell()?.text();
    if upper == place.row || looks_like_period(&lower) {
        return None;
    }
    let mut above = upper.at(place.column).or_left();
    if above.cell().is_none() {
        let left = upper.split_at(place.column)[0]?.cells().next_back()?.0;
        let own = Heading::parse(&lower);
        let is_whole = own.gives_figure() && own.rank == 0;
        above = (!is_whole && place.column - left < MAX_SPAN).then(|| upper.at(left))?;
    }
    // What begins in the first column is a title.
    let first = place.row.first()?.column.min(upper.first()?.column);
    (above.column > first).then_some(above)
}

/// What two cells say together.
pub(super) fn joined(above: CellRef<'_>, lower: CellRef<'_>) -> Heading {
    let (above, lower) = (above.text(), lower.text());
    // The bracket of "Cost (€)" over "Setup" must not swallow the lower heading.
    Heading::parse(&match (is_unit(&lower), above.contains(['(', '['])) {
        (true, _) => format!("{above} ({lower})"),
        (false, true) => format!("{lower} {above}"),
        (false, false) => format!("{above} {lower}"),
    })
}

/// What `place` says together with the cell of `upper` that spans it, if that is surely a figure.
pub(super) fn joined_figure<'a>(place: CellRef<'a>, upper: Row<'a>) -> Option<Heading> {
    let heading = joined(spanning(place, upper)?, place);
    (heading.field().is_some() && heading.rank == 0 && !has_number(upper)).then_some(heading)
}

/// Whether `row` completes headings of `header`, and leaves its first column to it.
pub(super) fn completes<'a>(header: Row<'a>, row: Row<'a>) -> bool {
    let first_column = |row: Row<'_>| row.cells().next().map(|cell| cell.0);
    first_column(row) > first_column(header)
        && !has_number(row)
        && row.cells().any(|cell| joined_figure(row.at(cell.0), header).is_some())
}

/// Whether `row` is the lower half of `header`: it leaves the first column to it, and has several
/// headings beneath one of its cells.
pub(super) fn subdivides<'a>(header: Row<'a>, row: Row<'a>) -> bool {
    let Some(key) = header.first() else { return false };
    let beneath_key = row.at(key.column).cell();
    if row.first().is_none_or(|x| x.column < key.column)
        || beneath_key.is_some_and(|x| Some(x) != key.cell())
    {
        return false;
    }
    let lower = row.cells().filter(|cell| cell.0 > key.column);
    let lower: Vec<_> = lower
        .map(|(column, cell)| (group(row.at(column), header, key.column).map(CellRef::text), cell))
        .collect();
    let groups = || lower.chunk_by(|a, b| a.0 == b.0);
    // Numbers are headings only where they count lines or periods.
    groups().all(|x| !x.iter().any(|x| is_number(x.1)) || counts_up(x.iter().map(|x| x.1)))
        && groups().any(|x| x[0].0.is_some() && x.len() > 1 && x[0].1 != x[1].1)
}

/// The cell of `upper` under which `place` stands, if it lies right of the column `first`. A CSV
/// has blanks where a workbook has a merge, so a cell reaches up to the next.
pub(super) fn group<'a>(place: CellRef<'a>, upper: Row<'a>, first: u32) -> Option<CellRef<'a>> {
    let column = upper.split_at(place.column + 1)[0]?.cells().next_back()?.0;
    let is_merged = |column| upper.at(column).merged_into().is_some();
    let ends_before = column < place.column && is_merged(column + 1) && !is_merged(place.column);
    (upper != place.row && column > first && !ends_before).then(|| upper.at(column))
}

//! What the rows of a table show when they are taken together.

use super::discover::has_number;
use super::number::Readings;
use crate::sheet::{Cell, Row, until_stopped};

/// How far a printed total may be from the sum of its printed parts, as a share of it.
pub(super) const TOTAL_ROUNDING: f64 = 1e-3;

/// Removes and returns a row that has no label and sums the rows above it.
pub(super) fn take_unlabelled_total<'a>(rows: &mut Vec<Row<'a>>) -> Option<Row<'a>> {
    let number = |cell: Cell<'_>| Readings::of(cell).any();
    let first_column = |row: Row<'a>| row.cells().next().map(|cell| cell.0);
    let position = (2..rows.len()).find(|&i| {
        first_column(rows[i]) > first_column(rows[i - 1])
            && rows[i].cells().all(|cell| number(cell.1).is_some())
    })?;
    let sums_column = |(column, cell)| {
        let above = rows[..position].iter().filter_map(|row| number(row.at(column).cell()?));
        let sum: f64 = above.sum();
        number(cell).is_some_and(|total| (total - sum).abs() <= TOTAL_ROUNDING * sum)
    };
    rows[position].cells().all(sums_column).then(|| rows.remove(position))
}

/// Whether the program that wrote these lines of text ends each at its last filled cell.
///
/// A short line may also have lost a value in the middle. So there must be several, beside a full
/// one, in a table that writes zero as a blank and never ends a line with one.
pub(super) fn omits_trailing_blanks(header: Row<'_>, rows: &[Row<'_>]) -> bool {
    let Some(wanted) = header.fields() else { return false };
    let lines = || until_stopped(rows).filter(|&row| has_number(row));
    let short = lines().filter(|row| row.fields() < Some(wanted)).count();
    let is_terse = |row: &Row<'_>| {
        row.cells().next_back().map(|cell| cell.0 + 1) == row.fields()
            && row.cells().all(|cell| Readings::of(cell.1).any() != Some(0.0))
    };
    short >= 2 && short < lines().count() && lines().all(|row| is_terse(&row))
}

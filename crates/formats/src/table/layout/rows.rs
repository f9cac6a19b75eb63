//! What the rows of a table show when they are taken together.

use std::collections::HashMap;

use crate::sheet::{Cell, Row, until_stopped};
use crate::table::cell::number::{Readings, has_number, magnitude};

/// How far a printed total may be from the sum of its printed parts, as a share of it.
pub(crate) const TOTAL_ROUNDING: f64 = 1e-3;

/// Removes and returns a row that has no label and sums the rows above it.
pub(crate) fn take_unlabelled_total<'a>(rows: &mut Vec<Row<'a>>) -> Option<Row<'a>> {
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

/// Tells which of the rows that are labelled as totals add up.
pub(crate) struct Sums<'r, 'a> {
    rows: &'r [Row<'a>],
    /// The positions of the rows that look like totals, rising.
    labelled: &'r [usize],
    whole: Sum,
}

/// The sum and the count of the numbers in each column.
#[derive(Default)]
struct Sum(HashMap<u32, (f64, f64)>);

impl Sum {
    fn of<'a>(rows: impl Iterator<Item = Row<'a>>) -> Self {
        let mut sum = Self::default();
        for (column, number) in rows.take_while(|row| !row.must_stop()).flat_map(numbers) {
            let (total, count) = sum.0.entry(column).or_default();
            *total += number;
            *count += 1.0;
        }
        sum
    }

    /// Whether most numbers of `row` are the sum or the mean of their column.
    fn explains(&self, row: Row<'_>, may_be_mean: bool) -> bool {
        let fits = |&(column, number): &(u32, f64)| {
            let (total, count) = self.0.get(&column).copied().unwrap_or((0.0, 1.0));
            [total, if may_be_mean { total / count } else { total }]
                .iter()
                .any(|x| (x - number).abs() <= TOTAL_ROUNDING * x.abs())
        };
        let stated: Vec<_> = numbers(row).filter(|x| x.1 != 0.0).collect();
        stated.is_empty() || 2 * stated.iter().filter(|x| fits(x)).count() > stated.len()
    }
}

fn numbers(row: Row<'_>) -> impl Iterator<Item = (u32, f64)> {
    row.cells().filter_map(|(column, cell)| Some((column, magnitude(cell)?)))
}

impl<'r, 'a> Sums<'r, 'a> {
    pub fn new(rows: &'r [Row<'a>], labelled: &'r [usize]) -> Self {
        let parts = rows.iter().enumerate().filter(|x| labelled.binary_search(&x.0).is_err());
        let whole = if labelled.is_empty() { Sum::default() } else { Sum::of(parts.map(|x| *x.1)) };
        Self { rows, labelled, whole }
    }

    /// Whether the `nth` labelled row sums all others, or those up to its neighbour on either side.
    pub fn adds_up(&self, nth: usize, may_be_mean: bool) -> bool {
        let position = self.labelled[nth];
        let start = nth.checked_sub(1).map_or(0, |before| self.labelled[before] + 1);
        let end = self.labelled.get(nth + 1).copied().unwrap_or(self.rows.len());
        let row = self.rows[position];
        self.whole.explains(row, may_be_mean)
            || [start..position, position + 1..end]
                .into_iter()
                .any(|part| Sum::of(self.rows[part].iter().copied()).explains(row, may_be_mean))
    }
}

/// Whether the program that wrote these lines of text ends each at its last filled cell.
///
/// A short line may also have lost a value in the middle. So there must be several, beside a full
/// one, in a table that writes zero as a blank and never ends a line with one.
pub(crate) fn omits_trailing_blanks(header: Row<'_>, rows: &[Row<'_>]) -> bool {
    let Some(wanted) = header.fields() else { return false };
    let lines = || until_stopped(rows).filter(|&row| has_number(row));
    let short = lines().filter(|row| row.fields() < Some(wanted)).count();
    let is_terse = |row: &Row<'_>| {
        row.cells().next_back().map(|cell| cell.0 + 1) == row.fields()
            && row.cells().all(|cell| Readings::of(cell.1).any() != Some(0.0))
    };
    short >= 2 && short < lines().count() && lines().all(|row| is_terse(&row))
}

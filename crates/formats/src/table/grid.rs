//! Quantities with items one way and periods the other.

use super::cells::{Cells, report_duplicate};
use super::columns::{Column, Table, is_quantity, skips_total, warn_unused};
use super::heading::{Heading, Meaning};
use super::label;
use super::number::Readings;
use super::periods::figure_label;
use super::quantities::Quantities;
use super::rows::TOTAL_ROUNDING;
use super::when::{When, looks_like_period};
use crate::error::quoted;
use crate::sheet::{Row, Spot, until_stopped};

/// Rows in which a column must be the sum of those before it to count as a subtotal.
const SUBTOTAL_ROWS: usize = 10;
/// A year of weeks is the longest run that a subtotal sums.
const SUBTOTAL_COLUMNS: usize = 53;

/// The columns of `table` that are periods, going by their labels and by the capacity row.
pub(super) fn period_columns<'t, 'a>(
    table: &'t Table<'a>,
    capacity: Option<Row<'a>>,
) -> Vec<&'t Column<'a>> {
    let is_usual = |column: &Column<'a>| looks_like_period(label::name(&column.spot.text()));
    let has_capacity = |column: &Column<'a>| {
        capacity
            .and_then(|row| column.of(row).cell())
            .is_some_and(|x| Readings::of(x).any().is_some())
    };
    // An index before the names has a number in the capacity row too.
    let first_taken = table.columns.iter().find(|x| x.is_taken()).map_or(0, |x| x.spot.column);
    // Unless another is known to, the first column names the rows.
    let open: Vec<_> = (table.columns.iter().skip(usize::from(!table.is_used())))
        .filter(|x| !x.is_taken() && !x.heading.is_total())
        .filter(|x| x.spot.column > first_taken || is_usual(x))
        .filter(|x| {
            x.heading.meaning == Meaning::Unknown
                || (has_capacity(x) && matches!(x.heading.meaning, Meaning::Unsupported(_)))
        })
        .collect();
    let is_sure = |column: &&Column<'a>| is_usual(column) || has_capacity(column);
    let all_usual = open.iter().copied().filter(is_sure).all(is_usual);
    let (first, last) = match (open.iter().position(is_sure), open.iter().rposition(is_sure)) {
        (Some(first), Some(last)) if all_usual => (first, last),
        (Some(first), _) => (first, open.len()),
        _ => {
            let last_taken =
                table.columns.iter().rfind(|x| x.is_taken()).map_or(0, |x| x.spot.column);
            (open.partition_point(|column| column.spot.column < last_taken), open.len())
        }
    };
    let mut periods: Vec<&Column<'a>> = Vec::new();
    for (position, column) in open.into_iter().enumerate() {
        let is_among_periods = (first..=last).contains(&position) && column.has_quantity;
        if (is_sure(&column) || is_among_periods) && !is_subtotal(table, column, &periods) {
            periods.push(column);
        }
    }
    periods
}

/// Whether a column such as "Q1" or "2027" merely sums the finer periods before it.
fn is_subtotal<'a>(table: &Table<'a>, column: &Column<'a>, before: &[&Column<'a>]) -> bool {
    let is_fine = |column: &Column<'a>| {
        matches!(
            When::parse_any(&column.spot.text()),
            Some(When::Day(_) | When::Week(..) | When::Month(..))
        )
    };
    if !before.last().is_some_and(|last| is_fine(last))
        || is_fine(column)
        || label::is_literal(&column.spot.text())
    {
        return false;
    }
    let value = |column: &Column<'a>, row| {
        column.of(row).cell().and_then(|x| Readings::of(x).any()).unwrap_or(0.0)
    };
    let rows = table
        .rows
        .iter()
        .copied()
        .filter(|&row| value(column, row) > 0.0 && figure_label(row).is_none());
    let rows: Vec<_> = rows.take(SUBTOTAL_ROWS).collect();
    let sums_last = |count: usize| {
        rows.iter().all(|&row| {
            let sum: f64 = before[before.len() - count..].iter().map(|x| value(x, row)).sum();
            (sum - value(column, row)).abs() <= TOTAL_ROUNDING * sum
        })
    };
    !rows.is_empty() && (2..=before.len().min(SUBTOTAL_COLUMNS)).any(sums_last)
}

/// Remembers which row or column gave each item or period, to report a second one.
struct Claims<'k, 'a> {
    kind: &'static str,
    names: &'k [String],
    spots: Vec<Option<Spot<'a>>>,
}

impl<'k, 'a> Claims<'k, 'a> {
    fn new(kind: &'static str, names: &'k [String]) -> Self {
        Self { kind, names, spots: vec![None; names.len()] }
    }

    fn is_first(&mut self, position: usize, spot: Spot<'a>, cells: &mut Cells<'a>) -> bool {
        let Some(first) = self.spots[position].replace(spot) else { return true };
        let what = format_args!("{} {}", self.kind, quoted(&self.names[position]));
        report_duplicate(spot, first, what, &mut cells.findings);
        false
    }
}

impl Quantities<'_> {
    pub(super) fn read_items_in_rows<'a>(
        &mut self,
        table: &Table<'a>,
        key: &Column<'a>,
        cells: &mut Cells<'a>,
    ) {
        let periods = self.match_period_columns(table, cells);
        let mut claims = Claims::new("item", &self.items.names);
        for row in until_stopped(&table.rows) {
            let spot = key.of(row);
            match self.items.find(&spot.text()) {
                Some(j) if self.by_line.is_some() || claims.is_first(j, spot, cells) => {
                    self.read_item_row(table, (j, row), &periods, cells)
                }
                Some(_) => {}
                None if figure_label(row).is_some() => {}
                None if is_stray(row, key, &periods, cells) => {
                    self.report_unknown_item(spot, cells)
                }
                None => {}
            }
        }
    }

    /// Reads item `j` from its row, given the column of each period.
    pub(super) fn read_item_row<'a>(
        &mut self,
        table: &Table<'a>,
        (j, row): (usize, Row<'a>),
        periods: &[(u32, usize)],
        cells: &mut Cells<'a>,
    ) {
        table.check_width(row, periods.last().map_or(0, |x| x.0), &mut cells.findings);
        periods.iter().for_each(|&(column, t)| self.add((j, t), row.at(column), cells));
    }

    /// The column and position of each period that `table` has a column for.
    pub(super) fn match_period_columns<'a>(
        &self,
        table: &Table<'a>,
        cells: &mut Cells<'a>,
    ) -> Vec<(u32, usize)> {
        let open: Vec<_> = table.columns.iter().filter(|column| !column.is_taken()).collect();
        let found =
            self.locate(&open.iter().map(|x| x.spot).collect::<Vec<_>>(), &mut cells.findings);
        let could_be_period = !self.calendar.has_usual_names()
            || found.iter().flatten().count() < self.calendar.names.len();
        let (first, last) =
            (found.iter().position(Option::is_some), found.iter().rposition(Option::is_some));
        let mut claims = Claims::new("period", &self.calendar.names);
        let (mut periods, mut columns) = (Vec::new(), Vec::new());
        for (position, (column, period)) in open.into_iter().zip(found).enumerate() {
            if let Some(t) = period {
                if claims.is_first(t, column.take().spot, cells) {
                    periods.push((column.spot.column, t));
                    columns.push(column);
                }
                continue;
            }
            let is_unexplained =
                column.heading.meaning == Meaning::Unknown && !column.heading.is_total();
            let is_suspect = looks_like_period(&column.spot.text())
                || (Some(position) > first && (could_be_period || Some(position) < last));
            if is_unexplained
                && is_suspect
                && column.has_quantity
                && !is_subtotal(table, column, &columns)
            {
                self.report_unknown_period(column.take().spot, cells);
            }
        }
        periods
    }

    pub(super) fn read_periods_in_rows<'a>(
        &mut self,
        table: &Table<'a>,
        key: &Column<'a>,
        cells: &mut Cells<'a>,
    ) {
        let items = self.match_item_columns(table, key, cells);
        let spots: Vec<_> = table.rows.iter().map(|&row| key.of(row)).collect();
        let mut claims = Claims::new("period", &self.calendar.names);
        for (&spot, period) in spots.iter().zip(self.locate(&spots, &mut cells.findings)) {
            if spot.row.must_stop() {
                break;
            }
            match period {
                Some(t) if self.by_line.is_some() || claims.is_first(t, spot, cells) => {
                    table.check_width(
                        spot.row,
                        items.last().map_or(0, |x| x.0),
                        &mut cells.findings,
                    );
                    items
                        .iter()
                        .for_each(|&(column, j)| self.add((j, t), spot.row.at(column), cells));
                }
                None if is_stray(spot.row, key, &items, cells) => {
                    self.report_unknown_period(spot, cells)
                }
                _ => {}
            }
        }
    }

    /// The column and position of each item that `table` has a column for.
    fn match_item_columns<'a>(
        &self,
        table: &Table<'a>,
        key: &Column<'a>,
        cells: &mut Cells<'a>,
    ) -> Vec<(u32, usize)> {
        let mut claims = Claims::new("item", &self.items.names);
        let open = table.columns.iter().filter(|column| !column.is_taken());
        let found: Vec<_> =
            open.map(|column| (column, self.items.find(&column.spot.text()))).collect();
        let lacks_an_item = found.iter().filter(|x| x.1.is_some()).count() < self.items.names.len();
        let mut items = Vec::new();
        for (column, item) in found {
            let could_be_item = match column.heading.meaning {
                Meaning::Unknown => {
                    !column.heading.is_total() && column.spot.column > key.spot.column
                }
                // "Machine oil" is no column of machines.
                Meaning::Unsupported(_) => lacks_an_item,
                _ => false,
            };
            match item {
                Some(j) if claims.is_first(j, column.take().spot, cells) => {
                    items.push((column.spot.column, j))
                }
                None if could_be_item && column.has_quantity => {
                    self.report_unknown_item(column.take().spot, cells)
                }
                _ => {}
            }
        }
        items
    }
}

/// Whether a row that names nothing known has quantities that would be lost. Totals are passed
/// over, and notes get a warning.
fn is_stray<'a>(
    row: Row<'a>,
    key: &Column<'a>,
    columns: &[(u32, usize)],
    cells: &mut Cells<'a>,
) -> bool {
    let spot = key.label_of(row);
    let heading = Heading::parse(&spot.text());
    if skips_total(spot, &heading, &mut cells.findings) {
        return false;
    }
    let is_read = |column| columns.binary_search_by_key(&column, |x| x.0).is_ok();
    let is_lost = |cell| is_quantity(cell) || label::fault(&cell.text()).is_some();
    let has_quantity = row.cells().any(|(column, cell)| is_read(column) && is_lost(cell));
    if !has_quantity {
        warn_unused(spot, "row", &heading, &mut cells.findings);
    }
    has_quantity
}

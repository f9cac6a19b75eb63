//! The periods and their capacity, listed down a table or across it.

use std::cmp::Reverse;

use gata_model::limits::{MAX_PERIODS, check_size};
use gata_model::{Field, Period};

use super::calendar::{Calendar, Dates};
use super::cells::{Cells, Roll};
use super::columns::{Column, Table, warn_unused};
use super::discover::{LABEL_CELLS, has_number};
use super::heading::{Heading, Meaning};
use super::items::Catalogue;
use super::label;
use super::settings::{self, TAKEN_FOR_ALL, is_setting};
use super::timeline::{Order, time_order};
use super::units::Units;
use super::when::{When, looks_like_period};
use crate::error::{Findings, PLACEHOLDER, quoted};
use crate::overrides::PERIOD_FIELDS;
use crate::sheet::{Cell, Row, Spot, until_stopped};
use crate::{Overrides, ReadError};

/// Where one period's label and figures stand.
pub(super) struct Entry<'a> {
    label: Spot<'a>,
    /// In the order of [`PERIOD_FIELDS`].
    pub figures: [Option<Spot<'a>>; 3],
    start: Option<Spot<'a>>,
    end: Option<Spot<'a>>,
}

impl<'a> Entry<'a> {
    /// A period of which only the label is known.
    pub fn bare(label: Spot<'a>) -> Self {
        Self { label, figures: [None; 3], start: None, end: None }
    }
}

/// The first cells of a row that hold words.
fn labels(row: Row<'_>) -> impl Iterator<Item = (u32, &str)> {
    let worded = row.cells().filter_map(|(column, cell)| match cell {
        Cell::Text(text) if text.contains(char::is_alphabetic) => Some((column, text)),
        _ => None,
    });
    worded.take(LABEL_CELLS)
}

/// The label of a row such as "Capacity" or "Overtime cost", and its place in [`PERIOD_FIELDS`].
pub(super) fn figure_label(row: Row<'_>) -> Option<(Spot<'_>, Heading, usize)> {
    labels(row).find_map(|(column, text)| {
        let heading = Heading::parse(text);
        let position = PERIOD_FIELDS.iter().position(|&field| heading.field() == Some(field))?;
        (heading.rank == 0 && row.cells().len() > 1).then_some((row.at(column), heading, position))
    })
}

/// The rows of `table` that give a figure for each period.
pub(super) fn figure_rows<'a>(
    table: &Table<'a>,
    items: &Catalogue,
) -> Vec<(Spot<'a>, Heading, usize)> {
    let required = [Field::ProcessTime, Field::HoldingCost].map(|field| {
        table.columns.iter().find(|x| x.is_taken() && x.heading.field() == Some(field))
    });
    let names_item = |row: Row<'a>| {
        if let [Some(time), Some(cost)] = required {
            return time.of(row).cell().and(cost.of(row).cell()).is_some();
        }
        labels(row).any(|(_, text)| items.find(text).is_some())
    };
    let above = table.preamble.iter().filter(|&&row| has_number(row));
    let rows = above
        .chain(&table.rows)
        .take_while(|row| !row.must_stop())
        .filter(|&&row| !names_item(row));
    rows.filter_map(|&row| figure_label(row)).collect()
}

/// The periods of a table that has a column for each.
pub(super) fn across<'a>(
    table: &Table<'a>,
    items: &Catalogue,
    units: &mut Units<'a>,
    findings: &mut Findings,
) -> Vec<Entry<'a>> {
    let mut rows: [Option<Spot<'a>>; 3] = [None; 3];
    for (spot, heading, position) in figure_rows(table, items) {
        let field = PERIOD_FIELDS[position];
        units.record(spot, field, heading.unit);
        if let Some(first) = rows[position].replace(spot) {
            super::cells::report_duplicate(spot, first, format_args!("{field} row"), findings);
        }
    }
    let columns = super::grid::period_columns(table, rows[0].map(|spot| spot.row));
    let last_column = columns.last().map_or(0, |column| column.spot.column);
    // One number outside the periods' columns holds for all of them.
    let shared = rows.map(|label| {
        let row = label?.row;
        let value = row.cells().next_back().filter(|_| row.cells().len() == 2).map(|x| row.at(x.0));
        let value = value.filter(|value| columns.iter().all(|x| x.spot.column != value.column));
        match value {
            Some(value) => findings.warn(value, TAKEN_FOR_ALL),
            None => table.check_width(row, last_column, findings),
        }
        value
    });
    let entry = |column: &Column<'a>| Entry {
        figures: std::array::from_fn(|i| shared[i].or(rows[i].map(|label| column.of(label.row)))),
        ..Entry::bare(column.spot)
    };
    columns.into_iter().map(entry).collect()
}

/// The periods of a table that has a row for each.
pub(super) fn down<'a>(
    table: &Table<'a>,
    units: &mut Units<'a>,
    findings: &mut Findings,
) -> Result<Vec<Entry<'a>>, ReadError> {
    let figures = PERIOD_FIELDS.map(|field| {
        let column = table.take_field(field, findings)?;
        units.record(column.spot, field, column.heading.unit);
        Some(column)
    });
    let is_dated = |column: &Column<'a>| {
        let first = table.rows.iter().find_map(|&row| column.of(row).cell());
        matches!(first.and_then(|cell| When::parse_any(&cell.text())), Some(When::Day(_)))
    };
    let labelled = || table.with_meaning(Meaning::Period).take(LABEL_CELLS);
    let start = labelled().find(|column| is_dated(column)).map(Column::take);
    let end = table.with_meaning(Meaning::PeriodEnd).find(|x| is_dated(x)).map(Column::take);
    let leading =
        || table.columns.iter().take_while(|x| !x.is_taken()).min_by_key(|x| x.has_quantity);
    let name = (labelled()
        .min_by_key(|x| (Reverse(table.distinct(x)), is_dated(x), x.has_quantity)))
    .or(end)
    .or_else(leading)
    .ok_or_else(|| {
        findings.fail(table.header, "the periods have no names; add a column \"period\"")
    })?
    .take();

    let last_column = figures.iter().flatten().map(|x| x.spot.column).max().unwrap_or(0);
    let mut entries = Vec::new();
    for row in until_stopped(&table.rows) {
        let label = name.of(row);
        let shown = name.label_of(row);
        let heading = Heading::parse(&shown.text());
        if heading.is_total() || is_setting(row) {
            continue;
        }
        if row.cells().len() == 1 && !looks_like_period(&label.text()) {
            warn_unused(shown, "row", &heading, findings);
            continue;
        }
        if entries.len() == MAX_PERIODS {
            check_size(1, table.rows.len())
                .map_err(|cause| findings.too_large(row.sheet, cause))?;
        }
        table.check_width(row, last_column, findings);
        let at = |column: Option<&Column<'a>>| column.map(|column| column.of(row));
        entries.push(Entry { label, figures: figures.map(at), start: at(start), end: at(end) });
    }
    Ok(entries)
}

/// Reads the entries of `table`, and puts them in time order.
pub(super) fn read<'a>(
    table: &Table<'a>,
    entries: Vec<Entry<'a>>,
    overrides: &Overrides,
    cells: &mut Cells<'a>,
) -> Result<(Vec<Period>, Calendar), ReadError> {
    check_size(1, entries.len())
        .map_err(|cause| cells.findings.too_large(table.header.sheet, cause))?;
    settings::warn_of_lone_overtime(&entries, overrides, &mut cells.findings);
    let mut roll = Roll::default();
    let mut listed = Vec::new();
    for entry in &entries {
        if let Some(name) = roll.admit(entry.label, "period", cells) {
            listed.push((entry.period(table, name, overrides, cells), entry));
        }
    }
    if listed.is_empty() {
        return Err(cells.findings.fail(table.header, "this table lists no periods"));
    }

    let labels: Vec<_> = listed.iter().map(|x| x.1.start.unwrap_or(x.1.label).text()).collect();
    if !labels.iter().any(|text| label::is_literal(text)) {
        match time_order(&labels.iter().map(|text| label::name(text)).collect::<Vec<_>>()) {
            Order::AsListed => {}
            Order::Sorted(positions) => {
                listed = positions.into_iter().map(|position| listed[position].clone()).collect();
                cells
                    .findings
                    .warn(table.header, "the periods are not in time order, and were sorted");
            }
            Order::Unclear => cells.findings.error(
                table.header,
                "the periods are not in time order, and it is ambiguous which comes first; sort \
                 them, or put an apostrophe before a name to keep this order",
            ),
        }
    }
    let column = |spot: fn(&Entry<'a>) -> Option<Spot<'a>>| {
        listed.iter().map(|x| Some(spot(x.1)?.text().into_owned())).collect::<Option<Vec<_>>>()
    };
    let dates = Dates { starts: column(|entry| entry.start), ends: column(|entry| entry.end) };
    let calendar = Calendar::new(listed.iter().map(|x| x.0.name.clone()).collect(), &dates);
    Ok((listed.into_iter().map(|x| x.0).collect(), calendar))
}

impl<'a> Entry<'a> {
    fn period(
        &self,
        table: &Table<'a>,
        name: String,
        overrides: &Overrides,
        cells: &mut Cells<'a>,
    ) -> Period {
        let shown = quoted(&name);
        let figures = std::array::from_fn(|position| {
            let field = PERIOD_FIELDS[position];
            let spot = self.figures[position].filter(|_| overrides.get(field).is_none())?;
            let runs_across = spot.column == self.label.column;
            let origin = if runs_across { spot.or_left() } else { spot.or_above() };
            cells.figure(spot, origin, format_args!("period {shown}: {field}"))
        });
        overrides.period(&name, figures).unwrap_or_else(|field| {
            match self.figures[if field == Field::Capacity { 0 } else { 2 }] {
                Some(spot) => cells
                    .findings
                    .error(spot, format!("period {shown}: {}", overrides.lacking(field))),
                None => cells.findings.error(table.header.sheet, overrides.lacking(field)),
            }
            Period::new(name, PLACEHOLDER)
        })
    }
}

//! Quantities as a list: a line per order, or per item and period.

use std::borrow::Cow;
use std::collections::HashMap;

use gata_model::Field;

use super::cells::Cells;
use super::columns::{Column, Table, is_quantity, skips_total, take_best, warn_unused};
use super::heading::{Heading, Meaning};
use super::number::Readings;
use super::quantities::{Kind, Quantities};
use super::when::When;
use crate::error::{Findings, quoted};
use crate::names::folded;
use crate::plan_layout::{LOST_COLUMN, LOST_SHEET};
use crate::sheet::{Row, Spot, until_stopped};

/// Columns of dates, weeks and months that are compared with each other.
const MAX_PERIOD_COLUMNS: usize = 4;

/// The columns that could give each line's period: those whose heading says so most surely.
pub(super) fn period_columns<'t, 'a>(table: &'t Table<'a>) -> Vec<&'t Column<'a>> {
    let all = || table.with_meaning(Meaning::Period).chain(table.with_meaning(Meaning::PeriodEnd));
    let standing =
        |x: &Column<'a>| (!x.has_values, x.heading.meaning == Meaning::PeriodEnd, x.heading.rank);
    let best = all().map(standing).min();
    all().filter(|column| Some(standing(column)) == best).take(MAX_PERIOD_COLUMNS).collect()
}

/// The column of a plan with the units that are lost.
pub(super) fn lost_column<'t, 'a>(table: &'t Table<'a>) -> Option<&'t Column<'a>> {
    let headings = [LOST_COLUMN, LOST_SHEET].map(folded);
    table.columns.iter().find(|column| headings.contains(&folded(&column.spot.text())))
}

/// The first cell with each label in `column`, and for each row the position of its label.
pub(super) fn distinct_labels<'a>(
    rows: &[Row<'a>],
    column: &Column<'a>,
) -> (Vec<Spot<'a>>, Vec<usize>) {
    let mut positions: HashMap<Cow<'a, str>, usize> = HashMap::new();
    let mut spots = Vec::new();
    let position_of = |row| {
        let spot = column.of(row).or_above();
        *positions.entry(spot.text()).or_insert_with(|| {
            spots.push(spot);
            spots.len() - 1
        })
    };
    let labels = until_stopped(rows).map(position_of).collect();
    (spots, labels)
}

impl Quantities<'_> {
    pub(super) fn read_lines<'a>(
        &mut self,
        table: &Table<'a>,
        key: &Column<'a>,
        cells: &mut Cells<'a>,
    ) {
        let Some(quantity) = self.quantity_column(table, cells) else { return };
        let (rows, items) = self.item_lines(table, key, quantity, cells);
        let Some((dated_by, periods)) = self.line_periods(table, &rows, &mut cells.findings) else {
            return;
        };
        let last_column = key.spot.column.max(quantity.spot.column).max(dated_by.spot.column);
        let mut first_rows = HashMap::new();
        for ((row, j), period) in until_stopped(&rows).zip(items).zip(periods) {
            table.check_width(row, last_column, &mut cells.findings);
            let Some(t) = period else {
                let label = dated_by.of(row).or_above();
                let is_empty =
                    quantity.of(row).cell().is_none_or(|x| Readings::of(x).any() == Some(0.0));
                if !is_empty && !Heading::parse(&label.text()).is_total() {
                    self.report_unknown_period(label, cells);
                }
                continue;
            };
            if self.kind == Kind::Lots
                && self.by_line.is_none()
                && let Some(first) = first_rows.insert((j as u32, t as u32), row.number() + 1)
            {
                let (item, period) =
                    (quoted(&self.items.names[j]), quoted(&self.calendar.names[t]));
                let cause = format!(
                    "duplicate lot of item {item} in period {period}; it is also in row {first}"
                );
                cells.findings.error(row, cause);
            }
            self.add((j, t), quantity.of(row), cells);
        }
    }

    fn quantity_column<'t, 'a>(
        &self,
        table: &'t Table<'a>,
        cells: &mut Cells<'a>,
    ) -> Option<&'t Column<'a>> {
        let findings = &mut cells.findings;
        let quantities = table.with_meaning(Meaning::Figure(Field::Demand));
        let (column, wanted) = match self.kind {
            Kind::Demand => (take_best(quantities, "demand", findings), "quantity"),
            Kind::Lost => (lost_column(table), LOST_COLUMN),
            // A column called "demand" is no plan, but one called "quantity" may be.
            Kind::Lots => {
                let lots = take_best(table.with_meaning(Meaning::Lot), "lots", findings);
                (
                    lots.or_else(|| {
                        take_best(quantities.filter(|x| x.heading.rank > 0), "lots", findings)
                    }),
                    "lot",
                )
            }
        };
        if column.is_none() {
            findings.error(table.header, format_args!("there is no column {wanted:?}"));
        }
        column
    }

    /// The rows that name an item, and the item of each.
    fn item_lines<'a>(
        &self,
        table: &Table<'a>,
        key: &Column<'a>,
        quantity: &Column<'a>,
        cells: &mut Cells<'a>,
    ) -> (Vec<Row<'a>>, Vec<usize>) {
        let (spots, labels) = distinct_labels(&table.rows, key);
        let items: Vec<_> = spots.iter().map(|spot| self.items.find(&spot.text())).collect();
        let mut reported = vec![false; spots.len()];
        let mut lines = (Vec::new(), Vec::new());
        for (row, label) in until_stopped(&table.rows).zip(labels) {
            if let Some(j) = items[label] {
                lines.extend([(row, j)]);
                continue;
            }
            let spot = key.label_of(row);
            let heading = Heading::parse(&spot.text());
            if skips_total(spot, &heading, &mut cells.findings) {
                continue;
            }
            if row.cells().len() == 1 && !quantity.of(row).cell().is_some_and(is_quantity) {
                warn_unused(spot, "row", &heading, &mut cells.findings);
            } else if !std::mem::replace(&mut reported[label], true) {
                self.report_unknown_item(spots[label], cells);
            }
        }
        lines
    }

    /// The column that places most lines, and the period of each line.
    fn line_periods<'t, 'a>(
        &self,
        table: &'t Table<'a>,
        rows: &[Row<'a>],
        findings: &mut Findings,
    ) -> Option<(&'t Column<'a>, Vec<Option<usize>>)> {
        let mut readings: Vec<_> = (period_columns(table).into_iter())
            .map(|column| {
                let (spots, labels) = distinct_labels(rows, column);
                let mut findings = findings.clone();
                let periods = self.locate(&spots, &mut findings);
                (
                    column,
                    labels.into_iter().map(|label| periods[label]).collect::<Vec<_>>(),
                    findings,
                )
            })
            .collect();
        let unplaced = |periods: &[Option<usize>]| periods.iter().filter(|t| t.is_none()).count();
        readings.sort_by_key(|reading| unplaced(&reading.1));
        let mut readings = readings.into_iter();
        let (column, periods, remarks) = readings.next()?;
        *findings = remarks;
        for (rival, ..) in
            readings.filter(|x| x.1 != periods && unplaced(&x.1) == unplaced(&periods))
        {
            let (name, other) = (quoted(&rival.spot.text()), quoted(&column.spot.text()));
            let cause = format!(
                "ambiguous: columns {other} and {name} put lines in different periods; keep one"
            );
            findings.error(rival.spot, cause);
        }
        let is_dated = || {
            rows.first()
                .and_then(|&row| When::parse_any(&column.of(row).text()))
                .is_some_and(When::has_year)
        };
        let mut years = table.with_meaning(Meaning::Year).take(1).filter(|_| !is_dated());
        if let Some(years) = years.find(|years| table.distinct(years) > 1) {
            findings.error(
                years.spot,
                "the lines are of several years; write year and period in one column",
            );
        }
        Some((column.take(), periods))
    }
}

//! A quantity for each item and period, be it demand or lots, in any of three layouts.

use super::calendar::Calendar;
use super::cells::Cells;
use super::columns::{Column, Table};
use super::discover::{LABEL_CELLS, Shape};
use super::heading::Meaning;
use super::items::Catalogue;
use super::label;
use super::plan_lines::PlanLines;
use crate::error::{Findings, quoted};
use crate::names::suggestion;
use crate::sheet::Spot;

/// Rows from which a column is recognised as one of items.
const SAMPLED_ROWS: usize = 50;

/// What the quantities are.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// Lines for the same item and period add up.
    Demand,
    /// A second line for the same item and period is a slip.
    Lots,
    /// The units that a plan gives up. Lines add up.
    Lost,
}

/// How a table lays its quantities out, with the column that names each row's item or period.
#[derive(Clone, Copy)]
pub(super) enum Layout<'t, 'a> {
    ItemsInRows(&'t Column<'a>),
    PeriodsInRows(&'t Column<'a>),
    Lines(&'t Column<'a>),
}

impl<'t, 'a> Layout<'t, 'a> {
    /// The layout in which `table` speaks of `items`, if it does.
    pub fn of(table: &'t Table<'a>, items: &Catalogue) -> Option<Self> {
        let matches = |column: &Column<'a>| {
            let sample =
                table.rows.iter().take(SAMPLED_ROWS).filter_map(|&row| column.of(row).cell());
            sample.filter(|cell| items.find(&cell.text()).is_some()).count()
        };
        // Of equals `max_by_key` takes the last, and we want the leftmost.
        let most =
            |columns: Vec<&'t Column<'a>>| columns.into_iter().rev().max_by_key(|x| matches(x));
        let item_column = most(table.with_meaning(Meaning::Item).take(SAMPLED_ROWS).collect());
        if table.shape == Shape::Lines {
            return item_column.map(Self::Lines);
        }
        let across =
            table.header.cells().filter(|cell| items.find(&cell.1.text()).is_some()).count();
        let leading = || table.columns.iter().take(LABEL_CELLS);
        let is_period =
            |x: &&Column<'a>| matches!(x.heading.meaning, Meaning::Period | Meaning::PeriodEnd);
        let unnamed = most(leading().filter(|x| x.heading.field().is_none()).collect())?;
        match (
            item_column,
            leading().filter(is_period).max_by_key(|x| (x.is_taken(), table.distinct(x))),
        ) {
            (Some(column), _) if matches(column) > 0 => Some(Self::ItemsInRows(column)),
            (_, Some(column)) if across > 0 => Some(Self::PeriodsInRows(column)),
            _ if table.shape == Shape::Periods => None,
            _ if matches(unnamed) > across => Some(Self::ItemsInRows(unnamed)),
            _ if across > matches(unnamed) => Some(Self::PeriodsInRows(&table.columns[0])),
            (Some(column), _) if table.shape == Shape::Grid => Some(Self::ItemsInRows(column)),
            _ => None,
        }
    }

    /// Whether the table names any of the items, which a table on another subject would not.
    pub fn names_an_item(self, table: &Table<'a>, items: &Catalogue) -> bool {
        match self {
            Self::PeriodsInRows(_) => true,
            Self::ItemsInRows(column) | Self::Lines(column) => {
                table.rows.iter().any(|&row| items.find(&column.of(row).text()).is_some())
            }
        }
    }
}

/// The quantities read so far, and what they are read against.
pub(super) struct Quantities<'k> {
    pub kind: Kind,
    pub items: &'k Catalogue,
    pub calendar: &'k Calendar,
    /// `values[item][period]`
    pub values: Vec<Vec<f64>>,
    pub items_met: Vec<bool>,
    pub periods_met: Vec<bool>,
    /// For lots on several lines, where an item may have a row for each.
    pub by_line: Option<PlanLines<'k>>,
}

impl<'k> Quantities<'k> {
    /// All zero. The size must have been checked.
    pub fn new(kind: Kind, items: &'k Catalogue, calendar: &'k Calendar) -> Self {
        let (item_count, period_count) = (items.names.len(), calendar.names.len());
        Self {
            kind,
            items,
            calendar,
            values: vec![vec![0.0; period_count]; item_count],
            items_met: vec![false; item_count],
            periods_met: vec![false; period_count],
            by_line: None,
        }
    }

    pub fn read<'a>(&mut self, table: &Table<'a>, layout: Layout<'_, 'a>, cells: &mut Cells<'a>) {
        match layout {
            Layout::ItemsInRows(key) => self.read_items_in_rows(table, key.take(), cells),
            Layout::PeriodsInRows(key) => self.read_periods_in_rows(table, key.take(), cells),
            Layout::Lines(key) => self.read_lines(table, key.take(), cells),
        }
    }

    /// Adds the quantity at `spot` to item `j` in period `t`. A blank is zero.
    pub fn add<'a>(&mut self, (j, t): (usize, usize), spot: Spot<'a>, cells: &mut Cells<'a>) {
        let (item, period) = (&self.items.names[j], &self.calendar.names[t]);
        let place = format_args!("item {item:?}, period {period:?}");
        let value = match self.kind {
            Kind::Demand => cells.quantity(spot, format_args!("{place}: demand")),
            Kind::Lots => cells.lot(spot, format_args!("{place}: the lot")),
            Kind::Lost => cells.lot(spot, format_args!("{place}: the lost sale")),
        };
        if let (Some(lines), Some(lot)) = (&mut self.by_line, value) {
            lines.add((j, t), lot, spot, cells);
        }
        self.values[j][t] += value.unwrap_or(0.0);
        (self.items_met[j], self.periods_met[t]) = (true, true);
    }

    pub fn report_unknown_item(&self, spot: Spot<'_>, cells: &mut Cells<'_>) {
        let Some(name) = cells.name(spot, "item") else { return };
        let known = self.items.names.iter().map(String::as_str);
        let help = if cells.findings.is_full() { String::new() } else { suggestion(&name, known) };
        cells.findings.error(spot, format_args!("unknown item {}{help}", quoted(&name)));
    }

    pub fn report_unknown_period(&self, spot: Spot<'_>, cells: &mut Cells<'_>) {
        let Some(name) = cells.name(spot, "period") else { return };
        let names = &self.calendar.names;
        let range =
            format!("the periods are {} to {}", quoted(&names[0]), quoted(&names[names.len() - 1]));
        let cause =
            if self.kind == Kind::Demand { "has demand but no capacity" } else { "is unknown" };
        cells.findings.error(spot, format_args!("period {} {cause}; {range}", quoted(&name)));
    }

    /// The period of each of these labels.
    pub fn locate(&self, spots: &[Spot<'_>], findings: &mut Findings) -> Vec<Option<usize>> {
        let texts: Vec<_> = spots.iter().map(|spot| spot.text()).collect();
        let labels: Vec<_> =
            spots.iter().zip(&texts).map(|(&x, text)| (x, label::name(text))).collect();
        self.calendar.locate(&labels, findings)
    }

    /// The names of the items and of the periods that the table left out.
    pub fn left_out(&self) -> [Vec<&'k str>; 2] {
        [(&self.items.names, &self.items_met), (&self.calendar.names, &self.periods_met)].map(
            |(names, met)| {
                names.iter().zip(met).filter(|(_, met)| !**met).map(|(name, _)| &**name).collect()
            },
        )
    }
}

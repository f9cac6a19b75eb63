//! An instance as tables that read back. For the first format that is one, which is the template.

use gata_model::{Field, Figures, Instance, Series};

use super::value::{Row, Value, header, row};
use crate::table::FORMAT_LABEL;
use crate::table::protect::Labels;
use crate::version::{FORMAT_VERSION, format_of};

/// The rows of one table, and the name of its sheet in a workbook.
pub(super) struct Table<'a> {
    pub name: &'static str,
    pub rows: Box<dyn Iterator<Item = Row<'a>> + 'a>,
}

fn heading(field: Field) -> &'static str {
    match field {
        Field::ProcessTime => "Process time",
        Field::SetupTime => "Setup time",
        Field::HoldingCost => "Holding cost",
        Field::SetupCost => "Setup cost",
        Field::UnitCost => "Unit cost",
        Field::BacklogCost => "Backlog cost",
        Field::LostSaleCost => "Lost sale cost",
        Field::InitialStock => "Initial stock",
        Field::SafetyStock => "Safety stock",
        Field::Demand => "Demand",
        Field::Capacity => "Capacity",
        Field::OvertimeCapacity => "Overtime capacity",
        Field::OvertimeCost => "Overtime cost",
    }
}

/// A figure that is one number. One that varies by period has a row in a table of its own.
fn single(holder: &impl Figures, field: Field) -> Value<'static> {
    match holder.figure(field) {
        Some(Series::Same(value)) => Value::Number(value),
        _ => Value::Blank,
    }
}

/// The row that states the format, unless that is the first.
pub(super) fn version(instance: &Instance) -> Option<Row<'static>> {
    let format = format_of(instance);
    (format > FORMAT_VERSION).then(|| row(FORMAT_LABEL, [format.into()]))
}

pub(super) fn tables<'a>(instance: &'a Instance, labels: &'a Labels<'a>) -> Vec<Table<'a>> {
    let others = [lines(instance, labels), routing(instance, labels), by_period(instance, labels)];
    std::iter::once(items(instance, labels)).chain(others.into_iter().flatten()).collect()
}

fn table<'a>(
    name: &'static str,
    header: Row<'a>,
    rows: impl Iterator<Item = Row<'a>> + 'a,
) -> Option<Table<'a>> {
    let mut rows = rows.peekable();
    rows.peek()?;
    Some(Table { name, rows: Box::new(std::iter::once(header).chain(rows)) })
}

/// A row for each item, with its demand, and beneath them the hours unless lines have those.
fn items<'a>(instance: &'a Instance, labels: &'a Labels<'a>) -> Table<'a> {
    let is_wider = format_of(instance) > FORMAT_VERSION;
    let has_column = |field: &Field| {
        *field != Field::Demand && (is_wider || field.description().feature.is_none())
    };
    let columns: Vec<_> = Field::of_item().filter(has_column).collect();
    let header =
        header(std::iter::once("Item").chain(columns.iter().map(|&x| heading(x))), &labels.periods);

    let blanks = columns.len();
    let hours = Field::of_line().map(move |field| {
        let mut cells = vec![Value::Text(heading(field))];
        cells.resize(1 + blanks, Value::Blank);
        cells.extend(instance.periods().iter().map(|period| single(period, field)));
        cells
    });
    let hours = std::iter::once(Vec::new()).chain(hours).filter(|_| instance.lines().is_empty());
    let items = instance.items().iter().zip(&labels.items).map(move |(item, name)| {
        let mut cells = row(name, item.demand.iter().copied());
        cells.splice(1..1, columns.iter().map(|&field| single(item, field)));
        cells
    });
    Table { name: "Instance", rows: Box::new(std::iter::once(header).chain(items).chain(hours)) }
}

fn lines<'a>(instance: &'a Instance, labels: &'a Labels<'a>) -> Option<Table<'a>> {
    let rows = instance.lines().iter().zip(&labels.lines).flat_map(move |(line, name)| {
        Field::of_line().filter_map(move |field| {
            let series = line.figure(field)?;
            let mut cells = row(name, (0..labels.periods.len()).map(|t| series.at(t)));
            cells.insert(1, Value::Text(heading(field)));
            Some(cells)
        })
    });
    table("Lines", header(["Line", "Figure"], &labels.periods), rows)
}

/// The lines that item `j` lists, each with its label.
fn routes<'a>(
    instance: &'a Instance,
    labels: &'a Labels<'a>,
    j: usize,
) -> impl Iterator<Item = (&'a str, &'a gata_model::ItemLine)> {
    let lines = instance.items()[j].lines.iter().flatten().zip(instance.routes(j));
    lines.map(|(line, route)| (&*labels.lines[route.line], line))
}

fn routing<'a>(instance: &'a Instance, labels: &'a Labels<'a>) -> Option<Table<'a>> {
    let rows = labels.items.iter().enumerate().flat_map(move |(j, item)| {
        routes(instance, labels, j).map(move |(name, line)| {
            let figures = Field::of_route().map(|field| single(line, field));
            [Value::Text(item), Value::Text(name)].into_iter().chain(figures).collect()
        })
    });
    table(
        "Routing",
        header(["Item", "Line"].into_iter().chain(Field::of_route().map(heading)), &[]),
        rows,
    )
}

fn by_period<'a>(instance: &'a Instance, labels: &'a Labels<'a>) -> Option<Table<'a>> {
    let rows = labels.items.iter().enumerate().flat_map(move |(j, item)| {
        let mut rows = varying(item, Value::Blank, &instance.items()[j]);
        for (name, line) in routes(instance, labels, j) {
            rows.extend(varying(item, Value::Text(name), line));
        }
        rows
    });
    table("By period", header(["Item", "Line", "Figure"], &labels.periods), rows)
}

fn varying<'a>(item: &'a str, line: Value<'a>, holder: &impl Figures) -> Vec<Row<'a>> {
    let rows = Field::of_item().filter(|&field| field != Field::Demand).filter_map(|field| {
        let Series::Each(values) = holder.figure(field)? else { return None };
        let mut cells = row(item, values.iter().copied());
        cells.splice(1..1, [line, Value::Text(heading(field))]);
        Some(cells)
    });
    rows.collect()
}

//! An instance in the one-sheet layout, which is also the template.

use std::io;

use gata_model::{Field, Figures, Instance};

use super::value::{Value, row};
use crate::table::protect::Labels;

/// The heading of a figure's column or row, if it has one.
fn heading(field: Field) -> Option<&'static str> {
    match field {
        Field::ProcessTime => Some("Process time"),
        Field::SetupTime => Some("Setup time"),
        Field::HoldingCost => Some("Holding cost"),
        Field::SetupCost => Some("Setup cost"),
        Field::InitialStock => Some("Initial stock"),
        Field::SafetyStock => Some("Safety stock"),
        Field::Capacity => Some("Capacity"),
        Field::OvertimeCapacity => Some("Overtime capacity"),
        Field::OvertimeCost => Some("Overtime cost"),
        // It stands beneath the periods' names.
        Field::Demand => None,
        // An instance that uses these is refused.
        Field::UnitCost | Field::BacklogCost | Field::LostSaleCost => None,
    }
}

fn headed(fields: impl Iterator<Item = Field>) -> Vec<(Field, &'static str)> {
    fields.filter_map(|field| Some((field, heading(field)?))).collect()
}

fn value(holder: &impl Figures, field: Field) -> f64 {
    holder.figure(field).map_or(0.0, |series| series.at(0))
}

/// The header, a row for each item, and the hours beneath. Fails if that would lose a figure.
pub(super) fn instance_rows<'a>(
    instance: &'a Instance,
    labels: &'a Labels<'a>,
) -> io::Result<impl Iterator<Item = Vec<Value<'a>>>> {
    let features: Vec<_> = instance.features().iter().map(|feature| feature.name()).collect();
    if !features.is_empty() {
        let cause = format!("a table has no place for {}; write JSON", features.join(", "));
        return Err(io::Error::new(io::ErrorKind::Unsupported, cause));
    }
    let columns = headed(Field::of_item());
    let headings = std::iter::once("Item").chain(columns.iter().map(|column| column.1));
    let header = headings.chain(labels.periods.iter().map(|x| &**x)).map(Value::Text).collect();

    let blanks = columns.len();
    let hours = headed(Field::of_line()).into_iter().map(move |(field, heading)| {
        let mut cells = row(heading, instance.periods().iter().map(|period| value(period, field)));
        cells.splice(1..1, vec![Value::Blank; blanks]);
        cells
    });
    let items = instance.items().iter().zip(&labels.items).map(move |(item, name)| {
        let figures = columns.iter().map(|&(field, _)| value(item, field));
        row(name, figures.chain(item.demand.iter().copied()))
    });
    Ok(std::iter::once(header).chain(items).chain([Vec::new()]).chain(hours))
}

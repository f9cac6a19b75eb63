//! Writes instances and results as CSV and as workbooks.

pub(crate) mod csv;
mod summary;
mod value;
pub(crate) mod workbook;
mod xlsx;

use gata_model::Instance;

use self::value::{Value, row};
use crate::table::protect::Labels;

/// The sheet of a result that holds no quantities.
pub(crate) const SUMMARY_SHEET: &str = "Summary";

/// The rows of an instance in the one-sheet layout.
fn instance_rows<'a>(
    instance: &'a Instance,
    labels: &'a Labels<'a>,
) -> impl Iterator<Item = Vec<Value<'a>>> {
    const HEADINGS: [&str; 7] = [
        "Item",
        "Process time",
        "Setup time",
        "Holding cost",
        "Setup cost",
        "Initial stock",
        "Safety stock",
    ];
    let header = HEADINGS.into_iter().chain(labels.periods.iter().map(|x| &**x)).map(Value::Text);
    let items = instance.items().iter().zip(&labels.items).map(|(x, name)| {
        let figures = [
            x.process_time,
            x.setup_time,
            x.holding_cost,
            x.setup_cost,
            x.initial_stock,
            x.safety_stock,
        ];
        row(name, figures.into_iter().chain(x.demand.iter().copied()))
    });
    let figure = |name, value: fn(&gata_model::Period) -> f64| {
        let mut cells = vec![Value::Blank; HEADINGS.len()];
        cells[0] = Value::Text(name);
        cells.extend(instance.periods().iter().map(|period| Value::Number(value(period))));
        cells
    };
    std::iter::once(header.collect()).chain(items).chain([
        Vec::new(),
        figure("Capacity", |period| period.capacity),
        figure("Overtime capacity", |period| period.overtime_capacity),
        figure("Overtime cost", |period| period.overtime_cost),
    ])
}

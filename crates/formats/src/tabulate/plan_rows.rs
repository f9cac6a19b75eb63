//! The rows of a result's sheets, each with its header first.

use gata_model::{ByPeriod, Instance, Item, LineLots, PeriodLoad, Solution};

use super::value::{Row, Value, header, row};
use crate::table::protect::Labels;

/// `values[item][period]`, for the items that are `wanted`.
pub(super) fn by_item<'a>(
    instance: &'a Instance,
    labels: &'a Labels<'a>,
    values: &'a [Vec<f64>],
    wanted: fn(&Item) -> bool,
) -> impl Iterator<Item = Row<'a>> {
    let items = instance.items().iter().zip(&labels.items).zip(values);
    let rows = items.filter(move |((item, _), _)| wanted(item));
    std::iter::once(header(["Item"], &labels.periods))
        .chain(rows.map(|((_, name), values)| row(name, values.iter().copied())))
}

/// A row for each line that can make an item, also if it makes none, so that lots can be moved.
pub(super) fn by_route<'a>(
    instance: &'a Instance,
    labels: &'a Labels<'a>,
    line_lots: &'a LineLots,
) -> impl Iterator<Item = Row<'a>> {
    let rows = labels.items.iter().enumerate().flat_map(move |(j, item)| {
        instance.routes(j).map(move |route| {
            let mut cells = vec![Value::Text(item), Value::Text(&labels.lines[route.line])];
            cells.extend(
                line_lots.get(route.line, j).into_iter().flatten().copied().map(Value::Number),
            );
            cells.resize(2 + labels.periods.len(), Value::Number(0.0));
            cells
        })
    });
    std::iter::once(header(["Item", "Line"], &labels.periods)).chain(rows)
}

/// The units of item `j` that are owed or lost in period `t`, and what they cost at `price`.
pub(super) fn shortage(
    units: Option<&Vec<Vec<f64>>>,
    price: Option<&ByPeriod>,
    j: usize,
    t: usize,
) -> [f64; 2] {
    let units = units.and_then(|table| table.get(j)?.get(t)).copied().unwrap_or(0.0);
    [units, price.map_or(0.0, |price| price.at(t) * units)]
}

/// What is late and lost of each item over the horizon, and what that costs.
pub(super) fn service<'a>(
    instance: &'a Instance,
    solution: &'a Solution,
) -> impl Iterator<Item = Row<'a>> {
    let header = [
        "Item",
        "Total demand",
        "Unit-periods late",
        "Backlog paid",
        "Units lost",
        "Lost sales paid",
    ];
    let rows = instance.items().iter().enumerate().map(|(j, item)| {
        let sums = |units, price| {
            let periods = (0..item.demand.len()).map(|t| shortage(units, price, j, t));
            periods.fold([0.0; 2], |sums, [units, paid]| [sums[0] + units, sums[1] + paid])
        };
        let late = sums(solution.backlog.as_ref(), item.backlog_cost.as_ref());
        let lost = sums(solution.lost.as_ref(), item.lost_sale_cost.as_ref());
        row(&item.name, [item.demand.iter().sum()].into_iter().chain(late).chain(lost))
    });
    std::iter::once(header.map(Value::Text).into()).chain(rows)
}

/// The hours used and offered in each period, on each line if there are several.
pub(super) fn capacity<'a>(instance: &'a Instance, solution: &Solution) -> Vec<Row<'a>> {
    let header = [
        "Line",
        "Period",
        "Run hours",
        "Setup hours",
        "Total hours",
        "Capacity",
        "Idle hours",
        "Overtime used",
        "Overtime capacity",
        "Overtime paid",
    ];
    let lines: &[Vec<PeriodLoad>] =
        solution.line_load.as_deref().unwrap_or(solution.load.as_slice());
    let mut rows: Vec<Row<'a>> = vec![header.map(Value::Text).into()];
    for ((line, name), loads) in instance.line_names().enumerate().zip(lines) {
        for (t, (period, load)) in instance.periods().iter().zip(loads).enumerate() {
            let hours = instance.hours(line, t);
            let idle = (hours.capacity - load.total()).max(0.0);
            let regular = [load.run, load.setup, load.total(), hours.capacity, idle];
            let paid = load.overtime * hours.overtime_cost;
            let overtime = [load.overtime, hours.overtime_capacity, paid];
            let mut cells = vec![Value::Text(name)];
            cells.extend(row(&period.name, regular.into_iter().chain(overtime)));
            rows.push(cells);
        }
    }
    if instance.line_count() == 1 {
        for cells in &mut rows {
            cells.remove(0);
        }
    }
    rows
}

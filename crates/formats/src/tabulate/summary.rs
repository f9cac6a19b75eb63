//! The rows of a result's summary and capacity sheets.

use gata_model::{Instance, Solution};

use super::value::{Value, row};
use crate::FORMAT_VERSION;
use crate::table::FORMAT_LABEL;

/// The figures of a result that are words, or too long for a spreadsheet's numbers.
pub(super) struct Words {
    status: String,
    stopped_by: String,
    seed: String,
}

impl Words {
    pub fn of(solution: &Solution) -> Self {
        Self {
            status: solution.status.to_string(),
            stopped_by: solution.stopped_by.to_string().replace('_', " "),
            seed: solution.seed.to_string(),
        }
    }
}

/// A name and a value in each row. What is not known is left out.
pub(super) fn summary<'a>(solution: &'a Solution, words: &'a Words) -> Vec<Vec<Value<'a>>> {
    let text = |text: &'a str| Some(Value::Text(text));
    let number = |number: Option<f64>| number.map(Value::Number);
    let kinds = solution.cost_by_kind;
    let excess = solution.excess.as_ref().map(|excess| excess.iter().sum());
    let facts = [
        ("Instance", text(&solution.instance)),
        ("Status", text(&words.status)),
        ("Reason", solution.reason.as_deref().map(Value::Text)),
        ("Hours past capacity in the closest plan", number(excess)),
        ("Cost", number(solution.cost)),
        ("Holding cost", number(kinds.map(|cost| cost.holding))),
        ("Setup cost", number(kinds.map(|cost| cost.setup))),
        ("Overtime cost", number(kinds.map(|cost| cost.overtime))),
        ("Lower bound", number(solution.lower_bound)),
        ("Gap (%)", number(solution.gap_percent)),
        ("Whole units", text(if solution.whole_units { "yes" } else { "no" })),
        ("Method", text(&solution.method)),
        ("Stopped by", text(&words.stopped_by)),
        ("Seconds", number(Some(solution.seconds))),
        ("Seed", text(&words.seed)),
        (FORMAT_LABEL, number(Some(FORMAT_VERSION.into()))),
    ];
    facts.into_iter().filter_map(|(name, value)| Some(vec![Value::Text(name), value?])).collect()
}

/// A header, then the hours used and offered in each period.
pub(super) fn capacity<'a>(instance: &'a Instance, solution: &Solution) -> Vec<Vec<Value<'a>>> {
    let header = [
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
    let periods =
        instance.periods().iter().zip(solution.load.iter().flatten()).map(|(period, load)| {
            let idle = (period.capacity - load.total()).max(0.0);
            let regular = [load.run, load.setup, load.total(), period.capacity, idle];
            let overtime =
                [load.overtime, period.overtime_capacity, load.overtime * period.overtime_cost];
            row(&period.name, regular.into_iter().chain(overtime))
        });
    std::iter::once(header.map(Value::Text).into()).chain(periods).collect()
}

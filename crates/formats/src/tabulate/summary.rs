//! The rows of a result's summary sheet.

use gata_model::{Feature, Instance, Solution};

use super::value::Value;
use crate::table::FORMAT_LABEL;
use crate::version::format_of;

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
pub(super) fn summary<'a>(
    instance: &Instance,
    solution: &'a Solution,
    words: &'a Words,
) -> Vec<Vec<Value<'a>>> {
    let text = |text: &'a str| Some(Value::Text(text));
    let number = |number: Option<f64>| number.map(Value::Number);
    let kinds = solution.cost_by_kind;
    let features = instance.features();
    let kinds_with = |feature| kinds.filter(|_| features.contains(&feature));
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
        ("Production cost", number(kinds_with(Feature::UnitCosts).map(|cost| cost.production))),
        ("Backlog cost", number(kinds_with(Feature::Backlog).map(|cost| cost.backlog))),
        ("Lost sales cost", number(kinds_with(Feature::LostSales).map(|cost| cost.lost_sales))),
        ("Lower bound", number(solution.lower_bound)),
        ("Gap (%)", number(solution.gap_percent)),
        ("Whole units", text(if solution.whole_units { "yes" } else { "no" })),
        ("Method", text(&solution.method)),
        ("Stopped by", text(&words.stopped_by)),
        ("Seconds", number(Some(solution.seconds))),
        ("Seed", text(&words.seed)),
        (FORMAT_LABEL, number(Some(format_of(instance).into()))),
    ];
    let warnings = solution.warnings.iter().map(|warning| ("Warning", text(warning)));
    facts
        .into_iter()
        .chain(warnings)
        .filter_map(|(name, value)| Some(vec![Value::Text(name), value?]))
        .collect()
}

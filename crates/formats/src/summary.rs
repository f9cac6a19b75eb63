//! The line that says what was read.

use crate::error::{counted, quoted};
use crate::inspection::SheetUse;
use gata_model::figure::IfAbsent;
use gata_model::number::Number;
use gata_model::{Field, Figures, Instance, Series};

pub(crate) fn summary(file: &str, instance: &Instance, uses: &[SheetUse]) -> String {
    size(file, instance) + &sources(file, instance, uses)
}

fn size(file: &str, instance: &Instance) -> String {
    let (items, periods) = (instance.items(), instance.periods());
    let demand: f64 = items.iter().flat_map(|item| &item.demand).sum();
    let (first, last) = (&periods[0].name, &periods[periods.len() - 1].name);
    let lines = match instance.line_count() {
        1 => String::new(),
        count => format!("{count} lines, "),
    };
    format!(
        "read {file}: {}, {lines}{} ({} to {}), total demand {}",
        counted(items.len(), "item"),
        counted(periods.len(), "period"),
        first.replace(char::is_control, " "),
        last.replace(char::is_control, " "),
        Number::rounded(demand, 6),
    )
}

/// The sheets in use, and the costs whose mere presence in a table changes the problem.
fn sources(file: &str, instance: &Instance, uses: &[SheetUse]) -> String {
    let is_given = |field: Field| {
        instance.items().iter().filter_map(|item| item.figure(field)).any(|series| {
            field.description().if_absent == IfAbsent::Forbidden || series != Series::Same(0.0)
        })
    };
    let costs = Field::of_item()
        .filter(|&x| !uses.is_empty() && x.description().feature.is_some() && is_given(x));
    let costs: Vec<_> = costs.map(|field| field.key().replace('_', " ")).collect();
    let mut text =
        if costs.is_empty() { String::new() } else { format!(", with {}", costs.join(" and ")) };
    let used: Vec<_> = uses.iter().filter(|sheet| sheet.used).collect();
    let names: Vec<_> = used.iter().map(|sheet| quoted(&sheet.name)).collect();
    if used.iter().any(|sheet| sheet.in_workbook || sheet.file != file) {
        text += &format!("; from {}", names.join(", "));
    }
    text
}

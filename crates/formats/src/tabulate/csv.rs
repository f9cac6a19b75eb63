//! CSV with commas and decimal points, and every digit of each number.

use gata_model::number::Number;
use gata_model::{Instance, Solution};

use super::instance_rows;
use super::value::Value;
use crate::table::protect::Labels;

pub(crate) const PLAN_HEADER: [&str; 5] = ["item", "period", "lot", "demand", "stock"];

pub(crate) fn instance(instance: &Instance) -> Vec<u8> {
    let labels = Labels::of_instance(instance).without_formulas();
    let mut text = begin(&labels);
    instance_rows(instance, &labels).for_each(|row| push_line(&mut text, &row));
    text.into_bytes()
}

pub(crate) fn solution(instance: &Instance, solution: &Solution) -> Vec<u8> {
    let labels = Labels::of_plan(instance).without_formulas();
    let mut text = begin(&labels);
    push_line(&mut text, &PLAN_HEADER.map(Value::Text));
    let rows = solution.lots.iter().flatten().zip(solution.stock.iter().flatten());
    for ((item, name), (lots, stock)) in instance.items().iter().zip(&labels.items).zip(rows) {
        for (((period, &lot), &demand), &stock) in
            labels.periods.iter().zip(lots).zip(&item.demand).zip(stock)
        {
            let [lot, demand, stock] = [lot, demand, stock].map(Value::Number);
            push_line(&mut text, &[Value::Text(name), Value::Text(period), lot, demand, stock]);
        }
    }
    text.into_bytes()
}

/// Excel garbles accents without a byte-order mark, and scripts trip over one that is not needed.
fn begin(labels: &Labels<'_>) -> String {
    let is_ascii = labels.items.iter().chain(&labels.periods).all(|label| label.is_ascii());
    if is_ascii { String::new() } else { '\u{feff}'.into() }
}

fn push_line(text: &mut String, values: &[Value<'_>]) {
    for (position, value) in values.iter().enumerate() {
        text.extend((position > 0).then_some(','));
        match *value {
            Value::Blank => {}
            Value::Number(number) => Number::exact(number).push_to(text),
            // Other locales split at semicolons and tabs, which could start a formula mid-name.
            Value::Text(field) if field.contains([',', '"', '\n', '\r', ';', '\t', '|']) => {
                text.extend(["\"", &field.replace('"', "\"\""), "\""]);
            }
            Value::Text(field) => text.push_str(field),
        }
    }
    text.push('\n');
}

//! CSV with commas and decimal points, and every digit of each number.

use std::io;

use gata_model::number::Number;
use gata_model::{Instance, Solution};

use super::instance_rows::{tables, version};
use super::plan_rows::shortage;
use super::value::Value;
use crate::plan_layout::{LINE_PLAN_HEADER, LOST_COLUMN, PLAN_HEADER};
use crate::table::protect::Labels;

pub(crate) fn instance(instance: &Instance) -> io::Result<Vec<u8>> {
    let labels = Labels::of_instance(instance).without_formulas().without_numbers();
    let mut text = begin(&labels);
    version(instance).inspect(|row| push_line(&mut text, row));
    for (position, table) in tables(instance, &labels).into_iter().enumerate() {
        if position > 0 {
            text.push('\n');
        }
        table.rows.for_each(|row| push_line(&mut text, &row));
    }
    Ok(text.into_bytes())
}

/// A row for each item and period, and one more for each further line that makes the item then.
/// Only the first has the item's own figures, so that every column can be summed.
pub(crate) fn solution(instance: &Instance, solution: &Solution) -> Vec<u8> {
    let labels =
        Labels::of_plan(instance).without_formulas().without_numbers().without_numbered_periods();
    let mut text = begin(&labels);
    let header = plan_header(solution);
    push_line(&mut text, &header);
    let rows = solution.lots.iter().flatten().zip(solution.stock.iter().flatten());
    let mut cells = Vec::new();
    for (j, (item, (lots, stock))) in instance.items().iter().zip(rows).enumerate() {
        let shortages =
            [(&solution.backlog, &item.backlog_cost), (&solution.lost, &item.lost_sale_cost)];
        for (t, (period, (&lot, &stock))) in
            labels.periods.iter().zip(lots.iter().zip(stock)).enumerate()
        {
            let names = [Value::Text(&labels.items[j]), Value::Text(period)];
            let lines = solution.line_lots.iter().flat_map(|table| table.of_item(j));
            let mut made = (lines.filter(|(_, lots)| lots[t] > 0.0))
                .map(|(line, lots)| [Value::Text(&labels.lines[line]), Value::Number(lots[t])]);

            cells.clear();
            cells.extend(names);
            match solution.lines {
                Some(_) => cells.extend(made.next().unwrap_or([Value::Blank, Value::Number(lot)])),
                None => cells.push(Value::Number(lot)),
            }
            cells.extend([item.demand[t], stock].map(Value::Number));
            for (units, price) in shortages.into_iter().filter(|(units, _)| units.is_some()) {
                cells.extend(shortage(units.as_ref(), price.as_ref(), j, t).map(Value::Number));
            }
            push_line(&mut text, &cells);

            for line_and_lot in made {
                cells.truncate(names.len());
                cells.extend(line_and_lot);
                cells.resize(header.len(), Value::Blank);
                push_line(&mut text, &cells);
            }
        }
    }
    text.into_bytes()
}

fn plan_header(solution: &Solution) -> Vec<Value<'static>> {
    let mut header = match solution.lines {
        Some(_) => LINE_PLAN_HEADER.to_vec(),
        None => PLAN_HEADER.to_vec(),
    };
    if solution.backlog.is_some() {
        header.extend(["backlog", "backlog_paid"]);
    }
    if solution.lost.is_some() {
        header.extend([LOST_COLUMN, "lost_paid"]);
    }
    header.into_iter().map(Value::Text).collect()
}

/// Excel garbles accents without a byte-order mark, and scripts trip over one that is not needed.
fn begin(labels: &Labels<'_>) -> String {
    let is_ascii = [&labels.items, &labels.periods, &labels.lines]
        .into_iter()
        .flatten()
        .all(|label| label.is_ascii());
    if is_ascii { String::new() } else { '\u{feff}'.into() }
}

fn push_line(text: &mut String, values: &[Value<'_>]) {
    for (position, value) in values.iter().enumerate() {
        if position > 0 {
            text.push(',');
        }
        match *value {
            Value::Blank => {}
            Value::Number(number) => Number::exact(number).push_to(text),
            Value::Text(field) if field.bytes().any(needs_quotes) => {
                text.extend(["\"", &field.replace('"', "\"\""), "\""]);
            }
            Value::Text(field) => text.push_str(field),
        }
    }
    text.push('\n');
}

/// Other locales split at semicolons and tabs, which could start a formula mid-name.
fn needs_quotes(byte: u8) -> bool {
    matches!(byte, b',' | b'"' | b'\n' | b'\r' | b';' | b'\t' | b'|')
}

//! Columns that split a table's rows into kinds, which must not be mixed unasked.

use std::collections::{HashMap, HashSet};

use gata_model::Field;

use super::block::{Axis, Block, Key, Repeats};
use super::row_kinds::unit_column;
use super::sketch::heading_text;
use super::survey::Survey;
use crate::error::{Findings, listed, quoted};
use crate::names::folded;
use crate::table::cell::heading::Heading;
use crate::table::cell::vocabulary::Meaning;
use crate::table::cell::words::words;

/// How a status begins that may take a row out of the demand.
const VOID_STATUSES: &str =
    "cancel void reject delet closed deliver shipped quot draft storn anul annul";
/// How a word begins that says that stock may not be used.
const UNUSABLE_STOCK: &str = "blocked quarant inspect qc qa hold held damaged expired scrap reject \
    restricted reserved transit gesperrt sperr bloque bloccat geblokkeerd";
/// Columns that are examined; each takes a pass over the rows.
const MAX_COLUMNS: usize = 30;

/// Reports a column that shows the rows of `block` to be of different kinds.
pub(crate) fn check(
    block: &mut Block<'_, '_>,
    survey: &Survey<'_, '_, '_>,
    findings: &mut Findings,
) {
    let (sketch, range) = (survey.sketch, &block.range);
    let own: HashSet<_> = range.columns.iter().map(|x| x.place.column).collect();
    let is_read = |i: usize| {
        let column = sketch.column(i).place.column;
        own.contains(&column)
            || Some(i) == survey.keys.measure
            || range.keys.iter().any(|key| matches!(key, Key::Down(x) if x.column == column))
    };
    let is_summed = block.repeats == Repeats::AddUp && !sketch.adds_up();
    let units = unit_column(sketch).filter(|_| block.gives(Field::Demand));
    let mut stated_unit = None;
    for i in (0..sketch.headings.len()).filter(|&i| !is_read(i)).take(MAX_COLUMNS) {
        let (column, meaning) = (sketch.column(i), sketch.headings[i].meaning);
        let mut filtered =
            sketch.rules.iter().flat_map(|rule| rule.keep.keys().chain(rule.drop.keys()));
        let is_filtered = filtered.any(|name| name.matches(&heading_text(column)));
        let rates_stock = block.gives(Field::InitialStock)
            && !survey.lists_items
            && !is_filtered
            && matches!(meaning, Meaning::Status | Meaning::Unknown | Meaning::Remark);
        let matters = match meaning {
            _ if Some(i) == units => true,
            Meaning::Scenario => !sketch.adds_up() && (!survey.lists_items || is_summed),
            Meaning::Status => block.repeats == Repeats::AddUp && !is_filtered,
            Meaning::Unknown | Meaning::Unsupported(_) | Meaning::Line => {
                let is_order_line = meaning == Meaning::Line && column.has_quantity;
                let is_repeatable =
                    is_summed || (block.repeats == Repeats::Refused && !column.has_quantity);
                is_repeatable && !is_filtered && !is_order_line && !sketch.has(Meaning::Share)
            }
            _ => false,
        };
        if !matters && !rates_stock {
            continue;
        }
        let text = |row| column.of(row).or_above().text();
        let rows = || range.rows.iter().take_while(|record| !record.0.must_stop());
        let mut seen = HashSet::new();
        let values: Vec<_> = rows().map(|x| text(x.0)).filter(|x| seen.insert(x.clone())).collect();
        let differs_within = |axes: &[Axis]| {
            let mut firsts = HashMap::new();
            rows().any(|&record| {
                let group: Vec<_> =
                    axes.iter().map(|&axis| range.label_of(axis, record, 0)).collect();
                *firsts.entry(group).or_insert_with(|| text(record.0)) != text(record.0)
            })
        };
        // A column with a value for nearly every row numbers the orders, and sorts them into no kinds.
        let rows_each = if column.has_quantity { 4 } else { 2 };
        let is_void = |value: &str| {
            let begins = |text: &str, stems: &str| stems.split(' ').any(|x| text.starts_with(x));
            match rates_stock {
                true => words(value).iter().any(|word| begins(word, UNUSABLE_STOCK)),
                false => meaning == Meaning::Status && begins(&folded(value), VOID_STATUSES),
            }
        };
        if let Some(value) = values.iter().find(|value| is_void(value)) {
            let (name, value) = (quoted(&heading_text(column)), quoted(value));
            let cause =
                format!("column {name} says {value} of some rows, which could count or not");
            let advice =
                format!("say `drop = {{ {name} = {value} }}`, or ignore the column to count them");
            findings.error(column.place, format_args!("ambiguous: {cause}; in a map, {advice}"));
            block.repeats = Repeats::AddUp;
            return;
        }
        let splits = match meaning {
            _ if Some(i) == units => {
                range.across() != Some(Axis::Item) && differs_within(&[Axis::Item])
            }
            Meaning::Scenario => values.len() > 1,
            Meaning::Status => false,
            _ => {
                matters
                    && values.len() * rows_each <= range.rows.len()
                    && differs_within(&Axis::ALL)
            }
        };
        if let ([unit], true) = (&values[..], Some(i) == units) {
            stated_unit = Heading::parse(&format!("demand ({unit})")).unit.quantity;
        }
        if splits {
            let (name, first) = (quoted(&heading_text(column)), quoted(&values[0]));
            let kinds = listed("value", &values.iter().map(|x| &**x).collect::<Vec<_>>());
            let cause =
                format!("column {name} has {kinds}, whose rows could count together or not");
            let or_add = if Some(i) == units { "" } else { ", or say `add = true`" };
            let advice = format!("choose with `keep = {{ {name} = {first} }}`{or_add}");
            findings.error(column.place, format_args!("ambiguous: {cause}; in a map, {advice}"));
            // One cause gives one message, and not another for each row that repeats.
            block.repeats = Repeats::AddUp;
            return;
        }
    }
    let unit = &mut block.evidence.heading.unit;
    unit.quantity = unit.quantity.or(stated_unit);
}

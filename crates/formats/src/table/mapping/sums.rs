//! Rows for the same item, line and period: which of them a map may add up, and saying that it does.

use std::collections::HashMap;

use super::block::{Axis, Block, Key, Record, Repeats, is_hours};
use super::profile::Profile;
use super::row_kinds::unit_column;
use super::schema::heading_text;
use crate::error::{Findings, counted, listed, quoted};
use crate::hint::entry;
use crate::sheet::{CellRef, Row};
use crate::table::cell::number::is_number;
use crate::table::cell::period_label::looks_like_period;
use crate::table::cell::title::TitleMatch;
use crate::table::cell::vocabulary::Meaning;

/// Words that tell versions of a number apart, and not its parts.
const ALTERNATIVE_WORDS: &str = "budget actual forecast fcst plan planned target base baseline high \
    low best worst optimistic pessimistic upside downside old new previous prior last current draft \
    final revised rev v version scenario gross net ist soll brutto netto vorjahr reel real";
/// Headings of the parts of a figure.
const PART_WORDS: &str = "warehouse whse wh depot dc site plant location loc sloc bin batch lot \
    lager lagerort werk charge entrepot magasin almacen armazem deposito magazzino magazijn magazyn";
const SHIFT_WORDS: &str = "shift crew team schicht equipe poste turno ploeg zmiana";
/// Words for the outcome of a capacity's working.
const OUTCOME_WORDS: &str = "net netto nette neta neto liquida available effective usable";
/// Columns that are examined; each takes a pass over the rows.
const MAX_COLUMNS: usize = 30;

/// Reports rows that must not be added up, and says whether there were any.
pub(super) fn check(
    block: &Block<'_, '_>,
    profile: &Profile<'_, '_, '_>,
    findings: &mut Findings,
) -> bool {
    let is_added = block.repeats == Repeats::AddUp && profile.schema.adds_up();
    (is_added || block.repeats == Repeats::Refused) && report_working(block, profile, findings)
        || is_added && report_added(block, profile, findings)
}

fn has_figure(block: &Block<'_, '_>, row: Row<'_>) -> bool {
    block.range.columns.iter().any(|x| row.at(x.place.column).cell().is_some_and(is_number))
}

fn mentions(text: &str, list: &str) -> bool {
    TitleMatch::of(text, list) != TitleMatch::None
}

/// Rows that only their own labels tell apart, such as "Gross hours" and "Maintenance".
fn report_working(
    block: &Block<'_, '_>,
    profile: &Profile<'_, '_, '_>,
    findings: &mut Findings,
) -> bool {
    let (schema, range) = (profile.schema, &block.range);
    if range.keys.iter().any(|key| matches!(key, Key::Down(_))) {
        return false;
    }
    let rows = range.rows.iter().map(|x| x.0).filter(|&row| has_figure(block, row));
    let is_label = |x: &CellRef<'_>| x.cell().is_some_and(|cell| !is_number(cell));
    let places: Vec<_> = rows.filter_map(Row::first).filter(is_label).collect();
    let labels: Vec<_> = places.iter().map(|x| x.text()).collect();
    let labels: Vec<_> = labels.iter().map(|x| &**x).collect();
    if labels.iter().all(|x| x.eq_ignore_ascii_case(labels[0])) {
        return false;
    }
    let column = schema.table.columns.iter().position(|x| x.place.column == places[0].column);
    let are_parts = column.is_some_and(|i| {
        schema.headings[i].meaning == Meaning::Ignored
            || mentions(&schema.column(i).place.text(), SHIFT_WORDS)
    });
    if are_parts && block.repeats == Repeats::AddUp {
        return false;
    }
    let likeliest =
        labels.iter().rposition(|x| mentions(x, OUTCOME_WORDS)).unwrap_or(labels.len() - 1);
    let lines = schema.hint(&[entry("rows", labels[likeliest], block.role())]);
    let parts = if block.may_add_up() {
        "; for parts of it, name each so and end in `add = true`"
    } else {
        ""
    };
    findings.error(
        places[1],
        format_args!(
            "ambiguous: {} could each be the {}; say which in a map, with lines such as {lines}{parts}",
            listed("row", &labels),
            block.role()
        ),
    );
    true
}

/// Each row that repeats the keys of an earlier one, with the first of them.
fn repeated<'a>(block: &Block<'_, 'a>) -> Vec<[Record<'a>; 2]> {
    let range = &block.range;
    let mut firsts = HashMap::new();
    let rows =
        range.rows.iter().take_while(|x| !x.0.must_stop()).filter(|x| has_figure(block, x.0));
    let pairs = rows.map(|&record| {
        let keys = Axis::ALL.map(|axis| range.label_of(axis, record, 0));
        [*firsts.entry(keys).or_insert(record), record]
    });
    pairs.filter(|[first, own]| first.1 != own.1).collect()
}

/// Says which rows the map adds up, or stops if their labels name different things.
fn report_added(
    block: &Block<'_, '_>,
    profile: &Profile<'_, '_, '_>,
    findings: &mut Findings,
) -> bool {
    let (schema, pairs) = (profile.schema, repeated(block));
    let Some([first, second]) = pairs.first() else { return false };
    let is_label = |&i: &usize| {
        let column = schema.column(i).place.column;
        !profile.keys.contains(i)
            && !schema.headings[i].gives_figure()
            && Some(i) != unit_column(schema)
            && block.range.columns.iter().all(|x| x.place.column != column)
    };
    let mut over = Vec::new();
    let mut doubtful = None;
    for i in (0..schema.headings.len()).filter(is_label).take(MAX_COLUMNS) {
        let column = schema.column(i);
        let texts = pairs.iter().map(|pair| pair.map(|x| column.of(x.0).or_above().text()));
        let mut values: Vec<_> = texts.filter(|[a, b]| a != b).flatten().collect();
        values.sort();
        values.dedup();
        let values: Vec<_> = values.iter().map(|x| &**x).collect();
        let Some(value) = values.iter().find(|x| !x.is_empty()) else { continue };
        let heading = heading_text(column);
        let described = format!("{} of column {}", listed("value", &values), quoted(&heading));
        if doubtful.is_none() && may_be_alternatives(block, profile, i, &values) {
            doubtful = Some((column.place, described.clone(), entry("keep", &heading, value)));
        }
        if !column.has_quantity || mentions(&heading, PART_WORDS) {
            over.push(described);
        }
    }
    if let Some((place, described, line)) = doubtful {
        let cause = format!(
            "`add` would sum the {} over {described}, which may be different things",
            block.role()
        );
        let advice = format!(
            "choose in a map with the lines {}, or ignore the column to sum them",
            schema.hint(&[line])
        );
        findings.error(place, format_args!("ambiguous: {cause}; {advice}"));
        return true;
    }
    let over =
        if over.is_empty() { String::new() } else { format!(", over {}", over.join(" and ")) };
    findings.warn(
        second.0,
        format_args!(
            "the map adds this {} to that of row {}{over}; it adds {} in all",
            block.role(),
            first.0.number() + 1,
            counted(pairs.len(), "row")
        ),
    );
    false
}

/// Whether `values`, in which repeated rows differ in column `i`, may name other things than parts.
fn may_be_alternatives(
    block: &Block<'_, '_>,
    profile: &Profile<'_, '_, '_>,
    i: usize,
    values: &[&str],
) -> bool {
    let (schema, column) = (profile.schema, profile.schema.column(i));
    let heading = column.place.text();
    // Each customer's or each batch's row may have its own date and remark.
    let has_parts = || {
        schema.has(Meaning::Share)
            || schema.table.columns.iter().any(|x| mentions(&x.place.text(), "batch lot charge"))
    };
    match schema.headings[i].meaning {
        Meaning::Ignored | Meaning::Share | Meaning::Index => false,
        _ if schema.is_filtered(i) => false,
        Meaning::Scenario => true,
        _ if column.has_quantity || mentions(&heading, SHIFT_WORDS) => false,
        _ if block.field().is_some_and(is_hours) => true,
        Meaning::Status => false,
        _ if mentions(&heading, PART_WORDS) || has_parts() => false,
        _ => {
            !schema.rules.iter().any(|x| x.add && (x.sheet.is_some() || x.with.is_some()))
                || values.iter().any(|x| mentions(x, ALTERNATIVE_WORDS))
                || values.iter().all(|x| looks_like_period(x))
        }
    }
}

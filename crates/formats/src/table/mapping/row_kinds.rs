//! Tells a table's rows of data from its totals, and from rows that give a figure of their own.

use std::collections::HashMap;
use std::rc::Rc;

use super::block::{Catalogue, Evidence, KeyColumn, Label, Record, Sign, is_hours};
use super::keys::Keys;
use super::outline::{self, Outline};
use super::schema::{LABEL_CELLS, Schema};
use super::{footer, item_labels};
use crate::error::{Concern, Findings, quoted};
use crate::names::folded;
use crate::sheet::{Cell, CellRef, Row, until_stopped};
use crate::table::cell::heading::Heading;
use crate::table::cell::number::{concern_of, has_number};
use crate::table::cell::title::{Subject, compounds, cuts, downtime_advice};
use crate::table::cell::vocabulary::Meaning;
use crate::table::layout::rows::Sums;
use crate::table::layout::stored::is_added_total;

/// Different labels of rows that are told apart: enough for the hours of every line.
const MAX_MEASURES: usize = 4_000;
/// Rows of a name and a number that are looked for beneath a table.
const MAX_SETTINGS: usize = 20;

#[derive(Default)]
pub(crate) struct RowKinds<'a> {
    /// Every row that a [`Record`] can point to.
    pub all: Vec<Row<'a>>,
    pub data: Vec<Record<'a>>,
    pub measures: Vec<FigureRows<'a>>,
    /// The items of rows such as "Primer demand".
    pub items_in_labels: Option<Rc<KeyColumn<'a>>>,
    /// The labels of rows among or beneath the data that are none.
    pub notes: Vec<CellRef<'a>>,
    /// What to tell the user if the table is used.
    pub findings: Findings,
}

/// The rows that have one label, such as "Capacity" or "Forecast".
pub(crate) struct FigureRows<'a> {
    pub label: CellRef<'a>,
    pub evidence: Evidence,
    /// The line in "Capacity Oven A".
    pub line: Option<Label<'a>>,
    /// Whether each row's label names its item too.
    pub names_items: bool,
    pub rows: Vec<Record<'a>>,
}

/// What is known of names while rows are sorted.
pub(crate) struct RowNames<'k, 'a> {
    /// Whether a row is surely an item's, whatever its name looks like.
    pub is_item: &'k dyn Fn(Row<'a>) -> bool,
    /// The items that a label such as "Primer demand" may name.
    pub items: &'k Catalogue,
    pub lines: &'k Catalogue,
    /// Whether a label is the name of a period or a line, and so no total.
    pub is_name: &'k dyn Fn(&str) -> bool,

    /// Whether the table lists the items, so that `is_item` goes by figures and not by name.
    pub lists_items: bool,
}

impl<'a> RowKinds<'a> {
    pub fn of(schema: &Schema<'_, 'a>, keys: &Keys, known: &RowNames<'_, 'a>) -> Self {
        let table = schema.table;
        let above = until_stopped(&table.preamble).filter(|&row| has_number(row));
        let mut all: Vec<_> =
            above.filter(|&row| figure_label(schema, keys, row, known.lines).is_some()).collect();
        all.extend(until_stopped(&table.rows));

        let item_labels = item_labels::find(schema, keys, &all, known.items);
        let mut kinds = Self::default();
        outline::report(schema, keys, &mut kinds.findings);
        let counts = schema.filter(|i| {
            let outline = Outline::of(schema, keys, i);
            move |row| outline.cell(row)
        });
        let key_outlines: Vec<_> = keys.down().map(|i| Outline::of(schema, keys, i)).collect();
        let is_ignored = |row| is_ignored(schema, &key_outlines, row);
        let measure_outline =
            keys.down().position(|i| Some(i) == keys.measure).map(|k| &key_outlines[k]);
        let units = unit_column(schema);
        let mut numbers = HashMap::new();
        let mut plain = Vec::new();
        for (position, row) in until_stopped(&all).enumerate() {
            let stated = measure_outline.map(|x| x.cell(row)).filter(|x| x.cell().is_some());
            let own = if stated.is_some() || (known.is_item)(row) {
                None
            } else {
                figure_label(schema, keys, row, known.lines)
            };
            let gives_hours = own.as_ref().is_some_and(|own| own.1.field().is_some_and(is_hours));
            let of_item =
                item_labels.get(position).and_then(Option::as_ref).filter(|_| !gives_hours);
            let label = of_item.map(|x| x.item.place).or(stated).or(own.as_ref().map(|own| own.0));
            let Some(label) = label else {
                plain.push((row, position));
                continue;
            };
            if keys.item.is_none() && gives_hours && is_setting_beneath(&all[..=position]) {
                continue;
            }
            // A row of hours leaves the items' columns blank, and no filter on them is meant for it.
            if ((stated.is_some() || of_item.is_some()) && !counts(row)) || is_ignored(row) {
                continue;
            }
            let unit = units.map(|i| schema.column(i).of(row).text()).unwrap_or_default();
            let figure = of_item.map_or_else(|| folded(&label.text()), |x| x.figure.clone());
            let number = *numbers.entry((figure, unit.clone())).or_insert(kinds.measures.len());
            if number == kinds.measures.len() && number < MAX_MEASURES {
                let own = own.filter(|own| unit.is_empty() || own.2.is_some());
                let (heading, line) = match (of_item, own) {
                    (Some(x), _) if unit.is_empty() => (x.heading, None),
                    (Some(x), _) => {
                        let unit = Heading::parse(&format!("{} {unit})", x.figure)).unit;
                        (Heading { unit, ..x.heading }, None)
                    }
                    (None, Some((_, heading, line))) => (heading, line),
                    (None, None) => (measure_heading(schema, label, &unit), None),
                };
                let evidence = Evidence::of_cell(heading, Sign::RowLabel, label);
                kinds.measures.push(FigureRows {
                    label,
                    evidence,
                    line,
                    names_items: of_item.is_some(),
                    rows: Vec::new(),
                });
            }
            match kinds.measures.get_mut(number) {
                Some(measure) => measure.rows.push((row, position)),
                None => {
                    kinds.findings.error(table.header, "the rows give too many different figures")
                }
            }
        }
        kinds.data = without_totals(schema, keys, known, &is_ignored, plain, &mut kinds.findings);
        kinds.data.retain(|record| counts(record.0) && !is_ignored(record.0));
        let is_item = |row| !known.lists_items && (known.is_item)(row);
        let footer = kinds.data.split_off(footer::start(schema, keys, &kinds.data, &is_item));
        footer.iter().filter_map(|x| x.0.first()).for_each(|label| kinds.pass_over(label));
        for measure in &mut kinds.measures {
            let rows = std::mem::take(&mut measure.rows);
            measure.rows =
                without_totals(schema, keys, known, &is_ignored, rows, &mut kinds.findings);
        }
        Self { all, items_in_labels: item_labels::key_column(&item_labels).map(Rc::new), ..kinds }
    }

    /// Notes that the row of `label` is no row of data.
    pub fn pass_over(&mut self, label: CellRef<'a>) {
        warn_of_row(label, &mut self.findings);
        self.notes.push(label);
    }
}

/// Says that the row of `label` is not used.
pub(crate) fn warn_of_row(label: CellRef<'_>, findings: &mut Findings) {
    let (name, advice) = (quoted(&label.text()), downtime_advice(&label.text()));
    findings.warn_of(concern_of(label.row), label, format_args!("row {name} is not used{advice}"));
}

/// Whether the last of `rows` is among rows of just a name and a number, which a gap parts from the
/// table. Its number then lies in the first period's column only by chance.
fn is_setting_beneath(rows: &[Row<'_>]) -> bool {
    let is_pair = |row: &&Row<'_>| {
        let mut columns = row.cells().map(|cell| cell.0);
        columns.len() == 2 && columns.next().map(|first| first + 1) == columns.next()
    };
    let pairs = rows.iter().rev().take(MAX_SETTINGS).take_while(is_pair).count();
    match rows.split_at(rows.len() - pairs) {
        ([.., last], [first, ..]) => last.number() + 1 < first.number() && last.cells().len() > 2,
        _ => false,
    }
}

/// A total must look like one and add up. Only the plain word is believed without the sum.
fn without_totals<'a>(
    schema: &Schema<'_, 'a>,
    keys: &Keys,
    known: &RowNames<'_, 'a>,
    is_ignored: &dyn Fn(Row<'a>) -> bool,
    records: Vec<Record<'a>>,
    findings: &mut Findings,
) -> Vec<Record<'a>> {
    let key_columns: Vec<_> =
        keys.item.iter().chain(&keys.line).chain(keys.periods.first()).copied().collect();
    let mut headings = HashMap::new();
    let mut total_label = |row: Row<'a>| {
        key_columns.iter().find_map(|&i| {
            let place = schema.column(i).label_of(row);
            let Cell::Text(text) = place.cell()? else { return None };
            let heading = *headings.entry(text).or_insert_with(|| Heading::parse(text));
            let names_item =
                keys.item.is_some_and(|item| schema.column(item).place.column == place.column);
            let is_known = || names_item && !known.lists_items && (known.is_item)(row);
            let is_stored_name =
                || schema.table.is_stored && (known.is_item)(row) && !is_added_total(text);
            (heading.is_total() && !is_known() && !is_stored_name() && !(known.is_name)(text))
                .then_some((place, heading))
        })
    };
    let rows: Vec<_> = records.iter().map(|record| record.0).collect();
    let labelled: Vec<_> = until_stopped(&rows)
        .enumerate()
        .filter_map(|(i, row)| Some((i, total_label(row)?)))
        .collect();
    let positions: Vec<_> = labelled.iter().map(|x| x.0).collect();
    let sums = Sums::new(&rows, &positions);

    let mut is_total = vec![false; rows.len()];
    for (nth, (i, (place, heading))) in labelled.into_iter().enumerate() {
        let (name, kept) = (quoted(&place.text()), quoted(&format!("'{}", place.text())));
        let is_plain = heading.meaning == Meaning::Total && heading.rank == 0;
        let could_be_item = known.lists_items && (known.is_item)(rows[i]);
        // A stored item such as "Paints total" may well have the same figures as the others.
        let may_be_mean = heading.meaning == Meaning::Total || !schema.table.is_stored;
        let adds_up = sums.adds_up(nth, may_be_mean) && (is_plain || rows.len() > 2);
        is_total[i] = is_plain || adds_up;
        let skipped = format!("{name} is skipped as a total");
        match (is_plain, adds_up) {
            _ if is_ignored(rows[i]) => {}
            (true, false) if could_be_item => {
                let advice = format!("for an item, write {kept}, or else ignore the row in a map");
                findings.error(place, format_args!("{name} is no sum of the other rows; {advice}"));
            }
            (true, false) => findings.warn(place, skipped + ", though it does not add up"),
            (_, true) if could_be_item => {
                findings.warn(place, format_args!("{skipped}; for an item, write {kept}"))
            }
            (false, true) => findings.warn_of(Concern::Harmless, place, skipped),
            _ => {}
        }
    }
    records.into_iter().zip(is_total).filter(|x| !x.1).map(|x| x.0).collect()
}

/// The column with each row's unit. One headed just "Unit" is that if it holds no numbers.
pub(crate) fn unit_column(schema: &Schema<'_, '_>) -> Option<usize> {
    let is_unit = |i: usize| ["unit", "units"].contains(&&*folded(&schema.column(i).place.text()));
    let is_plain =
        |i: usize| !schema.column(i).has_quantity && !schema.headings[i].is_mapped && is_unit(i);
    (0..schema.headings.len()).find(|&i| schema.headings[i].meaning == Meaning::Unit || is_plain(i))
}

fn measure_heading(schema: &Schema<'_, '_>, label: CellRef<'_>, unit: &str) -> Heading {
    let text = label.text();
    let with_unit = if unit.is_empty() { text.to_string() } else { format!("{text} ({unit})") };
    schema.row_heading(
        Subject::of(&with_unit).map_or_else(|| Heading::parse(&with_unit), |x| x.heading),
        &text,
    )
}

fn is_ignored<'a>(schema: &Schema<'_, 'a>, keys: &[Outline<'a>], row: Row<'a>) -> bool {
    let keyed = keys.iter().map(|key| key.cell(row).text());
    schema.rules.iter().any(|rule| !rule.rows.is_empty())
        && (keyed.chain(row.cells().take(1).map(|cell| cell.1.text())))
            .any(|text| schema.row_heading(Heading::default(), &text).meaning == Meaning::Ignored)
}

/// The label of a row such as "Capacity" or "Overtime cost Oven A", what it means, and the line.
fn figure_label<'a>(
    schema: &Schema<'_, 'a>,
    keys: &Keys,
    row: Row<'a>,
    lines: &Catalogue,
) -> Option<(CellRef<'a>, Heading, Option<Label<'a>>)> {
    let worded = row.cells().filter_map(|(column, cell)| match cell {
        Cell::Text(text) if text.contains(char::is_alphabetic) => Some((row.at(column), text)),
        _ => None,
    });
    let gives_hours = |heading: &Heading| heading.field().is_some_and(is_hours);
    worded.take(LABEL_CELLS).filter(|_| row.cells().len() > 1).find_map(|(place, text)| {
        let heading = schema.row_heading(Heading::parse(text), text);
        let is_sure = heading.field().is_some() && heading.rank == 0;
        if is_sure
            && (keys.item.is_none()
                || gives_hours(&heading)
                || heading.is_mapped
                || row.cells().len() == 2)
        {
            let names = cuts(text).filter(|_| heading.is_mapped && gives_hours(&heading));
            let line = names.map(|x| x.1).filter(|x| names_line(x, lines)).max_by_key(|x| x.len());
            return Some((place, heading, line.map(|name| Label { place, text: name.to_owned() })));
        }
        let (heading, name) =
            compounds(text).find(|x| gives_hours(&x.0) && names_line(x.1, lines))?;
        Some((place, heading, Some(Label { place, text: name.to_owned() })))
    })
}

/// Whether `name` is a known line, or looks like "Line 2".
pub(crate) fn names_line(name: &str, lines: &Catalogue) -> bool {
    let kind = name.split_once([' ', '_', '-']).filter(|x| x.1.len() <= 2).map(|x| x.0);
    lines.find(name).is_some() || kind.is_some_and(|x| Heading::parse(x).meaning == Meaning::Line)
}

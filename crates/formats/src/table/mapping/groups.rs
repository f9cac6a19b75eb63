//! Figures side by side beneath the name of each line, period or item.

use std::collections::HashMap;

use gata_model::Field;

use super::block::{Axis, Evidence, Label, Sign};
use super::keys::Keys;
use super::schema::Schema;
use crate::names::folded;
use crate::sheet::CellRef;
use crate::table::cell::heading::{Heading, INFERRED_RANK};
use crate::table::cell::period_label::looks_like_period;
use crate::table::cell::vocabulary::Meaning;

/// A column whose lower heading says what it gives, and whose upper one for whom.
pub(super) struct Grouped<'a> {
    pub position: usize,
    pub axis: Axis,
    pub evidence: Evidence,
    pub label: Label<'a>,
}

/// The columns of such groups. There are none unless a figure recurs beneath several names.
pub(super) fn grouped<'a>(
    schema: &Schema<'_, 'a>,
    keys: &Keys,
    is_on: impl Fn(Axis, &str) -> bool,
) -> Vec<Grouped<'a>> {
    let members: Vec<(usize, CellRef<'a>)> = (0..schema.headings.len())
        .filter(|&i| !keys.contains(i))
        .filter_map(|i| Some((i, schema.column(i).group?)))
        .collect();
    let mut figures: Vec<(Meaning, CellRef<'a>)> = Vec::new();
    let mut recurring: Vec<&Heading> = Vec::new();
    let mut names = Vec::new();
    for &(i, name) in members.iter().filter(|x| schema.headings[x.0].gives_figure()) {
        let heading = &schema.headings[i];
        match figures.iter().find(|x| x.0 == heading.meaning) {
            None => figures.push((heading.meaning, name)),
            Some(&(_, first)) if first.column != name.column => {
                if !recurring.iter().any(|x| (x.meaning, x.rank) == (heading.meaning, heading.rank))
                {
                    recurring.push(heading);
                }
                names.extend([first, name]);
            }
            Some(_) => {}
        }
    }
    names.sort_by_key(|name| name.column);
    names.dedup_by_key(|name| name.column);
    let Some(last) = names.last() else { return Vec::new() };
    let is_known =
        |&axis: &Axis| 2 * names.iter().filter(|x| is_on(axis, &x.text())).count() >= names.len();
    // Lines that no table lists are checked against the capacity later.
    let is_routing = keys.item.is_some()
        && keys.line.is_none()
        && recurring.iter().any(|x| !Axis::Period.suits(x) && Axis::Line.suits(x));
    let known = [Axis::Line, Axis::Period, Axis::Item].into_iter().find(is_known);
    let Some(axis) = known.or(is_routing.then_some(Axis::Line)) else { return Vec::new() };

    let belongs = |&(i, name): &(usize, CellRef<'a>)| {
        let (heading, column) = (&schema.headings[i], schema.column(i).place.column);
        let is_name = names.binary_search_by_key(&name.column, |x| x.column).is_ok()
            || is_on(axis, &name.text());
        // Without a merge, nothing shows where the last group ends.
        let may_be_past = name.column >= last.column
            && name.row.at(column).or_left().cell().is_none()
            && heading.gives_figure()
            && !recurring.iter().any(|x| x.meaning == heading.meaning);
        is_name && !may_be_past
    };
    let member = |(i, name): (usize, CellRef<'a>)| {
        let (place, text) = (schema.column(i).place, name.text().into_owned());
        let upper = schema.upper_heading(Heading::parse(&text), &text);
        let is_aside =
            upper.meaning == Meaning::Ignored || (upper.is_total() && !is_on(axis, &text));
        // Beside "Quantity", "Value" is money.
        let own = &schema.headings[i];
        let is_outranked = own.gives(Field::Demand)
            && own.rank >= INFERRED_RANK
            && recurring.iter().any(|x| x.meaning == own.meaning && x.rank < own.rank);
        let heading =
            if is_aside || is_outranked { Heading::default() } else { schema.headings[i] };
        let evidence = Evidence::of_cell(heading, Sign::Heading, place);
        Grouped { position: i, axis, evidence, label: Label { place, text } }
    };
    members.into_iter().filter(belongs).map(member).collect()
}

/// The names that stand with figures of a line in several places of two-row headers, and with the
/// items in one of them. That tells lines from "Budget" and "Actual".
pub(super) fn lines_in_headers(schemas: &[Schema<'_, '_>]) -> Vec<String> {
    let mut names = Vec::new();
    let mut places: HashMap<String, (usize, bool)> = HashMap::new();
    for schema in schemas.iter().filter(|x| !x.is_ignored && !x.has(Meaning::Line)) {
        let has_items = schema.has(Meaning::Item);
        for (column, lower) in schema.table.columns.iter().zip(&schema.headings) {
            let Some(group) = column.group.filter(|_| column.has_quantity) else { continue };
            let upper = schema.upper_heading(Heading::parse(&group.text()), &group.text());
            let (figure, name, place) = match lower.gives_figure() {
                true => (*lower, upper, group),
                false => (upper, *lower, column.place),
            };
            let text = place.text();
            if figure.gives_figure()
                && Axis::Line.suits(&figure)
                && name.meaning == Meaning::Unknown
                && !(name.is_total() || text.is_empty() || looks_like_period(&text))
            {
                let (count, is_routed) = places.entry(folded(&text)).or_default();
                *count += 1;
                *is_routed |= has_items && !Axis::Period.suits(&figure);
                names.push((text.into_owned(), has_items));
            }
        }
    }
    let is_line = |name: &String| matches!(places[&folded(name)], (2.., true));
    // Any heading may span the items' own figures, so the table of hours has the last word.
    names.into_iter().filter(|x| !x.1).map(|x| x.0).filter(is_line).collect()
}

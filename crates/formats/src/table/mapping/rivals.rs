//! Which of several tables that offer a figure gives it.

use gata_model::Field;
use gata_model::figure::{IfAbsent, Owner};

use super::block::{Axis, Block, Catalogue, Sign, is_hours};
use super::schema::Schema;
use crate::error::{Findings, quoted};
use crate::hint::entry;
use crate::table::cell::heading::LOOSE_STOCK_RANK;
use crate::table::cell::title::{PERIOD_TITLES, TitleMatch};

/// Drops the blocks that others outrank, and reports those between which nothing decides.
///
/// Tables of the items' figures may each give a part. They are all kept, and must then agree.
pub(crate) fn settle(
    blocks: &mut Vec<Block<'_, '_>>,
    schemas: &[Schema<'_, '_>],
    item_table: Option<usize>,
    items: &Catalogue,
    findings: &mut Findings,
) {
    let is_mapped = |x: &Block<'_, '_>| x.evidence.heading.is_mapped;
    let names_an_item = |x: &Block<'_, '_>| {
        x.range.labels(Axis::Item).iter().any(|x| items.find(&x.1.text).is_some())
    };
    // A table of raw materials has stocks too.
    blocks.retain(|x| {
        let is_titled = x.gives(Field::Demand) && x.evidence.title_match != TitleMatch::None;
        is_titled || is_mapped(x) || !x.range.has(Axis::Item) || names_an_item(x)
    });

    let priority = |x: &Block<'_, '_>| {
        let schema = &schemas[x.source];
        let is_plain = x.evidence.heading.rank == 0 || schema.subject_field() == x.field();
        let title_match = match x.field() {
            Some(Field::Demand) => (x.evidence.title_match, x.evidence.sign != Sign::Unnamed),
            Some(Field::Capacity) if Some(x.source) == item_table => (TitleMatch::Named, is_plain),
            Some(Field::Capacity) => (schema.title_match(PERIOD_TITLES), is_plain),
            Some(Field::InitialStock) => {
                (TitleMatch::None, x.evidence.heading.rank < LOOSE_STOCK_RANK)
            }
            _ => (TitleMatch::None, true),
        };
        (is_mapped(x) || schema.adds_up(), !schema.sheet().hidden, title_match)
    };
    let mut outranked = Vec::new();
    for &field in Field::ALL {
        let is_split = field.description().owner == Owner::Route;
        for by_line in [false, true] {
            let competes = |x: &Block<'_, '_>| {
                x.gives(field) && (is_split && x.range.has(Axis::Line)) == by_line
            };
            let best = blocks.iter().filter(|x| competes(x)).map(priority).max();
            let is_added = |x: &Block<'_, '_>| schemas[x.source].adds_up();
            let loses =
                |x: &Block<'_, '_>| competes(x) && Some(priority(x)) != best && !is_added(x);
            if field == Field::Capacity {
                outranked.extend(blocks.iter().filter(|x| loses(x)).map(|x| x.source));
            }
            blocks.retain(|x| !loses(x));
        }
    }
    let is_required = |x: &&Block<'_, '_>| {
        x.field().is_some_and(|field| field.description().if_absent == IfAbsent::Error)
    };
    let needed: Vec<_> = blocks.iter().filter(is_required).map(|x| x.source).collect();
    blocks.retain(|x| {
        let is_aside = schemas[x.source].sheet().hidden
            || (x.field().is_some_and(is_hours) && outranked.contains(&x.source));
        !is_aside || is_mapped(x) || needed.contains(&x.source)
    });
    report_ties(blocks, schemas, findings);
}

fn report_ties(
    blocks: &mut Vec<Block<'_, '_>>,
    schemas: &[Schema<'_, '_>],
    findings: &mut Findings,
) {
    let mut demands = blocks.iter().enumerate().filter(|x| x.1.gives(Field::Demand));
    let Some((kept, first)) = demands.next() else { return };
    let adds = |x: &Block<'_, '_>| schemas[x.source].adds_up();
    // Within a table, two labels name different things unless the map calls both the demand.
    let is_named = |x: &Block<'_, '_>| x.evidence.heading.is_mapped;
    let is_summed = |x: &Block<'_, '_>| {
        adds(first) && adds(x) && (x.source != first.source || is_named(first) && is_named(x))
    };
    // Rows and columns of one figure are parted by their unit, which the check of units deals with.
    let unit = |x: &Block<'_, '_>| x.evidence.heading.unit.quantity;
    let is_same = |x: &Block<'_, '_>| {
        x.source == first.source && unit(x).zip(unit(first)).is_some_and(|x| x.0 != x.1)
    };
    if let Some((_, rival)) = demands.find(|x| !(is_same(x.1) || is_summed(x.1))) {
        let (own, other) = (quoted(&rival.evidence.text), quoted(&first.evidence.text));
        let cause = format!(
            "{own} could give the demand, and so could {other} in {}",
            first.evidence.place
        );
        let advice = advice(first, rival, schemas);
        findings.error(&rival.evidence.place, format_args!("ambiguous: {cause}; {advice}"));
        let mut position = 0..;
        blocks.retain(|x| position.next() == Some(kept) || !x.gives(Field::Demand));
    } else {
        let others = blocks.iter().filter(|x| x.gives(Field::Demand) && x.source != first.source);
        for Block { evidence, .. } in others {
            let cause = format!("the map adds this demand to that in {}", first.evidence.place);
            findings.warn(&evidence.place, cause);
        }
    }
}

/// The lines of a map that choose between two demands, and for two tables those that sum them.
fn advice(first: &Block<'_, '_>, rival: &Block<'_, '_>, schemas: &[Schema<'_, '_>]) -> String {
    let is_vague = |x: &Block<'_, '_>| matches!(x.evidence.sign, Sign::Template | Sign::SheetName);
    if first.source == rival.source {
        let (schema, other) = (&schemas[first.source], if is_vague(first) { first } else { rival });
        let group = || {
            let column = other.range.columns.first()?.place.column;
            schema.table.columns.iter().find(|x| x.place.column == column)?.group
        };
        let line = match (other.evidence.sign, group()) {
            (Sign::RowLabel, _) => entry("rows", &other.evidence.text, "ignore"),
            (Sign::Heading | Sign::Title, _) => entry("columns", &other.evidence.text, "ignore"),
            (_, Some(group)) => entry("columns", &group.text(), "ignore"),
            (_, None) => return "in a map, ignore one".to_owned(),
        };
        let sum = "to sum them, call both \"demand\" and end in `add = true`";
        return format!("in a map, ignore one with lines such as {}; {sum}", schema.hint(&[line]));
    }
    let mut both = [first, rival].map(|x| schemas[x.source].hint(&["add = true"])).to_vec();
    both.dedup();
    let sum = format!("sum them with the lines {}", both.join(" "));
    let named = if first.evidence.sign == Sign::Template { rival } else { first };
    if both.len() == 1 || named.evidence.heading.is_mapped || named.evidence.sign == Sign::RowLabel
    {
        return format!("in a map, ignore one, or {sum}");
    }
    let choice = schemas[named.source].hint(&["figure = \"demand\""]);
    format!("in a map, choose one with lines such as {choice}, or ignore one, or {sum}")
}

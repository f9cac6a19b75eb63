//! Which lines the plant has.

use std::collections::HashSet;

use gata_model::Field;
use gata_model::limits::MAX_LINES;

use super::block::{Axis, Block, Catalogue, Key, Label, is_hours};
use super::distinct_names::distinct_names;
use super::groups::lines_in_headers;
use super::schema::Schema;
use crate::error::{listed, quoted};
use crate::names::folded;
use crate::sheet::until_stopped;
use crate::table::cell::heading::Heading;
use crate::table::cell::label;
use crate::table::cell::values::Cells;
use crate::table::cell::vocabulary::Meaning;
use crate::table::cell::words::{canonical, is_among, words};

/// Words that speak of how hours come about, and name no line.
const WORKING_WORDS: &str = "day shift time regular normal gross net available maintenance downtime \
    holiday vacation break cleaning planned efficiency oee utilisation utilization load required \
    used remaining free staff headcount operator percent factor arbeitstage tage schichten wartung \
    jour equipe dia turno giorni turni";

/// The names that some table lists as lines, by which other tables' headings are recognised.
pub(crate) fn mentioned(schemas: &[Schema<'_, '_>]) -> Catalogue {
    let mut names = Vec::new();
    let mut seen = HashSet::new();
    for schema in
        schemas.iter().filter(|schema| !schema.is_ignored && !schema.has_field(Field::Demand))
    {
        let columns = schema.with_meaning(Meaning::Line).take(1).map(|i| schema.column(i));
        let cells = columns
            .flat_map(|x| until_stopped(&schema.table.rows).filter_map(|row| x.of(row).cell()));
        for text in cells.map(|cell| cell.text()) {
            let is_new = names.len() <= MAX_LINES && seen.insert(folded(&text));
            let is_keyword = |heading: Heading| heading.field().is_some() || heading.is_total();
            if is_new && !is_keyword(Heading::parse(&text)) {
                names.push(label::name(&text).to_owned());
            }
        }
    }
    let in_headers = lines_in_headers(schemas).into_iter().filter(|name| seen.insert(folded(name)));
    names.extend(in_headers.take(MAX_LINES));
    Catalogue::of(names)
}

/// The lines that have a capacity. If the capacity is not by line, the plant has one line, unless
/// it `is_given_to_each` from outside the file; tables by line must then fit that.
pub(crate) fn list<'a>(
    blocks: &mut Vec<Block<'_, 'a>>,
    is_given_to_each: bool,
    is_mapped: impl Fn(&str) -> bool,
    cells: &mut Cells<'a>,
) -> Catalogue {
    let labels = |test: &dyn Fn(&Block<'_, 'a>) -> bool| -> Vec<Label<'a>> {
        let labels = blocks.iter().filter(|x| test(x)).flat_map(|x| x.range.labels(Axis::Line));
        labels
            .map(|x| x.1)
            .filter(|x| !x.text.is_empty() && x.place.row.cells().len() > 1)
            .cloned()
            .collect()
    };
    let mut named = labels(&|x| x.gives(Field::Capacity));
    let routed: HashSet<_> =
        labels(&|x| x.range.has(Axis::Item)).iter().map(|x| folded(x.name())).collect();
    let is_listed = |x: &Label<'a>| routed.contains(&folded(x.name())) || is_mapped(x.name());
    if let Some(doubtful) = named.iter().find(|x| {
        is_working(&x.text) && (named.len() > 1 || counts_no_hours(&x.text)) && !is_listed(x)
    }) {
        let (cause, advice) = match named.iter().all(|x| is_working(&x.text)) {
            true => (
                "could be the capacity, or part of the working behind it",
                "in a map, say which row or column is the \"capacity\", and which is \"downtime\"",
            ),
            false => (
                "could be a line, or part of the working behind the capacity",
                "in a map, say which row or column is the capacity, or ignore this one",
            ),
        };
        cells.findings.error(
            doubtful.place,
            format_args!("ambiguous: {} {cause}; {advice}", quoted(doubtful.name())),
        );
    }
    if named.is_empty()
        && let Some(block) = blocks.iter().find(|x| tells_lines_apart(x))
    {
        named = labels(&|_| true);
        if !is_given_to_each {
            let names = distinct_names(named.iter(), "line", false, cells).0;
            let names = listed("line", &names.iter().map(String::as_str).collect::<Vec<_>>());
            let cause =
                "but no capacity is given by line, and one for all could be each's or shared";
            let advice = "add a table with the columns \"line\" and \"capacity\"";
            cells.findings.error(
                block.range.table.header,
                format_args!("this table has {names}, {cause}; {advice}"),
            );
        }
    }
    if named.is_empty() {
        blocks.retain(|x| {
            x.field().is_some() && (x.range.has(Axis::Item) || x.range.has(Axis::Period))
        });
        for block in blocks.iter_mut() {
            block.range.keys[Axis::Line as usize] = Key::None;
        }
    }
    Catalogue::of(distinct_names(named.iter(), "line", false, cells).0)
}

pub(crate) fn is_working(text: &str) -> bool {
    let words = words(text);
    let is_line = words.iter().any(|word| Heading::parse(word).meaning == Meaning::Line);
    !is_line
        && !label::is_literal(text)
        && words.iter().any(|word| word.len() > 2 && is_among(canonical(word), WORKING_WORDS))
}

/// Whether a label such as "Working days" cannot be the capacity, even if it stands alone.
pub(crate) fn counts_no_hours(text: &str) -> bool {
    let says = |list| words(text).iter().any(|word| is_among(canonical(word), list));
    is_working(text) && (!says("time regular normal net available") || says("day shift"))
}

/// Whether the block has several lines for one item, or hours of several lines.
fn tells_lines_apart(block: &Block<'_, '_>) -> bool {
    let range = &block.range;
    let repeats_items = || {
        range.has(Axis::Item)
            && range.labels(Axis::Item).len() * range.labels(Axis::Period).len().max(1)
                < range.rows.len()
    };
    range.labels(Axis::Line).len() > 1
        && (range.across().is_some_and(|axis| axis != Axis::Period)
            || block.field().is_some_and(is_hours)
            || repeats_items())
}

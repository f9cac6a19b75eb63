//! Which table lists the items, and what they are called.

use std::cmp::Reverse;

use gata_model::Field;
use gata_model::limits::check_size;

use super::block::{Catalogue, Label, Record, is_hours};
use super::distinct_names::distinct_names;
use super::key_column::key_column;
use super::keys::{Keys, MAX_RIVALS};
use super::outline::Outline;
use super::row_kinds::{RowKinds, RowNames};
use super::schema::Schema;
use crate::ReadError;
use crate::names::folded;
use crate::sheet::{CellRef, Row};
use crate::table::cell::heading::Heading;
use crate::table::cell::number::is_quantity;
use crate::table::cell::period_label::looks_like_period;
use crate::table::cell::title::{ITEM_TITLES, TitleMatch, names_a_table};
use crate::table::cell::values::Cells;
use crate::table::cell::vocabulary::Meaning;
use crate::table::layout::table::Column;

const REQUIRED: [Field; 2] = [Field::HoldingCost, Field::ProcessTime];

/// The table that has a row for each item.
pub(crate) struct ItemTable<'a> {
    pub source: usize,
    pub keys: Keys,
    pub kinds: RowKinds<'a>,
}

pub(crate) struct Items<'a> {
    pub catalogue: Catalogue,
    /// The cell that first names each item.
    pub places: Vec<CellRef<'a>>,
    pub table: Option<ItemTable<'a>>,
    /// Other lists of items, and other instances in a folder, which are passed over.
    pub outranked: Vec<usize>,
}

impl<'a> Items<'a> {
    fn bare((names, places): (Vec<String>, Vec<CellRef<'a>>)) -> Self {
        Self { catalogue: Catalogue::of(names), places, table: None, outranked: Vec::new() }
    }
}

/// How good a list of the items a table is. The fields count in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Priority {
    has_holding_cost: bool,
    has_process_time: bool,
    is_mapped: bool,
    is_visible: bool,
    /// In a folder, a workbook that is not named as a table may be a copy of the whole instance.
    is_meant: bool,
    title_match: TitleMatch,
    has_demand: bool,
}

impl Priority {
    fn of(schema: &Schema<'_, '_>) -> Option<Self> {
        let [holding, process] = REQUIRED.map(|x| schema.has_field(x) || has_figure_row(schema, x));
        let has_demand =
            schema.has_field(Field::Demand) || schema.subject_field() == Some(Field::Demand);
        let title_match = schema.title_match(ITEM_TITLES);
        let is_list = (holding && process)
            || (schema.has(Meaning::Item)
                && (holding || process || has_demand || title_match != TitleMatch::None));
        (is_list && !schema.is_ignored && !schema.table.rows.is_empty()).then_some(Self {
            has_holding_cost: holding,
            has_process_time: process && (holding || !schema.has(Meaning::Line)),
            is_mapped: schema.is_mapped() && holding,
            is_visible: !schema.sheet().hidden,
            is_meant: schema.sheet().name.is_none() || names_a_table(&schema.sheet().file_stem()),
            title_match,
            has_demand: has_demand && !holding,
        })
    }

    fn is_complete(self) -> bool {
        self.has_holding_cost && self.has_process_time
    }
}

/// Whether the items run across, with `field` in a row.
fn has_figure_row(schema: &Schema<'_, '_>, field: Field) -> bool {
    let gives = |&row: &Row<'_>| {
        let text = row.cells().next().map(|cell| cell.1.text()).unwrap_or_default();
        row.cells().filter(|x| is_quantity(x.1)).count() > 1
            && schema.row_heading(Heading::parse(&text), &text).field() == Some(field)
    };
    let has_other_columns = schema.headings.iter().skip(1).any(|x| x.field().is_some())
        || schema.table.columns.iter().any(|x| {
            x.place.text().contains(char::is_alphabetic) && looks_like_period(&x.place.text())
        });
    schema.table.rows.iter().take(2 * Field::ALL.len()).any(gives) && !has_other_columns
}

pub(crate) fn find<'a>(
    schemas: &[Schema<'_, 'a>],
    lines: &Catalogue,
    cells: &mut Cells<'a>,
) -> Result<Items<'a>, ReadError> {
    let mut ranked: Vec<_> =
        schemas.iter().enumerate().filter_map(|(i, x)| Some((Priority::of(x)?, i))).collect();
    ranked.sort_by_key(|x| Reverse(x.0));
    let [(best, source), ref rivals @ ..] = ranked[..] else {
        return Ok(Items::bare(Default::default()));
    };
    if let Some(&(_, rival)) = rivals.first().filter(|x| x.0 == best && best.is_complete()) {
        let cause = format!(
            "this table could give the items, and so could {}",
            schemas[source].table.header
        );
        let advice = "give only the right one the name \"items\", or ignore the other in a map";
        cells
            .findings
            .error(schemas[rival].table.header, format_args!("ambiguous: {cause}; {advice}"));
    }
    let lists: Vec<_> = rivals.iter().filter(|x| x.0.is_complete()).collect();
    let copies: Vec<_> = lists
        .iter()
        .filter(|x| best.is_meant && !x.0.is_meant)
        .map(|x| &schemas[x.1].sheet().file)
        .collect();
    let is_outranked =
        |&i: &usize| lists.iter().any(|x| x.1 == i) || copies.contains(&&schemas[i].sheet().file);
    let outranked = (0..schemas.len()).filter(is_outranked).collect();
    let schema = &schemas[source];
    let items = if REQUIRED.iter().all(|&x| !schema.has_field(x) && has_figure_row(schema, x)) {
        let is_name = |&i: &usize| {
            schema.column(i).has_quantity
                && !matches!(schema.headings[i].meaning, Meaning::Total | Meaning::Ignored)
        };
        let labels: Vec<_> = (1..schema.headings.len())
            .filter(is_name)
            .map(|i| Label::at(schema.column(i).place))
            .collect();
        Items::bare(distinct_names(labels.iter(), "item", true, cells))
    } else {
        list(schema, source, lines, cells)
    };
    check_size(items.places.len().max(1), 1)
        .map_err(|cause| cells.findings.too_large(schema.sheet(), cause))?;
    Ok(Items { outranked, ..items })
}

fn list<'a>(
    schema: &Schema<'_, 'a>,
    source: usize,
    lines: &Catalogue,
    cells: &mut Cells<'a>,
) -> Items<'a> {
    let Some(name) = name_column(schema) else {
        let cause = "the items have no names; add a column \"item\"";
        cells.findings.error(schema.table.header, cause);
        return Items::bare(Default::default());
    };
    let no_items = Catalogue::of(Vec::new());
    let mut keys = Keys::of(schema, Some(name), &no_items, lines);
    let column = schema.column(name);
    if !keys.periods.is_empty()
        && !schema.has_field(Field::Demand)
        && keys.measure.is_none()
        && schema.table.distinct(column) == schema.table.rows.len()
    {
        keys.periods.clear();
    }
    let required = figure_columns(schema, |field| REQUIRED.contains(&field));
    let is_item = |row| !required.is_empty() && required.iter().all(|x| x.of(row).cell().is_some());
    let mut kinds = RowKinds::of(
        schema,
        &keys,
        &RowNames {
            is_item: &is_item,
            is_name: &|_| false,
            items: &no_items,
            lines,
            lists_items: true,
        },
    );
    drop_notes(schema, column, &mut kinds);

    let measured = kinds.measures.iter().filter(|x| {
        keys.measure.is_some() && x.evidence.heading.field().is_some_and(|x| !is_hours(x))
    });
    let mut records: Vec<_> =
        kinds.data.iter().chain(measured.flat_map(|x| &x.rows)).copied().collect();
    records.sort_by_key(|record| record.1);
    let may_repeat = keys.line.or(keys.measure).is_some()
        || !keys.periods.is_empty()
        || required.is_empty()
        || schema.has(Meaning::Share)
        || schema.adds_up();
    let outline = Outline::of(schema, &keys, name);
    let key = key_column(&kinds.all, column.place, &outline, keys.measure.is_some(), None);
    let label = |&record: &Record<'a>| {
        if may_repeat { key.label(record).clone() } else { Label::at(column.of(record.0)) }
    };
    let labels: Vec<_> = records.iter().map(label).collect();
    let (names, places) = distinct_names(labels.iter(), "item", !may_repeat, cells);

    if !may_repeat {
        // A row whose name is reported must not be reported again for each of its figures.
        kinds.data.retain(|record| {
            places.binary_search_by_key(&record.0.number(), |x| x.row.number()).is_ok()
        });
    }
    // Codes under an unfamiliar heading may stand before the names.
    let codes = (0..name).filter(|&i| {
        schema.headings[i].meaning == Meaning::Unknown
            && !schema.column(i).has_quantity
            && !keys.contains(i)
            && schema.table.distinct(schema.column(i)) >= places.len()
    });
    let others = schema.with_meaning(Meaning::Item).filter(|&i| i != name);
    let others = others.chain(codes).take(MAX_RIVALS);
    let aliases = others.flat_map(|i| {
        let cells = places
            .iter()
            .zip(0..)
            .filter_map(move |(x, j)| Some((schema.column(i).of(x.row).cell()?, j)));
        cells.map(|(cell, j)| (folded(&cell.text()), j))
    });
    let catalogue = Catalogue::new(names, aliases.collect());
    Items {
        catalogue,
        places,
        table: Some(ItemTable { source, keys, kinds }),
        outranked: Vec::new(),
    }
}

fn figure_columns<'t, 'a>(
    schema: &Schema<'t, 'a>,
    test: impl Fn(Field) -> bool,
) -> Vec<&'t Column<'a>> {
    let gives = |&i: &usize| schema.headings[i].field().is_some_and(&test);
    (0..schema.headings.len()).filter(gives).map(|i| schema.column(i)).collect()
}

/// Removes notes, and the working behind the capacity.
fn drop_notes<'a>(schema: &Schema<'_, 'a>, names: &Column<'a>, kinds: &mut RowKinds<'a>) {
    let figures = figure_columns(schema, |field| !is_hours(field));
    let first_hours = kinds.measures.iter().filter_map(|x| x.rows.first()).map(|x| x.1).min();
    let first_item = kinds.data.first().map(|record| record.1);
    let mut notes = Vec::new();
    kinds.data.retain(|&(row, position)| {
        let place = names.label_of(row);
        let is_past = first_hours.is_some_and(|hours| Some(hours) > first_item && position > hours);
        let has_quantity = || row.cells().any(|x| x.0 > names.place.column && is_quantity(x.1));
        let is_name =
            || matches!(Heading::parse(&place.text()).meaning, Meaning::Unknown | Meaning::Total);
        let is_item = figures.iter().any(|x| x.of(row).cell().is_some())
            || (figures.is_empty() && row.cells().len() > 1)
            || (has_quantity() && !is_past && is_name());
        // A template may number rows that are still empty.
        let is_row_number = names.of(row).cell().is_none() && place.cell().is_some_and(is_quantity);
        if !is_item && !is_row_number {
            notes.push(place);
        }
        is_item
    });
    notes.into_iter().for_each(|label| kinds.pass_over(label));
}

fn name_column(schema: &Schema<'_, '_>) -> Option<usize> {
    let headed = schema.with_meaning(Meaning::Item).take(2 * MAX_RIVALS).min_by_key(|&i| {
        let (column, heading) = (schema.column(i), &schema.headings[i]);
        let distinct = Reverse(schema.table.distinct(column));
        (!heading.is_mapped, !column.has_values(), heading.rank, distinct, column.has_quantity)
    });
    let leading = (0..schema.headings.len()).take_while(|&i| !schema.headings[i].gives_figure());
    let leading = leading
        .filter(|&i| !matches!(schema.headings[i].meaning, Meaning::Line | Meaning::Ignored));
    headed.or_else(|| leading.min_by_key(|&i| schema.column(i).has_quantity))
}

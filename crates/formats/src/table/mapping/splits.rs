//! Columns that split a table's rows into kinds, which must not be mixed unasked.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use gata_model::Field;

use super::block::{Axis, Block, Key, Range, Record, Repeats, is_hours};
use super::outline::Outline;
use super::profile::Profile;
use super::row_kinds::unit_column;
use super::schema::heading_text;
use super::stated_units::unit_of;
use crate::error::{Findings, listed, quoted};
use crate::hint::{entry, table_block};
use crate::names::folded;
use crate::table::cell::title::TitleMatch;
use crate::table::cell::vocabulary::Meaning;
use crate::table::cell::words::words;
use crate::table::layout::table::Column;

/// How a status begins that may take a row out of the demand.
const VOID_STATUSES: &str =
    "cancel void reject delet closed deliver shipped quot draft storn anul annul";
/// How a word begins that says that stock may not be used.
const UNUSABLE_STOCK: &str = "blocked quarant inspect qc qa hold held damaged expired scrap reject \
    restricted reserved transit gesperrt sperr bloque bloccat geblokkeerd";
/// Headings that say where or how an order is delivered. The plant makes it in any case.
const DELIVERY_TERMS: &str = "warehouse depot dc carrier priority currency";
/// Columns that are examined; each takes a pass over the rows.
const MAX_COLUMNS: usize = 30;

/// Reports a column that shows the rows of `block` to be of different kinds.
pub(crate) fn check(
    block: &mut Block<'_, '_>,
    profile: &Profile<'_, '_, '_>,
    findings: &mut Findings,
) {
    let (schema, range) = (profile.schema, &block.range);
    let own: HashSet<_> = range.columns.iter().map(|x| x.place.column).collect();
    let is_read = |i: usize| {
        let column = schema.column(i).place.column;
        own.contains(&column)
            || Some(i) == profile.keys.measure
            || range.keys.iter().any(|key| matches!(key, Key::Down(x) if x.column == column))
    };
    let units = unit_column(schema).filter(|_| block.gives(Field::Demand));
    let mut unread = (0..schema.headings.len()).filter(|&i| !is_read(i)).take(MAX_COLUMNS);
    let ambiguity = unread.find_map(|i| {
        let values = Values::of(profile, i, range);
        let cause = match Some(i) == units {
            true => values.mix_units().then(|| values.ask_to_choose("")),
            false => void_rows(&values, i, block, profile).or_else(|| {
                let advice = match schema.headings[i].meaning {
                    Meaning::Scenario => "",
                    _ if !block.may_add_up() || block.field().is_some_and(is_hours) => ", or call the column \"line\" if it names lines",
                    Meaning::Unknown => {
                        ", or end them in `add = true` instead, or call the column \"line\" if it names lines"
                    }
                    _ => ", or end them in `add = true` instead",
                };
                has_kinds(&values, i, block, profile).then(|| values.ask_to_choose(advice))
            }),
        };
        Some((values.column.place, cause?))
    });
    if let Some((place, cause)) = ambiguity {
        findings.error(place, format_args!("ambiguous: {cause}"));
        // One cause gives one message, and not another for each row that repeats.
        block.repeats = Repeats::AddUp;
    } else if let Some(i) = units
        && let [stated] = &Values::of(profile, i, range).distinct()[..]
    {
        let unit = &mut block.evidence.heading.unit;
        unit.quantity = unit.quantity.or(unit_of(stated).quantity);
    }
}

/// What to say if column `i` marks cancelled orders or blocked stock. `add` does not overrule that.
fn void_rows(
    values: &Values<'_, '_, '_>,
    i: usize,
    block: &Block<'_, '_>,
    profile: &Profile<'_, '_, '_>,
) -> Option<String> {
    let begins = |text: &str, stems: &str| stems.split(' ').any(|stem| text.starts_with(stem));
    let lists_stock = block.gives(Field::InitialStock) && !profile.lists_items;
    let is_void: &dyn Fn(&str) -> bool = match profile.schema.headings[i].meaning {
        _ if profile.schema.is_filtered(i) => return None,
        Meaning::Status | Meaning::Unknown | Meaning::Remark if lists_stock => {
            &|value| words(value).iter().any(|word| begins(word, UNUSABLE_STOCK))
        }
        Meaning::Status if block.repeats == Repeats::AddUp => {
            &|value| begins(&folded(value), VOID_STATUSES)
        }
        _ => return None,
    };
    let value = values.distinct().into_iter().find(|value| is_void(value))?;
    let heading = heading_text(values.column);
    let lines = table_block(profile.schema.sheet(), &[entry("drop", &heading, &value)]);
    let (name, value) = (quoted(&heading), quoted(&value));
    Some(format!(
        "column {name} says {value} of some rows, which could count or not; add to a map the \
         lines {lines}, or ignore the column to count them"
    ))
}

/// Whether column `i` sorts the rows into kinds that could be alternatives.
fn has_kinds(
    values: &Values<'_, '_, '_>,
    i: usize,
    block: &Block<'_, '_>,
    profile: &Profile<'_, '_, '_>,
) -> bool {
    let (schema, column, range) = (profile.schema, values.column, values.range);
    let heading = schema.headings[i];
    let is_summed = block.repeats == Repeats::AddUp && !schema.adds_up();
    match heading.meaning {
        Meaning::Scenario if schema.adds_up() || (profile.lists_items && !is_summed) => false,
        // A version that is the same in all rows of an item describes the item.
        Meaning::Scenario if heading.rank > 0 && matches!(range.key(Axis::Item), Key::Down(_)) => {
            values.differ_within(&[Axis::Item])
        }
        Meaning::Scenario => values.distinct().len() > 1,
        Meaning::Unknown | Meaning::Unsupported(_) | Meaning::Line => {
            let is_order_line = heading.meaning == Meaning::Line && column.has_quantity;
            let is_delivery_term = block.gives(Field::Demand)
                && TitleMatch::of(&column.place.text(), DELIVERY_TERMS) == TitleMatch::Named;
            // A few numbers under no heading are someone's working.
            let is_working = column.place.cell().is_none()
                && column.has_quantity
                && 2 * column.value_count < range.rows.len();
            let is_understood = is_order_line
                || is_working
                || (is_delivery_term && is_summed)
                || schema.is_filtered(i)
                || schema.has(Meaning::Share);
            let may_repeat =
                is_summed || (block.repeats == Repeats::Refused && !column.has_quantity);
            // A column with a value for nearly every row numbers the orders, and sorts them into no kinds.
            let rows_each = if column.has_quantity { 4 } else { 2 };
            may_repeat
                && !is_understood
                && values.distinct().len() * rows_each <= range.rows.len()
                && values.differ_within(&Axis::ALL)
        }
        _ => false,
    }
}

/// The cells of one column in the rows of a range.
struct Values<'r, 't, 'a> {
    column: &'r Column<'a>,
    range: &'r Range<'t, 'a>,
    outline: Outline<'a>,
}

impl<'r, 't, 'a> Values<'r, 't, 'a> {
    fn of(profile: &Profile<'_, 'r, 'a>, i: usize, range: &'r Range<'t, 'a>) -> Self {
        let outline = Outline::of(profile.schema, &profile.keys, i);
        Self { column: profile.schema.column(i), range, outline }
    }

    fn rows(&self) -> impl Iterator<Item = (Record<'a>, Cow<'a, str>)> {
        let rows = self.range.rows.iter().take_while(|record| !record.0.must_stop());
        rows.map(|&record| (record, self.outline.cell(record.0).text()))
    }

    fn distinct(&self) -> Vec<Cow<'a, str>> {
        let mut seen = HashSet::new();
        self.rows().map(|(_, text)| text).filter(|text| seen.insert(text.clone())).collect()
    }

    /// Whether two rows differ here that agree along `axes`.
    fn differ_within(&self, axes: &[Axis]) -> bool {
        let mut firsts = HashMap::new();
        self.rows().any(|(record, text)| {
            let group: Vec<_> =
                axes.iter().map(|&axis| self.range.label_of(axis, record, 0)).collect();
            *firsts.entry(group).or_insert_with(|| text.clone()) != text
        })
    }

    fn mix_units(&self) -> bool {
        self.range.across() != Some(Axis::Item) && self.differ_within(&[Axis::Item])
    }

    fn ask_to_choose(&self, other_advice: &str) -> String {
        let values = self.distinct();
        let values: Vec<_> = values.iter().map(|value| &**value).collect();
        let heading = heading_text(self.column);
        let first = values.iter().find(|value| !value.is_empty()).unwrap_or(&"");
        let lines = table_block(self.column.place.row.sheet, &[entry("keep", &heading, first)]);
        let (name, kinds) = (quoted(&heading), listed("value", &values));
        format!(
            "column {name} has {kinds}, whose rows could count together or not; choose in a map \
             with the lines {lines}{other_advice}"
        )
    }
}

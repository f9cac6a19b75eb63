//! Columns that write a name only in the first of its rows, as pivot tables and merged cells do.

use std::collections::{HashMap, HashSet};

use gata_model::Field;

use super::keys::Keys;
use super::schema::{Schema, heading_text};
use crate::error::{Findings, quoted};
use crate::hint::{entry, table_block};
use crate::sheet::{CellRef, Row, until_stopped};
use crate::table::cell::number::has_number;
use crate::table::cell::vocabulary::Meaning;
use crate::table::layout::table::Column;

/// A column whose blanks have the name above them, where that is evident.
pub(crate) struct Outline<'a> {
    column: u32,
    /// By the number of each such row, the cell that has its name.
    origins: HashMap<u32, CellRef<'a>>,
}

impl<'a> Outline<'a> {
    /// A blank in column `i` continues a name if its row follows without a gap, leaves the keys to
    /// the left blank too, and has a key to the right. No name may be written twice in its group.
    pub fn of(schema: &Schema<'_, 'a>, keys: &Keys, i: usize) -> Self {
        let origins = origins(schema, keys, i).unwrap_or_default();
        Self { column: schema.column(i).place.column, origins }
    }

    /// The cell that says what `row` has in the column.
    pub fn cell(&self, row: Row<'a>) -> CellRef<'a> {
        let origin = self.origins.get(&row.number()).copied();
        origin.unwrap_or_else(|| row.at(self.column).or_above())
    }
}

fn is_filled<'a>(column: &Column<'a>, row: Row<'a>) -> bool {
    column.of(row).or_above().cell().is_some()
}

fn origins<'a>(
    schema: &Schema<'_, 'a>,
    keys: &Keys,
    i: usize,
) -> Option<HashMap<u32, CellRef<'a>>> {
    let (column, rows, meaning) =
        (schema.column(i), &schema.table.rows, schema.headings[i].meaning);

    let (outer, mut inner): (Vec<_>, Vec<_>) =
        keys.down().filter(|&key| key != i).partition(|&key| key < i);
    let is_outermost = Some(i) == keys.item.or(keys.line);
    let has_measures = keys.measure.is_some();
    // Among an item's figures, one without a line or a period holds for all of them.
    inner.retain(|&key| Some(key) != keys.measure || is_outermost || !keys.contains(i));
    if inner.is_empty()
        || meaning == Meaning::Status
        || column.value_count >= rows.len() + usize::from(schema.table.unlabelled_total.is_some())
    {
        return None;
    }
    // A description of its own shows another item, whose code is missing.
    let aliases: Vec<_> =
        schema.with_meaning(Meaning::Item).filter(|_| Some(i) == keys.item).collect();
    let is_alias_new = |row: Row<'a>, origin: Row<'a>| {
        let mut columns = aliases.iter().map(|&alias| schema.column(alias));
        columns.any(|x| x.of(row).cell().is_some_and(|own| Some(own) != x.of(origin).cell()))
    };

    let (mut origins, mut names, mut name_count) = (HashMap::new(), HashSet::new(), 0);
    let mut last: Option<(CellRef<'a>, u32)> = None;
    for row in until_stopped(rows) {
        let has = |key: &usize| schema.column(*key).of(row).cell().is_some();
        let begins_group = outer.iter().any(has);
        if begins_group {
            names.clear();
        }
        let origin = if is_filled(column, row) {
            // Subtotals have no key to the right, and may well be called alike.
            if has(&i)
                && inner.iter().any(has)
                && !names.insert(column.of(row).text())
                && !has_measures
            {
                return None;
            }
            name_count += usize::from(has(&i));
            Some(column.of(row).or_above())
        } else {
            let above = last.filter(|&(origin, number)| {
                number + 1 == row.number()
                    && !begins_group
                    && inner.iter().any(has)
                    && !is_alias_new(row, origin.row)
            });
            above.map(|x| x.0).inspect(|&origin| _ = origins.insert(row.number(), origin))
        };
        last = origin.map(|origin| (origin, row.number()));
    }
    let is_grouping = match keys.item {
        // In a list with a row for each item, a blank line is any line.
        Some(item) if Some(i) == keys.line && schema.has_field(Field::HoldingCost) => {
            schema.table.distinct(schema.column(item)) < rows.len()
        }
        // One blank among the orders is more likely a slip.
        _ if keys.contains(i) => origins.len() > 1 || (name_count > 1 && keys.periods.is_empty()),
        // A lone entry in another column may be a remark on its own row.
        _ => name_count > 1 || matches!(meaning, Meaning::Scenario | Meaning::Unit),
    };
    is_grouping.then_some(origins)
}

/// Says which blanks were taken to continue a name, and stops where a filter hangs on such a guess.
pub(super) fn report(schema: &Schema<'_, '_>, keys: &Keys, findings: &mut Findings) {
    let has_part = |&i: &usize| keys.down().any(|key| key == i) || schema.is_filtered(i);
    for i in (0..schema.headings.len()).filter(has_part) {
        let outline = Outline::of(schema, keys, i);
        // A row for each figure of an item is known to name the item once.
        let is_usual = keys.measure.is_some() && Some(i) == keys.item.or(keys.line);
        if !outline.origins.is_empty() && !is_usual {
            findings.warn(
                schema.column(i).place,
                "blank cells beneath are taken to continue the name above them",
            );
        }
        report_unkept_blank(schema, i, &outline, findings);
    }
}

/// A `keep` would leave out the blank rows beneath a value that is written only once.
fn report_unkept_blank<'a>(
    schema: &Schema<'_, 'a>,
    i: usize,
    outline: &Outline<'a>,
    findings: &mut Findings,
) {
    let (column, heading) = (schema.column(i), heading_text(schema.column(i)));
    let rules = || schema.rules.iter();
    let Some((_, kept)) = rules().flat_map(|x| &x.keep).find(|x| x.0.matches(&heading)) else {
        return;
    };
    let drops_blanks =
        rules().flat_map(|x| &x.drop).any(|x| x.0.matches(&heading) && x.1.matches(""));
    let is_kept = |row: &Row<'a>| kept.matches(&column.of(*row).text());
    let rows = &schema.table.rows;
    let mut values = HashSet::new();
    if drops_blanks
        || kept.matches("")
        || !until_stopped(rows).filter(is_kept).all(|row| values.insert(column.of(row).text()))
    {
        return;
    }
    let is_lost = |row: Row<'a>| outline.cell(row).cell().is_none() && has_number(row);
    if let Some(pair) = rows.windows(2).find(|pair| is_kept(&pair[0]) && is_lost(pair[1])) {
        let lines = table_block(schema.sheet(), &[entry("drop", &heading, "")]);
        findings.error(
            column.of(pair[1]),
            format_args!(
                "ambiguous: this blank could continue {} or not; fill it in, or leave such rows \
                 out with the lines {lines} in the map",
                quoted(&column.of(pair[0]).text())
            ),
        );
    }
}

//! Rows of numbers that stand above a table or among single values, and give no figure.

use super::cell::heading::Heading;
use super::cell::number::{is_number, is_quantity};
use super::cell::vocabulary::Meaning;
use super::mapping::profile::Profile;
use super::mapping::proposal::Mapping;
use crate::sheet::{CellRef, Row, until_stopped};

/// The first cell of each such row of one table.
pub(super) fn loose_rows<'a>(
    profile: &Profile<'_, '_, 'a>,
    mapping: &Mapping<'_, '_, 'a>,
) -> Vec<CellRef<'a>> {
    let (schema, table) = (profile.schema, profile.schema.table);
    let is_setting = |row: Row<'a>| {
        let is_same =
            |other: Row<'a>| std::ptr::eq(other.sheet, row.sheet) && other.number() == row.number();
        mapping.settings.iter().any(|x| is_same(x.value.row))
    };
    let is_used = mapping.uses(profile.source);
    let mut rows = table.preamble.clone();
    if is_used {
        // Years may stand above the periods, and a row of hours is read or reported with the table.
        let has_years = |row: Row<'a>| {
            let is_year = |text: &str| text.parse().is_ok_and(|x: u32| (1_900..2_200).contains(&x));
            row.cells().filter(|x| is_number(x.1)).all(|x| is_year(&x.1.text()))
        };
        let above = &profile.kinds.all[..profile.kinds.all.len().saturating_sub(table.rows.len())];
        let is_measure = |row: Row<'a>| {
            above.contains(&row) && profile.kinds.measures.iter().any(|x| x.label.row == row)
        };
        rows.retain(|&row| !(is_measure(row) || Some(row) == table.upper_header && has_years(row)));
    } else {
        let own = || std::iter::once(table.header).chain(until_stopped(&table.rows));
        if until_stopped(&table.preamble).chain(own()).any(is_setting) {
            rows.extend(own());
        }
    }
    let is_loose = |&row: &Row<'a>| {
        !schema.is_ignored && row.cells().any(|x| is_quantity(x.1)) && !is_setting(row)
    };
    let labels = until_stopped(&rows).filter(is_loose).filter_map(|row| row.first());
    let is_ignored = |label: &CellRef<'a>| {
        schema.row_heading(Heading::default(), &label.text()).meaning == Meaning::Ignored
    };
    labels.filter(|label| !is_ignored(label)).collect()
}

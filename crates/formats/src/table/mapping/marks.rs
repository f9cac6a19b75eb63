//! Columns beside the items' figures that are headed by a line, and say whether it can make each.

use gata_model::Field;

use super::keys::SAMPLED_ROWS;
use super::schema::Schema;
use crate::table::cell::mark::{says_no, says_yes};
use crate::table::cell::number::magnitude;

/// Whether column `i` holds only marks for yes and no. Ones and zeros could also be times or
/// rates, unless the table gives those in another column.
pub(super) fn holds_marks(schema: &Schema<'_, '_>, i: usize) -> bool {
    let has_figures = schema.has_field(Field::HoldingCost) || schema.has_field(Field::ProcessTime);
    let rows = schema.table.rows.iter().take(SAMPLED_ROWS);
    let mut cells = rows.filter_map(|&row| schema.column(i).of(row).cell());
    has_figures
        && schema.column(i).has_values()
        && cells.all(|cell| match magnitude(cell) {
            Some(number) => number == 0.0 || number == 1.0 && schema.has_field(Field::ProcessTime),
            None => says_yes(&cell.text()) || says_no(&cell.text()),
        })
}

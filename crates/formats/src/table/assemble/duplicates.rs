//! What to say of a row that repeats the item, line and period of another.

use crate::error::quoted;
use crate::hint::{entry, table_block};
use crate::sheet::{Cell, Row};
use crate::table::cell::number::is_number;
use crate::table::cell::period_label::looks_like_period;
use crate::table::mapping::block::{Axis, Key, Range};
use crate::table::mapping::schema::heading_text;

/// Names the labels in which two rows differ, and gives the lines of a map that pick one.
pub(super) fn advice<'a>(range: &Range<'_, 'a>, rows: [Row<'a>; 2], may_add_up: bool) -> String {
    let sheet = rows[0].sheet;
    let is_read = |column: u32| {
        range.columns.iter().any(|x| x.place.column == column)
            || range.keys.iter().any(|key| matches!(key, Key::Down(x) if x.column == column))
    };
    let label = range.table.columns.iter().find(|column| {
        let [first, second] = rows.map(|row| column.of(row).or_above().cell());
        first != second && first.is_some_and(is_label) && !is_read(column.place.column)
    });
    let Some(column) = label else {
        let lines = table_block(sheet, &["add = true"]);
        return if may_add_up {
            format!(". If they add up, add to a map the lines {lines}")
        } else {
            String::new()
        };
    };
    let (heading, [first, second]) =
        (heading_text(column), rows.map(|x| column.of(x).or_above().text()));
    let contrast = format!(
        "They are {} and {} in column {}",
        quoted(&first),
        quoted(&second),
        quoted(&heading)
    );
    if !range.has(Axis::Period) && looks_like_period(&first) && may_add_up && !range.has(Axis::Item)
    {
        let lines = table_block(sheet, &[entry("columns", &heading, "period")]);
        return format!(". {contrast}; if these are periods, add to a map the lines {lines}");
    }
    let lines = table_block(sheet, &[entry("keep", &heading, &first)]);
    let sum = if may_add_up && range.has(Axis::Item) {
        ", or end them in `add = true` instead if the rows are parts of a whole"
    } else {
        ""
    };
    format!(". {contrast}; choose in a map with the lines {lines}{sum}")
}

/// Whether the cell has a word, or a code such as "0002".
fn is_label(cell: Cell<'_>) -> bool {
    !is_number(cell) || matches!(cell.text().as_bytes(), [b'0', b'0'..=b'9', ..])
}

//! What kind of table a row would begin.

use gata_model::Field;

use crate::overrides::PERIOD_FIELDS;
use crate::sheet::{Cell, Row, Sheet};
use crate::table::cell::heading::{Heading, is_unit};
use crate::table::cell::number::{Readings, has_number};
use crate::table::cell::period_label::looks_like_period;
use crate::table::cell::vocabulary::Meaning;

/// What a heading means on a sheet, which a map may have a say in.
pub(crate) type Glossary<'g> = &'g dyn Fn(&Sheet, &str) -> Heading;

/// What a header row shows a table to be, from least to most certain.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Shape {
    /// Any row of several cells; perhaps only a title.
    Unknown,
    /// Items one way and periods the other.
    Grid,
    /// A row per item, period and quantity.
    OrderLines,
    /// A row per period, with its capacity.
    Periods,
    /// A row per item, with its times and costs.
    Items,
    /// A row per figure of an item or a line.
    Measures,
}

/// What a table would be if `row` were its header.
pub(super) fn shape(row: Row<'_>, glossary: Glossary<'_>) -> Option<Shape> {
    let headings: Vec<_> = row.cells().map(|cell| glossary(row.sheet, &cell.1.text())).collect();
    let has = |meaning| headings.iter().any(|heading| heading.meaning == meaning);
    let gives = |field| headings.iter().any(|heading| heading.field() == Some(field));
    let count = |fields: &[Field]| fields.iter().filter(|&&field| gives(field)).count();
    let required = count(&[Field::ProcessTime, Field::HoldingCost]);
    let (has_item, has_period) =
        (has(Meaning::Item), has(Meaning::Period) || has(Meaning::PeriodEnd));
    let has_quantity = gives(Field::Demand) || has(Meaning::Lot);
    let opens_with_figure = headings[0].field().is_some_and(|field| PERIOD_FIELDS.contains(&field));

    let is_setting = headings.len() == 2
        && headings[0].field().is_some_and(|x| x != Field::Demand)
        && has_number(row);
    if headings.len() < 2 || is_setting || (opens_with_figure && !has_period && has_number(row)) {
        None
    } else if has(Meaning::Measure) && (has_item || has(Meaning::Line)) {
        Some(Shape::Measures)
    } else if required == 2 {
        Some(Shape::Items)
    } else if has_item && has_period && has_quantity && !lists_periods(row) {
        Some(Shape::OrderLines)
    } else if has_item
        && (required == 1
            || Field::of_item().filter(|&x| x != Field::Demand && gives(x)).count() >= 2)
    {
        Some(Shape::Items)
    } else if count(&PERIOD_FIELDS) > 0 && (has_period || !(has_number(row) || lists_periods(row)))
    {
        Some(Shape::Periods)
    } else if has_item
        || has_period
        || has(Meaning::Line)
        || headings.iter().any(|x| x.is_mapped)
        || lists_periods(row)
    {
        Some(Shape::Grid)
    } else {
        Some(Shape::Unknown)
    }
}

/// Whether the cells are numbers such as 1, 2, 3.
pub(crate) fn counts_up<'a>(cells: impl Iterator<Item = Cell<'a>>) -> bool {
    let numbers: Option<Vec<_>> = cells.map(|cell| Readings::of(cell).any()).collect();
    numbers.is_some_and(|x| x.len() >= 2 && x.windows(2).all(|pair| pair[0] + 1.0 == pair[1]))
}

/// Whether the row is mostly names of periods, or counts them with no name before.
pub(super) fn lists_periods(row: Row<'_>) -> bool {
    if has_number(row) {
        return counts_up(row.cells().map(|cell| cell.1));
    }
    let periods = row.cells().filter(|cell| looks_like_period(&cell.1.text())).count();
    periods >= 2 && 2 * periods > row.cells().len()
}

/// Whether the row gives the units of the headings above it.
pub(super) fn lists_units(row: Row<'_>, glossary: Glossary<'_>) -> bool {
    row.cells().all(|cell| is_unit(&cell.1.text())) && shape(row, glossary) < Some(Shape::Grid)
}

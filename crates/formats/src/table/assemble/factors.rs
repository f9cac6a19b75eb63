//! The numbers by which a map multiplies or divides the figure of a row.

use crate::error::{PLACEHOLDER, quoted};
use crate::sheet::{Cell, Row};
use crate::table::cell::number::Readings;
use crate::table::cell::values::Cells;
use crate::table::mapping::block::Factor;

/// `value` with the `factors` of its row applied.
pub(super) fn applied<'a>(
    value: f64,
    factors: &[Factor<'a>],
    row: Row<'a>,
    cells: &mut Cells<'a>,
) -> f64 {
    factors.iter().fold(value, |value, factor| {
        let place = row.at(factor.heading.column).or_above();
        let name = quoted(&factor.heading.text());
        let percent =
            place.text().strip_suffix('%').and_then(|x| Readings::of(Cell::Text(x.trim())).any());
        let share = percent.filter(|&x| x >= 0.0).map(|x| x / 100.0);
        match share.or_else(|| cells.quantity(place, &name)) {
            _ if value == 0.0 => value,
            Some(number) if !factor.divides => value * number,
            Some(number) if number > 0.0 => value / number,
            number => {
                let state = if number.is_some() { "zero" } else { "blank" };
                let verb = if factor.divides { "divides" } else { "multiplies" };
                cells
                    .findings
                    .error(place, format_args!("{name} is {state}, and the map {verb} by it"));
                PLACEHOLDER
            }
        }
    })
}

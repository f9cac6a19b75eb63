//! Numbers that have their unit with them, such as "120 min".

use std::fmt::Display;

use gata_model::Field;
use gata_model::figure::Measure;

use crate::error::{Findings, PLACEHOLDER, quoted};
use crate::hint::{table_block, toml_string};
use crate::map::Rule;
use crate::sheet::{Cell, CellRef};
use crate::table::cell::heading::{Heading, refined};
use crate::table::cell::number::split_unit;
use crate::table::cell::units::Unit;
use crate::table::cell::values::Cells;
use crate::table::cell::vocabulary::Meaning;
use crate::table::cell::words::{canonical, words};
use crate::table::mapping::stated_units::unit_of;

/// A unit, and the first cell that has it.
pub(super) struct CellUnit<'a> {
    pub place: CellRef<'a>,
    pub written: String,
    pub unit: Unit,
}

/// The units in the cells of one figure.
#[derive(Default)]
pub(super) struct CellUnits<'a> {
    /// Those that the map has no factor for.
    pub unconverted: Vec<CellUnit<'a>>,
    has_unit: bool,
    /// Whether a number other than zero stands alone, and so has the heading's unit.
    pub has_bare_number: bool,
}

impl<'a> CellUnits<'a> {
    /// If the cell at `place` has a unit: its number, and the map's factor for that unit.
    pub fn read(
        &mut self,
        place: CellRef<'a>,
        heading: &Heading,
        rules: &[&Rule],
        what: impl Display,
        cells: &mut Cells<'a>,
    ) -> Option<(f64, Option<f64>)> {
        let Cell::Text(text) = place.cell()? else { return None };
        let (digits, written) = split_unit(text)?;
        let factor = rules.iter().flat_map(|x| &x.units).find(|x| x.0.is(written)).map(|x| x.1.0);
        if factor.is_none() && !suits(written, heading) {
            cells.findings.error(
                place,
                format_args!("{what} is {}, whose unit does not suit it", quoted(text)),
            );
            return Some((PLACEHOLDER, None));
        }
        self.has_unit = true;
        let unit = unit_of(written);
        if factor.is_none() && self.unconverted.iter().all(|x| x.unit != unit) {
            self.unconverted.push(CellUnit { place, written: written.to_owned(), unit });
        }
        Some((cells.before_unit(place, digits, what), factor))
    }

    /// Whether the heading needs no unit, since every number has its own.
    pub fn are_complete(&self) -> bool {
        self.has_unit && !self.has_bare_number
    }

    /// One scale cannot be right for two units, of which the heading's may be one.
    pub fn check_one_scale_fits(&self, mut usual: Unit, findings: &mut Findings) {
        for CellUnit { place, written, unit } in &self.unconverted {
            usual.adopt_clock(*unit);
            usual.adopt_quantity(*unit);
            usual.per = usual.per.or(unit.per);
            usual.currency = usual.currency.or(unit.currency);
            if unit.clock.is_some_and(|x| Some(x) != usual.clock)
                || unit.per.is_some_and(|x| Some(x) != usual.per)
                || unit.quantity.is_some_and(|x| Some(x) != usual.quantity)
                || unit.currency.is_some_and(|x| Some(x) != usual.currency)
            {
                let lines =
                    table_block(place.row.sheet, &[format!("units.{} = 1", toml_string(written))]);
                findings.error(
                    place,
                    format_args!(
                        "{} is not in the unit of the rest, which the map scales; give its unit a \
                         factor of its own, as in the lines {lines}, which take it as it stands",
                        quoted(&place.text())
                    ),
                );
            }
        }
    }
}

/// Whether `written` is a unit of what `heading` gives: a time is not in kilograms, nor in pieces an hour.
fn suits(written: &str, heading: &Heading) -> bool {
    let words = words(written);
    let terms: Vec<_> = words.iter().map(|word| canonical(word)).collect();
    let leading = match heading.field().map(|x| Field::description(x).measure) {
        _ if heading.meaning == Meaning::Rate => "unit",
        Some(Measure::Hours) => "time",
        Some(Measure::Money) => "money",
        _ => "unit",
    };
    terms.first() == Some(&leading) && refined(heading.meaning, &terms) == heading.meaning
}

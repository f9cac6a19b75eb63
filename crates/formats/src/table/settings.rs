//! Figures that are given once for all periods, such as a row "Overtime cost, 37.5".

use super::columns::{Table, is_quantity};
use super::discover::{Shape, has_number};
use super::heading::{Heading, is_unit};
use super::periods::{Entry, figure_label};
use super::roles::{Claim, SETTINGS};
use super::units::{Unit, Units};
use super::when::looks_like_period;
use crate::Overrides;
use crate::error::Findings;
use crate::overrides::PERIOD_FIELDS;
use crate::sheet::{Row, Sheet, Spot};

pub(super) const TAKEN_FOR_ALL: &str = "this one value is taken for every period";

/// A row of nothing but the name of a period's figure, a number and perhaps its unit.
struct Setting<'a> {
    label: Spot<'a>,
    value: Spot<'a>,
    unit: Unit,
    /// The figure's place in [`PERIOD_FIELDS`].
    position: usize,
}

impl<'a> Setting<'a> {
    fn of(row: Row<'a>) -> Option<Self> {
        let mut spots = row.cells().map(|cell| row.at(cell.0));
        let (label, value, unit) = (spots.next()?, spots.next()?, spots.next());
        let unit = unit.map(Spot::text).unwrap_or_default();
        if spots.next().is_some() || !is_unit(&unit) {
            return None;
        }
        let (.., position) = figure_label(row).filter(|found| found.0.column == label.column)?;
        let heading = Heading::parse(&format!("{} ({unit})", label.text()));
        let position =
            PERIOD_FIELDS.iter().position(|&x| heading.field() == Some(x)).unwrap_or(position);
        has_number(row).then_some(Self { label, value, unit: heading.unit, position })
    }
}

pub(super) fn is_setting(row: Row<'_>) -> bool {
    Setting::of(row).is_some()
}

/// Whether `table` lists names and values, under a header such as "Parameter, Value".
pub(super) fn is_list(table: &Table<'_>) -> bool {
    table.shape == Shape::Unknown
        && table.rows.iter().any(|&row| is_setting(row))
        && !table.columns.iter().any(|column| looks_like_period(&column.spot.text()))
}

/// The sheets that may hold settings: those in use, and visible ones whose name says so.
pub(super) fn sheets<'a>(all: &'a [Sheet], tables: &[Table<'a>]) -> Vec<&'a Sheet> {
    let is_used = |sheet| tables.iter().any(|x| std::ptr::eq(x.header.sheet, sheet) && x.is_used());
    let is_titled = |sheet: &Sheet| !sheet.hidden && SETTINGS.claim(&sheet.title()) != Claim::None;
    all.iter().filter(|&sheet| is_titled(sheet) || is_used(sheet)).collect()
}

/// Gives the entries each figure that they lack and a setting has. Returns the cells taken.
pub(super) fn supply<'a>(
    entries: &mut [Entry<'a>],
    sheets: &[&'a Sheet],
    overrides: &Overrides,
    units: &mut Units<'a>,
    findings: &mut Findings,
) -> Vec<Spot<'a>> {
    let is_lacking: [bool; 3] = std::array::from_fn(|position| {
        overrides.get(PERIOD_FIELDS[position]).is_none()
            && entries.iter().all(|entry| entry.figures[position].is_none())
    });
    let mut taken: [Option<Spot<'a>>; 3] = [None; 3];
    let rows = sheets.iter().flat_map(|sheet| sheet.rows()).take_while(|row| !row.must_stop());
    let wanted = rows.filter_map(Setting::of).filter(|setting| is_lacking[setting.position]);
    for Setting { label, value, unit, position } in wanted {
        let field = PERIOD_FIELDS[position];
        if let Some(first) = taken[position].replace(value) {
            findings.error(value, format_args!("duplicate {field}; it is also in {first}"));
        }
        units.record(label, field, unit);
    }
    for (position, value) in taken.into_iter().enumerate().filter_map(|x| Some((x.0, x.1?))) {
        findings.warn(value, TAKEN_FOR_ALL);
        entries.iter_mut().for_each(|entry| entry.figures[position] = Some(value));
    }
    taken.into_iter().flatten().collect()
}

/// Overtime that is typed for the first period alone may have been meant for all.
pub(super) fn warn_of_lone_overtime(
    entries: &[Entry<'_>],
    overrides: &Overrides,
    findings: &mut Findings,
) {
    let mut hours = entries.iter().filter_map(|entry| entry.figures[1]);
    let is_blank = |spot: Spot<'_>| spot.cell().is_none() && spot.merged_into().is_none();
    let first = hours.next().filter(|first| first.cell().is_some_and(is_quantity));
    if let Some(first) = first.filter(|_| overrides.get(PERIOD_FIELDS[1]).is_none())
        && entries.len() > 1
        && hours.all(is_blank)
    {
        findings.warn(first, "only this period has overtime, since a blank means none");
    }
}

//! Which of the tables give the items, the capacity and the demand.

use std::ptr;

use gata_model::Field;

use super::columns::Table;
use super::discover::{Shape, has_number};
use super::heading::Meaning;
use super::items::Catalogue;
use super::quantities::Layout;
use super::roles::{Claim, DEMAND, ITEMS, PERIODS};
use super::when::looks_like_period;
use super::{grid, label, periods, settings};
use crate::ReadError;
use crate::error::Findings;
use crate::overrides::PERIOD_FIELDS;
use crate::sheet::Spot;

const NO_ITEMS: &str = "no table of items was found: it needs a row per item, beneath a header with \
    \"item\", \"process time\" (or \"units per hour\") and \"holding cost\". For separate files of \
    items, periods and demand, name their folder";
const NO_DEMAND: &str = "no demand was found: give a column per period beside the items, a table \
    of items by periods, or order lines with \"item\", \"period\" or \"date\", and \"quantity\". \
    For separate files of items, periods and demand, name their folder";

/// The table with the demand, and its layout unless the demand stands beside the items.
pub(super) type DemandTable<'t, 'a> = (&'t Table<'a>, Option<Layout<'t, 'a>>);

pub(super) fn items_table<'t, 'a>(
    file: &str,
    tables: &'t [Table<'a>],
    findings: &mut Findings,
) -> Result<&'t Table<'a>, ReadError> {
    let is_complete = |table: &Table<'a>| {
        table.has_field(Field::ProcessTime) && table.has_field(Field::HoldingCost)
    };
    let mut candidates: Vec<_> = tables
        .iter()
        .filter(|table| table.shape == Shape::Items)
        .map(|table| (table, ()))
        .collect();
    if candidates.iter().any(|(table, ())| is_complete(table)) {
        candidates.retain(|(table, ())| is_complete(table));
    }
    let chosen = ITEMS.choose(candidates, None, findings)?;
    chosen.map(|(table, ())| table).ok_or_else(|| findings.fail(file, NO_ITEMS))
}

/// The tables of an input whose items have been read.
pub(super) struct Sources<'t, 'a, 'k> {
    pub tables: &'t [Table<'a>],
    /// The table of items.
    pub home: &'t Table<'a>,
    pub items: &'k Catalogue,
}

/// What a table says about the periods' hours, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    lacks_numbers: bool,
    /// The first of [`PERIOD_FIELDS`] that it gives.
    first_field: usize,
}

impl<'t, 'a> Sources<'t, 'a, '_> {
    /// The table with the capacity or, if none has it, with the overtime.
    pub fn capacity_table(
        &self,
        findings: &mut Findings,
    ) -> Result<Option<&'t Table<'a>>, ReadError> {
        let mut candidates: Vec<_> =
            self.tables.iter().filter_map(|table| Some((table, self.offer(table)?))).collect();
        let best = candidates.iter().map(|&(_, offer)| offer).min();
        candidates.retain(|&(_, offer)| Some(offer) == best);
        Ok(PERIODS.choose(candidates, Some(self.home), findings)?.map(|(table, _)| table))
    }

    fn offer(&self, table: &Table<'a>) -> Option<Offer> {
        let offer = match table.shape {
            Shape::Lines => return None,
            _ if settings::is_list(table) => return None,
            Shape::Periods => Offer {
                lacks_numbers: !table.rows.iter().any(|&row| has_number(row)),
                first_field: PERIOD_FIELDS.iter().position(|&field| table.has_field(field))?,
            },
            _ => (periods::figure_rows(table, self.items).into_iter())
                .map(|(label, _, first_field)| Offer {
                    lacks_numbers: !has_number(label.row),
                    first_field,
                })
                .min()?,
        };
        // Without numbers it is a note that begins with "Capacity", unless it stands in the right place.
        let is_in_place =
            ptr::eq(table, self.home) || PERIODS.claim(&table.header.sheet.title()) != Claim::None;
        (!offer.lacks_numbers || is_in_place).then_some(offer)
    }

    pub fn demand_table(
        &self,
        file: &str,
        capacity: Option<&Table<'a>>,
        findings: &mut Findings,
    ) -> Result<DemandTable<'t, 'a>, ReadError> {
        let has_capacity = |table| capacity.is_some_and(|capacity| ptr::eq(capacity, table));
        let (mut sure, mut possible) = (Vec::new(), Vec::new());
        if has_capacity(self.home) || has_period_columns(self.home) {
            sure.push((self.home, None));
        }
        for table in
            self.tables.iter().filter(|table| table.shape != Shape::Items && !is_plan(table))
        {
            let Some(layout) = Layout::of(table, self.items) else { continue };
            let has_periods = match layout {
                Layout::Lines(_) => true,
                Layout::PeriodsInRows(key) => table.rows.iter().any(|&row| is_period(key.of(row))),
                Layout::ItemsInRows(_) => has_capacity(table) || has_period_columns(table),
            };
            let is_titled = DEMAND.claim(&table.header.sheet.title()) != Claim::None;
            let signs = [has_periods, is_titled, layout.names_an_item(table, self.items)];
            match signs.into_iter().filter(|&sign| sign).count() {
                0 => {}
                1 => possible.push((table, Some(layout))),
                _ => sure.push((table, Some(layout))),
            }
        }
        let candidates = if sure.is_empty() { possible } else { sure };
        // With nothing else in the input, the columns after the items' figures are the periods.
        let beside_items = || {
            let is_alone = self.tables.iter().all(|x| ptr::eq(x, self.home) || has_capacity(x));
            (is_alone && !grid::period_columns(self.home, None).is_empty())
                .then_some((self.home, None))
        };
        let chosen = DEMAND.choose(candidates, Some(self.home), findings)?;
        chosen.or_else(beside_items).ok_or_else(|| findings.fail(file, NO_DEMAND))
    }
}

fn is_period(spot: Spot<'_>) -> bool {
    looks_like_period(label::name(&spot.text()))
}

fn has_period_columns(table: &Table<'_>) -> bool {
    table.columns.iter().any(|column| !column.is_taken() && is_period(column.spot))
}

/// A plan that was saved into the instance's folder also has a column of demand.
fn is_plan(table: &Table<'_>) -> bool {
    table.with_meaning(Meaning::Lot).next().is_some() && table.has_field(Field::InitialStock)
}

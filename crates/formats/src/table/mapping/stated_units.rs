//! Units that stand apart from a figure's heading: in a title, or in a column of their own.

use gata_model::Field;
use gata_model::figure::Measure;

use super::across::Band;
use super::block::{Axis, Block, Catalogue, Evidence, Key};
use super::profile::Profile;
use super::row_kinds::unit_column;
use crate::error::{Findings, quoted};
use crate::table::cell::heading::Heading;
use crate::table::cell::units::Unit;
use crate::table::layout::table::Table;

pub(crate) fn unit_of(text: &str) -> Unit {
    Heading::parse(&format!("demand ({text})")).unit
}

/// Gives the evidence of a title the unit of time that stands beneath the names of the lines.
pub(super) fn with_units(mut evidence: Evidence, band: &Band<'_>, table: &Table<'_>) -> Evidence {
    let units = table.units.filter(|_| band.axis == Axis::Line);
    if let Some(unit) = units.and_then(|row| row.at(band.columns.first()?.place.column).cell()) {
        evidence.heading.unit.adopt_clock(unit_of(&unit.text()));
    }
    evidence
}

/// Gives a block the unit of a note above its table, such as "All figures in tonnes".
pub(crate) fn take_from_titles(block: &mut Block<'_, '_>) {
    let Some(field) = block.field() else { return };
    for title in block.range.table.titles() {
        let text = format!(" {}", title.text().to_lowercase());
        let Some((_, rest)) =
            [" in ", " en ", "(", "["].iter().find_map(|sign| text.split_once(sign))
        else {
            continue;
        };
        let (own, stated) = (&mut block.evidence.heading.unit, unit_of(rest));
        let before = *own;
        match field.description().measure {
            Measure::Units => own.adopt_quantity(stated),
            Measure::Hours => own.adopt_clock(stated),
            Measure::Money if stated.currency.is_some() => {
                own.is_scaled |= stated.is_scaled && own.currency.is_none();
                if matches!(field, Field::HoldingCost | Field::BacklogCost) {
                    own.per = own.per.or(stated.per);
                }
            }
            Measure::Money => {}
        }
        if *own != before {
            block.evidence.unit_note = Some((title.to_string(), title.text().into_owned()));
        }
    }
}

/// Reports an item that two tables count in different units.
pub(crate) fn check_items(
    blocks: &[Block<'_, '_>],
    profiles: &[Profile<'_, '_, '_>],
    items: &Catalogue,
    findings: &mut Findings,
) {
    let mut firsts = vec![None; items.names.len()];
    let counts_units = |x: &&Block<'_, '_>| {
        profiles[x.source].lists_items
            || x.field().is_some_and(|x| x.description().measure == Measure::Units)
    };
    for block in blocks.iter().filter(counts_units).filter(|block| block.scale.is_none()) {
        let profile = &profiles[block.source];
        let column = unit_column(profile.schema).map(|i| profile.schema.column(i));
        let (Some(column), Key::Down(key), None) =
            (column, block.range.key(Axis::Item), profile.keys.measure)
        else {
            continue;
        };
        for &record in block.range.rows.iter().take_while(|record| !record.0.must_stop()) {
            let place = column.of(record.0).or_above();
            let found = items.find(&key.label(record).text).zip(unit_of(&place.text()).quantity);
            let Some((j, unit)) = found else { continue };
            let (usual, first) = *firsts[j].get_or_insert((unit, place));
            if unit != usual && !std::ptr::eq(first.row.sheet, place.row.sheet) {
                let cause = format!(
                    "item {} is in {unit}, but in {usual} in {first}",
                    quoted(&items.names[j])
                );
                return findings.error(place, cause + "; use one unit, or `scale` in a map");
            }
        }
    }
}

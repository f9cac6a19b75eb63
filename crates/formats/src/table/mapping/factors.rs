//! Columns by which a map multiplies or divides a figure, row by row.

use super::block::{Block, Factor};
use super::schema::Schema;
use crate::error::{Findings, quoted};
use crate::map::{Map, Role};
use crate::table::cell::units::{TimeUnit, Unit};

/// Gives each block its factors, and reports those of the map that fit no block.
pub(super) fn apply<'t, 'a>(
    blocks: &mut [Block<'t, 'a>],
    schemas: &[Schema<'t, 'a>],
    map: &Map,
    findings: &mut Findings,
) {
    for rule in &map.rules {
        for (role, name, divides) in rule.factors() {
            let is_meant =
                |x: &&mut Block<'t, 'a>| Role(x.role()) == role && schemas[x.source].follows(rule);
            let (mut count, mut fitting) = (0, 0);
            for block in blocks.iter_mut().filter(is_meant) {
                count += 1;
                let Some(column) = schemas[block.source].find_column(name) else { continue };
                fitting += 1;
                block.factors.push(Factor { heading: column.place, divides });
                let unit = &mut block.evidence.heading.unit;
                *unit = combined(*unit, column.heading.unit, divides);
            }
            if (count == 0 || fitting < count) && !findings.has_errors() {
                let (figure, name) = (role.0, quoted(&name.written));
                let cause = format!("column {name} must be in the table that gives {figure}");
                findings.error(&map.file, format_args!("the map does not fit: {cause}"));
            }
        }
    }
}

/// The unit of a product or a quotient, as far as it can be checked.
fn combined(own: Unit, other: Unit, divides: bool) -> Unit {
    // Shifts or days times the hours of each are hours.
    let basis = |unit: Unit| unit.per.filter(|&x| x != TimeUnit::SHIFT && x != TimeUnit::DAY);
    let other =
        if divides { Unit { is_scaled: other.is_scaled, ..Unit::default() } } else { other };
    Unit {
        clock: own.clock.or(other.clock),
        per: basis(own).or(basis(other)),
        is_scaled: own.is_scaled || other.is_scaled,
        currency: own.currency.or(other.currency),
        strange: own.strange.or(other.strange),
        ..Unit::default()
    }
}

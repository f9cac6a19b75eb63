//! Puts an instance together from the blocks of a mapping.

use gata_model::limits::{check_lines, check_size};
use gata_model::{Field, Instance, Item};

use super::cell_units::CellUnits;
use super::downtime::Downtime;
use super::figures::Figures;
use super::hours::Hours;
use super::items::Items;
use super::unit_check::UnitCheck;
use super::walk::Dimensions;
use crate::error::{Findings, listed};
use crate::map::Map;
use crate::table::cell::calendar::Calendar;
use crate::table::cell::values::Cells;
use crate::table::cell::vocabulary::Meaning;
use crate::table::mapping::block::Axis;
use crate::table::mapping::proposal::Mapping;
use crate::table::mapping::schema::is_for_sheet;
use crate::validated::validated;
use crate::{Overrides, ReadError};

/// What is known of an input beside its tables.
#[derive(Clone, Copy)]
pub(crate) struct Request<'r> {
    pub file: &'r str,
    pub name: &'r str,
    pub map: &'r Map,
    pub overrides: &'r Overrides,
}

/// `is_wider` says that the input states a later format than the first, and so means what it leaves out.
pub(crate) fn assemble<'a>(
    request: Request<'_>,
    mapping: &Mapping<'_, '_, 'a>,
    calendar: &Calendar,
    is_wider: bool,
    cells: &mut Cells<'a>,
) -> Result<Instance, ReadError> {
    let Request { file, name, map, overrides } = request;
    let dimensions = Dimensions { items: &mapping.items, lines: &mapping.lines, calendar };
    let [item_count, line_count, period_count] = Axis::ALL.map(|axis| dimensions.names(axis).len());
    check_size(item_count, period_count)
        .and_then(|()| check_lines(line_count, item_count, period_count))
        .map_err(|cause| cells.findings.too_large(file, cause))?;

    let mut units = UnitCheck::default();
    let settings = read_settings(mapping, request, &mut units, cells);
    let defaults =
        |field| settings.iter().find(|x| x.0 == field).map(|x| x.1).or_else(|| map.value(field));
    let mut figures = Figures::new(dimensions);
    let mut downtime = Downtime::default();
    for block in
        mapping.blocks.iter().filter(|x| x.field().and_then(|x| overrides.get(x)).is_none())
    {
        let before = cells.findings.error_count();
        let profile = &mapping.profiles[block.source];
        let in_cells = if block.is_downtime() {
            let mut hours = Figures::new(dimensions);
            let in_cells = hours.read(block, profile, dimensions, true, cells);
            downtime.add(&hours, dimensions, &mut cells.findings);
            in_cells
        } else {
            figures.read(block, profile, dimensions, defaults(Field::Capacity).is_some(), cells)
        };
        let sheet = block.range.table.header.sheet;
        cells.findings.condense(before, sheet);
        units.record(sheet, &block.evidence, block.scale, &in_cells, &mut cells.findings);
    }
    if figures.is_too_large() {
        return Err(cells
            .findings
            .too_large(file, "too large: the tables have too many figures by period"));
    }
    let findings = &mut cells.findings;
    units.check(calendar.period_length(), findings);
    warn_of_gaps(mapping, &figures, dimensions, findings);

    let before = findings.error_count();
    let reader = Items { figures: &figures, dimensions, defaults: &defaults };
    let places = mapping
        .item_places
        .iter()
        .take_while(|place| !place.row.sheet.must_stop_after(period_count + line_count));
    let items: Vec<_> =
        places.enumerate().map(|(j, &place)| reader.item(j, place, findings)).collect();
    findings.condense(before, file);
    if line_count > 1 && !is_wider {
        warn_of_unrouted(file, &items, findings);
    }
    let hours = Hours {
        file,
        figures: &figures,
        downtime: &downtime,
        dimensions,
        defaults: &defaults,
        overrides,
    };
    let instance = if line_count == 0 {
        let periods = hours.periods(None, findings);
        findings.checkpoint()?;
        Instance::new(name, periods, items)
    } else {
        let lines = hours.lines(findings);
        findings.checkpoint()?;
        Instance::with_lines(name, &calendar.names, lines, items)
    };
    let instance = validated(file, instance, findings)?;
    if line_count != 1 || is_wider {
        return Ok(instance);
    }
    // A column that names the only line makes no other instance than leaving it out.
    validated(
        file,
        Instance::new(name, instance.periods().into(), instance.items().into()),
        findings,
    )
}

fn read_settings<'a>(
    mapping: &Mapping<'_, '_, 'a>,
    Request { map, overrides, .. }: Request<'_>,
    units: &mut UnitCheck<'a>,
    cells: &mut Cells<'a>,
) -> Vec<(Field, f64)> {
    let mut values = Vec::new();
    for setting in mapping.settings.iter().filter(|x| overrides.get(x.field).is_none()) {
        let (place, sheet) = (setting.value, setting.value.row.sheet);
        let rules: Vec<_> = map.rules.iter().filter(|rule| is_for_sheet(rule, sheet)).collect();
        let mut in_cell = CellUnits::default();
        let number = in_cell.read(place, &setting.evidence.heading, &rules, setting.field, cells);
        units.record(sheet, &setting.evidence, setting.scale, &in_cell, &mut cells.findings);
        let bare = || Some((cells.quantity(place, setting.field)?, None));
        let Some((value, factor)) = number.or_else(bare) else { continue };
        let value = value * factor.or(setting.scale).unwrap_or(1.0);
        let is_rate = setting.evidence.heading.meaning == Meaning::Rate;
        values.push((setting.field, if is_rate { value.recip() } else { value }));
    }
    values
}

fn warn_of_gaps(
    mapping: &Mapping<'_, '_, '_>,
    figures: &Figures<'_>,
    dimensions: Dimensions<'_>,
    findings: &mut Findings,
) {
    let Some(demand) = mapping.blocks.iter().find(|block| block.gives(Field::Demand)) else {
        return;
    };
    let header = demand.range.table.header;
    if !figures.have_demand[Axis::Item as usize].contains(&true) && !findings.has_errors() {
        findings.error(header, "this table gives no demand for any of the items and periods");
    }
    for axis in [Axis::Item, Axis::Period] {
        let names = dimensions.names(axis).iter().zip(&figures.have_demand[axis as usize]);
        let names: Vec<_> = names.filter(|(_, met)| !**met).map(|(name, _)| &**name).collect();
        if !names.is_empty() {
            findings.warn(
                header.sheet,
                format_args!(
                    "no demand is listed for {}; taken as zero",
                    listed(axis.noun(), &names)
                ),
            );
        }
    }
}

fn warn_of_unrouted(file: &str, items: &[Item], findings: &mut Findings) {
    let names: Vec<_> =
        items.iter().filter(|item| item.lines.is_none()).map(|item| &*item.name).collect();
    if !names.is_empty() {
        let cause = "so the lines are taken to work side by side, and each can make them";
        findings.warn(
            file,
            format_args!("no table says which lines make {}, {cause}", listed("item", &names)),
        );
    }
}

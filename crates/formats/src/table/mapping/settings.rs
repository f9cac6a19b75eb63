//! Figures that are given once for all, such as a row "Overtime cost, 37.5".

use std::collections::HashSet;
use std::rc::Rc;

use gata_model::Field;

use super::block::{Block, Evidence, Sign, is_hours};
use super::schema::{Schema, is_for_sheet, mapped};
use crate::error::Findings;
use crate::map::Map;
use crate::sheet::{CellRef, Row, Sheet};
use crate::table::cell::heading::{Heading, is_unit};
use crate::table::cell::label;
use crate::table::cell::number::is_number;
use crate::table::cell::title::{SETTING_TITLES, Subject, TitleMatch};

/// A row of the name of a figure, a number, and perhaps its unit and a remark.
pub(crate) struct Setting<'a> {
    pub field: Field,
    pub value: CellRef<'a>,
    pub evidence: Evidence,
    pub scale: Option<f64>,
}

impl<'a> Setting<'a> {
    fn of(row: Row<'a>, map: &Map) -> Option<Self> {
        let mut places = row.cells().map(|cell| row.at(cell.0));
        let (name, second, third) = (places.next()?, places.next()?, places.next());
        if row.cells().len() > 4 || row.cells().filter(|cell| is_number(cell.1)).count() > 1 {
            return None;
        }
        let is_value =
            |x: &CellRef<'a>| x.cell().is_some_and(is_number) || label::fault(&x.text()).is_some();
        let (value, unit) = match third {
            Some(third) if is_value(&third) && is_unit(&second.text()) => (third, Some(second)),
            _ => (Some(second).filter(is_value)?, third),
        };
        let text = name.text();
        let unit = unit
            .map(|unit| unit.text())
            .filter(|unit| unit.split(' ').count() <= 4)
            .unwrap_or_default();
        let rules = map.rules.iter().filter(|rule| is_for_sheet(rule, row.sheet));
        let heading = mapped(
            Heading::parse(&format!("{text} ({unit:.30})")),
            &text,
            rules.flat_map(|rule| &rule.rows),
        );
        let field = heading.field().filter(|&field| {
            field != Field::Demand && heading.rank == 0 && !heading.is_downtime()
        })?;
        let evidence = Evidence::of_cell(heading, Sign::RowLabel, name);
        Some(Self { field, value, evidence, scale: None })
    }
}

/// The settings for figures that no table gives, on sheets that are in use or named for them.
pub(crate) fn find<'a>(
    sheets: impl Iterator<Item = &'a Sheet>,
    schemas: &[Schema<'_, 'a>],
    blocks: &[Block<'_, 'a>],
    map: &Map,
    findings: &mut Findings,
) -> Vec<Setting<'a>> {
    let mut settings: Vec<Setting<'a>> = Vec::new();
    for sheet in sheets {
        let rules = || map.rules.iter().filter(|rule| is_for_sheet(rule, sheet));
        let own = || blocks.iter().filter(|x| std::ptr::eq(x.range.table.header.sheet, sheet));
        let is_named_for_figure =
            Subject::of(&sheet.title()).is_some_and(|x| x.heading.gives_figure());
        let is_titled = is_named_for_figure
            || TitleMatch::of(&sheet.title(), SETTING_TITLES) != TitleMatch::None;
        let is_in_use = (is_titled && !sheet.hidden) || own().next().is_some();
        if rules().any(|x| x.ignore && x.with.is_none())
            || !(is_in_use || rules().any(|x| !x.rows.is_empty()))
        {
            continue;
        }
        let ignored = schemas.iter().filter(|x| x.is_ignored && std::ptr::eq(x.sheet(), sheet));
        let mut taken: HashSet<_> =
            ignored.flat_map(|x| &x.table.rows).map(|row| row.number()).collect();
        let mut tables: Vec<_> = own().map(|block| &block.range.rows).collect();
        tables.dedup_by(|a, b| Rc::ptr_eq(a, b));
        taken.extend(tables.iter().flat_map(|rows| rows.iter()).map(|x| x.0.number()));
        let rows = sheet
            .rows()
            .take_while(|row| !row.must_stop())
            .filter(|row| !taken.contains(&row.number()));
        for setting in rows.filter_map(|row| Setting::of(row, map)) {
            let Setting { field, value, .. } = setting;
            if blocks.iter().any(|x| x.gives(field))
                || !(is_in_use || setting.evidence.heading.is_mapped)
            {
                continue;
            }
            if let Some(first) = settings.iter().find(|x| x.field == field) {
                findings
                    .error(value, format_args!("duplicate {field}; it is also in {}", first.value));
                continue;
            }
            let owners = if is_hours(field) { "period" } else { "item" };
            findings.warn(value, format_args!("this one value is taken for every {owners}"));
            settings.push(setting);
        }
    }
    settings
}

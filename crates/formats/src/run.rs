//! One read of an instance: each kind of content is handed to its reader.

use std::path::Path;

use gata_model::figure::IfAbsent;
use gata_model::number::Number;
use gata_model::{Field, Figures, Instance, Series};

use crate::content::Content;
use crate::error::{Findings, ReadError, counted, quoted};
use crate::inspection::{Reading, SheetUse};
use crate::map::Map;
use crate::sheet::Sheet;
use crate::stop::Stop;
use crate::table::instance::Request;
use crate::validated::validated;
use crate::{Overrides, json, table, trigeiro};

pub(crate) struct Run<'r> {
    file: &'r str,
    map: Option<&'r Map>,
    overrides: &'r Overrides,
    pub stop: &'r Stop,
    pub findings: Findings,
    pub uses: Vec<SheetUse>,
}

impl<'r> Run<'r> {
    pub fn new(
        file: &'r str,
        map: Option<&'r Map>,
        overrides: &'r Overrides,
        stop: &'r Stop,
    ) -> Self {
        Self { file, map, overrides, stop, findings: Findings::default(), uses: Vec::new() }
    }

    pub fn bytes(&mut self, bytes: &[u8]) -> Result<Instance, ReadError> {
        let Self { file, overrides, stop, .. } = *self;
        let name = Path::new(file).file_stem().unwrap_or_default().to_string_lossy();
        let findings = &mut self.findings;
        match Content::of(file, bytes, None, stop, findings)? {
            Content::Sheets(sheets) => self.sheets(&name, &sheets),
            _ if self.map.is_some() => {
                Err(ReadError::new(file, "a map is for tables, and this file has none"))
            }
            Content::Json(text) => {
                json::instance::read(file, &name, text.content(), overrides, stop, findings)
            }
            Content::Trigeiro(text) => {
                let (periods, items) =
                    trigeiro::read(file, text.content(), overrides, stop, findings)?;
                validated(file, Instance::new(name, periods, items), findings)
            }
        }
    }

    pub fn sheets(&mut self, name: &str, sheets: &[Sheet]) -> Result<Instance, ReadError> {
        let none = Map::default();
        let request = Request {
            file: self.file,
            name,
            map: self.map.unwrap_or(&none),
            overrides: self.overrides,
        };
        table::instance::read(request, sheets, &mut self.uses, &mut self.findings)
    }

    pub fn reading(&mut self, instance: Instance) -> Reading {
        let has_overtime = instance.periods().iter().any(|period| period.overtime_capacity > 0.0);
        if self.overrides.get(Field::OvertimeCost).is_some() && !has_overtime {
            let name = self.overrides.name(Field::OvertimeCost);
            self.findings.warn(
                self.file,
                format!("{name} has no effect, since no period has overtime capacity"),
            );
        }
        let summary = summary(self.file, &instance) + &sources(self.file, &instance, &self.uses);
        Reading { summary, instance, warnings: self.findings.warnings() }
    }
}

fn summary(file: &str, instance: &Instance) -> String {
    let (items, periods) = (instance.items(), instance.periods());
    let demand: f64 = items.iter().flat_map(|item| &item.demand).sum();
    let (first, last) = (&periods[0].name, &periods[periods.len() - 1].name);
    let lines = match instance.line_count() {
        1 => String::new(),
        count => format!("{count} lines, "),
    };
    format!(
        "read {file}: {}, {lines}{} ({} to {}), total demand {}",
        counted(items.len(), "item"),
        counted(periods.len(), "period"),
        first.replace(char::is_control, " "),
        last.replace(char::is_control, " "),
        Number::rounded(demand, 6),
    )
}

/// The sheets in use, and the costs whose mere presence in a table changes the problem.
fn sources(file: &str, instance: &Instance, uses: &[SheetUse]) -> String {
    let is_given = |field: Field| {
        instance.items().iter().filter_map(|item| item.figure(field)).any(|series| {
            field.description().if_absent == IfAbsent::Forbidden || series != Series::Same(0.0)
        })
    };
    let costs = Field::of_item()
        .filter(|&x| !uses.is_empty() && x.description().feature.is_some() && is_given(x));
    let costs: Vec<_> = costs.map(|field| field.key().replace('_', " ")).collect();
    let mut text =
        if costs.is_empty() { String::new() } else { format!(", with {}", costs.join(" and ")) };
    let used: Vec<_> = uses.iter().filter(|sheet| sheet.used).collect();
    let names: Vec<_> = used.iter().map(|sheet| quoted(&sheet.name)).collect();
    if used.iter().any(|sheet| sheet.in_workbook || sheet.file != file) {
        text += &format!("; from {}", names.join(", "));
    }
    text
}

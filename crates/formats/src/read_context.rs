//! One read of an instance: its settings, and what has been found so far.

use std::path::Path;

use gata_model::{Field, Instance};

use crate::content::Content;
use crate::error::{Concern, Findings, ReadError};
use crate::inspection::{Reading, SheetUse};
use crate::map::Map;
use crate::sheet::Sheet;
use crate::stop::Stop;
use crate::summary::summary;
use crate::table::instance::Request;
use crate::validated::validated;
use crate::{Overrides, json, table, trigeiro};

pub(crate) struct ReadContext<'r> {
    file: &'r str,
    map: Option<&'r Map>,
    overrides: &'r Overrides,
    pub stop: &'r Stop,
    pub findings: Findings,
    pub uses: Vec<SheetUse>,
}

impl<'r> ReadContext<'r> {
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
            self.findings.warn_of(
                Concern::Harmless,
                self.file,
                format!("{name} has no effect, since no period has overtime capacity"),
            );
        }
        let summary = summary(self.file, &instance, &self.uses);
        Reading { summary, instance, warnings: self.findings.warnings() }
    }
}

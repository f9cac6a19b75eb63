//! Recognises what a file holds by its content, and hands it to its reader.

use std::path::Path;

use encoding_rs::Encoding;
use gata_model::{Field, Instance, Item, Period, Plan};

use crate::error::{Findings, counted};
use crate::file::{check_file_size, extension, read_file};
use crate::sheet::{Budget, Sheet, delimited, read_workbook};
use crate::text::{self, Decoded};
use crate::{Overrides, ReadError, folder, json, table, trigeiro};

/// An instance, and what its user should be told about how it was read.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The instance.
    pub instance: Instance,
    /// What was ignored or assumed, a line each, naming the file and the place.
    pub warnings: Vec<String>,
    /// One line on what was read: items, periods and total demand.
    pub summary: String,
}

impl Reading {
    fn new(file: &str, instance: Instance, overrides: &Overrides, mut findings: Findings) -> Self {
        let has_overtime = instance.periods().iter().any(|period| period.overtime_capacity > 0.0);
        if overrides.get(Field::OvertimeCost).is_some() && !has_overtime {
            findings
                .warn(file, "--overtime-cost has no effect, since no period has overtime capacity");
        }
        Self { summary: summary(file, &instance), instance, warnings: findings.warnings() }
    }
}

/// Reads an instance from a file in any supported format, or from a folder of tables.
///
/// # Errors
/// Lists what is unreadable, ambiguous, invalid or past the size limits.
pub fn read_instance(path: impl AsRef<Path>, overrides: &Overrides) -> Result<Reading, ReadError> {
    let path = path.as_ref();
    if !path.is_dir() {
        return parse_instance(&path.to_string_lossy(), &read_file(path)?, overrides);
    }
    overrides.validate()?;
    let mut findings = Findings::default();
    let sheets = folder::sheets(path, &mut findings)?;
    let (file, full_path) = (path.to_string_lossy(), path.canonicalize().unwrap_or_default());
    let name = path.file_name().or(full_path.file_name()).unwrap_or_default().to_string_lossy();
    let instance = table::instance::read(&file, &name, &sheets, overrides, &mut findings)?;
    Ok(Reading::new(&file, instance, overrides, findings))
}

/// Reads an instance from the content of a file. `file` names it in messages, and its stem names
/// an instance that has no name of its own.
///
/// # Errors
/// Those of [`read_instance`].
pub fn parse_instance(
    file: &str,
    bytes: &[u8],
    overrides: &Overrides,
) -> Result<Reading, ReadError> {
    overrides.validate()?;
    let mut findings = Findings::default();
    let name = Path::new(file).file_stem().unwrap_or_default().to_string_lossy();
    let instance = match Content::of(file, bytes, None, &mut findings)? {
        Content::Json(text) => {
            json::instance::read(file, &name, text.content(), overrides, &mut findings)?
        }
        Content::Trigeiro(text) => {
            let (periods, items) = trigeiro::read(file, text.content(), overrides, &mut findings)?;
            validated(file, &name, periods, items, &mut findings)?
        }
        Content::Sheets(sheets) => {
            table::instance::read(file, &name, &sheets, overrides, &mut findings)?
        }
    };
    Ok(Reading::new(file, instance, overrides, findings))
}

/// Reads a plan for `instance` from JSON, CSV or a workbook, matching items and periods by name.
///
/// # Errors
/// Lists the names that `instance` lacks and the lots that are not quantities.
pub fn read_plan(path: impl AsRef<Path>, instance: &Instance) -> Result<Plan, ReadError> {
    let path = path.as_ref();
    parse_plan(&path.to_string_lossy(), &read_file(path)?, instance)
}

/// Reads a plan from the content of a file. `file` names it in messages.
///
/// # Errors
/// Those of [`read_plan`].
pub fn parse_plan(file: &str, bytes: &[u8], instance: &Instance) -> Result<Plan, ReadError> {
    let code_page = text::code_page_with(bytes, instance.items().iter().map(|item| &*item.name));
    let plan = match Content::of(file, bytes, code_page, &mut Findings::default())? {
        Content::Json(text) => json::plan::read(file, text.content(), instance)?,
        Content::Trigeiro(_) => {
            return Err(ReadError::new(file, "this is an instance, not a plan"));
        }
        Content::Sheets(sheets) => table::plan::read(file, &sheets, instance)?,
    };
    plan.validate(instance).map_err(|cause| ReadError::new(file, cause))?;
    Ok(plan)
}

enum Content<'a> {
    Json(Decoded<'a>),
    Trigeiro(Decoded<'a>),
    Sheets(Vec<Sheet>),
}

impl<'a> Content<'a> {
    /// `code_page` is for text that is not Unicode, and is guessed if it is not given.
    fn of(
        file: &str,
        bytes: &'a [u8],
        code_page: Option<&'static Encoding>,
        findings: &mut Findings,
    ) -> Result<Self, ReadError> {
        check_file_size(bytes.len() as u64).map_err(|cause| ReadError::new(file, cause))?;
        let mut budget = Budget::default();
        if let Some(sheets) = read_workbook(file, bytes, &mut budget)? {
            return Ok(Self::Sheets(sheets));
        }
        let decoded =
            text::decode(bytes, code_page).map_err(|cause| ReadError::new(file, cause))?;
        decoded.warn_if_assumed(file, findings);
        let text = decoded.content();
        if text.trim().is_empty() {
            Err(ReadError::new(file, "the file is empty"))
        } else if trigeiro::recognise(text) {
            Ok(Self::Trigeiro(decoded))
        } else if json::recognise(text) || extension(Path::new(file)) == "json" {
            Ok(Self::Json(decoded))
        } else if text.trim_start().starts_with('<') {
            Err(ReadError::new(
                file,
                "this is HTML or XML; open it in a spreadsheet and save it as XLSX or CSV",
            ))
        } else {
            Ok(Self::Sheets(vec![delimited::read(file, text, table::is_heading, &mut budget)?]))
        }
    }
}

/// Builds the instance, and fails with its faults and the problems found before.
pub(crate) fn validated(
    file: &str,
    name: &str,
    periods: Vec<Period>,
    items: Vec<Item>,
    findings: &mut Findings,
) -> Result<Instance, ReadError> {
    let instance = Instance::new(name, periods, items).map_err(|invalid| {
        invalid.faults.iter().for_each(|fault| findings.error(file, &fault.message));
        findings.failure()
    })?;
    findings.checkpoint().map(|()| instance)
}

fn summary(file: &str, instance: &Instance) -> String {
    let (items, periods) = (instance.items(), instance.periods());
    let demand: f64 = items.iter().flat_map(|item| &item.demand).sum();
    let (first, last) = (&periods[0].name, &periods[periods.len() - 1].name);
    format!(
        "read {file}: {}, {} ({} to {}), total demand {}",
        counted(items.len(), "item"),
        counted(periods.len(), "period"),
        first.replace(char::is_control, " "),
        last.replace(char::is_control, " "),
        format!("{demand:.6}").trim_end_matches('0').trim_end_matches('.'),
    )
}

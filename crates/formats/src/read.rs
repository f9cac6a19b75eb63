//! Recognises what a file holds by its content, and hands it to its reader.

use std::path::Path;

use gata_model::{Instance, Item, Period, Plan};

use crate::error::{Findings, counted};
use crate::file::{check_file_size, extension, read_file};
use crate::{Overrides, ReadError, json, text, trigeiro};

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

/// Reads an instance from a file in any supported format, or from a folder of tables.
///
/// # Errors
/// Lists what is unreadable, ambiguous, invalid or past the size limits.
pub fn read_instance(path: impl AsRef<Path>, overrides: &Overrides) -> Result<Reading, ReadError> {
    let path = path.as_ref();
    parse_instance(&path.to_string_lossy(), &read_file(path)?, overrides)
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
    let decoded = decode(file, bytes)?;
    if let Some(warning) = decoded.warning() {
        findings.warn(file, warning);
    }
    let text = decoded.content();
    let instance = if trigeiro::recognise(text) {
        let (periods, items) = trigeiro::read(file, text, overrides, &mut findings)?;
        validated(file, &name, periods, items, &mut findings)?
    } else if is_json(file, text) {
        json::instance::read(file, &name, text, overrides, &mut findings)?
    } else {
        return Err(ReadError::new(file, "neither JSON nor Trigeiro's format"));
    };
    Ok(Reading { summary: summary(file, &instance), instance, warnings: findings.warnings() })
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
    let plan = json::plan::read(file, decode(file, bytes)?.content(), instance)?;
    plan.validate(instance).map_err(|cause| ReadError::new(file, cause))?;
    Ok(plan)
}

fn decode<'a>(file: &str, bytes: &'a [u8]) -> Result<text::Decoded<'a>, ReadError> {
    check_file_size(bytes.len() as u64)
        .and_then(|()| text::decode(bytes, None))
        .map_err(|cause| ReadError::new(file, cause))
}

fn is_json(file: &str, text: &str) -> bool {
    json::recognise(text) || extension(Path::new(file)) == "json"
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

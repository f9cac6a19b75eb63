//! Reading instances and plans: each kind of content is handed to its reader.

use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use gata_model::number::Number;
use gata_model::{Field, Instance, Plan};

use crate::content::Content;
use crate::error::{Findings, ReadError, ReadErrorKind, counted};
use crate::file::read_file;
use crate::sheet::Budget;
use crate::sheet::memory::Table;
use crate::stop::{Stop, StopRule};
use crate::validated::validated;
use crate::{Overrides, folder, json, table, text, trigeiro};

/// An instance, and what its user should be told about how it was read.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The instance.
    pub instance: Instance,
    /// What was ignored or assumed, a line each, naming the file and the place.
    pub warnings: Vec<String>,
    /// One line on what was read: items, lines, periods and total demand.
    pub summary: String,
}

impl Reading {
    fn new(file: &str, instance: Instance, overrides: &Overrides, mut findings: Findings) -> Self {
        let has_overtime = instance.periods().iter().any(|period| period.overtime_capacity > 0.0);
        if overrides.get(Field::OvertimeCost).is_some() && !has_overtime {
            let name = overrides.name(Field::OvertimeCost);
            findings
                .warn(file, format!("{name} has no effect, since no period has overtime capacity"));
        }
        Self { summary: summary(file, &instance), instance, warnings: findings.warnings() }
    }
}

/// Reads an instance from a file in any supported format, or from a folder of tables.
///
/// # Errors
/// Lists what is unreadable, ambiguous, invalid or past the size limits.
pub fn read_instance(path: impl AsRef<Path>, overrides: &Overrides) -> Result<Reading, ReadError> {
    Reader::new().overrides(overrides.clone()).read_instance(path)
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
    Reader::new().overrides(overrides.clone()).parse_instance(file, bytes)
}

/// Reads a plan for `instance` from JSON, CSV or a workbook, matching items, lines and periods by name.
///
/// # Errors
/// Lists the names that `instance` lacks and the lots that are not quantities.
pub fn read_plan(path: impl AsRef<Path>, instance: &Instance) -> Result<Plan, ReadError> {
    Reader::new().read_plan(path, instance)
}

/// Reads a plan from the content of a file. `file` names it in messages.
///
/// # Errors
/// Those of [`read_plan`].
pub fn parse_plan(file: &str, bytes: &[u8], instance: &Instance) -> Result<Plan, ReadError> {
    Reader::new().parse_plan(file, bytes, instance)
}

/// Reads instances and plans as the functions of the same names do, and can be stopped.
///
/// A read that is stopped fails with [`ReadErrorKind::Stopped`].
#[derive(Debug, Clone, Default)]
pub struct Reader {
    overrides: Overrides,
    stop_rule: StopRule,
}

impl Reader {
    /// A reader that overrides nothing and is never stopped.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets figures that replace those of an instance's file.
    #[must_use]
    pub fn overrides(self, overrides: Overrides) -> Self {
        Self { overrides, ..self }
    }

    /// Gives up at `deadline`.
    #[must_use]
    pub fn deadline(mut self, deadline: Instant) -> Self {
        self.stop_rule.deadline = Some(deadline);
        self
    }

    /// Gives up once `is_cancelled` returns true. It is asked every few thousand cells.
    #[must_use]
    pub fn cancel_when(mut self, is_cancelled: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        self.stop_rule.is_cancelled = Some(Arc::new(is_cancelled));
        self
    }

    /// See [`read_instance`].
    ///
    /// # Errors
    /// Those of [`read_instance`], or that the read was stopped.
    pub fn read_instance(&self, path: impl AsRef<Path>) -> Result<Reading, ReadError> {
        let path = path.as_ref();
        let file = path.to_string_lossy();
        self.stoppable(&file, |stop| match path.is_dir() {
            true => instance_of_folder(path, &self.overrides, stop),
            false => instance_of_bytes(&file, &read_file(path, stop)?, &self.overrides, stop),
        })
    }

    /// See [`parse_instance`].
    ///
    /// # Errors
    /// Those of [`read_instance`], or that the read was stopped.
    pub fn parse_instance(&self, file: &str, bytes: &[u8]) -> Result<Reading, ReadError> {
        self.stoppable(file, |stop| instance_of_bytes(file, bytes, &self.overrides, stop))
    }

    /// Reads an instance from tables in memory, as if they were the sheets of a workbook. `name`
    /// names the instance, and stands for the file in messages.
    ///
    /// # Errors
    /// Those of [`read_instance`], or that the read was stopped.
    pub fn read_tables(&self, name: &str, tables: &[Table]) -> Result<Reading, ReadError> {
        self.stoppable(name, |stop| {
            self.overrides.validate()?;
            let (mut budget, mut findings) = (Budget::new(stop), Findings::default());
            let sheets = tables.iter().map(|table| table.to_sheet(name, &mut budget));
            let sheets = sheets.collect::<Result<Vec<_>, _>>()?;
            let instance =
                table::instance::read(name, name, &sheets, &self.overrides, &mut findings)?;
            Ok(Reading::new(name, instance, &self.overrides, findings))
        })
    }

    /// See [`read_plan`].
    ///
    /// # Errors
    /// Those of [`read_plan`], or that the read was stopped.
    pub fn read_plan(
        &self,
        path: impl AsRef<Path>,
        instance: &Instance,
    ) -> Result<Plan, ReadError> {
        let path = path.as_ref();
        let file = path.to_string_lossy();
        self.stoppable(&file, |stop| plan_of_bytes(&file, &read_file(path, stop)?, instance, stop))
    }

    /// See [`parse_plan`].
    ///
    /// # Errors
    /// Those of [`read_plan`], or that the read was stopped.
    pub fn parse_plan(
        &self,
        file: &str,
        bytes: &[u8],
        instance: &Instance,
    ) -> Result<Plan, ReadError> {
        self.stoppable(file, |stop| plan_of_bytes(file, bytes, instance, stop))
    }

    /// What a stopped read returns is made from part of the input, so it is never passed on.
    fn stoppable<T>(
        &self,
        file: &str,
        read: impl FnOnce(&Stop) -> Result<T, ReadError>,
    ) -> Result<T, ReadError> {
        let stop = Stop::new(&self.stop_rule);
        let result = read(&stop);
        if stop.has_fired() {
            let error = ReadError::new(file, "reading was stopped before the end");
            return Err(error.of_kind(ReadErrorKind::Stopped));
        }
        result
    }
}

fn instance_of_folder(
    path: &Path,
    overrides: &Overrides,
    stop: &Stop,
) -> Result<Reading, ReadError> {
    overrides.validate()?;
    let mut findings = Findings::default();
    let sheets = folder::sheets(path, stop, &mut findings)?;
    let file = path.to_string_lossy();
    let full_path = path.canonicalize().unwrap_or_default();
    let name = path.file_name().or(full_path.file_name()).unwrap_or_default().to_string_lossy();
    let instance = table::instance::read(&file, &name, &sheets, overrides, &mut findings)?;
    Ok(Reading::new(&file, instance, overrides, findings))
}

fn instance_of_bytes(
    file: &str,
    bytes: &[u8],
    overrides: &Overrides,
    stop: &Stop,
) -> Result<Reading, ReadError> {
    overrides.validate()?;
    let mut findings = Findings::default();
    let name = Path::new(file).file_stem().unwrap_or_default().to_string_lossy();
    let instance = match Content::of(file, bytes, None, stop, &mut findings)? {
        Content::Json(text) => {
            json::instance::read(file, &name, text.content(), overrides, stop, &mut findings)?
        }
        Content::Trigeiro(text) => {
            let (periods, items) =
                trigeiro::read(file, text.content(), overrides, stop, &mut findings)?;
            validated(file, Instance::new(name, periods, items), &mut findings)?
        }
        Content::Sheets(sheets) => {
            table::instance::read(file, &name, &sheets, overrides, &mut findings)?
        }
    };
    Ok(Reading::new(file, instance, overrides, findings))
}

fn plan_of_bytes(
    file: &str,
    bytes: &[u8],
    instance: &Instance,
    stop: &Stop,
) -> Result<Plan, ReadError> {
    let code_page = text::code_page_with(bytes, instance.items().iter().map(|item| &*item.name));
    let plan = match Content::of(file, bytes, code_page, stop, &mut Findings::default())? {
        Content::Json(text) => json::plan::read(file, text.content(), instance, stop)?,
        Content::Trigeiro(_) => {
            return Err(ReadError::new(file, "this is an instance, not a plan"));
        }
        Content::Sheets(sheets) => table::plan::read(file, &sheets, instance)?,
    };
    plan.validate(instance).map_err(|cause| ReadError::new(file, cause))?;
    Ok(plan)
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

//! Reading instances and plans: each kind of content is handed to its reader.

use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use gata_model::{Instance, Plan};

use crate::content::Content;
use crate::error::{Findings, ReadError, ReadErrorKind};
use crate::file::read_file;
use crate::inspection::{Inspection, Reading};
use crate::map::Map;
use crate::read_context::ReadContext;
use crate::sheet::Budget;
use crate::sheet::memory::Table;
use crate::stop::{Stop, StopRule};
use crate::{Overrides, folder, json, table, text};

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
    map: Option<Map>,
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

    /// Sets a map, which says what the tables of an instance are.
    #[must_use]
    pub fn map(self, map: Map) -> Self {
        Self { map: Some(map), ..self }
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
        self.inspect(path).reading
    }

    /// See [`parse_instance`].
    ///
    /// # Errors
    /// Those of [`read_instance`], or that the read was stopped.
    pub fn parse_instance(&self, file: &str, bytes: &[u8]) -> Result<Reading, ReadError> {
        self.inspect_bytes(file, bytes).reading
    }

    /// Reads an instance from tables in memory, as if they were the sheets of a workbook. `name`
    /// names the instance, and stands for the file in messages.
    ///
    /// # Errors
    /// Those of [`read_instance`], or that the read was stopped.
    pub fn read_tables(&self, name: &str, tables: &[Table]) -> Result<Reading, ReadError> {
        self.inspect_tables(name, tables).reading
    }

    /// Reads as [`read_instance`](Self::read_instance) does, and also says what each sheet, table and
    /// column was taken for, whether or not that makes an instance.
    pub fn inspect(&self, path: impl AsRef<Path>) -> Inspection {
        let path = path.as_ref();
        let file = path.to_string_lossy();
        if !path.is_dir() {
            return self
                .inspection(&file, |context| context.bytes(&read_file(path, context.stop)?));
        }
        let full_path = path.canonicalize().unwrap_or_default();
        let name = path.file_name().or(full_path.file_name()).unwrap_or_default().to_string_lossy();
        self.inspection(&file, |context| {
            let sheets = folder::sheets(path, context.stop, &mut context.findings)?;
            context.sheets(&name, &sheets)
        })
    }

    /// The same for the content of a file, as in [`parse_instance`](Self::parse_instance).
    pub fn inspect_bytes(&self, file: &str, bytes: &[u8]) -> Inspection {
        self.inspection(file, |context| context.bytes(bytes))
    }

    /// The same for tables in memory, as in [`read_tables`](Self::read_tables).
    pub fn inspect_tables(&self, name: &str, tables: &[Table]) -> Inspection {
        self.inspection(name, |context| {
            let mut budget = Budget::new(context.stop);
            let sheets = tables.iter().map(|table| table.to_sheet(name, &mut budget));
            context.sheets(name, &sheets.collect::<Result<Vec<_>, _>>()?)
        })
    }

    fn inspection(
        &self,
        file: &str,
        read: impl FnOnce(&mut ReadContext<'_>) -> Result<Instance, ReadError>,
    ) -> Inspection {
        let (mut sheets, mut warnings) = (Vec::new(), Vec::new());
        let reading = self.stoppable(file, |stop| {
            self.overrides.validate()?;
            let mut context = ReadContext::new(file, self.map.as_ref(), &self.overrides, stop);
            let result = read(&mut context).map(|instance| context.reading(instance));
            (sheets, warnings) = (context.uses, context.findings.warnings());
            result
        });
        Inspection { file: file.to_owned(), sheets, warnings, reading }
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

//! Instances, solutions and mixed-integer programs, as bytes and as files.

use std::io;
use std::path::Path;

use gata_formats::{Format as DataFormat, ModelFormat};
use gata_model::{Instance, Solution};

use crate::drafts::write_atomically;
use crate::error::{Error, ErrorKind};
use crate::format::{Format, Formulation};

/// The content of a file that reads back as `instance`.
///
/// ```
/// use gata::{Format, Generator, Overrides};
///
/// let instance = Generator::new(3, 4).generate()?;
/// let workbook = gata::instance_bytes(&instance, Format::Xlsx)?;
/// let reading = gata::parse_instance("plant.xlsx", &workbook, &Overrides::new())?;
/// assert_eq!(reading.instance.items(), instance.items());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If `format` is none of [`Format::INSTANCE`], or the instance is too large for it.
pub fn instance_bytes(instance: &Instance, format: Format) -> Result<Vec<u8>, Error> {
    let format =
        data_format(format).ok_or_else(|| unsupported("an instance", format, Format::INSTANCE))?;
    gata_formats::instance_bytes(instance, format).map_err(refusal)
}

/// The content of a result file, or with [`Format::Html`] of a report. A solution with no plan is
/// written too, and says why it has none.
///
/// # Errors
/// If `format` is none of [`Format::SOLUTION`], or `solution` is too large for it or is not a
/// solution of `instance`.
pub fn solution_bytes(
    instance: &Instance,
    solution: &Solution,
    format: Format,
) -> Result<Vec<u8>, Error> {
    if !belongs_to(instance, solution) {
        let message = "the solution has other items, periods or lines than the instance";
        return Err(Error::new(ErrorKind::InvalidPlan, message));
    }
    if format == Format::Html {
        return Ok(gata_report::plan_page(instance, solution).into_bytes());
    }
    let format =
        data_format(format).ok_or_else(|| unsupported("a solution", format, Format::SOLUTION))?;
    gata_formats::solution_bytes(instance, solution, format).map_err(refusal)
}

/// The instance as a mixed-integer program (MIP), whose objective is the plan's full cost.
///
/// # Errors
/// If `format` is none of [`Format::MIP`], or the program would be too large to hold.
pub fn mip_bytes(
    instance: &Instance,
    formulation: Formulation,
    format: Format,
) -> Result<Vec<u8>, Error> {
    let format = match format {
        Format::Mps => ModelFormat::Mps,
        Format::Lp => ModelFormat::Lp,
        _ => return Err(unsupported("a MIP", format, Format::MIP)),
    };
    let formulation = match formulation {
        Formulation::Textbook => gata_formats::Formulation::Textbook,
        Formulation::FacilityLocation => gata_formats::Formulation::FacilityLocation,
    };
    gata_formats::model_bytes(instance, format, formulation).map_err(refusal)
}

/// Writes [`instance_bytes`] to `path`, in the format of its extension.
///
/// The write is atomic: whatever happens, the file holds its old content or all of the new.
///
/// # Errors
/// Those of [`instance_bytes`], or if the file cannot be written.
pub fn write_instance(path: impl AsRef<Path>, instance: &Instance) -> Result<(), Error> {
    write(path.as_ref(), Format::INSTANCE, |format| instance_bytes(instance, format))
}

/// Writes [`solution_bytes`] to `path`, atomically and in the format of its extension.
///
/// # Errors
/// Those of [`solution_bytes`], or if the file cannot be written.
pub fn write_solution(
    path: impl AsRef<Path>,
    instance: &Instance,
    solution: &Solution,
) -> Result<(), Error> {
    write(path.as_ref(), Format::SOLUTION, |format| solution_bytes(instance, solution, format))
}

/// Writes [`mip_bytes`] to `path`, atomically and in the format of its extension.
///
/// # Errors
/// Those of [`mip_bytes`], or if the file cannot be written.
pub fn write_mip(
    path: impl AsRef<Path>,
    instance: &Instance,
    formulation: Formulation,
) -> Result<(), Error> {
    write(path.as_ref(), Format::MIP, |format| mip_bytes(instance, formulation, format))
}

/// The format that the extension of `path` names.
///
/// # Errors
/// If it is none of `formats`.
pub fn format_among(path: &Path, formats: &[Format]) -> Result<Format, Error> {
    Format::from_path(path).filter(|format| formats.contains(format)).ok_or_else(|| {
        let message = format!("{}: the name must end in {}", path.display(), Format::list(formats));
        Error::new(ErrorKind::UnsupportedFormat, message)
    })
}

fn write(
    path: &Path,
    formats: &[Format],
    content: impl FnOnce(Format) -> Result<Vec<u8>, Error>,
) -> Result<(), Error> {
    let unwritable = |kind, cause: String| {
        Error::new(kind, format!("{}: cannot be written: {cause}", path.display()))
    };
    let format = format_among(path, formats)?;
    let bytes = content(format).map_err(|error| unwritable(error.kind(), error.to_string()))?;
    write_atomically(path, &bytes)
        .map_err(|cause| unwritable(ErrorKind::Unwritable, cause.to_string()))
}

fn data_format(format: Format) -> Option<DataFormat> {
    match format {
        Format::Json => Some(DataFormat::Json),
        Format::Csv => Some(DataFormat::Csv),
        Format::Xlsx => Some(DataFormat::Xlsx),
        Format::Html | Format::Mps | Format::Lp => None,
    }
}

/// The writers index a solution's tables by the instance's items, periods and lines.
fn belongs_to(instance: &Instance, solution: &Solution) -> bool {
    fn has_size<T>(table: &Option<Vec<Vec<T>>>, rows: usize, columns: usize) -> bool {
        table
            .as_ref()
            .is_none_or(|table| table.len() == rows && table.iter().all(|row| row.len() == columns))
    }
    fn has_length<T>(row: &Option<Vec<T>>, length: usize) -> bool {
        row.as_ref().is_none_or(|row| row.len() == length)
    }

    let blank = Solution::unknown(instance);
    let has_same_names = solution.items == blank.items
        && solution.periods == blank.periods
        && solution.lines == blank.lines;
    let (lines, items, periods) = (instance.line_count(), blank.items.len(), blank.periods.len());
    let by_item = [&solution.lots, &solution.stock, &solution.backlog, &solution.lost];
    has_same_names
        && by_item.iter().all(|table| has_size(table, items, periods))
        && has_size(&solution.line_load, lines, periods)
        && has_size(&solution.line_excess, lines, periods)
        && solution.line_lots.as_ref().is_none_or(|lots| lots.size() == (lines, items, periods))
        && has_length(&solution.load, periods)
        && has_length(&solution.overtime, periods)
        && has_length(&solution.excess, periods)
}

fn unsupported(content: &str, format: Format, formats: &[Format]) -> Error {
    let message = format!("{content} is written as {}, not .{format}", Format::list(formats));
    Error::new(ErrorKind::UnsupportedFormat, message)
}

/// Why a writer refused. Writing to memory cannot fail, so all else is a limit of the format.
fn refusal(cause: io::Error) -> Error {
    let kind = match cause.kind() {
        io::ErrorKind::InvalidInput => ErrorKind::InvalidPlan,
        io::ErrorKind::Unsupported => ErrorKind::UnsupportedFormat,
        _ => ErrorKind::TooLarge,
    };
    Error::new(kind, cause)
}

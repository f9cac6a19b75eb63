//! Hands what is written to the writer of its format.

use std::io;

use gata_model::{Instance, Solution};

use crate::format::{Format, Formulation, ModelFormat};
use crate::{json, mip, tabulate};

/// The content of a file that reads back as `instance`.
///
/// # Errors
/// If the instance does not fit the format.
pub fn instance_bytes(instance: &Instance, format: Format) -> io::Result<Vec<u8>> {
    match format {
        Format::Json => json::write::instance(instance),
        Format::Csv => tabulate::csv::instance(instance),
        Format::Xlsx => tabulate::workbook::instance(instance),
    }
}

/// The content of a result file. Without a plan, a workbook holds only its summary and CSV only
/// its header, so that no older plan is left under the same name.
///
/// # Errors
/// If the result does not fit the format, or has other lines than the instance.
pub fn solution_bytes(
    instance: &Instance,
    solution: &Solution,
    format: Format,
) -> io::Result<Vec<u8>> {
    if !has_same_lines(instance, solution) {
        let cause = "the solution has other lines than the instance";
        return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
    }
    match format {
        Format::Json => json::write::solution(instance, solution),
        Format::Csv => Ok(tabulate::csv::solution(instance, solution)),
        Format::Xlsx => tabulate::workbook::solution(instance, solution),
    }
}

/// The writers look a solution's lines up in the instance.
fn has_same_lines(instance: &Instance, solution: &Solution) -> bool {
    let size = (instance.line_count(), instance.items().len(), instance.periods().len());
    match (&solution.lines, &solution.line_lots) {
        (None, line_lots) => instance.line_count() == 1 && line_lots.is_none(),
        (Some(names), line_lots) => {
            names.len() > 1
                && instance.line_names().eq(names)
                && line_lots.as_ref().is_none_or(|table| table.size() == size)
        }
    }
}

/// The instance as a mixed-integer program whose objective is the plan's full cost.
///
/// # Errors
/// If the model would be too large to hold.
pub fn model_bytes(
    instance: &Instance,
    format: ModelFormat,
    formulation: Formulation,
) -> io::Result<Vec<u8>> {
    let program = mip::formulate::program(instance, formulation).map_err(io::Error::other)?;
    mip::write::text(instance, &program, format).map(String::into_bytes).map_err(io::Error::other)
}

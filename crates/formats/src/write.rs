//! The formats that are written, and the writer of each.

use std::io;
use std::path::Path;

use gata_model::{Instance, Solution};

use crate::file::extension;
use crate::{json, mip, tabulate};

/// A format for instances and results.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    /// JSON.
    Json,
    /// Comma-separated values in UTF-8.
    Csv,
    /// An Excel workbook.
    Xlsx,
}

impl Format {
    /// The format that the extension of `path` names, in any case.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        match &*extension(path.as_ref()) {
            "json" => Some(Self::Json),
            "csv" => Some(Self::Csv),
            "xlsx" => Some(Self::Xlsx),
            _ => None,
        }
    }
}

/// A format for mixed-integer programs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ModelFormat {
    /// Free-form MPS.
    Mps,
    /// CPLEX LP.
    Lp,
}

impl ModelFormat {
    /// The format that the extension of `path` names, in any case.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        match &*extension(path.as_ref()) {
            "mps" => Some(Self::Mps),
            "lp" => Some(Self::Lp),
            _ => None,
        }
    }
}

/// A way to state an instance as a mixed-integer program. Both have the same optimum.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Formulation {
    /// Lots, stock and setups: small, with a weak relaxation.
    #[default]
    Textbook,
    /// The share of each demand made in each earlier period: larger, with a strong relaxation.
    FacilityLocation,
}

/// The content of a file that reads back as `instance`.
///
/// # Errors
/// If the instance does not fit the format.
pub fn instance_bytes(instance: &Instance, format: Format) -> io::Result<Vec<u8>> {
    require_format_1(instance)?;
    match format {
        Format::Json => json::write::instance(instance),
        Format::Csv => Ok(tabulate::csv::instance(instance)),
        Format::Xlsx => tabulate::workbook::instance(instance),
    }
}

/// The content of a result file. Without a plan, a workbook holds only its summary and CSV only
/// its header, so that no older plan is left under the same name.
///
/// # Errors
/// If the result does not fit the format.
pub fn solution_bytes(
    instance: &Instance,
    solution: &Solution,
    format: Format,
) -> io::Result<Vec<u8>> {
    match format {
        Format::Json => json::write::solution(solution),
        Format::Csv => Ok(tabulate::csv::solution(instance, solution)),
        Format::Xlsx => tabulate::workbook::solution(instance, solution),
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
    require_format_1(instance)?;
    let program = mip::formulate::program(instance, formulation).map_err(io::Error::other)?;
    mip::write::text(instance, &program, format).map(String::into_bytes).map_err(io::Error::other)
}

fn require_format_1(instance: &Instance) -> io::Result<()> {
    match instance.features().first() {
        Some(feature) => Err(io::Error::other(format!("this format has no place for {feature}"))),
        None => Ok(()),
    }
}

//! The formats that are written.

use std::path::Path;

use crate::file::extension;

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

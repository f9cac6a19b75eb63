//! What was read, and what each sheet, table and column was taken for.

mod draft;
mod text;

use gata_model::Instance;
use serde::Serialize;

use crate::error::{ReadError, quoted};

/// An instance, and what its user should be told about how it was read.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The instance.
    pub instance: Instance,
    /// What was ignored or assumed, a line each, naming the file and the place.
    pub warnings: Vec<String>,
    /// One line on what was read: items, lines, periods, total demand, and the sheets used.
    pub summary: String,
}

/// How an input was understood, whether or not it makes an instance. It prints as a report.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Inspection {
    /// The file or folder.
    pub file: String,
    /// Its sheets or files of tables. JSON and Trigeiro's format have none.
    pub sheets: Vec<SheetUse>,
    /// What was ignored or assumed, as far as reading got.
    pub warnings: Vec<String>,
    /// The instance, or why there is none.
    pub reading: Result<Reading, ReadError>,
}

/// What a sheet, or a text file, was taken for.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SheetUse {
    /// The file that it is in.
    pub file: String,
    /// Its name, or the stem of a text file's.
    pub name: String,
    /// Whether it is a sheet of a workbook, and not a text file.
    pub in_workbook: bool,
    /// Whether the workbook hides it.
    pub hidden: bool,
    /// Whether any of it is read.
    pub used: bool,
    /// Its tables.
    pub tables: Vec<TableUse>,
    /// Its single values that hold for all items or periods.
    pub settings: Vec<FigureUse>,
}

/// What a table was taken for.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TableUse {
    /// Such as `A3:F20`.
    pub cells: String,
    /// The text above its header.
    pub title: Option<String>,
    /// Whether any of it is read.
    pub used: bool,
    /// Why it is not used, if it is not.
    pub reason: String,
    /// The figures that it gives.
    pub figures: Vec<FigureUse>,
    /// Its columns, from left to right.
    pub columns: Vec<ColumnUse>,
}

/// The cells that give a figure.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FigureUse {
    /// The name that a map has for it, such as `holding_cost` or `rate`.
    pub figure: String,
    /// The range that holds them.
    pub cells: String,
    /// Those of `item`, `line` and `period` by which it is given.
    pub by: Vec<String>,
    /// The evidence.
    pub reason: String,
    /// The factor that the map applies.
    pub scale: Option<f64>,
}

/// What a column was taken for.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ColumnUse {
    /// Its letters.
    pub column: String,
    /// Its heading, or `column D` if it has none.
    pub heading: String,
    /// Such as `item` or `demand by period`; nothing if it is not read.
    pub taken_for: Option<String>,
    /// Why it is read, or is not.
    pub reason: String,
}

impl SheetUse {
    /// As messages name it.
    pub(crate) fn place(&self) -> String {
        if self.in_workbook {
            format!("{}, sheet {}", self.file, quoted(&self.name))
        } else {
            self.file.clone()
        }
    }
}

impl Inspection {
    /// The inspection as a JSON object.
    pub fn to_json(&self) -> String {
        let problems: Vec<_> =
            self.reading.as_ref().err().into_iter().flat_map(ReadError::problems).collect();
        let summary = self.reading.as_ref().ok().map(|reading| &reading.summary);
        let object = serde_json::json!({
            "format": 1,
            "file": self.file,
            "readable": self.reading.is_ok(),
            "summary": summary,
            "problems": problems,
            "warnings": self.warnings,
            "sheets": self.sheets,
        });
        format!("{object:#}\n")
    }
}

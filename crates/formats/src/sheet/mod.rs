//! CSV files and workbooks, reduced to the same sparse grid of numbers and text.
//!
//! The workbook readers are our own because they must count cells before they allocate, and must
//! tell a formula that was never calculated from a blank cell.

mod archive;
mod builder;
pub(crate) mod delimited;
mod grid;
pub(crate) mod memory;
mod merges;
mod moment;
mod number_format;
mod ods;
mod workbook;
mod xls;
mod xls_cells;
mod xls_formula;
mod xls_records;
mod xlsx;
mod xlsx_cells;
mod xlsx_text;

pub(crate) use builder::{Budget, UNCALCULATED};
pub(crate) use grid::{Cell, CellRef, Row, Sheet, column_letters, until_stopped};
pub(crate) use moment::date_of_serial;
pub(crate) use workbook::read_workbook;

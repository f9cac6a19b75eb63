//! Writes instances and results as CSV and as workbooks.

pub(crate) mod csv;
mod instance_rows;
mod plan_rows;
mod summary;
mod value;
pub(crate) mod workbook;
mod xlsx;
mod xlsx_sheet;

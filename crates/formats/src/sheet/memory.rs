//! Tables that a program holds in memory, as the sheets of one workbook.

use chrono::NaiveDate;

use super::builder::{Budget, Builder, refusal};
use super::{Cell as SheetCell, Sheet};
use crate::ReadError;

/// What one cell of a [`Table`] holds.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub enum Cell {
    /// Nothing.
    #[default]
    Empty,
    /// A name, a heading, or a number as a spreadsheet would show it.
    Text(String),
    /// A number. NaN counts as empty, as it does in a data frame.
    Number(f64),
    /// A day of the calendar.
    Date {
        /// Such as 2027.
        year: i32,
        /// From 1 to 12.
        month: u32,
        /// From 1 to 31.
        day: u32,
    },
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<f64> for Cell {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

/// Named rows of cells, the header among them. It is read as a sheet of that name would be.
#[derive(Debug, Clone, PartialEq)]
pub struct Table {
    name: String,
    rows: Vec<Vec<Cell>>,
}

impl Table {
    /// A table whose rows may differ in length.
    pub fn new(
        name: impl Into<String>,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Cell>>>,
    ) -> Self {
        let rows = rows.into_iter().map(|row| row.into_iter().map(Into::into).collect());
        Self { name: name.into(), rows: rows.collect() }
    }

    pub(crate) fn to_sheet(&self, file: &str, budget: &mut Budget) -> Result<Sheet, ReadError> {
        self.build(file, budget).map_err(|cause| refusal(file, cause))
    }

    fn build(&self, file: &str, budget: &mut Budget) -> Result<Sheet, String> {
        let mut builder = Builder::new(file, Some(self.name.clone()), budget)?;
        for (row, cells) in (0..).zip(&self.rows) {
            for (column, cell) in (0..).zip(cells) {
                match *cell {
                    Cell::Empty => {}
                    Cell::Number(number) if number.is_nan() => {}
                    Cell::Number(number) => builder.push(row, column, SheetCell::Number(number))?,
                    Cell::Text(ref text) => builder.push(row, column, SheetCell::Text(text))?,
                    Cell::Date { year, month, day } => {
                        let text = format!("{year:04}-{month:02}-{day:02}");
                        if NaiveDate::from_ymd_opt(year, month, day).is_none() {
                            let (name, row) = (&self.name, row + 1);
                            return Err(format!("{text} in row {row} of {name:?} is no date"));
                        }
                        builder.push(row, column, SheetCell::Text(&text))?;
                    }
                }
            }
        }
        Ok(builder.sheet)
    }
}

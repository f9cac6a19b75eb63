//! Fills sheets within the limits that hold for an input as a whole.

use gata_model::limits::{MAX_CELLS, MAX_ITEMS};

use super::grid::{Cell, Sheet, StoredCell, StoredRow, column_letters};
use super::merges::CellRange;
use crate::MAX_FILE_BYTES;
use crate::error::ReadError;
use crate::names::is_invisible;
use crate::stop::Stop;

/// Stands for a formula whose result is not stored in the workbook.
pub(crate) const UNCALCULATED: &str = "#UNCALCULATED!";

pub(super) const PROTECTED: &str =
    "the workbook is protected by a password; save a copy without one";

/// The byte-order mark of UTF-8, once it has been opened as Windows-1252 and saved again.
const GARBLED_MARK: &str = "ï»¿";

/// Enough for the largest instance as order lines, or for its plan as CSV.
const MAX_FILLED_CELLS: u64 = 6 * MAX_CELLS as u64;
const MAX_ROWS: u64 = 2 * MAX_CELLS as u64;
/// Enough for a column per item, and some more.
const MAX_COLUMNS: u64 = MAX_ITEMS as u64 + 1_000;
const MAX_SHEETS: usize = 1_000;
/// A spreadsheet's own limit of 32,767 characters, at four bytes each.
const MAX_CELL_BYTES: usize = 1 << 17;

/// What the sheets of one input have used so far.
#[derive(Debug)]
pub(crate) struct Budget {
    pub(super) stop: Stop,
    sheets: usize,
    cells: u64,
    text_bytes: u64,
}

impl Budget {
    pub fn new(stop: &Stop) -> Self {
        Self { stop: stop.clone(), sheets: 0, cells: 0, text_bytes: 0 }
    }

    /// Says why `cells` more would be too many, if they would, or that time is up.
    pub(super) fn check_room(&self, cells: u64) -> Result<(), String> {
        if self.cells.saturating_add(cells) > MAX_FILLED_CELLS {
            return Err(format!("too large: past the limit of {MAX_FILLED_CELLS} filled cells"));
        }
        self.stop.check(1)
    }
}

pub(super) struct Builder<'a> {
    pub sheet: Sheet,
    pub budget: &'a mut Budget,
    /// Cells that came after one to their right or below them, by row and column.
    out_of_order: Vec<((u32, u32), StoredCell)>,
}

impl<'a> Builder<'a> {
    pub fn new(file: &str, name: Option<String>, budget: &'a mut Budget) -> Result<Self, String> {
        budget.sheets += 1;
        if budget.sheets > MAX_SHEETS {
            return Err(format!("too large: past the limit of {MAX_SHEETS} sheets"));
        }
        let stop = budget.stop.clone();
        let sheet = Sheet { file: file.to_owned(), name, stop, ..Sheet::default() };
        Ok(Self { sheet, budget, out_of_order: Vec::new() })
    }

    /// Adds a cell. One that is out of order takes its place in [`Self::finish`]. Blank text is dropped.
    pub fn push(&mut self, row: u64, column: u64, cell: Cell<'_>) -> Result<(), String> {
        let stored = match cell {
            Cell::Number(number) => StoredCell::Number(number.to_ne_bytes()),
            Cell::Text(text) if text.chars().all(is_invisible) => return self.budget.stop.check(1),
            Cell::Text(text) if (row, column) == (0, 0) && text.starts_with(GARBLED_MARK) => {
                return self.push(row, column, Cell::Text(text.trim_start_matches(GARBLED_MARK)));
            }
            Cell::Text(text) => self.store(text)?,
        };
        check_place(row, column)?;
        self.budget.check_room(1)?;
        self.budget.cells += 1;

        self.place(row as u32, column as u32, stored);
        Ok(())
    }

    fn place(&mut self, row: u32, column: u32, stored: StoredCell) {
        let Sheet { rows, cells, .. } = &mut self.sheet;
        let last = rows.last().map(|row| row.number).zip(cells.last().map(|cell| cell.0));
        if last >= Some((row, column)) {
            return self.out_of_order.push(((row, column), stored));
        }
        if last.is_none_or(|last| last.0 != row) {
            rows.push(StoredRow { number: row, fields: 0, first_cell: cells.len() as u32 });
        }
        cells.push((column, stored));
    }

    /// Overwrites the cells that an array formula with no stored result would fill.
    pub fn mark_uncalculated(&mut self, [first, last]: CellRange) -> Result<(), String> {
        check_place(last.0, last.1)?;
        let (rows, columns) = (first.0..last.0 + 1, first.1..last.1 + 1);
        let count =
            (rows.end.saturating_sub(rows.start)) * columns.end.saturating_sub(columns.start);
        self.budget.check_room(count)?;
        self.budget.cells += count;
        let stored = self.store(UNCALCULATED)?;
        for row in rows.take_while(|_| count > 0) {
            columns.clone().for_each(|column| self.place(row as u32, column as u32, stored));
        }
        Ok(())
    }

    /// Warns once of all the cells at `places`, if there are any.
    pub fn warn(&mut self, places: &[(u64, u64)], cause: &'static str) {
        if let [(row, column), others @ ..] = places {
            let address = format!("{}{}", column_letters(*column as u32), row + 1);
            let more = match others.len() {
                0 => String::new(),
                count => format!(" and {count} more"),
            };
            let place = format!("{}, cell {address}{more}", self.sheet);
            self.sheet.warnings.push((place, cause));
        }
    }

    /// The sheet of a workbook, with its cells in order and its ranges merged.
    pub fn finish(mut self, merged: &[CellRange]) -> Result<Sheet, String> {
        if !self.out_of_order.is_empty() {
            self.sort();
        }
        self.sheet.merge(merged)?;
        Ok(self.sheet)
    }

    /// As in a spreadsheet, the last of several values for one cell counts.
    fn sort(&mut self) {
        let mut all = Vec::new();
        for row in self.sheet.rows() {
            all.extend(row.stored().iter().map(|&(column, cell)| ((row.number(), column), cell)));
        }
        all.append(&mut self.out_of_order);
        all.sort_by_key(|cell| cell.0);
        self.sheet.rows.clear();
        self.sheet.cells.clear();
        let mut overwritten = Vec::new();
        for values in all.chunk_by(|a, b| a.0 == b.0) {
            let ((row, column), last) = values[values.len() - 1];
            let counted = self.sheet.cell(last);
            let differs = values.iter().any(|value| self.sheet.cell(value.1) != counted);
            if differs && counted != Cell::Text(UNCALCULATED) {
                overwritten.push((row.into(), column.into()));
            }
            self.place(row, column, last);
        }
        self.warn(&overwritten, "the file holds several values for the cell; the last is used");
    }

    /// Forgets the cells added so far.
    pub fn clear(&mut self) {
        let Sheet { file, name, stop, cells, text, .. } = std::mem::take(&mut self.sheet);
        self.budget.cells -= (cells.len() + self.out_of_order.len()) as u64;
        self.out_of_order.clear();
        self.budget.text_bytes -= text.len() as u64;
        self.sheet = Sheet { file, name, stop, ..Sheet::default() };
    }

    /// Records how many fields the line of text just read had.
    pub fn end_line(&mut self, row: u64, fields: u64) {
        if let Some(last) = self.sheet.rows.last_mut().filter(|x| u64::from(x.number) == row) {
            last.fields = fields as u32;
        }
    }

    fn store(&mut self, text: &str) -> Result<StoredCell, String> {
        self.budget.text_bytes += text.len() as u64;
        check_text(text)?;
        if self.budget.text_bytes > MAX_FILE_BYTES {
            let limit = MAX_FILE_BYTES >> 20;
            return Err(format!("too large: the cells' text is past the limit of {limit} MiB"));
        }
        let start = self.sheet.text.len() as u32;
        self.sheet.text.push_str(text);
        Ok(StoredCell::Text { start, end: self.sheet.text.len() as u32 })
    }
}

pub(super) fn check_place(row: u64, column: u64) -> Result<(), String> {
    if row >= MAX_ROWS || column >= MAX_COLUMNS {
        return Err(format!(
            "too large: a cell lies past the limit of {MAX_ROWS} rows or {MAX_COLUMNS} columns"
        ));
    }
    Ok(())
}

pub(super) fn check_text(text: &str) -> Result<(), String> {
    if text.len() > MAX_CELL_BYTES {
        return Err(format!("too large: a cell is past the limit of {MAX_CELL_BYTES} bytes"));
    }
    Ok(())
}

pub(super) fn damaged(cause: impl std::fmt::Display) -> String {
    let cause = cause.to_string().replace(char::is_control, " ");
    format!("the workbook is damaged ({cause:.200}); open it in a spreadsheet and save it again")
}

/// The error for a cause that a sheet's reader gave. Those about a limit all begin alike.
pub(super) fn refusal(file: &str, cause: String) -> ReadError {
    if cause.starts_with("too large") {
        ReadError::too_large(file, cause)
    } else {
        ReadError::new(file, cause)
    }
}

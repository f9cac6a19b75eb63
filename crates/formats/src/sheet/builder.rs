//! Fills sheets within the limits that hold for an input as a whole.

use gata_model::limits::{MAX_CELLS, MAX_ITEMS};

use super::{Cell, Sheet, StoredCell, StoredRow};
use crate::MAX_FILE_BYTES;
use crate::error::ReadError;
use crate::names::is_invisible;
use crate::stop::Stop;

/// Stands for a formula whose result is not stored in the workbook.
pub(crate) const UNCALCULATED: &str = "#UNCALCULATED!";

/// The byte-order mark of UTF-8, once it has been opened as Windows-1252 and saved again.
const GARBLED_MARK: &str = "ï»¿";

/// Enough for the largest instance as order lines, or for its plan as CSV.
const MAX_FILLED_CELLS: u64 = 6 * MAX_CELLS as u64;
pub(super) const MAX_ROWS: u64 = 2 * MAX_CELLS as u64;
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
}

impl<'a> Builder<'a> {
    pub fn new(file: &str, name: Option<String>, budget: &'a mut Budget) -> Result<Self, String> {
        budget.sheets += 1;
        if budget.sheets > MAX_SHEETS {
            return Err(format!("too large: past the limit of {MAX_SHEETS} sheets"));
        }
        let stop = budget.stop.clone();
        Ok(Self { sheet: Sheet { file: file.to_owned(), name, stop, ..Sheet::default() }, budget })
    }

    /// Adds a cell to the right of or below the last one. Blank text is dropped.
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

        let (row, column) = (row as u32, column as u32);
        let Sheet { rows, cells, .. } = &mut self.sheet;
        let last = rows.last().map(|row| row.number).zip(cells.last().map(|cell| cell.0));
        if last >= Some((row, column)) {
            return Err(damaged(format!("the cells of row {} are out of order", row + 1)));
        }
        if last.is_none_or(|last| last.0 != row) {
            rows.push(StoredRow { number: row, fields: 0, first_cell: cells.len() as u32 });
        }
        cells.push((column, stored));
        Ok(())
    }

    /// Forgets the cells added so far.
    pub fn clear(&mut self) {
        let Sheet { file, name, stop, cells, text, .. } = std::mem::take(&mut self.sheet);
        self.budget.cells -= cells.len() as u64;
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

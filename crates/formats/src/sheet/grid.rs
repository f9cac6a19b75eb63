//! A sheet as a sparse grid, and its rows and cells.

use std::borrow::Cow;
use std::fmt;
use std::path::Path;

use crate::error::quoted;
use crate::stop::Stop;

const WHOLE_ROW: (u32, u32) = (0, u32::MAX);

/// One CSV file, or one sheet of a workbook. Blank cells and rows are not stored.
#[derive(Debug, Default)]
pub(crate) struct Sheet {
    pub file: String,
    /// The sheet's name in its workbook.
    pub name: Option<String>,
    /// What separates the fields of a text file.
    pub separator: Option<char>,
    pub hidden: bool,
    /// What is doubtful in how the file stores the sheet. Each is a place and a cause.
    pub(super) warnings: Vec<(String, &'static str)>,
    pub(super) stop: Stop,
    pub(super) rows: Vec<StoredRow>,
    pub(super) cells: Vec<(u32, StoredCell)>,
    pub(super) text: String,
    pub(super) merges: Vec<Strip>,
}

#[derive(Debug)]
pub(super) struct StoredRow {
    pub(super) number: u32,
    /// Fields on the line of a text file, blank ones included.
    pub(super) fields: u32,
    pub(super) first_cell: u32,
}

/// A number is kept as bytes so that, without alignment, a cell and its column take 16 bytes.
#[derive(Debug, Clone, Copy)]
pub(super) enum StoredCell {
    Number([u8; 8]),
    Text { start: u32, end: u32 },
}

/// The part of a merged range that lies in one stored row. Rows are given by their position.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Strip {
    pub row: usize,
    pub first_column: u64,
    pub last_column: u64,
    pub top_row: usize,
}

/// A cell that is not blank. Dates, truth values and errors are text, dates as `2027-01-31`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Cell<'a> {
    Number(f64),
    Text(&'a str),
}

impl<'a> Cell<'a> {
    pub fn text(self) -> Cow<'a, str> {
        match self {
            Self::Number(number) => number.to_string().into(),
            Self::Text(text) => text.into(),
        }
    }
}

impl Sheet {
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> {
        (0..self.rows.len()).map(|position| Row { sheet: self, position, window: WHOLE_ROW })
    }

    /// What the user calls the sheet: its own name, or that of its file.
    pub fn title(&self) -> Cow<'_, str> {
        self.name.as_deref().map_or_else(|| self.file_stem(), Cow::from)
    }

    /// Counts `steps` of work, and says whether the read is to stop instead.
    pub fn must_stop_after(&self, steps: usize) -> bool {
        self.stop.is_due(steps)
    }

    pub fn file_stem(&self) -> Cow<'_, str> {
        Path::new(&self.file).file_stem().unwrap_or_default().to_string_lossy()
    }

    pub fn file_name(&self) -> Cow<'_, str> {
        Path::new(&self.file).file_name().unwrap_or_default().to_string_lossy()
    }

    pub(super) fn cell(&self, stored: StoredCell) -> Cell<'_> {
        match stored {
            StoredCell::Number(bytes) => Cell::Number(f64::from_ne_bytes(bytes)),
            StoredCell::Text { start, end } => Cell::Text(&self.text[start as usize..end as usize]),
        }
    }
}

impl fmt::Display for Sheet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        self.name.as_ref().map_or(Ok(()), |name| write!(f, ", sheet {}", quoted(name)))
    }
}

/// A row with at least one cell.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    pub sheet: &'a Sheet,
    pub(super) position: usize,
    /// The columns in view: from the first up to, but without, the second.
    pub(super) window: (u32, u32),
}

impl<'a> Row<'a> {
    /// The row's number in the sheet, from zero, blank rows counted.
    pub fn number(self) -> u32 {
        self.sheet.rows[self.position].number
    }

    /// How many fields the line has, if it is a line of text.
    pub fn fields(self) -> Option<u32> {
        self.sheet.separator.map(|_| self.sheet.rows[self.position].fields)
    }

    /// The cells and their columns, from left to right.
    pub fn cells(self) -> impl DoubleEndedIterator<Item = (u32, Cell<'a>)> + ExactSizeIterator {
        self.stored().iter().map(move |&(column, cell)| (column, self.sheet.cell(cell)))
    }

    /// The parts of the row before `column` and from it on, each unless it is blank.
    pub fn split_at(self, column: u32) -> [Option<Self>; 2] {
        [(self.window.0, column), (column, self.window.1)]
            .map(|window| Some(Self { window, ..self }).filter(|part| !part.stored().is_empty()))
    }

    /// Counts the work of going through the row, and says whether the read is to stop instead.
    pub fn must_stop(self) -> bool {
        self.sheet.stop.is_due(self.stored().len())
    }

    /// The first cell, where a row has its label.
    pub fn first(self) -> Option<CellRef<'a>> {
        self.cells().next().map(|cell| self.at(cell.0))
    }

    pub fn at(self, column: u32) -> CellRef<'a> {
        CellRef { row: self, column }
    }

    pub(super) fn stored(self) -> &'a [(u32, StoredCell)] {
        let Sheet { rows, cells, .. } = self.sheet;
        let end = rows.get(self.position + 1).map_or(cells.len(), |row| row.first_cell as usize);
        let all = &cells[rows[self.position].first_cell as usize..end];
        if self.window == WHOLE_ROW {
            return all;
        }
        let before = |column| all.partition_point(|cell| cell.0 < column);
        &all[before(self.window.0)..before(self.window.1)]
    }
}

/// The rows, up to the one at which the read is stopped.
pub(crate) fn until_stopped<'a>(rows: &[Row<'a>]) -> impl Iterator<Item = Row<'a>> {
    rows.iter().copied().take_while(|row| !row.must_stop())
}

impl PartialEq for Row<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.sheet, other.sheet) && self.position == other.position
    }
}

impl fmt::Display for Row<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, row {}", self.sheet, self.number() + 1)
    }
}

/// A place in a sheet, which may be blank. It prints as file, sheet and cell.
#[derive(Clone, Copy)]
pub(crate) struct CellRef<'a> {
    pub row: Row<'a>,
    pub column: u32,
}

impl<'a> CellRef<'a> {
    pub fn cell(self) -> Option<Cell<'a>> {
        let stored = self.row.stored();
        let position = stored.binary_search_by_key(&self.column, |cell| cell.0).ok()?;
        Some(self.row.sheet.cell(stored[position].1))
    }

    /// The cell as text, which is empty if it is blank.
    pub fn text(self) -> Cow<'a, str> {
        self.cell().map(Cell::text).unwrap_or_default()
    }

    /// Such as `B4`.
    pub fn address(self) -> String {
        format!("{}{}", column_letters(self.column), self.row.number() + 1)
    }
}

/// `A` for column 0, and `AA` for column 26.
pub(crate) fn column_letters(column: u32) -> String {
    let mut letters = String::new();
    let mut rest = column + 1;
    while rest > 0 {
        letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    letters
}

impl fmt::Display for CellRef<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.row.sheet.separator {
            Some(_) => write!(f, "{}, cell {}", self.row, self.address()),
            None => write!(f, "{}, cell {}", self.row.sheet, self.address()),
        }
    }
}

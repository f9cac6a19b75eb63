//! Merged cells. A workbook stores their value in the top left cell and leaves the rest blank.

use gata_model::limits::MAX_CELLS;

use super::grid::{CellRef, Row, Sheet, Strip};

const MOST_STRIPS: usize = 2 * MAX_CELLS;

/// The first and the last cell of a merged range, each as row and column.
pub(super) type CellRange = [(u64, u64); 2];

impl Sheet {
    /// Records the merged ranges, once all cells are in.
    pub(super) fn merge(&mut self, ranges: &[CellRange]) -> Result<(), String> {
        for &[(top, first_column), (bottom, last_column)] in ranges {
            let found = self.rows.binary_search_by_key(&top, |row| row.number.into());
            let Ok(top_row) = found else { continue };
            let end = self.rows.partition_point(|row| u64::from(row.number) <= bottom);
            let strip = |row| Strip { row, first_column, last_column, top_row };
            self.merges.extend((top_row..end).map(strip));
            if self.merges.len() > MOST_STRIPS {
                return Err(format!("too large: past the limit of {MOST_STRIPS} merged cells"));
            }
        }
        self.merges.sort_unstable();
        Ok(())
    }
}

impl CellRef<'_> {
    /// The filled cell that this blank one is merged into, if there is one.
    pub fn merged_into(self) -> Option<Self> {
        let (Row { sheet, position, .. }, column) = (self.row, u64::from(self.column));
        let after = sheet.merges.partition_point(|x| (x.row, x.first_column) <= (position, column));
        let strip = sheet.merges[..after].last()?;
        let covers = strip.row == position && column <= strip.last_column && self.cell().is_none();
        let origin = Row { position: strip.top_row, ..self.row }.at(strip.first_column as u32);
        (covers && origin.cell().is_some()).then_some(origin)
    }

    /// This cell, or the one above that it is merged into.
    pub fn or_above(self) -> Self {
        self.merged_into().filter(|origin| origin.column == self.column).unwrap_or(self)
    }

    /// This cell, or the one to the left that it is merged into.
    pub fn or_left(self) -> Self {
        self.merged_into().filter(|origin| origin.row.position == self.row.position).unwrap_or(self)
    }
}

//! Tables beside each other that share a header row.

use super::draft::{Draft, MAX_TABLES, is_title};
use super::shape::{Glossary, Shape, shape};
use crate::sheet::Row;
use crate::table::cell::heading::Heading;
use crate::table::cell::period_label::looks_like_period;
use crate::table::cell::vocabulary::Meaning;

impl<'a> Draft<'a> {
    /// The tables that stand beside each other in this one, parted by blank columns.
    pub fn side_by_side(self, glossary: Glossary<'_>) -> Vec<Self> {
        let mut parts = vec![self];
        while parts.len() < MAX_TABLES
            && let Some(right) = parts.last_mut().and_then(|last| last.split_off(glossary))
        {
            parts.push(right);
        }
        parts
    }

    /// Cuts off a table of another shape that begins with its own column of items or periods.
    fn split_off(&mut self, glossary: Glossary<'_>) -> Option<Self> {
        let (header, first_row) = (self.headers[0], *self.rows.first()?);
        let pairs = header.cells().zip(header.cells().skip(1));
        let mut starts = pairs.filter_map(|((before, _), (column, cell))| {
            let is_key = || {
                matches!(
                    glossary(header.sheet, &cell.text()).meaning,
                    Meaning::Item | Meaning::Period | Meaning::Line
                )
            };
            (before + 1 < column && (is_key() || self.has_own_length(column))).then_some(column)
        });
        let column = starts.next().filter(|&column| first_row.at(column).cell().is_some())?;
        let [left, right] = header.split_at(column).map(|part| shape(part?, glossary));
        let (left, right) = (left?, right.unwrap_or(Shape::Unknown));
        let key =
            |part: Option<Row<'a>>| Some(Heading::parse(&part?.cells().next()?.1.text()).meaning);
        let [left_key, right_key] = header.split_at(column).map(key);
        let is_titled =
            self.preamble.last().is_some_and(|row| row.split_at(column)[1].is_some_and(is_title));
        let is_apart = is_titled || self.has_own_length(column);
        let is_parted = self.rows.iter().all(|row| row.at(column - 1).cell().is_none());
        let is_list = |shape| shape >= Shape::Periods;
        let differs = (left != right || left_key == right_key) && (is_list(left) || is_list(right));
        if !is_parted || left == Shape::Unknown || !(differs || is_apart) {
            return None;
        }
        let [left, right] = [(0, left), (1, right)].map(|(side, shape)| {
            let part = |row: &Row<'a>| row.split_at(column)[side];
            let parts = |rows: &[Row<'a>]| rows.iter().filter_map(part).collect();
            Self {
                shape,
                headers: parts(&self.headers),
                units: self.units.as_ref().and_then(part),
                rows: parts(&self.rows),
                preamble: parts(&self.preamble),
                seams: Vec::new(),
                is_sequel: self.is_sequel,
            }
        });
        *self = left;
        Some(right)
    }

    /// Whether what begins at `column` is a list that runs on beneath the last row to its left.
    fn has_own_length(&self, column: u32) -> bool {
        self.rows.last().is_some_and(|row| row.split_at(column)[0].is_none())
            && !looks_like_period(&self.headers[0].at(column).text())
    }
}

//! Which line makes what.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Lots by line, item and period. Only the pairs of item and line that make something take memory.
///
/// In JSON it is the full table, `line_lots[line][item][period]`.
#[derive(Debug, Clone, PartialEq)]
pub struct LineLots {
    line_count: usize,
    period_count: usize,
    /// For each item, the lines that make it, rising, each with its lots.
    items: Vec<Vec<(usize, Vec<f64>)>>,
}

impl LineLots {
    /// A table of this size in which nothing is made.
    pub fn new(lines: usize, items: usize, periods: usize) -> Self {
        Self { line_count: lines, period_count: periods, items: vec![Vec::new(); items] }
    }

    /// Sets the lots of `item` on `line`, one for each period.
    ///
    /// # Panics
    /// If the table has no such line or item, or another number of periods.
    pub fn set(&mut self, line: usize, item: usize, lots: Vec<f64>) {
        assert!(line < self.line_count, "there is no line {line}");
        assert_eq!(lots.len(), self.period_count, "there must be a lot for each period");
        let rows = &mut self.items[item];
        let is_idle = lots.iter().all(|&lot| lot == 0.0);
        match rows.binary_search_by_key(&line, |row| row.0) {
            Ok(position) if is_idle => drop(rows.remove(position)),
            Ok(position) => rows[position].1 = lots,
            Err(_) if is_idle => {}
            Err(position) => rows.insert(position, (line, lots)),
        }
    }

    /// The lots of `item` on `line`, unless they are all zero.
    pub fn get(&self, line: usize, item: usize) -> Option<&[f64]> {
        let rows = self.items.get(item)?;
        let position = rows.binary_search_by_key(&line, |row| row.0).ok()?;
        Some(&rows[position].1)
    }

    /// The lines that make `item`, in order, each with its lots.
    pub fn of_item(&self, item: usize) -> impl Iterator<Item = (usize, &[f64])> + Clone {
        self.items.get(item).into_iter().flatten().map(|(line, lots)| (*line, &**lots))
    }

    /// The numbers of lines, items and periods.
    pub fn size(&self) -> (usize, usize, usize) {
        (self.line_count, self.items.len(), self.period_count)
    }

    /// The sums over the lines, as `totals[item][period]`.
    pub fn totals(&self) -> Vec<Vec<f64>> {
        let mut totals = vec![vec![0.0; self.period_count]; self.items.len()];
        for (total, rows) in totals.iter_mut().zip(&self.items) {
            for (_, lots) in rows {
                total.iter_mut().zip(lots).for_each(|(total, lot)| *total += lot);
            }
        }
        totals
    }
}

impl Serialize for LineLots {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let idle = vec![0.0; self.period_count];
        let of_line = |line| -> Vec<&[f64]> {
            (0..self.items.len()).map(|item| self.get(line, item).unwrap_or(&idle)).collect()
        };
        serializer.collect_seq((0..self.line_count).map(of_line))
    }
}

impl<'de> Deserialize<'de> for LineLots {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let full = Vec::<Vec<Vec<f64>>>::deserialize(source)?;
        let items = full.first().map_or(0, Vec::len);
        let periods = full.iter().flatten().next().map_or(0, Vec::len);
        let mut table = Self::new(full.len(), items, periods);
        for (line, rows) in full.into_iter().enumerate() {
            if rows.len() != items || rows.iter().any(|lots| lots.len() != periods) {
                return Err(D::Error::custom("the lots by line have rows of different lengths"));
            }
            for (item, lots) in rows.into_iter().enumerate() {
                table.set(line, item, lots);
            }
        }
        Ok(table)
    }
}

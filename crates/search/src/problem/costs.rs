//! Costs that may differ between periods.

use std::ops::Range;

use gata_model::Series;

/// A cost for each row and period. It takes one number for a row that is the same throughout.
#[derive(Debug, Clone, Default)]
pub(crate) struct CostTable {
    /// For each row, where its values start, and a mask that is zero if it has only one.
    rows: Vec<(usize, usize)>,
    values: Vec<f64>,
}

impl CostTable {
    /// Adds a row with each of `costs` divided by `divisor`. What has no cost is not allowed, and
    /// so costs infinitely much.
    pub(super) fn push(&mut self, costs: Option<Series>, divisor: f64) {
        let costs = costs.unwrap_or(Series::Same(f64::INFINITY));
        let mask = if costs.values().len() > 1 { usize::MAX } else { 0 };
        self.rows.push((self.values.len(), mask));
        self.values.extend(costs.values().iter().map(|cost| cost / divisor));
    }

    #[inline(always)]
    pub fn at(&self, row: usize, period: usize) -> f64 {
        let (start, mask) = self.rows[row];
        self.values[start + (period & mask)]
    }

    /// The row's values as they are held: one, or one for each period.
    fn row(&self, row: usize) -> &[f64] {
        let end = self.rows.get(row + 1).map_or(self.values.len(), |next| next.0);
        &self.values[self.rows[row].0..end]
    }

    /// The table for just these periods.
    pub(super) fn within(&self, periods: &Range<usize>) -> Self {
        let mut part = Self::default();
        for row in (0..self.rows.len()).map(|row| self.row(row)) {
            part.push(
                Some(Series::Each(if row.len() > 1 { &row[periods.clone()] } else { row })),
                1.0,
            );
        }
        part
    }

    pub fn mean(&self, row: usize) -> f64 {
        self.row(row).iter().sum::<f64>() / self.row(row).len() as f64
    }

    /// The row's highest cost, or zero if the row is not allowed.
    pub fn highest(&self, row: usize) -> f64 {
        self.row(row).iter().copied().filter(|cost| cost.is_finite()).fold(0.0, f64::max)
    }

    pub(super) fn varies_by_period(&self) -> bool {
        self.values.len() > self.rows.len()
    }
}

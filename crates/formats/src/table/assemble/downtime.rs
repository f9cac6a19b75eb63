//! Hours that a map says to take off the capacity.

use std::collections::HashMap;

use gata_model::Field;

use super::figures::Figures;
use super::walk::Dimensions;
use crate::error::Findings;
use crate::sheet::CellRef;

/// Rounding may leave a period that stands still throughout this share of its hours off zero.
const ROUNDING: f64 = 1e-9;

#[derive(Default)]
pub(super) struct Downtime<'a> {
    /// By line, the first cell that was read and the hours of each period. `None` is every line.
    hours: HashMap<Option<usize>, (CellRef<'a>, Vec<f64>)>,
}

impl<'a> Downtime<'a> {
    /// Adds one block of downtime, which `figures` holds as if it were the capacity.
    pub fn add(
        &mut self,
        figures: &Figures<'a>,
        dimensions: Dimensions<'_>,
        findings: &mut Findings,
    ) {
        let (line_count, period_count) =
            (dimensions.lines.names.len(), dimensions.calendar.names.len());
        for line in (0..line_count).map(Some).chain([None]) {
            let Some(entry) = figures.get(Field::Capacity, None, line) else { continue };
            if line.is_none() && line_count > 1 {
                let cause = "this downtime names no line, and is taken off each of them";
                findings.warn(entry.place, cause);
            }
            let (_, sums) =
                self.hours.entry(line).or_insert_with(|| (entry.place, vec![0.0; period_count]));
            for (t, sum) in sums.iter_mut().enumerate() {
                *sum += entry.at(t).unwrap_or(0.0);
            }
        }
    }

    /// What is left of the `capacity` of `line` in period `t`.
    pub fn taken_off(
        &self,
        capacity: f64,
        (line, t): (Option<usize>, usize),
        dimensions: Dimensions<'_>,
        findings: &mut Findings,
    ) -> f64 {
        let own = line.and_then(|_| self.hours.get(&line));
        let parts = [own, self.hours.get(&None)].into_iter().flatten();
        let Some((place, _)) = parts.clone().find(|(_, hours)| hours[t] > 0.0) else {
            return capacity;
        };
        let lost: f64 = parts.map(|(_, hours)| hours[t]).sum();
        if lost > capacity * (1.0 + ROUNDING) {
            let owner = dimensions.describe([None, line, Some(t)]);
            findings.error(
                place.row.sheet,
                format_args!("{owner}: downtime {lost} is more than the capacity {capacity}"),
            );
        }
        if lost < capacity * (1.0 - ROUNDING) { capacity - lost } else { 0.0 }
    }
}

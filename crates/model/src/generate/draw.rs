//! What the parts of the generator share.

use std::f64::consts::TAU;

const SEASON_AMPLITUDE: f64 = 0.25;
const SEASON_LENGTH: usize = 12;

/// A factor around 1 for each period.
pub(super) struct Season(pub Vec<f64>);

impl Season {
    pub fn new(phase: f64, periods: usize) -> Self {
        let length = periods.min(SEASON_LENGTH) as f64;
        let factor = |t: usize| 1.0 + SEASON_AMPLITUDE * (phase + TAU * t as f64 / length).sin();
        Self((0..periods).map(factor).collect())
    }
}

pub(super) fn cents(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

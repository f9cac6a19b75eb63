//! What the parts of the generator share.

use std::f64::consts::TAU;

use rand::Rng;

const SEASON_LENGTH: usize = 12;

/// A factor around 1 for each period.
pub(super) struct Season(pub Vec<f64>);

impl Season {
    pub fn new(phase: f64, swing: f64, periods: usize) -> Self {
        let length = season_length(periods);
        let factor = |t: usize| 1.0 + swing * (phase + TAU * t as f64 / length).sin();
        Self((0..periods).map(factor).collect())
    }

    /// A season that peaks in its second half: from the fourth period to the sixth, of six.
    pub fn peaking_late(swing: f64, periods: usize, random: &mut impl Rng) -> Self {
        let length = season_length(periods);
        let (earliest, latest) = (length / 2.0, length - 1.0);
        let peak = earliest + (latest - earliest) * random.random::<f64>();
        Self::new(TAU * (0.25 - peak / length), swing, periods)
    }
}

fn season_length(periods: usize) -> f64 {
    periods.min(SEASON_LENGTH) as f64
}

pub(super) fn cents(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

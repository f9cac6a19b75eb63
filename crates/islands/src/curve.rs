//! A step curve of bounded size.

const MAX_POINTS: usize = 256;

/// `(seconds, value)` points in time order. The first and the latest are always kept.
#[derive(Debug, Clone, Default)]
pub struct Curve(Vec<(f64, f64)>);

impl Curve {
    /// The points.
    pub fn points(&self) -> &[(f64, f64)] {
        &self.0
    }

    pub(crate) fn latest(&self) -> Option<f64> {
        self.0.last().map(|&(_, value)| value)
    }

    pub(crate) fn push(&mut self, seconds: f64, value: f64) {
        if self.0.len() == MAX_POINTS {
            // Curves are drawn on a log time axis, so drop the point most crowded there.
            let spread = |i: usize| self.0[i + 1].0 / self.0[i - 1].0;
            let crowded = (1..MAX_POINTS - 1).min_by(|&a, &b| spread(a).total_cmp(&spread(b)));
            self.0.remove(crowded.unwrap_or(1));
        }
        self.0.push((seconds, value));
    }
}

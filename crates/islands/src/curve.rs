//! Step curves of bounded size.

use gata_model::CostPoint;

const MAX_POINTS: usize = 256;

/// Adds a point to a curve in time order. A full curve loses one, but never its first or latest.
pub(crate) fn extend(curve: &mut Vec<CostPoint>, point: CostPoint) {
    if curve.len() == MAX_POINTS {
        // Curves are drawn on a log time axis, so drop the point most crowded there.
        let spread = |index: usize| curve[index + 1].seconds / curve[index - 1].seconds;
        let crowded = (1..MAX_POINTS - 1).min_by(|&a, &b| spread(a).total_cmp(&spread(b)));
        curve.remove(crowded.unwrap_or(1));
    }
    curve.push(point);
}

pub(crate) fn latest(curve: &[CostPoint]) -> Option<f64> {
    curve.last().map(|point| point.cost)
}

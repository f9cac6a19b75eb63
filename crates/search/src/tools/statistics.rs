//! Summaries of numbers.

/// The median of those of `values` that are above zero.
pub(crate) fn median_above_zero(values: impl Iterator<Item = f64>) -> Option<f64> {
    quantile_above_zero(values, 0.5)
}

/// The one among them that has a `share` of the others below it; `share` is less than one.
pub(crate) fn quantile_above_zero(values: impl Iterator<Item = f64>, share: f64) -> Option<f64> {
    let mut values: Vec<_> = values.filter(|&value| value > 0.0).collect();
    let rank = (share * values.len() as f64) as usize;
    (!values.is_empty()).then(|| *values.select_nth_unstable_by(rank, f64::total_cmp).1)
}

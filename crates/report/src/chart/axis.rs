//! The mapping of values to a side of a chart, with round ticks.

use crate::text::{duration, fixed, significant};

const LINEAR_STEPS: f64 = 5.0;
const MOST_DECADE_TICKS: usize = 8;
const TIME_MARGIN: f64 = 1.05;
/// As a ratio: wide enough for two ticks.
const SHORTEST_TIME_SPAN: f64 = 3.0;

/// A titled range of values.
#[derive(Debug, Clone)]
pub struct Axis {
    pub(super) title: String,
    pub(super) ticks: Vec<(f64, String)>,
    low: f64,
    high: f64,
    logarithmic: bool,
}

impl Axis {
    /// An even scale, widened to round numbers.
    pub fn linear(title: &str, low: f64, high: f64) -> Self {
        let is_flat = high - low <= 1e-9 * high.abs();
        let least_span = if low == 0.0 { 1.0 } else { 0.01 * low.abs() };
        let high = if is_flat { low + least_span } else { high };

        let step = round_step((high - low) / LINEAR_STEPS);
        let first = (low / step).floor() as i64;
        let last = (high / step).ceil() as i64;
        let decimals = (-step.log10()).ceil().max(0.0) as usize;
        let ticks = (first..=last).map(|index| index as f64 * step);
        Self {
            title: title.to_owned(),
            ticks: ticks.map(|at| (at, fixed(at, decimals))).collect(),
            low: first as f64 * step,
            high: last as f64 * step,
            logarithmic: false,
        }
    }

    /// A scale of ratios from `low`, which is above zero, widened to powers of ten.
    pub fn log(title: &str, low: f64, high: f64) -> Self {
        let first = (low.log10() + 1e-9).floor() as i32;
        let last = ((high.log10() - 1e-9).ceil() as i32).max(first + 1);
        let stride = ((last - first) as usize).div_ceil(MOST_DECADE_TICKS);
        let ticks = (first..=last).step_by(stride).map(|power| 10f64.powi(power));
        let ticks = ticks.map(|at| (at, significant(at, 1))).collect();
        let (low, high) = (10f64.powi(first), 10f64.powi(last));
        Self { title: title.to_owned(), ticks, low, high, logarithmic: true }
    }

    /// A logarithmic scale of seconds, cut to the span that matters.
    pub fn time(first: f64, last: f64) -> Self {
        let high = last.max(1e-5) * TIME_MARGIN;
        let low = first.clamp(1e-6, high / SHORTEST_TIME_SPAN) / TIME_MARGIN;
        let axis = Self::log("time (log scale)", low, high);
        let multiples: &[f64] = match high / low {
            ..10.0 => &[1.0, 2.0, 3.0, 5.0, 7.0],
            10.0..300.0 => &[1.0, 2.0, 5.0],
            _ => &[1.0],
        };
        let ticks = axis.ticks.iter().flat_map(|(at, _)| multiples.iter().map(move |m| m * at));
        let ticks = ticks.filter(|at| (low..=high).contains(at)).map(|at| (at, duration(at)));
        Self { ticks: ticks.collect(), low, high, ..axis }
    }

    /// A scale from 1 to at least `most`, with a tick at each doubling.
    pub fn doubling(title: &str, most: f64) -> Self {
        Self::doubling_between(title, 1.0, most)
    }

    /// A scale of ratios from `low`, which is above zero, widened to powers of two.
    pub fn doubling_between(title: &str, low: f64, high: f64) -> Self {
        let first = low.log2().floor() as i32;
        let last = (high.log2().ceil() as i32).max(first + 1);
        let ticks = (first..=last).map(|power| 2f64.powi(power));
        let ticks = ticks.map(|at| (at, significant(at, 3))).collect();
        let (low, high) = (2f64.powi(first), 2f64.powi(last));
        Self { title: title.to_owned(), ticks, low, high, logarithmic: true }
    }

    /// Where `value` lies, from 0 at the low end to 1 at the high end. Values far outside are
    /// clamped, so that their coordinates have few digits.
    pub(super) fn share(&self, value: f64) -> f64 {
        let share = if self.logarithmic {
            (value.max(f64::MIN_POSITIVE) / self.low).ln() / (self.high / self.low).ln()
        } else {
            (value - self.low) / (self.high - self.low)
        };
        share.clamp(-1.0, 2.0)
    }
}

/// The first of 1, 2 or 5 times a power of ten that is not much below `rough`.
fn round_step(rough: f64) -> f64 {
    let decade = 10f64.powf(rough.log10().floor());
    let multiple = [1.0, 2.0, 5.0].into_iter().find(|multiple| multiple * decade >= 0.9 * rough);
    multiple.unwrap_or(10.0) * decade
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_linear_axis_covers_its_range_with_a_few_distinct_ticks_at_any_scale() {
        for scale in [1e-9, 1e-3, 1.0, 1e6, 1e15] {
            for (low, high) in [(0.0, 0.0), (0.0, 7.3), (-2.0, 1.0), (5.0, 5.0), (5.0, 5.000_01)] {
                let axis = Axis::linear("", low * scale, high * scale);
                assert!(axis.share(low * scale) > -1e-6 && axis.share(high * scale) < 1.0 + 1e-6);
                assert!((2..=9).contains(&axis.ticks.len()), "{axis:?}");
                assert!(axis.ticks.windows(2).all(|pair| pair[0].1 != pair[1].1), "{axis:?}");
            }
        }
    }
}

//! Where in the horizon an island makes its next child.
//!
//! It passes over the horizon again and again, which keeps the lattice's ways current. Where hours
//! are cheap, the items hardly compete and the best setups are soon found, so it stops there less often.

use std::ops::Range;

use gata_islands::Random;
use rand::Rng;

use crate::tools::statistics::quantile_above_zero;

/// Hours count as dear or cheap by their mean price over this many periods on either side.
const PRICE_REACH: usize = 3;
/// Boundaries past this quantile of those prices get full attention, so that a spike cannot take all.
const DEAR_QUANTILE: f64 = 0.8;
/// Hours that are free at the root may still be short in a real plan.
const LEAST_ATTENTION: f64 = 0.1;

pub(super) struct Sweep {
    /// For each boundary from the first inner one on, the chance that it stops there.
    attention: Vec<f64>,
    start: usize,
    /// The periods that it has passed.
    passed: usize,
    /// Until it has passed this many, it stops everywhere, so that every period soon has a fair plan.
    first_pass: usize,
}

impl Sweep {
    /// `prices` are by source. It starts at `place` of `places` that are spread evenly over the
    /// horizon, and `sharing` islands make the first pass together.
    pub fn new(
        prices: &[f64],
        lines: usize,
        (place, places): (usize, usize),
        sharing: usize,
    ) -> Self {
        let attention = attention(prices, lines);
        let (start, periods) = (place * attention.len() / places, prices.len() / lines);
        Self { attention, start, passed: 0, first_pass: periods.div_ceil(sharing) }
    }

    pub fn is_first_pass(&self) -> bool {
        self.passed < self.first_pass
    }

    /// Moves on in steps drawn from `strides`, and returns the boundary at which it stops.
    pub fn next_boundary(&mut self, strides: Range<usize>, random: &mut Random) -> usize {
        loop {
            self.passed += random.random_range(strides.clone());
            let position = (self.start + self.passed) % self.attention.len();
            if self.is_first_pass() || random.random_bool(self.attention[position]) {
                return 1 + position;
            }
        }
    }
}

fn attention(prices: &[f64], lines: usize) -> Vec<f64> {
    let periods = prices.len() / lines;
    let price_around = |boundary: usize| {
        let (first, end) =
            (boundary.saturating_sub(PRICE_REACH), periods.min(boundary + PRICE_REACH));
        prices[first * lines..end * lines].iter().sum::<f64>() / (end - first) as f64
    };
    // The two ends offer no choice of parents, unless they are all there is.
    let local_prices: Vec<_> = (1..periods.max(2)).map(price_around).collect();
    let Some(dear) = quantile_above_zero(local_prices.iter().copied(), DEAR_QUANTILE) else {
        return vec![1.0; local_prices.len()];
    };
    let share = |&price: &f64| if price < dear { price / dear } else { 1.0 };
    local_prices.iter().map(|price| share(price).max(LEAST_ATTENTION)).collect()
}

#[cfg(test)]
mod tests {
    use gata_islands::streams;

    use super::*;

    fn stops(prices: &[f64], lines: usize) -> Vec<f64> {
        let (mut sweep, mut random) =
            (Sweep::new(prices, lines, (0, 1), 1), streams(1).next().unwrap());
        let mut stops = vec![0.0; prices.len() / lines + 1];
        (0..40_000).for_each(|_| stops[sweep.next_boundary(1..6, &mut random)] += 1.0);
        stops
    }

    #[test]
    fn stops_follow_the_prices_but_leave_out_no_boundary_and_ignore_a_spike() {
        let mut prices = [[4.0; 60], [2.0; 60], [0.0; 60]].concat();
        prices[0] = 1e9;
        let stops = stops(&prices, 2);
        for (boundary, share) in [(1, 1.0), (45, 0.5), (75, LEAST_ATTENTION)] {
            let found = stops[boundary] / stops[15];
            assert!((found / share - 1.0).abs() < 0.3, "{found} at {boundary}");
        }
        assert_eq!((stops[0], stops[90]), (0.0, 0.0));
    }

    #[test]
    fn a_single_period_is_bred_at_its_end() {
        assert_eq!(stops(&[0.0], 1), [0.0, 40_000.0]);
    }
}

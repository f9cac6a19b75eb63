//! The problem rounded to multiples of two powers of two, one for hours and one for prices.
//!
//! Sums and differences of such numbers are exact in an `f64`. So the flow can test for zero and for
//! ties with `==` and never drifts, and equal stocks are equal to the last bit. Bounds never use the
//! rounded data. Costs are rounded up, so that no plan looks cheaper than it is.

use crate::problem::{Problem, Supply};
use crate::tools::matrix::Matrix;

/// How far past the typical price a search may raise the penalty, to outweigh setups.
const PENALTY_RANGE: f64 = 4096.0;
/// Overload up to this share of a source's hours is taken for rounding error in the data.
const OVERLOAD_TOLERANCE: f64 = 5e-10;

#[derive(Debug)]
pub(crate) struct Grid<'a> {
    pub exact: &'a Problem,
    pub supplies: Vec<Supply>,
    pub demand: Matrix<f64>,
    /// At this penalty a pattern is overloaded only if it has no feasible lots.
    pub highest_penalty: f64,
    lowest_penalty: f64,
    /// Hours that rounding to the grid may add to a load or a stock.
    pub dust: f64,
    /// The overload that each source forgives.
    pub forgiven: Vec<f64>,
    pub(super) hour_step: Step,
    pub(super) price_step: Step,
}

impl<'a> Grid<'a> {
    pub fn new(exact: &'a Problem) -> Self {
        let outputs = (0..exact.items()).map(|item| exact.dearest_output(item));
        let slowest = exact.routes.iter().map(|route| route.rate).fold(1.0, f64::max);
        // An hour is freed by at most one move for each source, which may pass it to slower lines.
        let dearest_path = outputs.fold(0.0, f64::max) * exact.sources() as f64;
        let highest_penalty = 2.0 * slowest.powi(2) * (exact.dearest_overtime() + dearest_path)
            + PENALTY_RANGE * exact.typical_price;
        let hour_step = Step::reaching(2.0 * exact.total_hours);
        let price_step = Step::reaching(2.0 * highest_penalty);

        let supply = |supply: &Supply| Supply {
            regular: hour_step.round(supply.regular),
            limit: hour_step.round(supply.limit),
            overtime_price: price_step.round_up(supply.overtime_price),
        };
        let demand = |item, t| hour_step.round_above_zero(exact.demand[(item, t)]);
        let dust = hour_step.0 * (exact.items() + exact.periods()) as f64;
        let forgiven = |&Supply { limit, .. }: &Supply| {
            let half_the_checkers = (5e-7 * limit).min(5e-4).max(5e-11 * limit);
            dust.max(OVERLOAD_TOLERANCE * limit).min(half_the_checkers)
        };
        Self {
            exact,
            dust,
            forgiven: exact.supplies.iter().map(forgiven).collect(),
            supplies: exact.supplies.iter().map(supply).collect(),
            demand: Matrix::from_fn(exact.items(), exact.periods(), demand),
            highest_penalty: price_step.round(highest_penalty),
            lowest_penalty: price_step.round_up(exact.dearest_overtime()) + price_step.0,
            hour_step,
            price_step,
        }
    }

    /// The nearest usable price for an hour past the limit: it has to be dearer than overtime.
    pub fn penalty(&self, wanted: f64) -> f64 {
        self.price_step.round(wanted.clamp(self.lowest_penalty, self.highest_penalty))
    }

    pub fn price(&self, wanted: f64, penalty: f64) -> f64 {
        self.price_step.round(wanted.clamp(0.0, penalty))
    }

    /// The hours of `load` that are past the limit of `source`.
    #[inline]
    pub fn overload(&self, source: usize, load: f64) -> f64 {
        let excess = load - self.supplies[source].limit;
        if excess > self.forgiven[source] { excess } else { 0.0 }
    }

    /// What `source` pays for overtime under `load`, at the unrounded rate.
    pub fn overtime_cost(&self, source: usize, load: f64) -> f64 {
        let Supply { regular, limit, .. } = self.supplies[source];
        self.exact.supplies[source].overtime_price * self.beyond_dust(load.min(limit) - regular)
    }

    /// A plan that costs nothing has to come out at zero, or no bound would ever reach it.
    #[inline]
    pub fn beyond_dust(&self, hours: f64) -> f64 {
        if hours > self.dust { hours } else { 0.0 }
    }
}

/// A power of two.
#[derive(Debug, Clone, Copy)]
pub(super) struct Step(f64);

impl Step {
    /// The finest step whose multiples up to `largest` are all exact.
    fn reaching(largest: f64) -> Self {
        const EXPONENT_BITS: u64 = 0x7ff << 52;
        let power_below = f64::from_bits(largest.to_bits() & EXPONENT_BITS);
        Self((power_below * f64::EPSILON).max(f64::MIN_POSITIVE))
    }

    pub fn round(self, value: f64) -> f64 {
        (value / self.0).round() * self.0
    }

    pub fn round_up(self, value: f64) -> f64 {
        (value / self.0).ceil() * self.0
    }

    pub fn round_above_zero(self, value: f64) -> f64 {
        if value > 0.0 { self.round(value).max(self.0) } else { 0.0 }
    }
}

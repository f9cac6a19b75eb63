//! The problem rounded to multiples of two powers of two, one for hours and one for prices.
//!
//! Sums and differences of such numbers are exact in an `f64`. So the flow can test for zero and for
//! ties with `==`, never drifts, and leaves no dust. Bounds never use the rounded data.
//! Costs are rounded up, so that no plan looks cheaper than it is.

use crate::problem::{Problem, Product, Supply};
use crate::tools::matrix::Matrix;

/// How far past the typical price a search may raise the penalty, to outweigh setups.
const PENALTY_RANGE: f64 = 4096.0;
/// Overload up to this share of a period's hours is taken for rounding error in the data.
const OVERLOAD_TOLERANCE: f64 = 5e-10;

#[derive(Debug)]
pub(crate) struct Grid<'a> {
    pub exact: &'a Problem,
    pub products: Vec<Product>,
    pub supplies: Vec<Supply>,
    pub demand: Matrix<f64>,
    /// At this penalty a pattern is overloaded only if it has no feasible lots.
    pub highest_penalty: f64,
    lowest_penalty: f64,
    /// Hours that rounding to the grid may add to a load or a stock.
    pub dust: f64,
    /// The overload that each period forgives.
    forgiven: Vec<f64>,
    price_step: Step,
}

impl<'a> Grid<'a> {
    pub fn new(exact: &'a Problem) -> Self {
        let dearest_holding = exact.products.last().map_or(0.0, |product| product.holding);
        // An hour is freed by at most one move for each period, each of at most the whole horizon.
        let dearest_path = dearest_holding * (exact.periods() as f64).powi(2);
        let highest_penalty =
            2.0 * (exact.dearest_overtime() + dearest_path) + PENALTY_RANGE * exact.typical_price;
        let hour_step = Step::reaching(2.0 * exact.total_hours);
        let price_step = Step::reaching(2.0 * highest_penalty);

        let product = |product: &Product| Product {
            holding: price_step.round_up(product.holding),
            setup_time: hour_step.round_above_zero(product.setup_time),
            ..*product
        };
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
            products: exact.products.iter().map(product).collect(),
            supplies: exact.supplies.iter().map(supply).collect(),
            demand: Matrix::from_fn(exact.items(), exact.periods(), demand),
            highest_penalty: price_step.round(highest_penalty),
            lowest_penalty: price_step.round_up(exact.dearest_overtime()) + price_step.0,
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

    /// The hours of `load` that are past the limit of period `t`.
    #[inline]
    pub fn overload(&self, t: usize, load: f64) -> f64 {
        let limit = self.supplies[t].limit;
        if load - limit > self.forgiven[t] { load - limit } else { 0.0 }
    }
}

/// A power of two.
#[derive(Debug, Clone, Copy)]
struct Step(f64);

impl Step {
    /// The finest step whose multiples up to `largest` are all exact.
    fn reaching(largest: f64) -> Self {
        const EXPONENT_BITS: u64 = 0x7ff << 52;
        let power_below = f64::from_bits(largest.to_bits() & EXPONENT_BITS);
        Self((power_below * f64::EPSILON).max(f64::MIN_POSITIVE))
    }

    fn round(self, value: f64) -> f64 {
        (value / self.0).round() * self.0
    }

    fn round_up(self, value: f64) -> f64 {
        (value / self.0).ceil() * self.0
    }

    fn round_above_zero(self, value: f64) -> f64 {
        if value > 0.0 { self.round(value).max(self.0) } else { 0.0 }
    }
}

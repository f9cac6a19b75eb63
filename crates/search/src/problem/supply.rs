//! The hours on offer.

use gata_model::Hours;

/// The hours of one line in one period: free up to `regular`, then at `overtime_price` up to `limit`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Supply {
    pub regular: f64,
    pub limit: f64,
    pub overtime_price: f64,
}

impl Supply {
    /// No load passes `most`, so capacity beyond it would only cost precision.
    pub(super) fn new(hours: Hours, most: f64) -> Self {
        let (regular, limit) = (hours.capacity.min(most), hours.total_capacity().min(most));
        let overtime_price = if limit > regular { hours.overtime_cost } else { 0.0 };
        Self { regular, limit, overtime_price }
    }

    /// The most that these hours earn, net of overtime, if each sells at `price`.
    pub fn earnings(&self, price: f64) -> f64 {
        price * self.regular + (price - self.overtime_price).max(0.0) * (self.limit - self.regular)
    }

    /// The fewest and the most hours that are worth supplying at `price`.
    #[inline(always)]
    pub fn offer(&self, price: f64) -> (f64, f64) {
        let regular_if_priced = if price > 0.0 { self.regular } else { 0.0 };
        let fewest = if price > self.overtime_price { self.limit } else { regular_if_priced };
        (fewest, if price >= self.overtime_price { self.limit } else { self.regular })
    }
}

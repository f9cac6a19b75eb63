//! The price of an hour past a source's limit, which adapts so that bursts end near the limits.

use std::ops::Range;

use super::context::SearchContext;
use super::settings::FlowSettings;
use crate::tools::statistics::median_above_zero;

/// The level at which a search starts. At one, an hour too many costs just what an hour is worth.
const FIRST_LEVEL: f64 = 1.5;
const HIGHEST_LEVEL: f64 = 1e6;
/// Growth after each overloaded burst for as long as no feasible plan is known.
const URGENT_GROWTH: f64 = 1.5;

pub(super) struct Penalty {
    /// What an hour is worth on each source. Overloading a scarce one has to cost more than
    /// overloading an ordinary one, or the search parks its overload there.
    worth: Vec<f64>,
    level: f64,
}

impl Penalty {
    pub fn new(context: &SearchContext) -> Self {
        let (problem, prices) = (context.grid.exact, context.root.prices());
        let usual = median_above_zero(prices.iter().copied()).unwrap_or(0.0);
        let least = usual.max(problem.typical_price).max(problem.dearest_overtime());
        Self { worth: prices.iter().map(|price| price.max(least)).collect(), level: FIRST_LEVEL }
    }

    /// The penalty for each of `sources`, times `factor`.
    pub fn scaled(&self, sources: Range<usize>, factor: f64) -> Vec<f64> {
        self.worth[sources].iter().map(|worth| worth * self.level * factor).collect()
    }

    pub fn adapt(&mut self, ended_feasible: bool, knows_a_plan: bool, settings: &FlowSettings) {
        let factor = match (ended_feasible, knows_a_plan) {
            (true, _) => settings.penalty_relief,
            (false, true) => settings.penalty_growth,
            (false, false) => settings.penalty_growth.max(URGENT_GROWTH),
        };
        self.level = (self.level * factor).clamp(1.0, HIGHEST_LEVEL);
    }
}

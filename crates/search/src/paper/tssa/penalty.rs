//! The penalty on overload within a run.
//!
//! No fixed rate is right: a few hours of overload can save a whole setup, so the least objective
//! may be infeasible, while a rate that rules this out also walls the feasible plans off from each
//! other. So the rate is raised only for as long as the run meets no feasible solution.

use crate::paper::settings::AnnealingSettings;

/// Keeps the costs from drowning in the penalty's rounding errors where no solution is feasible.
const MAX_FACTOR: f64 = 1000.0;

/// A multiple of the problem's penalty, reviewed at a fixed interval of moves.
pub(super) struct PenaltyFactor {
    factor: f64,
    growth: f64,
    interval: u64,
    pub(super) moves_to_review: u64,
    /// Whether a move has led to a feasible solution since the last review.
    pub(super) met_feasible: bool,
}

impl PenaltyFactor {
    pub(super) fn new(settings: &AnnealingSettings) -> Self {
        Self {
            factor: 1.0,
            growth: settings.penalty_growth,
            interval: settings.penalty_interval,
            moves_to_review: settings.penalty_interval,
            met_feasible: false,
        }
    }

    /// Takes note of `moves` moves, at most `moves_to_review`. Returns the factor if it changes.
    pub(super) fn advance(&mut self, moves: u64, is_feasible: bool) -> Option<f64> {
        self.moves_to_review -= moves;
        if self.moves_to_review > 0 {
            return None;
        }
        self.moves_to_review = self.interval;
        let met_feasible = std::mem::take(&mut self.met_feasible) || is_feasible;
        let step = if met_feasible { 1.0 / self.growth } else { self.growth };
        let before = self.factor;
        self.factor = (before * step).clamp(1.0, MAX_FACTOR);
        (self.factor != before).then_some(self.factor)
    }
}

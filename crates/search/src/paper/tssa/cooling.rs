//! The temperature, and the adaptive rate beta at which it falls.

use std::f64::consts::LN_2;

use super::random_bits::fraction;
use crate::paper::settings::{AnnealingSettings, CountedMoves};

/// Counts like events in a row.
pub(super) struct Streak {
    length: u32,
    goal: u32,
}

impl Streak {
    pub(super) fn new(goal: u32) -> Self {
        Self { length: 0, goal }
    }

    /// Extends or breaks the streak. On reaching its goal it says so, and begins again.
    #[inline(always)]
    pub(super) fn completes(&mut self, holds: bool) -> bool {
        let length = (self.length + 1) * u32::from(holds);
        let complete = length == self.goal;
        self.length = length * u32::from(!complete);
        complete
    }
}

/// Keeps 1 / T, for which the paper's T ← T / (1 + beta * T) is the addition of beta.
pub(super) struct Cooling {
    pub(super) inverse_temperature: f64,
    pub(super) beta: f64,
    max_inverse_temperature: f64,
    step: f64,
    min_beta: f64,
    max_beta: f64,
    beta_moves: CountedMoves,
    improving: Streak,
    not_improving: Streak,
}

impl Cooling {
    pub(super) fn new(settings: &AnnealingSettings) -> Self {
        Self {
            inverse_temperature: 1.0,
            beta: settings.beta,
            max_inverse_temperature: 1.0 / settings.temperature_floor,
            step: settings.beta_step,
            min_beta: settings.beta_step.min(settings.beta),
            max_beta: settings.max_beta,
            beta_moves: settings.beta_moves,
            improving: Streak::new(settings.streak_moves),
            not_improving: Streak::new(settings.streak_moves),
        }
    }

    /// Whether `chance`, as a share of 2³², is under exp(-delta / (cost * T)). With a cost of zero
    /// only an improvement passes.
    #[inline(always)]
    pub(super) fn accepts(&self, delta: f64, cost: f64, chance: u32) -> bool {
        // The leading zeros bound -ln(chance), which settles most moves without a division or `exp`.
        let (chance, rise) = (chance | 1, delta * self.inverse_temperature);
        if rise > cost * LN_2 * f64::from(chance.leading_zeros() + 1) {
            return false;
        }
        delta < 0.0 || (cost > 0.0 && fraction(chance) < (-rise / cost).exp())
    }

    /// Takes note of a move that changed the objective by `delta`, or was refused.
    #[inline(always)]
    pub(super) fn record(&mut self, delta: Option<f64>) {
        let improved = delta.is_some_and(|delta| delta < 0.0);
        if !improved {
            self.inverse_temperature += self.beta;
            if self.inverse_temperature > self.max_inverse_temperature {
                self.inverse_temperature = 1.0;
            }
        }
        if delta.is_some() || self.beta_moves == CountedMoves::Drawn {
            self.adapt_beta(improved);
        }
    }

    #[inline(always)]
    fn adapt_beta(&mut self, improved: bool) {
        if self.improving.completes(improved) {
            self.beta = (self.beta - self.step).max(self.min_beta);
        }
        if self.not_improving.completes(!improved) & (self.beta < self.max_beta) {
            self.beta = (self.beta + self.step).min(self.max_beta);
        }
    }
}

//! Rough prices, quickly. Each step costs one evaluation, which spreads over all threads.
//!
//! Load moves readily between lines and neighbouring periods but hardly shrinks as a whole, so the bound is far
//! more sensitive to differences between prices than to their level. A plain subgradient zigzags on
//! that ridge. Here each step pays extra for differences, which lets whole stretches move together.

use super::pricing::Pricer;
use crate::problem::{Problem, Supply};

/// How much of the earlier loads a step keeps (deflection).
const MOMENTUM: f64 = 0.6;
/// What a difference between the moves of two neighbours costs, beside a move itself.
const STIFFNESS: f64 = 8.0;
const MOST_SWEEPS: usize = 32;
/// Every source's inertia is multiplied by these when the bound sets a record, and when it falls.
const ON_RECORD: f64 = 0.93;
const ON_FALL: f64 = 1.33;
/// One source's inertia is multiplied by these when its price keeps its direction, and when it turns.
const ON_COURSE: f64 = 0.87;
const ON_TURN: f64 = 1.6;
/// How much turning may slow one source, and how much keeping course may speed it.
const INERTIA_RANGE: (f64, f64) = (1e-9, 10.0);
/// With several lines, a price that speeds up much soon throws all lots onto another line.
const LEAST_INERTIA_WITH_LINES: f64 = 0.1;
/// Lines share a lot if this many steps could make either the cheaper.
const TIE_STEPS: f64 = 2.0;
/// The ascent ends when steps are this short beside the typical price.
const LAST_STEP: f64 = 3e-4;
/// It also ends when they are merely short, and the steps since the last check gain only a small share.
const SHORT_STEP: f64 = 0.05;
const LEAST_STEPS_BETWEEN_CHECKS: usize = 12;
const LEAST_GAIN: f64 = 3e-5;

/// The best point that an ascent reached.
pub(crate) struct BestPrices {
    pub prices: Vec<f64>,
    pub bound: f64,
    /// Roughly how far the prices may still be from the best; above zero.
    pub step: f64,
}

/// Takes up to `steps` steps. `carry_on` is given the best bound after each, and may end the ascent.
pub(crate) fn ascend(
    pricer: &mut Pricer,
    steps: usize,
    carry_on: impl Fn(f64) -> bool,
) -> BestPrices {
    let problem = pricer.problem;
    let mut subgradient = Subgradient::new(problem);
    let mut load = vec![0.0; problem.sources()];
    let (prices, step) = (subgradient.prices.clone(), problem.typical_price);
    let mut best = BestPrices { prices, bound: f64::NEG_INFINITY, step };
    let check_interval = LEAST_STEPS_BETWEEN_CHECKS.max(problem.periods() / 4);
    let [mut previous, mut at_last_check] = [best.bound; 2];
    for index in 0..steps {
        let bound = if problem.lines == 1 {
            pricer.evaluate_with_load(&subgradient.prices, &mut load)
        } else {
            let bound = pricer.evaluate(&subgradient.prices);
            pricer.share_load(TIE_STEPS * best.step, &mut load);
            bound
        };
        if bound > best.bound {
            best.bound = bound;
            best.prices.clone_from(&subgradient.prices);
            subgradient.drag *= ON_RECORD;
        } else if bound <= previous {
            subgradient.drag *= ON_FALL;
        }
        previous = bound;
        let is_within = |share: f64| best.step < share * problem.typical_price;
        if !carry_on(best.bound) || is_within(LAST_STEP) {
            break;
        }
        if index % check_interval == 0 {
            if best.bound - at_last_check < LEAST_GAIN * best.bound && is_within(SHORT_STEP) {
                break;
            }
            at_last_check = best.bound;
        }
        let longest_move = subgradient.step(&load, if index == 0 { 0.0 } else { MOMENTUM });
        best.step = MOMENTUM * best.step + (1.0 - MOMENTUM) * longest_move;
    }
    best
}

struct Subgradient<'a> {
    supplies: &'a [Supply],
    lines: usize,
    prices: Vec<f64>,
    mean_load: Vec<f64>,
    /// The last change in each price, and the one before.
    moves: Vec<f64>,
    earlier_moves: Vec<f64>,
    /// It takes `drag * inertia[source]` hours of imbalance to move the price of `source` by one.
    drag: f64,
    inertia: Vec<f64>,
}

impl<'a> Subgradient<'a> {
    fn new(problem: &'a Problem) -> Self {
        let sources = problem.sources();
        let [prices, mean_load, moves, earlier_moves] = std::array::from_fn(|_| vec![0.0; sources]);
        let drag = problem.total_hours / sources as f64 / problem.typical_price;
        let (supplies, inertia) = (&problem.supplies[..], vec![1.0; sources]);
        Self {
            supplies,
            lines: problem.lines,
            prices,
            mean_load,
            moves,
            earlier_moves,
            drag,
            inertia,
        }
    }

    /// Moves the prices to answer `load`, and returns the longest move.
    fn step(&mut self, load: &[f64], momentum: f64) -> f64 {
        for (mean, load) in self.mean_load.iter_mut().zip(load) {
            *mean = momentum * *mean + (1.0 - momentum) * load;
        }
        self.earlier_moves.clone_from(&self.moves);
        // Gauss-Seidel, back and forth, from the last moves.
        let sources = self.prices.len();
        for _ in 0..sources.min(MOST_SWEEPS).div_ceil(2) {
            (0..sources)
                .chain((0..sources).rev())
                .for_each(|source| self.moves[source] = self.best_move(source));
        }
        let least_inertia =
            if self.lines == 1 { INERTIA_RANGE.0 } else { LEAST_INERTIA_WITH_LINES };
        for source in 0..sources {
            self.prices[source] += self.moves[source];
            let agreement = self.moves[source] * self.earlier_moves[source];
            if agreement != 0.0 {
                let factor = if agreement > 0.0 { ON_COURSE } else { ON_TURN };
                self.inertia[source] =
                    (self.inertia[source] * factor).clamp(least_inertia, INERTIA_RANGE.1);
            }
        }
        self.moves.iter().fold(0.0, |longest, change| change.abs().max(longest))
    }

    /// The best move for `source`, given those of its neighbours in time and among the lines.
    fn best_move(&self, source: usize) -> f64 {
        let (mut weight, mut pull) = (self.inertia[source], 0.0);
        let (line, lines) = (source % self.lines, self.lines);
        let other_lines = [line + 1, line + lines - 1].map(|other| source - line + other % lines);
        let neighbours =
            [source.wrapping_sub(lines), source + lines].into_iter().chain(other_lines);
        for neighbour in neighbours.filter(|&other| other != source && other < self.prices.len()) {
            let link = STIFFNESS * self.inertia[source].min(self.inertia[neighbour]);
            weight += link;
            pull += link * self.moves[neighbour];
        }
        let Supply { regular, limit, overtime_price } = self.supplies[source];
        let price_at = |hours: f64| {
            self.prices[source] + ((self.mean_load[source] - hours) / self.drag + pull) / weight
        };
        // The bound has kinks at zero and at the price of overtime, and many prices end up there.
        price_at(regular).min(overtime_price).max(price_at(limit)).max(0.0) - self.prices[source]
    }
}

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
    /// Each source with its neighbours, by the colours of a chessboard. So a move seldom waits for
    /// the one before, and the processor overlaps them.
    sweep: Vec<(usize, [usize; 4])>,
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
        let lines = problem.lines;
        let mut sweep: Vec<_> =
            (0..sources).map(|source| (source, Self::neighbours(source, lines, sources))).collect();
        sweep.sort_by_key(|(source, _)| (source / lines + source % lines) % 2);
        Self { supplies, lines, sweep, prices, mean_load, moves, earlier_moves, drag, inertia }
    }

    /// Moves the prices to answer `load`, and returns the longest move.
    fn step(&mut self, load: &[f64], momentum: f64) -> f64 {
        for (mean, load) in self.mean_load.iter_mut().zip(load) {
            *mean = momentum * *mean + (1.0 - momentum) * load;
        }
        self.earlier_moves.clone_from(&self.moves);
        // Gauss-Seidel, from the last moves.
        let sources = self.prices.len();
        let respond = |&(source, neighbours)| self.respond(source, neighbours);
        let responses: Vec<_> = self.sweep.iter().map(respond).collect();
        for _ in 0..sources.min(MOST_SWEEPS) {
            for response in &responses {
                self.moves[response.source] = response.best_move(&self.moves);
            }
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

    /// The sources before and after `source` in time and among the lines. It stands in for any that
    /// it lacks.
    fn neighbours(source: usize, lines: usize, sources: usize) -> [usize; 4] {
        let line = source % lines;
        let on_line = |other: usize| source - line + other % lines;
        [source.wrapping_sub(lines), source + lines, on_line(line + 1), on_line(line + lines - 1)]
            .map(|other| if other < sources { other } else { source })
    }

    fn respond(&self, source: usize, neighbours: [usize; 4]) -> Response {
        let own = self.inertia[source];
        let links = neighbours.map(|other| {
            if other == source { 0.0 } else { STIFFNESS * own.min(self.inertia[other]) }
        });
        let share = 1.0 / (own + links.iter().sum::<f64>());
        let Supply { regular, limit, overtime_price } = self.supplies[source];
        let per_hour = share / self.drag;
        Response {
            source,
            neighbours,
            shares: links.map(|link| link * share),
            at_regular: (self.mean_load[source] - regular) * per_hour,
            at_limit: (self.mean_load[source] - limit) * per_hour,
            to_overtime_price: overtime_price - self.prices[source],
            to_zero: -self.prices[source],
        }
    }
}

/// How the best move of one price depends on those of its neighbours, within one step.
struct Response {
    source: usize,
    neighbours: [usize; 4],
    /// How much of each neighbour's move it follows.
    shares: [f64; 4],
    /// What its own load adds, if the source supplies its regular hours, and if all that it can.
    at_regular: f64,
    at_limit: f64,
    to_overtime_price: f64,
    to_zero: f64,
}

impl Response {
    fn best_move(&self, moves: &[f64]) -> f64 {
        let [a, b, c, d] = std::array::from_fn(|i| self.shares[i] * moves[self.neighbours[i]]);
        let pull = (a + b) + (c + d);
        // The bound has kinks at zero and at the price of overtime, and many prices end up there.
        let within_limit = (self.at_regular + pull).min(self.to_overtime_price);
        within_limit.max(self.at_limit + pull).max(self.to_zero)
    }
}

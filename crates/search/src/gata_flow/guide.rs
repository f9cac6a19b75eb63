//! A quick estimate of how far an edit strays from what the root's prices call for.

use crate::lots::{Edit, Window};
use crate::problem::Problem;
use crate::tools::bits::{Pattern, WORD, low_bits};
use crate::tools::matrix::Matrix;

/// Periods before an edit in which its item's previous setup is looked for.
const LOOK_BACK: usize = 24;
/// The regret of an edit that leaves some demand with no setup. No burst lets it pass.
const NO_SETUP: f64 = 1e200;

/// A lot from this period up to period `next` costs `fixed + rate * due_before[next]`, give or take
/// a term that is the same for every pattern.
#[derive(Debug, Clone, Copy, Default)]
struct Lot {
    fixed: f64,
    rate: f64,
    due_before: f64,
}

/// Prices each demand in its item's latest setup, on the cheapest line. That takes one step for
/// each lot and not for each period.
pub(super) struct Guide {
    /// By item and period, with a last column for the end of the horizon.
    lots: Matrix<Lot>,
    /// With several lines, by item and period: the priced setup and output that the lots are costed at.
    cheapest_lines: Matrix<(f64, f64)>,
    /// By item. One that may be short does not keep to its latest setup, so no edit of it is ruled out.
    is_guided: Vec<bool>,
    periods: usize,
}

impl Guide {
    /// `prices` are those of the whole horizon.
    pub fn new(problem: &Problem, window: &Window, prices: &[f64]) -> Self {
        let periods = window.periods.len();
        let mut lots = Matrix::filled(problem.items(), periods + 1, Lot::default());
        let mut cheapest_lines = Vec::new();
        for (item, product) in problem.products.iter().enumerate() {
            let (mut due_before, mut held) = (0.0, 0.0);
            for (t, period) in window.periods.clone().enumerate() {
                let demand = window.demand[(item, t)];
                let costs = |route: usize| {
                    let price = prices[problem.source(route, period)];
                    (
                        problem.priced_setup(route, period, price),
                        problem.priced_output(route, period, price),
                    )
                };
                let alone = |(setup, output): &(f64, f64)| setup + output * demand;
                let cheapest =
                    product.routes.clone().map(costs).min_by(|a, b| alone(a).total_cmp(&alone(b)));
                let (setup, output) = cheapest.unwrap_or_default();
                if problem.lines > 1 {
                    cheapest_lines.push((setup, output));
                }
                let rate = output - held;
                lots[(item, t)] = Lot { fixed: setup - rate * due_before, rate, due_before };
                due_before += demand;
                held += problem.holding_cost.at(item, period);
            }
            lots[(item, periods)].due_before = due_before;
        }
        let is_guided = problem.products.iter().map(|product| !product.may_be_short()).collect();
        Self {
            lots,
            cheapest_lines: Matrix::from_values(periods, cheapest_lines),
            is_guided,
            periods,
        }
    }

    pub fn periods(&self) -> usize {
        self.periods
    }

    /// What a lot of `output` costs in period `t` without holding it. There must be several lines.
    #[inline(always)]
    pub fn making_cost(&self, item: usize, t: usize, output: f64) -> f64 {
        let (setup, rate) = self.cheapest_lines[(item, t)];
        setup + rate * output
    }

    /// The priced cost of a lot in period `t` that lasts until period `next`.
    #[inline(always)]
    pub fn lot_cost(&self, item: usize, t: usize, next: usize) -> f64 {
        let lot = &self.lots[(item, t)];
        lot.fixed + lot.rate * self.lots[(item, next)].due_before
    }

    /// The size of that lot.
    #[inline(always)]
    pub fn lot_hours(&self, item: usize, t: usize, next: usize) -> f64 {
        self.lots[(item, next)].due_before - self.lots[(item, t)].due_before
    }

    /// The rise in the item's priced cost. Where lots are too long to judge, it is zero.
    #[inline(always)]
    pub fn regret(&self, pattern: &Pattern, edit: &Edit) -> f64 {
        let base = if self.periods < WORD { 0 } else { edit.first.saturating_sub(LOOK_BACK) };
        let offset = edit.first - base;
        let horizon = 1_u64.checked_shl((self.periods - base) as u32).unwrap_or(0);
        let (setups, flips) = (pattern.window(edit.row, base) | horizon, edit.flips << offset);
        let before = setups & low_bits(offset);
        let after = setups & !(u64::MAX >> (flips | 1).leading_zeros());
        if !self.is_guided[edit.row]
            || after == 0
            || flips >> offset != edit.flips
            || before == 0 && base > 0
        {
            return 0.0;
        }
        let span = (after ^ (after - 1)) & u64::MAX << (before | 1).ilog2();
        let lots = &self.lots[edit.row][base..];
        let edited = (setups ^ flips) & span;
        let is_short = before == 0 && lots[edited.trailing_zeros() as usize].due_before > 0.0;
        if is_short { NO_SETUP } else { cost(lots, edited) - cost(lots, setups & span) }
    }
}

/// The cost of the lots that start at each of `setups` but the last.
#[inline(always)]
fn cost(lots: &[Lot], mut setups: u64) -> f64 {
    let mut total = 0.0;
    let mut lot = &lots[setups.trailing_zeros() as usize];
    setups &= setups - 1;
    while setups != 0 {
        let next = &lots[setups.trailing_zeros() as usize];
        total += lot.fixed + lot.rate * next.due_before;
        (lot, setups) = (next, setups & (setups - 1));
    }
    total
}

//! A gene: one period of a plan, from one set of stocks to the next.
//!
//! Stocks are all that links a period with the rest. So genes whose stocks match form a plan,
//! wherever each came from, and its cost is the sum of theirs.

use std::ops::Range;

use super::context::SearchContext;
use crate::lots::LotSolver;
use crate::tools::bits::{Pattern, WORD, ones};
use crate::tools::work::{self, Work};

/// The least overload that a gene is charged for, as a share of a typical demand. It keeps a
/// feasible gene ahead of one that is overloaded by ever so little.
const LEAST_OVERLOAD: f64 = 0.01;

/// A hash of every item's stock. A collision can only make a child that is no good, since a plan
/// counts only once its lots have been solved as a whole.
pub(super) type StockKey = u64;

/// The key of having no stock and no backlog, as at both ends of the horizon.
pub(super) const NO_STOCK: StockKey = 0;

pub(super) struct Gene {
    pub period: usize,
    pub from: StockKey,
    pub to: StockKey,
    /// With overload at the highest penalty.
    pub cost: f64,
    /// What the closing stock is worth to the periods after, and what it cost those before, both
    /// at the root's prices. They make plans that end with different stocks comparable.
    pub stock_value: [f64; 2],
    /// At the end of the period, by item; negative for backlog.
    pub stock: Box<[f64]>,
    /// A bit for each route that is set up.
    setups: Box<[u64]>,
    /// A bit for each item that is set up on any line; empty if there is only one.
    item_setups: Box<[u64]>,
    /// By line.
    prices: Box<[f64]>,
}

impl Gene {
    pub fn item_setups(&self) -> &[u64] {
        if self.item_setups.is_empty() { &self.setups } else { &self.item_setups }
    }
}

/// The genes of the lots in `solver`, whose window is `periods` and has the stock `entering`.
pub(super) fn genes_of(
    context: &SearchContext,
    solver: &LotSolver,
    periods: Range<usize>,
    entering: &[f64],
) -> Vec<Gene> {
    let (grid, problem) = (context.grid, context.grid.exact);
    let ((output, output_costs), prices) = (solver.output(), solver.prices());
    let mut stock = entering.to_vec();
    let mut from = stock_key(&stock);
    let gene = |(t, period): (usize, usize)| {
        let mut cost = output_costs[t];
        for (item, stock) in stock.iter_mut().enumerate() {
            *stock += output[(item, t)] - grid.demand[(item, period)];
            let rates = if *stock < 0.0 { &problem.backlog_cost } else { &problem.holding_cost };
            cost += rates.at(item, period) * stock.abs();
        }
        let setups = column(solver.pattern(), problem.routes.len(), t);
        cost += set_bits(&setups).map(|route| problem.setup_cost.at(route, period)).sum::<f64>();
        let sources = problem.sources_in(&(t..t + 1));
        for (line, source) in sources.clone().enumerate() {
            cost += grid.overtime_cost(period * problem.lines + line, solver.load_of(source));
            if solver.overload(source) > 0.0 {
                cost += grid.highest_penalty
                    * (solver.overload(source) + LEAST_OVERLOAD * problem.typical_hours());
            }
        }
        let (to, item_rows) =
            (stock_key(&stock), if problem.lines > 1 { problem.items() } else { 0 });
        Gene {
            period,
            from: std::mem::replace(&mut from, to),
            to,
            cost,
            stock_value: stock_value(context, &stock, period),
            stock: stock.clone().into(),
            setups,
            item_setups: column(solver.item_pattern(), item_rows, t),
            prices: prices[sources].into(),
        }
    };
    periods.enumerate().map(gene).collect()
}

/// The pattern and the prices of consecutive genes.
pub(super) fn pattern_of(genes: &[&Gene], routes: usize) -> (Pattern, Vec<f64>) {
    let mut pattern = Pattern::empty(routes, genes.len());
    let mut prices = Vec::with_capacity(genes.iter().map(|gene| gene.prices.len()).sum());
    for (t, gene) in genes.iter().enumerate() {
        prices.extend_from_slice(&gene.prices);
        set_bits(&gene.setups).for_each(|route| pattern.set(route, t, true));
    }
    (pattern, prices)
}

fn column(pattern: &Pattern, rows: usize, t: usize) -> Box<[u64]> {
    let mut words = vec![0; rows.div_ceil(WORD)];
    (0..rows).for_each(|row| words[row / WORD] |= u64::from(pattern.get(row, t)) << (row % WORD));
    words.into()
}

fn set_bits(words: &[u64]) -> impl Iterator<Item = usize> {
    words
        .iter()
        .enumerate()
        .flat_map(|(index, &word)| ones(word).map(move |bit| index * WORD + bit))
}

fn stock_key(stock: &[f64]) -> StockKey {
    const GOLDEN_RATIO: u128 = 0x9e37_79b9_7f4a_7c15;
    stock.iter().fold(NO_STOCK, |hash, stock| {
        let product = u128::from(hash ^ stock.to_bits()) * GOLDEN_RATIO;
        product as u64 ^ (product >> 64) as u64
    })
}

/// Stock is worth the demands that it will meet, less holding it until then. Backlog is a debt of
/// the demands that it stands for.
fn stock_value(context: &SearchContext, stock: &[f64], period: usize) -> [f64; 2] {
    let (grid, problem) = (context.grid, context.grid.exact);
    let mut value = [0.0; 2];
    for (item, &stock) in stock.iter().enumerate() {
        let mut left = stock.abs();
        let mut cover = |t: usize, holding: f64| {
            let demand = grid.demand[(item, t)];
            if demand > 0.0 {
                let hours = left.min(demand).copysign(stock);
                for (value, &cost) in
                    value.iter_mut().zip(&context.sensitivity.demand_costs[(item, t)])
                {
                    *value += hours * (f64::from(cost) * context.unit / demand - holding);
                }
                left -= hours.abs();
            }
            left > 0.0
        };
        if stock > 0.0 {
            let mut holding = 0.0;
            for t in period + 1..problem.periods() {
                if !cover(t, holding) {
                    break;
                }
                holding += problem.holding_cost.at(item, t);
            }
        } else if stock < 0.0 {
            (0..=period).rev().all(|t| cover(t, 0.0));
        }
    }
    value
}

/// The work of making the genes of this many periods.
pub(super) fn gene_work(context: &SearchContext, periods: usize) -> Work {
    (work::GENE_CELL * context.grid.exact.routes.len() as Work + 2 * work::LATTICE_NODE)
        * periods as Work
}

//! One window, solved again and again as the values change.

use std::ops::Range;

use gata_islands::Monitor;

use crate::bound::{Root, SubgradientRoot};
use crate::lots::{Grid, LotSolver, Schedule, Window};
use crate::problem::{Fixings, PricedWindow, Problem};
use crate::tools::bits::Pattern;
use crate::tools::matrix::Matrix;
use crate::tools::work::{self, Work};
use crate::tree::{Brancher, Node, Prover};

/// The most periods on either side of a window whose demands are kept apart.
const LONGEST_REACH: usize = 24;
/// Earlier solutions that are tried before each solve.
const REMEMBERED_PATTERNS: usize = 4;
const ROOT_WORK_PER_CELL: Work = 100 * work::LOAD_CELL;

/// What all windows of one step share.
pub(super) struct Step<'a> {
    pub root: &'a Root<'a>,
    pub monitor: &'a Monitor,
    pub values: &'a Matrix<f64>,
    /// A window may end this far below its optimum.
    pub margin: f64,
    pub most_work: Work,
}

pub(super) struct Piece {
    pub periods: Range<usize>,
    /// Its last solutions over its own periods, the latest first.
    pub patterns: Vec<Pattern>,
    brancher: Option<Brancher>,
}

/// What a solve found.
pub(super) struct Outcome {
    /// No choice of the window's gains more.
    pub most_gain: f64,
    /// The size of the terms that this is the difference of.
    pub scale: f64,
    /// The item, the period and the hours of each demand that its best choice meets.
    pub made: Vec<(usize, usize, f64)>,
    pub is_exact: bool,
    pub work: Work,
}

impl Piece {
    /// `pattern` is of the whole horizon, and gives the first solution to try.
    pub fn new(problem: &Problem, periods: Range<usize>, pattern: &Pattern) -> Self {
        let own = Pattern::from_fn(problem.routes.len(), periods.len(), |route, t| {
            pattern.get(route, periods.start + t)
        });
        Self { periods, patterns: vec![own], brancher: None }
    }

    pub fn solve(&mut self, step: &Step) -> Outcome {
        let window = PricedWindow::new(
            step.root.pricer.problem,
            &self.periods,
            self.span(step),
            step.values,
        );
        let (problem, offset) = (&window.problem, self.periods.start - window.span.start);
        let (grid, root) = (
            Grid::new(problem),
            SubgradientRoot::quietly(problem, &self.fixings(step, &window), step.monitor),
        );
        let mut solver = LotSolver::new(&grid, &Window::whole(&grid), step.monitor);
        let mut best = None;
        // Making nothing is always feasible.
        let idle = Pattern::empty(problem.routes.len(), self.periods.len());
        for own in self.patterns.iter().chain([&idle]) {
            let is_set_up = |route, t: usize| {
                (offset..offset + self.periods.len()).contains(&t) && own.get(route, t - offset)
            };
            let pattern = Pattern::from_fn(problem.routes.len(), problem.periods(), is_set_up);
            solver.evaluate(&pattern, root.prices()).challenge(&mut best);
        }

        let mut outcome = Outcome {
            most_gain: window.total_value - root.bound,
            scale: window.total_value,
            made: Vec::new(),
            is_exact: false,
            work: solver.work() + ROOT_WORK_PER_CELL * problem.cells() as Work,
        };
        if let Some(master) = root.quick_master() {
            let mut prover = Prover::new(&root, master, &grid, step.monitor);
            if let Some(brancher) = self.brancher.take().filter(|brancher| brancher.fits(problem)) {
                prover.brancher = brancher;
            }
            prover.ignore_savings_below(step.margin);
            prover.aim_below(
                best.as_ref()
                    .filter(|best| best.is_feasible())
                    .map_or(f64::INFINITY, |best| best.cost),
            );
            prover.push(Node::new(root.pricer.fixings().clone(), root.bound));
            prover.explore(step.most_work, &|| step.monitor.should_stop());
            let bound =
                prover.open_nodes().map(|node| node.bound).fold(prover.closed_bound(), f64::min);
            prover.found.take().map(|found| found.challenge(&mut best));
            outcome.most_gain = window.total_value - bound.min(window.total_value);
            outcome.is_exact = prover.open_nodes().len() == 0;
            outcome.work += prover.work();
            self.brancher = Some(prover.brancher);
        }
        if let Some(best) = best {
            outcome.made = made(&window, &best);
            self.remember(Pattern::from_fn(
                problem.routes.len(),
                self.periods.len(),
                |route, t| best.pattern.get(route, offset + t),
            ));
        }
        outcome
    }

    /// The window with the periods around it whose demands it might well make, and one more on each
    /// side for all the rest.
    fn span(&self, step: &Step) -> Range<usize> {
        let (problem, prices) = (step.root.pricer.problem, step.root.prices());
        let mut span = self.periods.clone();
        for (item, product) in problem.products.iter().enumerate() {
            let cheapest_output = |t: usize| {
                let output =
                    |route| problem.priced_output(route, t, prices[problem.source(route, t)]);
                product.routes.clone().map(output).fold(f64::INFINITY, f64::min)
            };
            let is_tempting = |t: usize, cost: f64| {
                problem.demand[(item, t)] > 0.0 && step.values[(item, t)] > cost
            };
            let mut cost = cheapest_output(self.periods.end - 1);
            for t in (self.periods.end..problem.periods()).take(LONGEST_REACH) {
                cost += problem.holding_cost.at(item, t - 1);
                span.end = span.end.max(if is_tempting(t, cost) { t + 1 } else { 0 });
            }
            let mut cost = cheapest_output(self.periods.start);
            for t in (0..self.periods.start).rev().take(LONGEST_REACH) {
                cost += problem.backlog_cost.at(item, t);
                span.start = span.start.min(if is_tempting(t, cost) { t } else { usize::MAX });
            }
        }
        let has_backlog = problem.products.iter().any(|product| product.may_be_late);
        span.start.saturating_sub(usize::from(has_backlog))..problem.periods().min(span.end + 1)
    }

    /// The root's, which some optimal plan keeps to, and no setups outside the window.
    fn fixings(&self, step: &Step, window: &PricedWindow) -> Fixings {
        let (whole, routes, first) =
            (step.root.pricer.fixings(), window.problem.routes.len(), window.span.start);
        let is_inside = |t: usize| self.periods.contains(&(first + t));
        Fixings {
            on: Pattern::from_fn(routes, window.span.len(), |route, t| {
                is_inside(t) && whole.on.get(route, first + t)
            }),
            off: Pattern::from_fn(routes, window.span.len(), |route, t| {
                !is_inside(t) || whole.off.get(route, first + t)
            }),
        }
    }

    fn remember(&mut self, pattern: Pattern) {
        self.patterns.retain(|known| *known != pattern);
        self.patterns.insert(0, pattern);
        self.patterns.truncate(REMEMBERED_PATTERNS);
    }
}

fn made(window: &PricedWindow, schedule: &Schedule) -> Vec<(usize, usize, f64)> {
    let problem = &window.problem;
    let mut hours = problem.demand.clone();
    schedule
        .losses()
        .for_each(|(item, t, share)| hours[(item, t)] -= share * problem.demand[(item, t)]);
    let cells =
        (0..problem.items()).flat_map(|item| (0..problem.periods()).map(move |t| (item, t)));
    cells
        .filter(|&cell| hours[cell] > 0.0)
        .map(|cell| (cell.0, window.stands_for[cell], hours[cell]))
        .collect()
}

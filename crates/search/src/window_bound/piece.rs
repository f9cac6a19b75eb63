//! One window, solved again and again as the values change.

use std::ops::Range;

use gata_islands::Monitor;

use super::bundle::Bundle;
use super::carry_over::CarryOver;
use super::choice::Choice;
use crate::bound::{Root, SubgradientRoot};
use crate::lots::{Grid, LotSolver, Schedule, Window};
use crate::problem::{Fixings, PricedWindow, Problem};
use crate::tools::bits::Pattern;
use crate::tools::matrix::Matrix;
use crate::tools::work::{self, Work};
use crate::tree::{Brancher, Prover};

/// The most work that a window's tree ever gets in one step.
pub(super) const MOST_TREE_WORK: Work = 4_000_000_000;
/// The most periods on either side of a window whose demands are kept apart.
const LONGEST_REACH: usize = 24;
/// Earlier solutions that are tried before each solve.
const REMEMBERED_PATTERNS: usize = 4;
const ROOT_WORK_PER_CELL: Work = 100 * work::LOAD_CELL;
/// Pricing a window looks at every demand of the whole horizon.
const WORK_PER_DEMAND: Work = 2;

/// What all windows of one step share.
#[derive(Clone, Copy)]
pub(super) struct Step<'a> {
    pub root: &'a Root<'a>,
    pub monitor: &'a Monitor,
    pub values: &'a Matrix<f64>,
    /// Of the whole horizon. Some optimal plan keeps to them, unless the best so far is one.
    pub fixings: &'a Fixings,
    /// The best plan's setups.
    pub pattern: &'a Pattern,
    /// A window may end this far below its optimum.
    pub margin: f64,
    pub most_work: Work,
}

impl<'a> Step<'a> {
    /// One that solves each window exactly, whatever that takes.
    pub fn new(
        root: &'a Root<'a>,
        monitor: &'a Monitor,
        values: &'a Matrix<f64>,
        fixings: &'a Fixings,
        pattern: &'a Pattern,
    ) -> Self {
        Self { root, monitor, values, fixings, pattern, margin: 0.0, most_work: Work::MAX }
    }

    /// Its fixings for `window`, which bar all setups outside the window's own periods.
    pub fn fixings_for(&self, window: &PricedWindow) -> Fixings {
        let (whole, routes, first) = (self.fixings, window.problem.routes.len(), window.span.start);
        let is_inside = |t: usize| window.own_periods.contains(&t);
        Fixings {
            on: Pattern::from_fn(routes, window.span.len(), |route, t| {
                is_inside(t) && whole.on.get(route, first + t)
            }),
            off: Pattern::from_fn(routes, window.span.len(), |route, t| {
                !is_inside(t) || whole.off.get(route, first + t)
            }),
        }
    }
}

/// One window of the horizon, and what it keeps from one step to the next.
pub(super) struct Piece {
    pub periods: Range<usize>,
    /// Its last solutions over its own periods, the latest first.
    pub patterns: Vec<Pattern>,
    /// That of its last solution: what the window added to the bound, if the solve was exact.
    pub net_cost: f64,
    /// A guess at its next solve: what the last took, or before the first, those of its parts.
    pub last_work: Work,
    pub bundle: Bundle,
    pub brancher: Option<Brancher>,
    tree: Option<CarryOver>,
}

/// What a solve found.
pub(super) struct Outcome {
    /// No choice of the window's gains more.
    pub most_gain: f64,
    /// The size of the terms that this is the difference of.
    pub scale: f64,
    pub is_exact: bool,
    pub work: Work,
}

impl Piece {
    pub fn new(periods: Range<usize>) -> Self {
        let (patterns, last_work, bundle, brancher, tree) = Default::default();
        Self { periods, patterns, net_cost: f64::INFINITY, last_work, bundle, brancher, tree }
    }

    /// The window of this one's periods and the next one's, which starts from their solutions.
    pub fn joined(&self, next: &Self, problem: &Problem) -> Self {
        let (periods, edge) = (self.periods.start..next.periods.end, self.periods.len());
        let join = |(first, second): (&Pattern, &Pattern)| {
            Pattern::from_fn(problem.routes.len(), periods.len(), |route, t| {
                if t < edge { first.get(route, t) } else { second.get(route, t - edge) }
            })
        };
        let patterns = self.patterns.iter().zip(&next.patterns).map(join).collect();
        Self { patterns, last_work: self.last_work + next.last_work, ..Self::new(periods) }
    }

    pub fn solve(&mut self, step: &Step) -> Outcome {
        let window = self.priced_window(step);
        let (problem, fixings) = (&window.problem, step.fixings_for(&window));
        let (grid, root) =
            (Grid::new(problem), SubgradientRoot::quietly(problem, &fixings, step.monitor));
        let mut solver = LotSolver::new(&grid, &Window::whole(&grid), step.monitor);
        let mut best = self.try_known_patterns(step, &window, &mut solver, &root);
        let mut work = solver.work() + ROOT_WORK_PER_CELL * problem.cells() as Work;
        work += WORK_PER_DEMAND * step.values.values().len() as Work;

        let (mut bound, mut is_exact) = (root.bound, false);
        if let Some(mut prover) = self.prover(&root, &grid, step.monitor) {
            prover.ignore_savings_below(step.margin);
            prover.aim_below(if best.is_feasible() { best.cost } else { f64::INFINITY });
            let mut tree = (self.tree.take())
                .and_then(|tree| tree.resume(&window, &fixings, prover.cutoff()))
                .unwrap_or_else(|| CarryOver::start(&window, &fixings, root.bound));
            let explored = tree.explore(prover, step.most_work);
            (bound, is_exact) = (bound.max(tree.bound()), tree.is_closed());
            if let Some(found) = explored.found {
                self.bundle.add(Choice::new(&window, &found, step.values));
                best = found;
            }
            work += explored.work;
            (self.brancher, self.tree) = (Some(explored.brancher), Some(tree));
        }

        self.net_cost =
            Choice::new(&window, &best, step.values).net_cost(|demand| step.values[demand]);
        self.remember(part_of(&best.pattern, problem, window.own_periods.clone()));
        let most_gain = window.total_value - bound.min(window.total_value);
        self.last_work = work;
        Outcome { most_gain, scale: window.total_value, is_exact, work }
    }

    /// Finds the lots for its last solutions and for the best plan's setups, which all go into the
    /// bundle. Returns the best of them.
    fn try_known_patterns(
        &mut self,
        step: &Step,
        window: &PricedWindow,
        solver: &mut LotSolver,
        root: &Root,
    ) -> Schedule {
        let (problem, own) = (&window.problem, &window.own_periods);
        let (routes, periods) = (problem.routes.len(), problem.periods());
        let (prices, Fixings { on, off }) = (root.prices(), root.pricer.fixings());
        // Making nothing is always feasible.
        let mut best = solver.evaluate(&Pattern::empty(routes, periods), prices);
        let planned = part_of(step.pattern, problem, self.periods.clone());
        for known in self.patterns.iter().filter(|known| **known != planned).chain([&planned]) {
            let is_set_up = |route, t| {
                on.get(route, t) || !off.get(route, t) && known.get(route, t - own.start)
            };
            let schedule = solver.evaluate(&Pattern::from_fn(routes, periods, is_set_up), prices);
            if schedule.is_feasible() {
                self.bundle.add(Choice::new(window, &schedule, step.values));
            }
            if schedule.beats(&best) {
                best = schedule;
            }
        }
        best
    }

    /// One that knows what the last has learnt about branching, unless nodes would be too slow.
    pub fn prover<'a>(
        &mut self,
        root: &'a Root<'a>,
        grid: &'a Grid<'a>,
        monitor: &'a Monitor,
    ) -> Option<Prover<'a>> {
        let mut prover = Prover::new(root, root.quick_master()?, grid, monitor);
        if let Some(brancher) = self.brancher.take().filter(|brancher| brancher.fits(grid.exact)) {
            prover.brancher = brancher;
        }
        Some(prover)
    }

    pub fn priced_window(&self, step: &Step) -> PricedWindow {
        PricedWindow::new(step.root.pricer.problem, &self.periods, self.span(step), step.values)
    }

    /// The window with the periods around it whose demands it might well make, and one more on each
    /// side for all the rest.
    fn span(&self, step: &Step) -> Range<usize> {
        let (problem, prices) = (step.root.pricer.problem, step.root.prices());
        let mut span = self.periods.clone();
        for item in 0..problem.items() {
            let cheapest_output = |t| problem.cheapest_output(item, t, |source| prices[source]);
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

    fn remember(&mut self, pattern: Pattern) {
        self.patterns.retain(|known| *known != pattern);
        self.patterns.insert(0, pattern);
        self.patterns.truncate(REMEMBERED_PATTERNS);
    }
}

fn part_of(pattern: &Pattern, problem: &Problem, periods: Range<usize>) -> Pattern {
    let is_set_up = |route, t| pattern.get(route, periods.start + t);
    Pattern::from_fn(problem.routes.len(), periods.len(), is_set_up)
}

//! One window, solved again and again as the values change.

use std::ops::Range;

use gata_islands::Monitor;

use crate::bound::{Root, SubgradientRoot};
use crate::lots::{Grid, LotSolver, Schedule, Window};
use crate::problem::{Decision, Fixings, OPTIMALITY_TOLERANCE, PricedWindow, Problem};
use crate::tools::bits::Pattern;
use crate::tools::matrix::Matrix;
use crate::tools::work::{self, Work};
use crate::tree::{Brancher, Node, Prover};

/// The most periods on either side of a window whose demands are kept apart.
const LONGEST_REACH: usize = 24;
/// Earlier solutions that are tried before each solve.
const REMEMBERED_PATTERNS: usize = 4;
/// Probing a window may take this many times the limit on one of its trees.
const PROBING_SOLVES: Work = 10;
const ROOT_WORK_PER_CELL: Work = 100 * work::LOAD_CELL;

/// What all windows of one step share.
pub(super) struct Step<'a> {
    pub root: &'a Root<'a>,
    pub monitor: &'a Monitor,
    pub values: &'a Matrix<f64>,
    /// Of the whole horizon. Some optimal plan keeps to them, unless the best so far is one.
    pub fixings: &'a Fixings,
    /// A window may end this far below its optimum.
    pub margin: f64,
    pub most_work: Work,
}

/// One window of the horizon, and what it keeps from one step to the next.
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
        let own = part_of(pattern, problem, periods.clone());
        Self { periods, patterns: vec![own], brancher: None }
    }

    pub fn solve(&mut self, step: &Step) -> Outcome {
        let window = self.priced_window(step);
        let (problem, offset) = (&window.problem, self.periods.start - window.span.start);
        let grid = Grid::new(problem);
        let root = SubgradientRoot::quietly(problem, &self.fixings(step, &window), step.monitor);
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
        if let Some(mut prover) = self.prover(&root, &grid, step.monitor) {
            prover.ignore_savings_below(step.margin);
            let feasible = best.as_ref().filter(|best| best.is_feasible());
            prover.aim_below(feasible.map_or(f64::INFINITY, |best| best.cost));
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
            self.remember(part_of(&best.pattern, problem, offset..offset + self.periods.len()));
        }
        outcome
    }

    /// Decisions without which the window gains `least_gain` at most, found by trying the opposite
    /// of each setup of its last solution. Also returns the work that this took.
    pub fn probe(&mut self, step: &Step, least_gain: f64) -> (Vec<Decision>, Work) {
        let window = self.priced_window(step);
        let (problem, offset) = (&window.problem, self.periods.start - window.span.start);
        let mut fixings = self.fixings(step, &window);
        let (grid, root) =
            (Grid::new(problem), SubgradientRoot::quietly(problem, &fixings, step.monitor));
        let Some(mut prover) = self.prover(&root, &grid, step.monitor) else {
            return (Vec::new(), 0);
        };

        // Those that are furthest from paying are quickest to rule out, and then help with the rest.
        let regrets = root.pricer.sensitivity(problem.cost_ceiling, step.monitor).regrets;
        let cells = (0..problem.routes.len())
            .flat_map(|route| (0..problem.periods()).map(move |t| (route, t)));
        let mut untried: Vec<_> = cells.filter(|&(route, t)| fixings.is_free(route, t)).collect();
        untried.sort_by(|&a, &b| regrets[a].total_cmp(&regrets[b]));
        let (threshold, mut decisions) = (window.total_value - least_gain, Vec::new());
        let is_set_up = |(route, t): (usize, usize)| self.patterns[0].get(route, t - offset);
        while let Some((route, period)) =
            untried.pop().filter(|_| prover.work() < PROBING_SOLVES * step.most_work)
        {
            let decision = Decision { route, period, set_up: is_set_up((route, period)) };
            let mut opposite = fixings.clone();
            opposite.fix(Decision { set_up: !decision.set_up, ..decision });
            prover.aim_below(threshold * (1.0 + OPTIMALITY_TOLERANCE));
            let bound = prover.rule_out(Node::new(opposite, root.bound), step.most_work, &|| {
                step.monitor.should_stop()
            });
            if bound.is_some_and(|bound| bound >= threshold) {
                fixings.fix(decision);
                decisions.push(Decision { period: window.span.start + period, ..decision });
            } else if let Some(found) = prover.found.take() {
                untried.retain(|&(route, t)| found.pattern.get(route, t) == is_set_up((route, t)));
            }
        }
        let work = prover.work();
        self.brancher = Some(prover.brancher);
        (decisions, work)
    }

    /// One that knows what the last has learnt about branching, unless nodes would be too slow.
    fn prover<'a>(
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

    fn priced_window(&self, step: &Step) -> PricedWindow {
        PricedWindow::new(step.root.pricer.problem, &self.periods, self.span(step), step.values)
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

    /// The step's, and no setups outside the window.
    fn fixings(&self, step: &Step, window: &PricedWindow) -> Fixings {
        let (whole, routes, first) = (step.fixings, window.problem.routes.len(), window.span.start);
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

fn part_of(pattern: &Pattern, problem: &Problem, periods: Range<usize>) -> Pattern {
    let is_set_up = |route, t| pattern.get(route, periods.start + t);
    Pattern::from_fn(problem.routes.len(), periods.len(), is_set_up)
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

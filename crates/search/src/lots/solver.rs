//! One face for the two ways to find lots.

use gata_islands::Monitor;
use gata_model::{Instance, Plan};

use super::edit::{Checkpoint, Edit};
use super::flow::Flow;
use super::grid::Grid;
use super::schedule::Schedule;
use super::simplex::Simplex;
use super::window::Window;
use crate::problem::Problem;
use crate::tools::bits::Pattern;
use crate::tools::matrix::Matrix;
use crate::tools::work::Work;

/// Keeps the lots of a window optimal. Periods and sources count from the window's first.
///
/// Hours past a source's limit are allowed at a penalty. A setup that makes nothing is dropped,
/// unless it is free.
pub(crate) enum LotSolver<'a> {
    Flow(Flow<'a>),
    Simplex(Simplex<'a>),
}

macro_rules! either {
    ($solver:expr, $name:ident => $call:expr) => {
        match $solver {
            LotSolver::Flow($name) => $call,
            LotSolver::Simplex($name) => $call,
        }
    };
}

impl<'a> LotSolver<'a> {
    /// A solver that has to be loaded before use.
    pub fn new(grid: &'a Grid<'a>, window: &Window<'a>, monitor: &'a Monitor) -> Self {
        match grid.exact.is_plain {
            true => Self::Flow(Flow::new(grid, window, monitor)),
            false => Self::Simplex(Simplex::new(grid, window, monitor)),
        }
    }

    /// Finds the lots for `pattern`, from any guess at the prices. A demand that cannot be met or
    /// lost gets a setup. If the monitor cuts this short, the lots meet demand but are not optimal.
    pub fn load(&mut self, pattern: &Pattern, prices: &[f64], penalties: &[f64]) {
        either!(self, solver => solver.load(pattern, prices, penalties));
    }

    /// Loads a pattern of the whole horizon with as little overload as it allows, and costs it at
    /// the unrounded rates.
    pub fn evaluate(&mut self, pattern: &Pattern, prices: &[f64]) -> Schedule {
        self.load(pattern, prices, &vec![f64::INFINITY; prices.len()]);
        Schedule {
            pattern: self.pattern().clone(),
            lots: either!(self, solver => solver.lots()),
            prices: self.prices(),
            cost: either!(self, solver => solver.cost_from_scratch()),
            overload: (0..prices.len()).map(|source| self.overload(source)).sum(),
        }
    }

    /// Applies `edits`, each to another route, if that raises the cost by less than `allowance`.
    #[inline(always)]
    pub fn try_edits(&mut self, edits: &[Edit], allowance: f64) -> bool {
        either!(self, solver => solver.try_edits(edits, allowance))
    }

    /// It is good until the next load.
    pub fn checkpoint(&self) -> Checkpoint {
        either!(self, solver => solver.checkpoint())
    }

    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        either!(self, solver => solver.roll_back(checkpoint));
    }

    /// The running cost, with overload at the penalty.
    #[inline(always)]
    pub fn cost(&self) -> f64 {
        either!(self, solver => solver.cost)
    }

    #[inline(always)]
    pub fn work(&self) -> Work {
        either!(self, solver => solver.work)
    }

    #[inline(always)]
    pub fn pattern(&self) -> &Pattern {
        either!(self, solver => &solver.pattern)
    }

    /// By item and period: whether the item is set up on any line.
    #[inline(always)]
    pub fn item_pattern(&self) -> &Pattern {
        match self {
            Self::Flow(flow) => &flow.pattern,
            Self::Simplex(simplex) => &simplex.item_pattern,
        }
    }

    /// One of the routes that are set up on `source`, chosen by `pick` from their number. It is for
    /// moves between lines, so the flow has none to give.
    pub fn route_set_up_on(
        &self,
        source: usize,
        pick: impl FnOnce(usize) -> usize,
    ) -> Option<usize> {
        match self {
            Self::Flow(_) => None,
            Self::Simplex(simplex) => simplex.route_set_up_on(source, pick),
        }
    }

    pub fn prices(&self) -> Vec<f64> {
        either!(self, solver => solver.prices())
    }

    pub fn load_of(&self, source: usize) -> f64 {
        either!(self, solver => solver.load_of(source))
    }

    pub fn overload(&self, source: usize) -> f64 {
        either!(self, solver => solver.overload(source))
    }

    pub fn is_feasible(&self) -> bool {
        either!(self, solver => (0..solver.penalties.len()).all(|source| solver.overload(source) == 0.0))
    }

    /// By item and period, the hours that are made or lost; and by period, what making and losing
    /// them costs, without the setups. The hours are on the grid.
    pub fn output(&self) -> (Matrix<f64>, Vec<f64>) {
        either!(self, solver => solver.output())
    }
}

/// The cheapest lots if only the setups `is_set_up(item, route, period)` may be used, or where those
/// cannot fit, the least overloaded. Routes count within their item. `None` if some demand can be
/// neither met nor lost. If the monitor cuts this short, the lots meet demand but are not the cheapest.
pub fn best_lots(
    instance: &Instance,
    is_set_up: impl Fn(usize, usize, usize) -> bool,
    monitor: &Monitor,
) -> Option<Plan> {
    let mut problem = Problem::new(instance);
    // A solver would open every period to a route whose setups are free.
    problem.routes.iter_mut().for_each(|route| route.has_free_setups = false);
    let pattern = Pattern::from_fn(problem.routes.len(), problem.periods(), |route, t| {
        let product = &problem.products[problem.routes[route].item];
        is_set_up(product.position, route - product.routes.start, t)
    });
    let grid = Grid::new(&problem);
    let mut solver = LotSolver::new(&grid, &Window::whole(&grid), monitor);
    let schedule = solver.evaluate(&pattern, &vec![0.0; problem.sources()]);
    let routes = 0..problem.routes.len();
    let mut words = schedule.pattern.rows(routes.clone()).iter().zip(pattern.rows(routes));
    words.all(|(used, allowed)| used & !allowed == 0).then(|| schedule.plan(&grid, instance))
}

/// The setups that `plan` uses, on lines that can make their items.
pub(crate) fn setups_of(problem: &Problem, instance: &Instance, plan: &Plan) -> Pattern {
    let mut pattern = Pattern::empty(problem.routes.len(), problem.periods());
    for product in &problem.products {
        for (route, lots) in product.routes.clone().zip(plan.route_lots(instance, product.position))
        {
            lots.iter().enumerate().for_each(|(t, &lot)| pattern.set(route, t, lot > 0.0));
        }
    }
    pattern
}

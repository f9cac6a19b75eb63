//! What is worked out once, before any island starts: the bound, its prices, and its mix of plans.

use gata_islands::Monitor;
use tracing::{debug, info_span};

use super::master::{Effort, Master};
use super::pricing::Pricer;
use super::subgradient::{BestPrices, ascend};
use crate::problem::{Fixings, Problem};
use crate::tools::work::Work;

/// The simplex gives up after this much work, plus some for each cell. Only long horizons reach it.
const SIMPLEX_WORK: Work = 60_000_000;
const SIMPLEX_WORK_PER_CELL: Work = 1_000;
const SIMPLEX_ROUNDS: usize = 2_000;
/// Past this many periods the simplex costs more than it gains, as its pivots grow with their square.
const SIMPLEX_PERIODS: usize = 160;
/// The part of the mean price that the tree takes as the scale of prices, if that is the larger.
const PRICE_SCALE_SHARE: f64 = 0.3;

pub(crate) struct Root<'a> {
    /// With the obvious fixings, and last evaluated at the master's prices.
    pub pricer: Pricer<'a>,
    pub master: Master,
    pub bound: f64,
    /// The order of magnitude of the prices here and in the tree; above zero.
    pub price_scale: f64,
    /// Whether the simplex ran to its end.
    is_solved: bool,
}

impl Root<'_> {
    /// Whether a node below this root takes milliseconds at most.
    pub fn has_quick_nodes(&self) -> bool {
        const MOST_CELLS: usize = 20_000;
        self.is_solved && self.pricer.problem.cells() <= MOST_CELLS
    }
}

/// The first stage of a [`Root`], whose prices are already good enough for a first plan.
pub(crate) struct SubgradientRoot<'a> {
    /// Last evaluated at the best prices.
    pub pricer: Pricer<'a>,
    pub best: BestPrices,
}

impl<'a> SubgradientRoot<'a> {
    pub fn new(problem: &'a Problem, monitor: &'a Monitor) -> Self {
        let _span = info_span!("subgradient").entered();
        let mut pricer = Pricer::new(problem);
        pricer.set_fixings(&Fixings::obvious(problem));
        pricer.parallel = Some(monitor);
        let best =
            ascend(&mut pricer, ascent_steps(problem), |bound| carry_on(problem, monitor, bound));
        debug!(bound = best.bound, step = best.step);
        pricer.evaluate(&best.prices);
        Self { pricer, best }
    }

    /// The best prices's bound must be finite.
    pub fn finish(self, monitor: &Monitor) -> Root<'a> {
        let _span = info_span!("simplex").entered();
        let Self { mut pricer, best } = self;
        let problem = pricer.problem;
        let mut master = Master::new(&mut pricer, &best.prices);
        pricer.work = 0;
        let budget = SIMPLEX_WORK + SIMPLEX_WORK_PER_CELL * problem.cells() as Work;
        let rounds = if problem.periods() <= SIMPLEX_PERIODS { SIMPLEX_ROUNDS } else { 0 };
        let effort = Effort {
            cutoff: problem.cost_ceiling,
            accuracy: 0.0,
            radius: best.step,
            rounds,
            carry_on: &|bound, work| carry_on(problem, monitor, bound) && work < budget,
        };
        let relaxation = master.solve(&mut pricer, &effort);
        debug!(?relaxation, work = pricer.work);
        carry_on(problem, monitor, relaxation.bound);
        let is_solved = rounds > 0 && pricer.work < budget && !monitor.should_stop();
        if is_solved {
            pricer.evaluate(master.prices());
        } else {
            // A half-solved mix is further from any good plan than the items' own plans are.
            master = Master::new(&mut pricer, master.prices());
        }
        (pricer.parallel, pricer.work) = (None, 0);
        let price_scale = problem.typical_price.max(PRICE_SCALE_SHARE * master.mean_price());
        Root {
            pricer,
            master,
            bound: relaxation.bound.max(problem.constant),
            price_scale,
            is_solved,
        }
    }
}

/// With many items, steps are well aimed and run in parallel, while pivots are many and serial. With
/// many periods, pivots are dear.
fn ascent_steps(problem: &Problem) -> usize {
    const LEAST: usize = 4;
    const MOST_FOR_ITEMS: usize = 300;
    const MOST_FOR_PERIODS: usize = 1_000;
    const CELL_STEPS: usize = 200_000_000;
    let for_periods =
        (problem.periods().pow(2) / 32).min(MOST_FOR_PERIODS).min(CELL_STEPS / problem.cells());
    problem.items().clamp(LEAST, MOST_FOR_ITEMS).max(for_periods)
}

/// Reports a bound, and says whether it is worth raising further.
fn carry_on(problem: &Problem, monitor: &Monitor, bound: f64) -> bool {
    if bound < problem.cost_ceiling {
        monitor.report_bound(bound.max(problem.constant));
    }
    bound < problem.cost_ceiling && !monitor.should_stop()
}

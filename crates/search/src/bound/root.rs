//! What is worked out once, before any island starts: the bound, its prices, and its mix of plans.

use gata_islands::{Monitor, Random};
use rand::{Rng, SeedableRng};
use tracing::{debug, info_span};

use super::master::{Effort, Master};
use super::pricing::Pricer;
use super::subgradient::{BestPrices, ascend};
use crate::problem::{Fixings, Problem};
use crate::tools::bits::Pattern;
use crate::tools::work::Work;

/// The master gives up after this much work, plus some for each cell. Only long horizons reach it.
const MASTER_WORK: Work = 60_000_000;
const MASTER_WORK_PER_CELL: Work = 1_000;
const MASTER_ROUNDS: usize = 2_000;
/// Past this many periods or sources the master costs more than it gains, as its pivots grow with
/// their square.
const MASTER_PERIODS: usize = 160;
const MASTER_SOURCES: usize = 400;
/// The part of the mean price that the tree takes as the scale of prices, if that is the larger.
const PRICE_SCALE_SHARE: f64 = 0.3;

pub(crate) struct Root<'a> {
    /// With the obvious fixings, and last evaluated at the best prices.
    pub pricer: Pricer<'a>,
    /// If the master ran to its end.
    pub master: Option<Master>,
    /// Without a master, the items' plans at prices near the best stand in for its mix.
    nearby_patterns: Vec<Pattern>,
    pub bound: f64,
    /// What solving the master took, which tells what a node of the tree will.
    master_work: Work,
}

impl Root<'_> {
    pub fn prices(&self) -> &[f64] {
        self.pricer.prices()
    }

    pub fn mean_price(&self) -> f64 {
        self.prices().iter().sum::<f64>() / self.prices().len() as f64
    }

    /// The order of magnitude of the prices here and in the tree; above zero.
    pub fn price_scale(&self) -> f64 {
        self.pricer.problem.typical_price.max(PRICE_SCALE_SHARE * self.mean_price())
    }

    /// The master, if a node below this root takes milliseconds at most.
    pub fn quick_master(&self) -> Option<&Master> {
        const MOST_CELLS: usize = 20_000;
        const MOST_WORK: Work = 15_000_000;
        self.master
            .as_ref()
            .filter(|_| self.pricer.problem.cells() <= MOST_CELLS && self.master_work <= MOST_WORK)
    }

    /// Gives each item one of the plans that are about cheapest at the best prices.
    pub fn sample(&self, random: &mut Random) -> Pattern {
        let problem = self.pricer.problem;
        if let Some(master) = &self.master {
            return master.sample(problem, random);
        }
        let mut pattern = self.nearby_patterns[0].clone();
        for routes in problem.products.iter().map(|product| &product.routes) {
            let drawn = &self.nearby_patterns[random.random_range(0..self.nearby_patterns.len())];
            pattern.rows_mut(routes.clone()).copy_from_slice(drawn.rows(routes.clone()));
        }
        pattern
    }
}

/// The first stage of a [`Root`], whose prices are already good enough for a first plan.
pub(crate) struct SubgradientRoot<'a> {
    /// Last evaluated at the best prices.
    pub pricer: Pricer<'a>,
    pub best: BestPrices,
    /// Whether it is the root of the whole solve. Those of its parts are not reported or logged.
    reports: bool,
}

impl<'a> SubgradientRoot<'a> {
    pub fn new(problem: &'a Problem, monitor: &'a Monitor) -> Self {
        Self::start(problem, &Fixings::obvious(problem), monitor, true)
    }

    /// The finished root of a part of the problem, whose bounds the monitor must not hear of.
    pub fn quietly(part: &'a Problem, fixings: &Fixings, monitor: &'a Monitor) -> Root<'a> {
        Self::start(part, fixings, monitor, false).finish(monitor)
    }

    fn start(problem: &'a Problem, fixings: &Fixings, monitor: &'a Monitor, reports: bool) -> Self {
        let _span = reports.then(|| info_span!("subgradient").entered());
        let mut pricer = Pricer::new(problem);
        pricer.set_fixings(fixings);
        pricer.parallel = Some(monitor);
        let best = ascend(&mut pricer, ascent_steps(problem), |bound| {
            carry_on(problem, monitor, reports, bound)
        });
        if reports {
            debug!(bound = best.bound, step = best.step);
        }
        pricer.evaluate(&best.prices);
        Self { pricer, best, reports }
    }

    /// The bound so far must be finite.
    pub fn finish(self, monitor: &Monitor) -> Root<'a> {
        let Self { mut pricer, mut best, reports } = self;
        let _span = reports.then(|| info_span!("simplex").entered());
        let problem = pricer.problem;
        let is_small = problem.periods() <= MASTER_PERIODS && problem.sources() <= MASTER_SOURCES;
        let master =
            if is_small { solve_master(&mut pricer, &mut best, monitor, reports) } else { None };
        let master_work = pricer.work;
        let nearby_patterns = if master.is_none() {
            nearby_patterns(&mut pricer, &best, monitor)
        } else {
            Vec::new()
        };
        pricer.evaluate(&best.prices);
        (pricer.parallel, pricer.work) = (None, 0);
        Root {
            pricer,
            master,
            master_work,
            nearby_patterns,
            bound: best.bound.max(problem.constant),
        }
    }
}

/// Improves on `best`, and returns the master unless it ran out of work or time. A half-solved mix
/// is further from any good plan than the items' own plans are.
fn solve_master(
    pricer: &mut Pricer,
    best: &mut BestPrices,
    monitor: &Monitor,
    reports: bool,
) -> Option<Master> {
    let problem = pricer.problem;
    let mut master = Master::new(pricer, &best.prices);
    pricer.work = 0;
    let budget =
        MASTER_WORK * problem.lines.min(4) as Work + MASTER_WORK_PER_CELL * problem.cells() as Work;
    let effort = Effort {
        cutoff: problem.cost_ceiling,
        accuracy: 0.0,
        radius: best.step,
        rounds: MASTER_ROUNDS,
        carry_on: &|bound, work| carry_on(problem, monitor, reports, bound) && work < budget,
    };
    let relaxation = master.solve(pricer, &effort);
    if reports {
        debug!(?relaxation, work = pricer.work);
    }
    if relaxation.bound >= best.bound {
        best.bound = relaxation.bound;
        best.prices = master.prices().to_vec();
    }
    carry_on(problem, monitor, reports, best.bound);
    (pricer.work < budget && !monitor.should_stop()).then_some(master)
}

/// At least one pattern: that of the best prices.
fn nearby_patterns(pricer: &mut Pricer, best: &BestPrices, monitor: &Monitor) -> Vec<Pattern> {
    const MOST_PATTERNS: usize = 16;
    const MOST_CELLS_IN_ALL: usize = 1_000_000;
    const PRICE_NOISE: f64 = 0.03;
    let count = (MOST_CELLS_IN_ALL / pricer.problem.cells()).min(MOST_PATTERNS);
    let mut random = Random::seed_from_u64(0);
    pricer.evaluate(&best.prices);
    let mut patterns = vec![pricer.spread_pattern()];
    while patterns.len() < count && !monitor.should_stop() {
        let nearby = |price: &f64| price * (1.0 + random.random_range(-PRICE_NOISE..PRICE_NOISE));
        pricer.evaluate(&best.prices.iter().map(nearby).collect::<Vec<_>>());
        patterns.push(pricer.spread_pattern());
    }
    patterns
}

/// With many items, steps are well aimed and run in parallel, while pivots are many and serial. With
/// many periods, pivots are dear.
fn ascent_steps(problem: &Problem) -> usize {
    const LEAST: usize = 4;
    const MOST_FOR_ITEMS: usize = 300;
    const MOST_FOR_PERIODS: usize = 1_000;
    const CELL_STEPS: usize = 200_000_000;
    let for_periods =
        (problem.sources().pow(2) / 32).min(MOST_FOR_PERIODS).min(CELL_STEPS / problem.cells());
    problem.items().clamp(LEAST, MOST_FOR_ITEMS).max(for_periods)
}

/// Reports a bound, and says whether it is worth raising further.
fn carry_on(problem: &Problem, monitor: &Monitor, reports: bool, bound: f64) -> bool {
    if reports && bound < problem.cost_ceiling {
        monitor.report_bound(bound.max(problem.constant));
    }
    bound < problem.cost_ceiling && !monitor.should_stop()
}

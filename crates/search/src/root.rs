//! What is worked out once, before any island starts: the bound, its prices, and its mix of plans.

use gata_islands::Monitor;
use tracing::{debug, info_span};

use crate::fixings::Fixings;
use crate::master::{Effort, Master};
use crate::prices::{Pricer, Summit, ascend};
use crate::problem::Problem;
use crate::work::Work;

/// Subgradient steps before the simplex takes over: this many, plus one for each item up to a limit.
/// With many items the steps are well aimed and run in parallel, and pivots are many and serial.
const LEAST_STEPS: usize = 4;
const MOST_STEPS: usize = 150;
/// The simplex gives up after this much work, which only very long horizons reach.
const SIMPLEX_WORK: Work = 1_500_000_000;
const SIMPLEX_ROUNDS: usize = 2_000;

pub(crate) struct Root<'a> {
    /// With the obvious fixings, and last evaluated at the master's prices.
    pub pricer: Pricer<'a>,
    pub master: Master,
    pub bound: f64,
}

/// The first stage of a [`Root`], which already has prices good enough for a first plan.
pub(crate) struct RoughRoot<'a> {
    pub pricer: Pricer<'a>,
    pub summit: Summit,
}

impl<'a> RoughRoot<'a> {
    /// Leaves the pricer evaluated at the summit.
    pub fn new(problem: &'a Problem, monitor: &Monitor) -> Self {
        let _span = info_span!("prices").entered();
        let mut pricer = Pricer::new(problem);
        pricer.set_fixings(&Fixings::obvious(problem));
        pricer.parallel = true;
        let ceiling = problem.cost_ceiling();
        let steps = (LEAST_STEPS + problem.items()).min(crate::tune(1, MOST_STEPS as f64) as usize);
        let summit = ascend(&mut pricer, steps, |bound| carry_on(monitor, bound, ceiling));
        debug!(bound = summit.bound, step = summit.step, "ascended");
        pricer.evaluate(&summit.prices);
        Self { pricer, summit }
    }

    /// The summit's bound must be finite.
    pub fn finish(self, monitor: &Monitor) -> Root<'a> {
        let _span = info_span!("simplex").entered();
        let Self { mut pricer, summit } = self;
        let ceiling = pricer.problem.cost_ceiling();
        let mut master = Master::new(&mut pricer, &summit.prices);
        pricer.work = 0;
        let effort = Effort {
            cutoff: ceiling,
            accuracy: 0.0,
            radius: (crate::tune(2, 1.0) * summit.step).max(1e-5 * pricer.problem.typical_price()),
            rounds: SIMPLEX_ROUNDS,
            carry_on: &|bound, work| carry_on(monitor, bound, ceiling) && work < SIMPLEX_WORK,
        };
        let relaxation = master.solve(&mut pricer, &effort);
        debug!(?relaxation, work = pricer.work, "solved");
        carry_on(monitor, relaxation.bound, ceiling);
        pricer.evaluate(master.prices());
        (pricer.parallel, pricer.work) = (false, 0);
        Root { pricer, master, bound: relaxation.bound }
    }
}

fn carry_on(monitor: &Monitor, bound: f64, ceiling: f64) -> bool {
    if bound < ceiling {
        monitor.report_bound(bound.max(0.0));
    }
    bound < ceiling && !monitor.should_stop()
}

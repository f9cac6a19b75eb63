//! Hours that are tight, and yet enough for a plan.

use rand::Rng;

use super::recipe::Parameters;
use crate::hours::Hours;
use crate::instance::Instance;
use crate::requirements::net_requirements;
use crate::route::Route;

/// The hours that some items take on one line, if each requirement is made in its own period.
#[derive(Clone)]
pub(super) struct Workload {
    run: Vec<f64>,
    setup: Vec<f64>,
    /// The hours of a period in which all the items are set up.
    all_setups: f64,
    /// Run hours over the whole horizon.
    total_run: f64,
}

impl Workload {
    /// The work of each line, once every item has been given to the line that it leaves least busy.
    pub fn share_out(instance: &Instance) -> Vec<Self> {
        let zeros = vec![0.0; instance.periods().len()];
        let idle = Self { run: zeros.clone(), setup: zeros, all_setups: 0.0, total_run: 0.0 };
        let mut lines = vec![idle; instance.line_count()];
        for (j, item) in instance.items().iter().enumerate() {
            let required: Vec<f64> = net_requirements(item).map(|(units, _)| units).collect();
            let total: f64 = required.iter().sum();
            let busy = |route: &Route<'_>| lines[route.line].total_run + route.process_time * total;
            if let Some(route) = instance.routes(j).min_by(|a, b| busy(a).total_cmp(&busy(b))) {
                lines[route.line].add(&route, &required);
            }
        }
        lines
    }

    fn add(&mut self, route: &Route<'_>, required: &[f64]) {
        self.all_setups += route.setup_time;
        for (t, &units) in required.iter().enumerate().filter(|(_, units)| **units > 0.0) {
            self.run[t] += route.process_time * units;
            self.total_run += route.process_time * units;
            self.setup[t] += route.setup_time;
        }
    }

    /// Run hours over the whole horizon.
    pub fn run_hours(&self) -> f64 {
        self.total_run
    }

    /// Run and setup hours over the whole horizon.
    pub fn lot_for_lot(&self) -> f64 {
        self.run.iter().zip(&self.setup).map(|(run, setup)| run + setup).sum()
    }
}

/// Hours for each period near `mean_capacity`, raised so that they hold any one of `workloads`.
///
/// Run hours can always be made earlier, so a plan that sets up everything in every period is
/// feasible as long as the spare hours so far are never negative.
pub(super) fn draw(
    workloads: &[Workload],
    mean_capacity: f64,
    overtime_cost: f64,
    parameters: &Parameters,
    random: &mut impl Rng,
) -> Vec<Hours> {
    let mut spare = vec![0.0; workloads.len()];
    let mut periods = Vec::new();
    for t in 0..workloads[0].run.len() {
        let noise = parameters.capacity_noise.map(|(least, most)| random.random_range(least..most));
        let drawn = mean_capacity * noise.unwrap_or(1.0);
        let needs =
            |(work, spare): (&Workload, &f64)| work.all_setups + (work.run[t] - spare).max(0.0);
        let needed = workloads.iter().zip(&spare).map(needs).fold(0.0, f64::max);
        let capacity = drawn.max(needed / (1.0 + parameters.overtime_share)).ceil();
        let overtime_capacity = (capacity * parameters.overtime_share).ceil();
        for (work, spare) in workloads.iter().zip(&mut spare) {
            *spare += capacity + overtime_capacity - work.all_setups - work.run[t];
        }
        periods.push(Hours { capacity, overtime_capacity, overtime_cost });
    }
    periods
}

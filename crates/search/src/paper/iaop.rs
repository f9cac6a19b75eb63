//! IAOP: rounds of the linear program without setups. Each round gives up, in every period, the
//! hours that the setups of the round before took.

use gata_islands::Random;
use gata_model::{Instance, Item};
use rand::Rng;

use super::chromosome::Chromosome;
use super::context::IslandContext;
use super::isolated::RestartableSearch;
use super::lots::Lots;
use super::problem::Problem;
use super::settings::IaopSettings;
use crate::job::Job;
use crate::lots::best_lots;

/// A generation is one round.
pub(super) struct Iaop {
    least_rounds: u64,
    most_rounds: u64,
    previous: Option<Chromosome>,
    /// Whether the last round used only setups for which it had given up hours.
    has_settled: bool,
}

impl Iaop {
    pub(super) fn new(job: &Job) -> Self {
        let IaopSettings { rounds, extra_rounds } = job.settings.paper.iaop;
        Self {
            least_rounds: rounds,
            most_rounds: rounds + extra_rounds,
            previous: None,
            has_settled: false,
        }
    }

    /// Solves the round that follows `age` others. The last one allowed may use only the setups of
    /// the one before, so the hours given up are sure to cover those that it needs.
    fn round(&mut self, job: &Job, problem: &Problem, age: u64) -> Option<Chromosome> {
        let previous = self.previous.as_ref().map(Chromosome::lots);
        let was_made = |item: usize, period: usize| {
            previous.is_some_and(|lots: &Lots| lots[item][period] > 0.0)
        };
        let is_confined = age > 0 && age + 1 == self.most_rounds;
        let may_make = |item, _, period| !is_confined || was_made(item, period);
        if job.monitor.should_stop() {
            return None;
        }
        let plan = best_lots(&without_setups(job.instance, was_made)?, may_make, job.monitor)?;
        let plan = Chromosome::repaired(problem, Lots::from_plan(&plan));
        self.has_settled = previous.is_some_and(|previous| adds_no_setup(plan.lots(), previous));
        self.previous = Some(plan.clone());
        Some(plan)
    }
}

impl RestartableSearch for Iaop {
    fn is_finished(&self, age: u64) -> bool {
        age >= self.most_rounds || (age >= self.least_rounds && self.has_settled)
    }

    fn generation(&mut self, context: &mut IslandContext, age: u64) -> Option<()> {
        // The rounds draw nothing, so only another first guess makes a further run differ.
        if age == 0 && (self.previous.is_some() || context.island > 0) {
            self.previous = Some(random_setups(context.problem, &mut context.random));
        } else if age == 0 {
            self.previous = context.start.take();
        }
        let plan = self.round(context.job, context.problem, age)?;
        context.record(&plan);
        Some(())
    }
}

/// The best plan of one run, from which PSA starts.
pub(super) fn plan(job: &Job, problem: &Problem) -> Option<Chromosome> {
    let mut iaop = Iaop::new(job);
    let plans = (0..)
        .map_while(|age| if iaop.is_finished(age) { None } else { iaop.round(job, problem, age) });
    plans.reduce(|best, plan| best.or_better(&plan).clone())
}

fn adds_no_setup(lots: &Lots, previous: &Lots) -> bool {
    lots.values().iter().zip(previous.values()).all(|(&lot, &before)| lot == 0.0 || before > 0.0)
}

/// Each period's demand made in that period or, with a chance drawn once, added to the lot before.
fn random_setups(problem: &Problem, random: &mut Random) -> Chromosome {
    let chance: f64 = random.random();
    let mut lots = problem.demand.clone();
    for row in lots.rows_mut() {
        for period in (1..row.len()).rev().filter(|_| random.random_bool(chance)) {
            row[period - 1] += std::mem::take(&mut row[period]);
        }
    }
    Chromosome::repaired(problem, lots)
}

/// `instance` with free setups, less the hours that those of `is_set_up(item, period)` would take.
fn without_setups(
    instance: &Instance,
    is_set_up: impl Fn(usize, usize) -> bool,
) -> Option<Instance> {
    let mut reserved = vec![0.0; instance.periods().len()];
    for (index, item) in instance.items().iter().enumerate() {
        for (period, hours) in reserved.iter_mut().enumerate() {
            *hours += if is_set_up(index, period) { item.setup_time } else { 0.0 };
        }
    }
    let reduced = instance.with_changed_hours(|_, period, hours| {
        let from_overtime = (reserved[period] - hours.capacity).max(0.0);
        hours.overtime_capacity = (hours.overtime_capacity - from_overtime).max(0.0);
        hours.capacity = (hours.capacity - reserved[period]).max(0.0);
    });
    let free = |_, item: &mut Item| (item.setup_time, item.setup_cost) = (0.0, 0.0);
    reduced.ok()?.with_changed_items(free).ok()
}

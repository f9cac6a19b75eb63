//! IGA's chromosome, a priority for each item in each period, and the rule that makes lots of it.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use gata_islands::Random;
use rand::Rng;

use super::chromosome::Chromosome;
use super::problem::{Problem, hours};
use super::settings::IgaSettings;

const CELLS_PER_POLL: usize = 10_000;

/// A higher priority is served first.
pub(super) type Priority = u16;

/// Priorities stored period by period.
#[derive(Debug, Clone)]
pub(super) struct Priorities {
    items: usize,
    genes: Vec<Priority>,
}

impl Priorities {
    pub(super) fn random(problem: &Problem, random: &mut Random) -> Self {
        let mut genes = vec![0; problem.size()];
        random.fill(&mut genes[..]);
        Self { items: problem.items.len(), genes }
    }

    /// Takes `mate`'s priorities in `periods`.
    pub(super) fn cross(&mut self, mate: &Self, periods: RangeInclusive<usize>) {
        let genes = periods.start() * self.items..(periods.end() + 1) * self.items;
        self.genes[genes.clone()].copy_from_slice(&mate.genes[genes]);
    }

    /// Draws one priority anew.
    pub(super) fn mutate(&mut self, random: &mut Random) {
        let gene = random.random_range(0..self.genes.len());
        self.genes[gene] = random.random();
    }

    fn of_period(&self, period: usize) -> &[Priority] {
        &self.genes[period * self.items..][..self.items]
    }
}

/// Fills the periods from last to first. What does not fit in one is left to the period before, so
/// only the first can be overloaded. With `keep_feasible` it is not, provided that some feasible
/// plan has the hours to set up every item in every period.
pub(super) struct Decoder<'a> {
    problem: &'a Problem<'a>,
    /// Below this an item waits, which joins its lot to an earlier one.
    least_to_run: f64,
    least_for_overtime: f64,
    /// Hours that the periods before each one have free, if each makes just its own demand.
    spare_before: Vec<f64>,
    queue: Vec<(Reverse<Priority>, u32)>,
    unmade: Vec<f64>,
    made: Vec<f64>,
}

impl<'a> Decoder<'a> {
    pub(super) fn new(problem: &'a Problem, settings: &IgaSettings) -> Self {
        let mut spare = 0.0;
        let mut spare_before = Vec::with_capacity(problem.periods.len());
        let loads = problem.loads(&problem.demand);
        for (index, (period, load)) in problem.periods.iter().zip(loads).enumerate() {
            spare_before.push(spare);
            spare += period.total_capacity() - load;
            if settings.keep_feasible {
                spare -= setup_hours_of_idle_items(problem, index);
            }
        }
        let levels = f64::from(Priority::MAX) + 1.0;
        Self {
            problem,
            least_to_run: levels * settings.waiting_share,
            least_for_overtime: levels * (1.0 - settings.overtime_share),
            spare_before,
            queue: Vec::with_capacity(problem.items.len()),
            unmade: vec![0.0; problem.items.len()],
            made: vec![0.0; problem.items.len()],
        }
    }

    /// The plan that `priorities` stand for, unless told to stop first.
    pub(super) fn decode(
        &mut self,
        priorities: &Priorities,
        should_stop: impl Fn() -> bool,
    ) -> Option<Chromosome> {
        let problem = self.problem;
        let mut lots = problem.no_lots();
        let periods_per_poll = CELLS_PER_POLL.div_ceil(problem.items.len());
        self.unmade.fill(0.0);
        for (done, period) in (1..problem.periods.len()).rev().enumerate() {
            if done % periods_per_poll == 0 && should_stop() {
                return None;
            }
            for (unmade, demand) in self.unmade.iter_mut().zip(problem.demand.rows()) {
                *unmade += demand[period];
            }
            self.fill(period, priorities.of_period(period));
            lots.rows_mut().zip(&self.made).for_each(|(row, &lot)| row[period] = lot);
        }
        for ((row, demand), unmade) in lots.rows_mut().zip(problem.demand.rows()).zip(&self.unmade)
        {
            row[0] = demand[0] + unmade;
        }
        Some(Chromosome::repaired(problem, lots))
    }

    /// Serves the items by priority. Then, for as long as the earlier periods could not take what
    /// is left, serves them again with all the overtime and no waiting.
    fn fill(&mut self, period: usize, priorities: &[Priority]) {
        let (items, hours_on_offer) = (self.problem.items, &self.problem.periods[period]);
        let mut queue = std::mem::take(&mut self.queue);
        queue.clear();
        queue.extend(priorities.iter().copied().map(Reverse).zip(0..));
        queue.sort_unstable();
        self.made.fill(0.0);

        let mut load = 0.0;
        for &(Reverse(priority), item) in &queue {
            let limit = match f64::from(priority) {
                priority if priority < self.least_to_run => break,
                priority if priority < self.least_for_overtime => hours_on_offer.capacity,
                _ => hours_on_offer.total_capacity(),
            };
            self.serve(item as usize, limit, &mut load);
        }
        let left = items.iter().zip(&self.unmade).map(|(item, units)| item.process_time * units);
        let mut too_much = left.sum::<f64>() - self.spare_before[period];
        for &(_, item) in &queue {
            if too_much <= 0.0 {
                break;
            }
            too_much -= self.serve(item as usize, hours_on_offer.total_capacity(), &mut load);
        }
        self.queue = queue;
    }

    /// Makes as much more of an item as keeps `load` within `limit`. Returns the run hours added.
    fn serve(&mut self, index: usize, limit: f64, load: &mut f64) -> f64 {
        let (item, lot) = (&self.problem.items[index], &mut self.made[index]);
        let setup_time = if *lot > 0.0 { 0.0 } else { item.setup_time };
        let room = (limit - *load - setup_time) / item.process_time;
        let units = room.clamp(0.0, self.unmade[index]);
        *load += hours(item, *lot + units) - hours(item, *lot);
        *lot += units;
        self.unmade[index] -= units;
        item.process_time * units
    }
}

/// The setups that `period` needs beyond its own demand's, should any item be left to it.
fn setup_hours_of_idle_items(problem: &Problem, period: usize) -> f64 {
    let items = problem.items.iter().zip(problem.demand.rows());
    items.filter(|(_, demand)| demand[period] == 0.0).map(|(item, _)| item.setup_time).sum()
}

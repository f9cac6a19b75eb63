//! One island of `gata-flow`.
//!
//! A generation is a fixed amount of work, about that of one burst. A child that needs more carries
//! on in the next generation, so all islands take equally long over an epoch.

use gata_islands::{Island, Random};
use rand::Rng;

use super::breeding::Child;
use super::burst::Burst;
use super::context::SearchContext;
use super::penalty::Penalty;
use super::population::Population;
use super::recombiner::Recombiner;
use crate::lots::Schedule;
use crate::tools::work::Work;

/// An exact recombination may take this many bursts.
const EXACT_LENGTH: f64 = 8.0;
const LONGEST_STRETCH: f64 = 100.0;

/// What an island is in the middle of.
#[derive(Clone, Copy, PartialEq)]
enum Activity {
    Choosing,
    Annealing,
    /// A second burst at a higher penalty, after one that ended overloaded.
    Repairing,
    Recombining,
}

/// Aligned so that neighbours in a list, which run on different threads, share no cache line.
#[repr(align(128))]
pub(super) struct FlowIsland<'a> {
    index: usize,
    context: &'a SearchContext<'a>,
    random: Random,
    population: Population,
    penalty: Penalty,
    /// These two are large, and are made on the worker thread when first needed.
    burst: Option<Burst<'a>>,
    recombiner: Option<Recombiner<'a>>,
    activity: Activity,
    /// The work that the generations so far were entitled to.
    allowance: Work,
    /// New chromosomes made since the last restart.
    founders: usize,
    /// The work at which the population last had a new best.
    improved_at: Work,
    /// Burst length, as a multiple of the first. It grows with each restart.
    stretch: f64,
    /// The best schedule that this island has made or been given.
    pub best: Option<Schedule>,
}

impl<'a> FlowIsland<'a> {
    pub fn new(index: usize, context: &'a SearchContext<'a>, random: Random) -> Self {
        let niche = context.settings.niche * context.contested_cells as f64;
        Self {
            index,
            context,
            random,
            population: Population::new(context.settings.population, niche as usize),
            penalty: Penalty::new(context),
            burst: None,
            recombiner: None,
            activity: Activity::Choosing,
            allowance: 0,
            founders: 0,
            improved_at: 0,
            stretch: 1.0,
            best: None,
        }
    }

    pub fn moves(&self) -> u64 {
        self.burst.as_ref().map_or(0, |burst| burst.moves)
    }

    /// Offers the population a schedule.
    pub fn adopt(&mut self, schedule: Schedule) {
        self.note(&schedule);
        if self.population.admit(schedule) {
            self.improved_at = self.work();
        }
    }

    pub fn work_for(&mut self, work: Work) {
        self.allowance += work;
        while self.work() < self.allowance && !self.context.monitor.should_stop() {
            let left = self.allowance - self.work();
            self.activity = match self.activity {
                Activity::Choosing => self.begin_child(),
                Activity::Annealing | Activity::Repairing => self.anneal(left),
                Activity::Recombining => self.recombine(left),
            };
        }
        if let Some(unfinished) = self.burst.as_ref().and_then(Burst::best).cloned() {
            self.note(&unfinished);
        }
    }

    /// One step of the genetic algorithm: found, recombine exactly, or cross and anneal.
    fn begin_child(&mut self) -> Activity {
        let (context, settings) = (self.context, self.context.settings);
        if self.idle_bursts() > settings.restart_after {
            self.restart();
        }
        let (wants_exact, exact_work) = (self.wants_exact(), self.bursts(EXACT_LENGTH));
        let parents = self.population.parents(&mut self.random);
        let child = match parents.filter(|_| self.founders >= settings.population) {
            None => self.founder(),
            Some((first, second)) if wants_exact && first.is_feasible() => {
                let first =
                    self.population.best().filter(|_| self.random.random()).unwrap_or(first);
                let recombiner = self.recombiner.get_or_insert_with(|| Recombiner::new(context));
                recombiner.begin(first, second, exact_work, &mut self.random);
                return Activity::Recombining;
            }
            Some((first, second)) => Child::of(context, first, second, &mut self.random),
        };
        self.begin_burst(child, 1.0);
        Activity::Annealing
    }

    fn founder(&mut self) -> Child {
        self.founders += 1;
        if self.index == 0 && self.founders == 2 && !self.knows_a_plan() {
            Child::lot_for_lot(self.context, &mut self.random)
        } else {
            Child::founder(self.context, &mut self.random)
        }
    }

    fn begin_burst(&mut self, child: Child, penalty_factor: f64) {
        let share = child.focus.len() as f64 / self.context.periods() as f64;
        let (length, is_guided) = (self.bursts(child.length * share), self.knows_a_plan());
        let burst = self.burst.get_or_insert_with(|| Burst::new(self.context));
        burst.begin(child, length, &self.penalty.scaled(penalty_factor), is_guided);
    }

    fn anneal(&mut self, work: Work) -> Activity {
        let Some(burst) = &mut self.burst else { return Activity::Choosing };
        if !burst.advance(work, &mut self.random) {
            return self.activity;
        }
        let (best, last) = (burst.best().cloned(), burst.flow().schedule());
        let overloaded: Vec<_> = burst.flow().overloaded_periods().collect();
        if self.activity == Activity::Annealing {
            self.penalty.adapt(last.is_feasible(), self.knows_a_plan(), self.context.settings);
            if !last.is_feasible() {
                best.into_iter().for_each(|best| self.adopt(best));
                let child = Child::repair(self.context, &last, &overloaded);
                self.begin_burst(child, self.context.settings.repair_penalty);
                return Activity::Repairing;
            }
        }
        self.adopt(best.unwrap_or(last));
        Activity::Choosing
    }

    fn recombine(&mut self, work: Work) -> Activity {
        let Some(recombiner) = &mut self.recombiner else { return Activity::Choosing };
        let is_over = recombiner.advance(work);
        recombiner.take_child().into_iter().for_each(|child| self.adopt(child));
        if is_over { Activity::Choosing } else { Activity::Recombining }
    }

    fn restart(&mut self) {
        self.population.clear();
        (self.founders, self.improved_at) = (0, self.work());
        self.stretch = (self.stretch * self.context.settings.restart_growth).min(LONGEST_STRETCH);
    }

    fn note(&mut self, schedule: &Schedule) {
        if schedule.challenge(&mut self.best) && schedule.is_feasible() {
            self.context.monitor.report_cost(Some(self.index), schedule.cost);
        }
    }

    fn knows_a_plan(&self) -> bool {
        self.best.as_ref().is_some_and(Schedule::is_feasible)
    }

    fn wants_exact(&self) -> bool {
        let (settings, root) = (self.context.settings, self.context.root);
        let done = self.recombiner.as_ref().map_or(0, Recombiner::work);
        settings.crossover
            && root.has_quick_nodes()
            && (done as f64) < settings.exact_share * self.work() as f64
    }

    fn work(&self) -> Work {
        self.burst.as_ref().map_or(0, Burst::work)
            + self.recombiner.as_ref().map_or(0, Recombiner::work)
    }

    /// The work of `count` bursts.
    fn bursts(&self, count: f64) -> Work {
        (count * self.stretch * self.context.burst_work as f64) as Work
    }

    /// Bursts since the population last had a new best.
    fn idle_bursts(&self) -> f64 {
        (self.work() - self.improved_at) as f64 / self.bursts(1.0) as f64
    }
}

impl Island for FlowIsland<'_> {
    type Migrant = Schedule;

    /// An island that is still improving is left to it, or all would soon search the same valley.
    fn immigrate(&mut self, migrants: Vec<Schedule>) {
        if self.idle_bursts() >= self.context.settings.welcome_after {
            migrants.into_iter().for_each(|migrant| self.adopt(migrant));
        }
    }

    fn generation(&mut self) {
        self.work_for(self.context.generation_work);
    }

    fn emigrant(&mut self) -> Option<Schedule> {
        Some(self.population.parents(&mut self.random)?.0.clone())
    }
}

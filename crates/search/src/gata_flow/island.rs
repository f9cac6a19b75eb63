//! One island of `gata-flow`.
//!
//! A generation is a fixed amount of work, about that of one child. A child that needs more carries
//! on in the next generation, so all islands take equally long over an epoch.

use gata_islands::{Island, Random};
use rand::Rng;

use super::burst::{Burst, Heat};
use super::neighbourhood;
use super::population::{Population, cross};
use super::terrain::Terrain;
use crate::bits::Pattern;
use crate::flow::Schedule;
use crate::proof::{Node, Prover, cutoff};
use crate::tune;
use crate::work::Work;

/// What an island is in the middle of.
#[derive(Clone, Copy, PartialEq)]
enum Activity {
    Idle,
    Annealing,
    /// A second burst at a higher penalty, after one that ended overloaded.
    Repairing,
    /// An exact solve of part of a plan, which is abandoned at this much of the prover's work.
    Solving {
        deadline: Work,
        kind: usize,
    },
}

pub(super) struct FlowIsland<'a> {
    index: usize,
    terrain: &'a Terrain<'a>,
    random: Random,
    population: Population,
    /// Made on the worker thread, in the first generation.
    burst: Option<Burst<'a>>,
    prover: Option<Prover<'a>>,
    activity: Activity,
    /// The work that the generations so far were entitled to.
    allowance: Work,
    penalty: f64,
    /// New chromosomes still to make before breeding starts.
    founders: usize,
    /// Children since one last improved on the population's best.
    stagnation: usize,
    /// Burst length, as a multiple of the first. It grows with each restart.
    stretch: f64,
    sizes: [f64; 3],
    pub stats: [(u32, u32, u32); 5],
    /// The best plan that this island has made or been sent.
    pub best: Option<Schedule>,
}

impl<'a> FlowIsland<'a> {
    pub fn new(index: usize, terrain: &'a Terrain<'a>, random: Random) -> Self {
        let problem = terrain.grid.exact;
        let highest_price = terrain.guide.iter().fold(problem.dearest_overtime(), |a, &b| a.max(b));
        let niche = (tune(70, 0.02) * terrain.contested.len() as f64) as usize;
        Self {
            index,
            terrain,
            random,
            population: Population::new(
                tune(71, terrain.settings.population as f64) as usize,
                niche,
            ),
            burst: None,
            prover: None,
            activity: Activity::Idle,
            allowance: 0,
            penalty: 1.2 * highest_price + problem.typical_price(),
            founders: tune(71, terrain.settings.population as f64) as usize,
            stagnation: 0,
            stretch: 1.0,
            sizes: [40.0; 3],
            stats: Default::default(),
            best: None,
        }
    }

    pub fn moves(&self) -> u64 {
        self.burst.as_ref().map_or(0, |burst| burst.moves)
    }

    /// Takes in a plan from elsewhere.
    pub fn adopt(&mut self, schedule: Schedule) {
        schedule.challenge(&mut self.best);
        self.population.admit(schedule);
    }

    fn work(&self) -> Work {
        self.burst.as_ref().map_or(0, Burst::work) + self.prover.as_ref().map_or(0, Prover::work)
    }

    fn burst(&mut self) -> &mut Burst<'a> {
        self.burst.get_or_insert_with(|| Burst::new(self.terrain))
    }

    fn begin_child(&mut self) -> Activity {
        let terrain = self.terrain;
        let problem = terrain.grid.exact;
        if self.stagnation > tune(72, 300.0) as usize {
            self.restart();
        }
        if self.founders > 0 || self.population.len() == 0 {
            self.founders = self.founders.saturating_sub(1);
            let mut pattern = Pattern::empty(problem.items(), problem.periods());
            terrain.root.master.sample(&mut pattern, &mut self.random);
            return self.begin_burst(&pattern, &terrain.guide, tune(73, 0.3), tune(86, 1.0));
        }
        let exact_work = self.prover.as_ref().map_or(0, Prover::work) as f64;
        let wants_exact = exact_work < tune(74, 0.0) * self.work() as f64;
        let (first, second) = self.population.parents(&mut self.random);
        if wants_exact
            && first.is_feasible()
            && problem.cells() < 20_000
            && !terrain.contested.is_empty()
        {
            let kinds: Vec<usize> =
                (0..3).filter(|k| tune(75, 7.0) as usize >> k & 1 == 1).collect();
            let kind = kinds[self.random.random_range(0..kinds.len())];
            let first = if self.random.random_bool(tune(76, 0.5)) {
                self.population.best().unwrap()
            } else {
                first
            };
            let fixings = neighbourhood::around(
                terrain,
                &first.pattern,
                &second.pattern,
                kind,
                self.sizes[kind],
                &mut self.random,
            );
            let prover = self.prover.get_or_insert_with(|| Prover::new(terrain.root, terrain.grid));
            prover.cutoff = cutoff(first.cost);
            prover.push(Node::new(fixings, f64::NEG_INFINITY));
            return Activity::Solving {
                deadline: prover.work()
                    + (tune(77, 10.0) * terrain.burst_work as f64 * self.stretch) as Work,
                kind,
            };
        }
        let (pattern, prices) = if terrain.settings.crossover {
            cross(problem, first, second, &mut self.random)
        } else {
            (first.pattern.clone(), first.prices.clone())
        };
        self.begin_burst(&pattern, &prices, tune(78, 0.1), 1.0)
    }

    fn begin_burst(
        &mut self,
        pattern: &Pattern,
        prices: &[f64],
        temperature: f64,
        length: f64,
    ) -> Activity {
        let heat = Heat {
            temperature,
            length: (self.terrain.burst_work as f64 * self.stretch * length) as Work,
            penalty: self.penalty,
            is_guided: self.best.as_ref().is_some_and(Schedule::is_feasible),
        };
        self.burst().begin(pattern, prices, heat);
        Activity::Annealing
    }

    fn end_burst(&mut self) -> Activity {
        let last = self.burst().current();
        let best = self.burst().best().cloned();
        if self.activity == Activity::Annealing {
            let factor = if last.is_feasible() { tune(79, 0.95) } else { tune(80, 1.05) };
            let factor =
                if self.best.as_ref().is_some_and(Schedule::is_feasible) || last.is_feasible() {
                    factor
                } else {
                    1.5
                };
            let floor = self.terrain.guide.iter().fold(0.0, |a, &b| b.max(a));
            self.penalty = self.terrain.grid.penalty((self.penalty * factor).max(floor));
            if !last.is_feasible() {
                best.into_iter().for_each(|best| self.welcome(best, 3));
                let heat = Heat {
                    temperature: tune(81, 0.05),
                    length: (self.terrain.burst_work as f64 * self.stretch * tune(82, 0.3)) as Work,
                    penalty: self.penalty * tune(83, 10.0),
                    is_guided: tune(84, 0.0) > 0.0,
                };
                self.burst().begin(&last.pattern, &last.prices, heat);
                return Activity::Repairing;
            }
        }
        self.welcome(
            best.unwrap_or(last),
            if self.activity == Activity::Annealing { 3 } else { 4 },
        );
        Activity::Idle
    }

    fn welcome(&mut self, child: Schedule, kind: usize) {
        self.note(&child);
        let is_record = self.population.best().is_none_or(|best| child.beats(best));
        let is_admitted = self.population.admit(child);
        self.stats[kind].0 += 1;
        self.stats[kind].1 += u32::from(is_admitted);
        self.stats[kind].2 += u32::from(is_admitted && is_record);
        self.stagnation = if is_admitted && is_record { 0 } else { self.stagnation + 1 };
    }

    fn note(&mut self, schedule: &Schedule) {
        if schedule.challenge(&mut self.best) && schedule.is_feasible() {
            self.terrain.monitor.report_cost(Some(self.index), schedule.cost);
        }
    }

    fn restart(&mut self) {
        self.population.clear();
        self.founders = tune(71, self.terrain.settings.population as f64) as usize;
        self.stagnation = 0;
        self.stretch = (self.stretch * tune(85, 1.5)).min(100.0);
    }

    /// Carries on with the activity for up to `work`, and returns the next one.
    fn carry_on(&mut self, work: Work) -> Activity {
        match (self.activity, &mut self.burst, &mut self.prover) {
            (Activity::Annealing | Activity::Repairing, Some(burst), _) => {
                if burst.advance(burst.work() + work, &mut self.random) {
                    self.end_burst()
                } else {
                    self.activity
                }
            }
            (Activity::Solving { deadline, kind }, _, Some(prover)) => {
                let monitor = self.terrain.monitor;
                prover.explore(deadline.min(prover.work() + work), &|| monitor.should_stop());
                let open = prover.open_nodes().len();
                if open > 0 && prover.work() < deadline {
                    return self.activity;
                }
                prover.release(open).for_each(drop);
                self.sizes[kind] =
                    (self.sizes[kind] * if open > 0 { 0.85 } else { 1.05 }).clamp(10.0, 1000.0);
                match prover.found.take() {
                    Some(found) => self.welcome(found, kind),
                    None => {
                        self.stagnation += 1;
                        self.stats[kind].0 += 1
                    }
                }
                Activity::Idle
            }
            _ => self.begin_child(),
        }
    }
    pub fn dbg(&self) -> String {
        format!(
            "stats {:?} sizes {:.0?} penalty {:.2} stretch {:.1} moves {}",
            self.stats,
            self.sizes,
            self.penalty,
            self.stretch,
            self.moves()
        )
    }
}

impl Island for FlowIsland<'_> {
    type Migrant = Schedule;

    fn immigrate(&mut self, migrants: Vec<Schedule>) {
        if self.founders == 0 {
            migrants.into_iter().for_each(|migrant| self.adopt(migrant));
        }
    }

    fn generation(&mut self) {
        self.allowance += self.terrain.generation_work;
        while self.work() < self.allowance && !self.terrain.monitor.should_stop() {
            self.activity = self.carry_on(self.allowance - self.work());
        }
        let unfinished = self.burst.as_ref().and_then(Burst::best);
        if let Some(unfinished) =
            unfinished.filter(|s| self.best.as_ref().is_none_or(|best| s.beats(best)))
        {
            self.note(&unfinished.clone());
        }
    }

    fn emigrant(&mut self) -> Option<Schedule> {
        if self.population.len() == 0 || !self.random.random_bool(tune(87, 1.0)) {
            return None;
        }
        Some(self.population.parents(&mut self.random).0.clone())
    }
}

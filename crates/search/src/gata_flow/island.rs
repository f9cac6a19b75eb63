//! One island of `gata-flow`.
//!
//! A generation is a fixed amount of work, a few children's worth. What the last child takes beyond
//! it comes off the next generation, so all islands take about equally long over an epoch.

use std::sync::Arc;

use gata_islands::{Island, Random};
use rand::Rng;

use super::annealer::Annealer;
use super::breeding::{Breeder, Child};
use super::context::SearchContext;
use super::gene::{Gene, gene_work, genes_of, pattern_of};
use super::growth::Growth;
use super::lattice::Lattice;
use super::population::{NICHE_REACH, Parents, Population};
use super::sweep::Sweep;
use crate::bound::lot_for_lot;
use crate::lots::{LotSolver, Schedule, Window};
use crate::tools::bits::Pattern;
use crate::tools::work::Work;

/// Founders are this much shorter in the sweep's first pass, so that it is soon over.
const FIRST_PASS_LENGTH: f64 = 0.2;
/// Between two solves of the best plan as a whole, an island does this many times their work.
const WORK_PER_WHOLE_SOLVE: Work = 10;

/// An island's place among the others.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub index: usize,
    pub islands: usize,
    /// Whether every island hears from every other at each migration. They then hold much the same
    /// population, so they can share the work on it and send only their news.
    pub hears_all: bool,
}

impl Place {
    /// The number of islands that share the work on one population.
    fn sharing(self) -> usize {
        if self.hears_all { self.islands } else { 1 }
    }
}

/// Aligned so that neighbours in a list, which run on different threads, share no cache line.
#[repr(align(128))]
pub(super) struct FlowIsland<'a> {
    context: &'a SearchContext<'a>,
    place: Place,
    random: Random,
    population: Population,
    growth: Growth<'a>,
    annealer: Annealer<'a>,
    /// Patterns from outside, with a guess at their prices. They join when the island next works.
    seeds: Vec<(Pattern, Vec<f64>)>,
    sweep: Sweep,
    /// The work that the generations so far were entitled to.
    allowance: Work,
    whole_solve_work: Work,
    next_whole_solve: Work,
    /// The lattice's least cost when its best plan was last solved as a whole.
    solved_cost: f64,
    generations: u64,
    migrations: usize,
    /// The best schedule that this island has made or been given.
    pub best: Option<Schedule>,
}

impl Island for FlowIsland<'_> {
    type Migrant = Arc<[Arc<Gene>]>;

    fn generation(&mut self) {
        let monitor = self.context.monitor;
        self.allowance += self.context.generation_work;
        self.plant_seeds();
        while self.work() < self.allowance && !monitor.should_stop() {
            let Some(parents) = self.select() else { break };
            let child = self.breed(&parents);
            let genes = self.annealer.improve(&child, &mut self.random);
            self.population.admit(genes);
            self.population.thin();
        }
        self.generations += 1;
        if self.work() >= self.next_whole_solve
            || monitor.limits().generations == Some(self.generations)
        {
            self.solve_best_plan();
            self.growth.grow_if_stalled(self.work());
            self.population.size = self.growth.population_size();
        }
    }

    fn immigrate(&mut self, migrants: Vec<Self::Migrant>) {
        for gene in migrants.iter().flat_map(|genes| genes.iter()) {
            self.population.lattice.insert(gene);
        }
        self.population.thin();
    }

    /// A gene is of use only with those around it, which the others may have dropped. So islands
    /// that send only their news take turns to add their whole best plan.
    fn emigrant(&mut self) -> Option<Self::Migrant> {
        let mut genes = self.population.take_news();
        let lattice = &mut self.population.lattice;
        self.migrations += 1;
        let has_turn = self.migrations % self.place.islands == self.place.index;
        if !self.place.hears_all {
            genes = lattice.genes().cloned().collect();
        } else if has_turn && lattice.least_cost().is_finite() {
            genes.extend(lattice.after(Lattice::START).cloned());
        }
        Some(genes.into())
    }
}

impl<'a> FlowIsland<'a> {
    pub fn new(context: &'a SearchContext<'a>, place: Place, random: Random) -> Self {
        let periods = context.periods();
        let cells_near_boundary =
            (2 * NICHE_REACH).min(periods) * context.contested_cells / periods;
        let niche = context.settings.niche * cells_near_boundary as f64;
        let growth = Growth::new(context, place.sharing());
        let (prices, lines) = (context.root.prices(), context.grid.exact.lines);
        Self {
            context,
            place,
            random,
            population: Population::new(periods, growth.population_size(), niche as usize),
            growth,
            annealer: Annealer::new(context),
            seeds: Vec::new(),
            sweep: Sweep::new(prices, lines, (place.index, place.islands), place.sharing()),
            allowance: 0,
            whole_solve_work: 0,
            next_whole_solve: 0,
            solved_cost: f64::INFINITY,
            generations: 0,
            migrations: 0,
            best: None,
        }
    }

    pub fn moves(&self) -> u64 {
        self.annealer.moves
    }

    /// Offers the island a schedule.
    pub fn adopt(&mut self, schedule: Schedule) {
        self.note(&schedule);
        self.seeds.push((schedule.pattern, schedule.prices));
    }

    /// Offers the island a pattern, parts of which may be good.
    pub fn suggest(&mut self, pattern: Pattern) {
        self.seeds.push((pattern, self.context.root.prices().to_vec()));
    }

    /// Makes one plan, for a short proof to begin with.
    pub fn open(&mut self, bursts: f64) {
        let schedule = self.annealer.whole_founder(bursts, &mut self.random);
        self.adopt(schedule);
    }

    /// Moves on in strides of about the reach of a child's focus, and draws parents there.
    fn select(&mut self) -> Option<Parents> {
        let SearchContext { founder_reach, focus_reach, .. } = *self.context;
        let is_founding = self.growth.is_founding(self.work());
        let strides =
            if is_founding { founder_reach..2 * founder_reach } else { 1..2 * focus_reach };
        let boundary = self.sweep.next_boundary(strides, &mut self.random);
        self.population.select(boundary, &mut self.random)
    }

    fn breed(&mut self, parents: &Parents) -> Child {
        let is_founding = self.growth.is_founding(self.work());
        let (settings, random) = (self.context.settings, &mut self.random);
        let breeder = Breeder { context: self.context, lattice: &self.population.lattice, parents };
        let can_cross = settings.crossover && parents.head != parents.tail;
        let mut child = if is_founding || random.random_bool(settings.founder_share) {
            breeder.founder(random)
        } else if !can_cross || random.random_bool(settings.mutation_share) {
            breeder.mutate(random)
        } else if random.random_bool(settings.item_crossover_share) {
            breeder.cross_items(random)
        } else {
            breeder.cross(random)
        };
        child.length *=
            if self.sweep.is_first_pass() { FIRST_PASS_LENGTH } else { self.growth.burst_factor() };
        child.may_use_chains = !random.random_bool(self.growth.share_without_chains());
        child
    }

    /// Only one island falls back on lot for lot. It may be feasible, but the root's plan is a far
    /// better start, even overloaded.
    fn plant_seeds(&mut self) {
        for (pattern, prices) in std::mem::take(&mut self.seeds) {
            self.solve_whole(&pattern, &prices);
        }
        if self.generations == 0 && self.place.index == 0 && !self.annealer.knows_a_plan {
            self.solve_whole(&lot_for_lot(self.context.grid.exact), self.context.root.prices());
        }
    }

    /// Solves the lattice's cheapest plan with no edges held, if it is a new one.
    fn solve_best_plan(&mut self) {
        let lattice = &mut self.population.lattice;
        if lattice.least_cost() < Schedule::to_beat(self.solved_cost) {
            let genes = lattice.through(Lattice::START, 0..lattice.periods());
            let (pattern, prices) = pattern_of(&genes, self.context.grid.exact.routes.len());
            self.solve_whole(&pattern, &prices);
            self.solved_cost = self.population.lattice.least_cost();
            self.growth.improved_at = self.work();
        }
    }

    fn solve_whole(&mut self, pattern: &Pattern, prices: &[f64]) {
        let (context, problem) = (self.context, self.context.grid.exact);
        if context.monitor.should_stop() {
            return;
        }
        let before = self.work();
        let mut solver =
            LotSolver::new(context.grid, &Window::whole(context.grid), context.monitor);
        self.note(&solver.evaluate(pattern, prices));
        if !context.monitor.should_stop() {
            let no_stock = vec![0.0; problem.items()];
            self.population.admit(genes_of(context, &solver, 0..problem.periods(), &no_stock));
        }
        self.whole_solve_work += solver.work() + gene_work(context, problem.periods());
        self.next_whole_solve = self.work() + WORK_PER_WHOLE_SOLVE * (self.work() - before);
    }

    fn note(&mut self, schedule: &Schedule) {
        if schedule.challenge(&mut self.best) && schedule.is_feasible() {
            self.annealer.knows_a_plan = true;
            self.context.monitor.report_cost(Some(self.place.index), schedule.cost);
        }
    }

    fn work(&self) -> Work {
        self.annealer.work + self.population.lattice.work + self.whole_solve_work
    }
}

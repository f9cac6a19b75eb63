//! One island of `gata-flow`.
//!
//! A generation is a fixed amount of work, a few children's worth. What the last child takes beyond
//! it comes off the next generation, so all islands take about equally long over an epoch.

use std::sync::Arc;

use gata_islands::{Island, Random};
use rand::Rng;

use super::breeding::{Breeder, Child};
use super::burst::Burst;
use super::context::SearchContext;
use super::gene::{Gene, genes_of, pattern_of};
use super::lattice::Lattice;
use super::penalty::Penalty;
use super::population::{NICHE_REACH, Parents, Population};
use super::recombiner::Recombiner;
use crate::lots::{LotSolver, Schedule, Window};
use crate::tools::bits::Pattern;
use crate::tools::work::{self, Work};

/// A repair works this many periods around the overloaded ones.
const REPAIR_REACH: usize = 2;
/// Founders are this much shorter in the first sweep, so that every period soon has a fair plan.
const FIRST_SWEEP_LENGTH: f64 = 0.2;
/// Between two solves of the best plan as a whole, an island does this many times their work.
const WORK_PER_WHOLE_SOLVE: Work = 10;
/// A population holds no more item-periods than this for each of its members, in all.
const MOST_POPULATION_CELLS: usize = 4_000_000;
/// Past this many periods, the nodes of an exact recombination cost more than it gains.
const MOST_EXACT_PERIODS: usize = 40;
/// Founding takes the work of this many founders over the whole horizon, for each member.
const FOUNDERS_PER_MEMBER: f64 = 0.7;
const LARGEST_GROWTH: f64 = 16.0;

/// An island's place among the others.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub index: usize,
    pub islands: usize,
    /// Whether every island hears from every other at each migration, so that news is enough.
    pub hears_all: bool,
}

/// Aligned so that neighbours in a list, which run on different threads, share no cache line.
#[repr(align(128))]
pub(super) struct FlowIsland<'a> {
    context: &'a SearchContext<'a>,
    place: Place,
    random: Random,
    population: Population,
    penalty: Penalty,
    /// It is large, and is made on the worker thread when first needed.
    recombiner: Option<Recombiner<'a>>,
    /// Plans from outside, which join the population when the island next works.
    seeds: Vec<(Pattern, Vec<f64>)>,
    /// Where the last child was bred. It sweeps the horizon, which keeps the lattice's ways current.
    boundary: usize,
    /// The periods that it has passed in all.
    swept: usize,
    /// The work that the generations so far were entitled to.
    allowance: Work,
    /// Apart from the lattice's.
    own_work: Work,
    /// Until this much work, every child is a founder.
    founding_until: Work,
    /// The population's size, as a multiple of the first. Bursts grow by its square root.
    growth: f64,
    /// The lattice's least cost when its best plan was last solved as a whole, and the work then.
    solved_cost: f64,
    improved_at: Work,
    next_whole_solve: Work,
    generations: u64,
    migrations: usize,
    pub moves: u64,
    /// The best schedule that this island has made or been given.
    pub best: Option<Schedule>,
}

impl Island for FlowIsland<'_> {
    type Migrant = Arc<[Arc<Gene>]>;

    fn generation(&mut self) {
        self.allowance += self.context.generation_work;
        self.plant_seeds();
        while self.work() < self.allowance && !self.context.monitor.should_stop() {
            let Some(parents) = self.select() else { break };
            if self.wants_exact_recombination() {
                self.recombine_exactly(&parents);
                continue;
            }
            let child = self.breed(&parents);
            let genes = self.anneal(child);
            self.replace(genes);
        }
        self.generations += 1;
        if self.work() >= self.next_whole_solve
            || self.context.monitor.limits().generations == Some(self.generations)
        {
            self.solve_best_plan();
            self.grow_if_stalled();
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
        if !self.place.hears_all {
            genes = lattice.genes().cloned().collect();
        } else if self.migrations % self.place.islands == self.place.index
            && lattice.least_cost().is_finite()
        {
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
        let mut island = Self {
            context,
            place,
            random,
            population: Population::new(periods, population_size(context, 1.0), niche as usize),
            penalty: Penalty::new(context),
            recombiner: None,
            seeds: Vec::new(),
            boundary: place.index * periods / place.islands,
            swept: 0,
            allowance: 0,
            own_work: 0,
            founding_until: 0,
            growth: 1.0,
            solved_cost: f64::INFINITY,
            improved_at: 0,
            next_whole_solve: 0,
            generations: 0,
            migrations: 0,
            moves: 0,
            best: None,
        };
        island.begin_founding();
        island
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

    /// One founder over the whole horizon, for a plan to begin a short proof with.
    pub fn open(&mut self, bursts: f64) {
        let (context, problem) = (self.context, self.context.grid.exact);
        let mut burst = Burst::new(context, &Window::whole(context.grid), self.knows_a_plan());
        let penalties = self.penalty.scaled(0..problem.sources(), 1.0);
        burst.solver.load(
            &context.root.sample(&mut self.random),
            context.root.prices(),
            &penalties,
        );
        let length = (bursts * context.burst_work as f64) as Work;
        burst.run(
            0..problem.periods(),
            context.settings.founder_temperature,
            length,
            &mut self.random,
        );
        burst.return_to_best();
        let (pattern, prices) = (burst.solver.pattern().clone(), burst.solver.prices());
        self.adopt(burst.solver.evaluate(&pattern, &prices));
        self.moves += burst.moves;
    }

    fn select(&mut self) -> Option<Parents> {
        let reach =
            if self.is_founding() { self.context.founder_reach } else { self.context.focus_reach };
        let stride = if self.is_founding() {
            self.random.random_range(reach..2 * reach)
        } else {
            self.random.random_range(1..2 * reach)
        };
        self.swept += stride;
        self.boundary += stride;
        // The two ends have no choice of parents, unless they are all there is.
        let periods = self.context.periods();
        self.boundary %= periods.max(2) - 1;
        self.population.select(periods.min(self.boundary + 1), &mut self.random)
    }

    fn breed(&mut self, parents: &Parents) -> Child {
        let is_founding = self.is_founding();
        let is_first_sweep = self.swept * self.sharing() < self.context.periods();
        let (settings, random) = (self.context.settings, &mut self.random);
        let breeder = Breeder { context: self.context, lattice: &self.population.lattice, parents };
        let can_cross = settings.crossover && parents.head != parents.tail;
        if is_first_sweep {
            Child { length: FIRST_SWEEP_LENGTH * settings.founder_length, ..breeder.found(random) }
        } else if is_founding || random.random_bool(settings.founder_share) {
            breeder.found(random)
        } else if !can_cross || random.random_bool(settings.mutation_share) {
            breeder.mutate(random)
        } else if random.random_bool(settings.item_crossover_share) {
            breeder.cross_items(random)
        } else {
            breeder.cross(random)
        }
    }

    /// Gives the child a burst, and if that ends overloaded, a second at a higher penalty. Returns
    /// the genes of the best that each found.
    fn anneal(&mut self, child: Child) -> Vec<Gene> {
        let (context, problem, settings) =
            (self.context, self.context.grid.exact, self.context.settings);
        let window =
            Window::between(context.grid, child.periods.clone(), &child.entering, &child.leaving);
        let Some(window) = window else {
            self.own_work += gene_work(context, child.periods.len());
            return Vec::new();
        };
        let sources = problem.sources_in(&child.periods);
        let genes = |burst: &Burst| {
            genes_of(context, &burst.solver, child.periods.clone(), &child.entering)
        };
        let work_per_period =
            self.growth.sqrt() * context.burst_work as f64 / context.periods() as f64;
        let work =
            |bursts: f64, periods: usize| (bursts * work_per_period * periods as f64) as Work;

        let mut burst = Burst::new(context, &window, self.knows_a_plan() || self.random.random());
        burst.solver.load(
            &child.pattern,
            &child.prices,
            &self.penalty.scaled(sources.clone(), 1.0),
        );
        burst.run(
            child.focus.clone(),
            child.temperature,
            work(child.length, child.focus.len()),
            &mut self.random,
        );
        self.penalty.adapt(burst.solver.is_feasible(), self.knows_a_plan(), settings);

        let mut found = Vec::new();
        let mut overloaded =
            (0..sources.len()).filter(|&source| burst.solver.overload(source) > 0.0);
        if let Some(first) = overloaded.next() {
            let [first, last] = [first, overloaded.next_back().unwrap_or(first)]
                .map(|source| source / problem.lines);
            let focus = first.saturating_sub(REPAIR_REACH)
                ..child.periods.len().min(last + 1 + REPAIR_REACH);
            let (pattern, prices) = (burst.solver.pattern().clone(), burst.solver.prices());
            if burst.return_to_best() {
                found = genes(&burst);
            }
            burst.solver.load(
                &pattern,
                &prices,
                &self.penalty.scaled(sources, settings.repair_penalty),
            );
            let length = work(settings.repair_length, focus.len());
            burst.run(focus, settings.child_temperature, length, &mut self.random);
        }
        burst.return_to_best();
        if !context.monitor.should_stop() {
            found.extend(genes(&burst));
        }
        self.own_work += burst.work() + gene_work(context, found.len());
        self.moves += burst.moves;
        found
    }

    fn replace(&mut self, genes: Vec<Gene>) {
        self.population.admit(genes);
        self.population.thin();
    }

    fn wants_exact_recombination(&self) -> bool {
        let (settings, done) =
            (self.context.settings, self.recombiner.as_ref().map_or(0, Recombiner::work));
        settings.crossover
            && self.context.root.quick_master().is_some()
            && self.context.periods() <= MOST_EXACT_PERIODS
            && self.knows_a_plan()
            && !self.is_founding()
            && (done as f64) < settings.exact_share * self.work() as f64
    }

    fn recombine_exactly(&mut self, parents: &Parents) {
        let (problem, lattice) = (self.context.grid.exact, &self.population.lattice);
        let mut nodes = [parents.head, parents.tail];
        nodes.sort_by(|&a, &b| lattice.cost_through(a).total_cmp(&lattice.cost_through(b)));
        let [first, second] = nodes.map(|node| {
            pattern_of(&lattice.through(node, 0..problem.periods()), problem.routes.len()).0
        });
        let to_beat = problem.constant + lattice.cost_through(nodes[0]);
        if self.recombiner.is_none() {
            self.recombiner = Recombiner::new(self.context);
        }
        let Some(recombiner) = &mut self.recombiner else { return };
        self.own_work += gene_work(self.context, problem.periods());
        if let Some(child) = recombiner.recombine(
            [&first, &second],
            parents.head.boundary,
            to_beat,
            &mut self.random,
        ) {
            self.solve_whole(&child.pattern, &child.prices);
        }
    }

    fn plant_seeds(&mut self) {
        for (pattern, prices) in std::mem::take(&mut self.seeds) {
            self.solve_whole(&pattern, &prices);
        }
        // Every demand in its own period is seldom good, but feasible on many instances whose
        // capacity leaves no room to build stock.
        if self.generations == 0 && self.place.index == 0 && !self.knows_a_plan() {
            let problem = self.context.grid.exact;
            let is_due = |route: usize, t| problem.demand[(problem.routes[route].item, t)] > 0.0;
            self.solve_whole(
                &Pattern::from_fn(problem.routes.len(), problem.periods(), is_due),
                self.context.root.prices(),
            );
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
            self.improved_at = self.work();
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
            self.population.admit(genes_of(
                context,
                &solver,
                0..problem.periods(),
                &vec![0.0; problem.items()],
            ));
        }
        self.own_work += solver.work() + gene_work(context, problem.periods());
        self.next_whole_solve = self.work() + WORK_PER_WHOLE_SOLVE * (self.work() - before);
    }

    /// When gains have dried up, makes room for more members and founds them.
    fn grow_if_stalled(&mut self) {
        let settings = self.context.settings;
        if self.work()
            > self.improved_at.max(self.founding_until) + self.share_of(settings.restart_after)
        {
            self.growth = (self.growth * settings.restart_growth).min(LARGEST_GROWTH);
            self.population.size = population_size(self.context, self.growth);
            self.begin_founding();
        }
    }

    fn begin_founding(&mut self) {
        let bursts = FOUNDERS_PER_MEMBER
            * self.context.settings.founder_length
            * self.context.settings.population as f64;
        self.founding_until = self.work() + self.share_of(bursts);
    }

    /// This island's part of a number of bursts that all islands do together.
    fn share_of(&self, bursts: f64) -> Work {
        (bursts * self.growth * self.context.burst_work as f64 / self.sharing() as f64) as Work
    }

    /// The number of islands that work on one population.
    fn sharing(&self) -> usize {
        if self.place.hears_all { self.place.islands } else { 1 }
    }

    fn is_founding(&self) -> bool {
        self.work() < self.founding_until
    }

    fn note(&mut self, schedule: &Schedule) {
        if schedule.challenge(&mut self.best) && schedule.is_feasible() {
            self.context.monitor.report_cost(Some(self.place.index), schedule.cost);
        }
    }

    fn knows_a_plan(&self) -> bool {
        self.best.as_ref().is_some_and(Schedule::is_feasible)
    }

    fn work(&self) -> Work {
        self.own_work
            + self.population.lattice.work
            + self.recombiner.as_ref().map_or(0, Recombiner::work)
    }
}

fn population_size(context: &SearchContext, growth: f64) -> usize {
    let affordable = MOST_POPULATION_CELLS / context.grid.demand.values().len();
    ((context.settings.population as f64 * growth) as usize).min(affordable).max(1)
}

fn gene_work(context: &SearchContext, periods: usize) -> Work {
    (work::GENE_CELL * context.grid.exact.routes.len() as Work + 2 * work::LATTICE_NODE)
        * periods as Work
}

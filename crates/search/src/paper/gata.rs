//! An island of GATA-I, II or III, and the generation of the paper's Table 2.

use gata_islands::Island;

use super::context::IslandContext;
use super::migration::Migrant;
use super::population::Population;
use super::problem::Score;
use super::settings::GataSettings;
use crate::method::Method;

/// One population: a run of GATA-I or GATA-II, or one of the PopNo of GATA-III.
pub(super) struct GataIsland<'a> {
    pub(super) context: IslandContext<'a>,
    size: usize,
    /// Made in a run's first generation, so that islands make theirs in parallel.
    population: Option<Population>,
    /// The population as it was sent to other islands, until the next generation changes it.
    sent: Option<Migrant>,
    run: RunHistory,
    pub(super) restarts: u64,
}

impl<'a> GataIsland<'a> {
    pub(super) fn new(context: IslandContext<'a>) -> Self {
        let size =
            context.affordable_population(context.settings.gata.population, size_of::<f64>());
        Self {
            context,
            size,
            population: None,
            sent: None,
            run: RunHistory::default(),
            restarts: 0,
        }
    }

    /// One generation, as in the paper's Table 2. Returns `None` if it was told to stop.
    fn evolve(&mut self) -> Option<()> {
        let Self { context, run, .. } = self;
        let settings = &context.settings.gata;
        let population = match &mut self.population {
            Some(population) => population,
            empty => empty.insert(Population::new(self.size, context)?),
        };
        let best_before = context.best_of_run;

        if !run.follows_burst() {
            population.reproduce(&mut context.random);
        }
        population.cross(context)?;
        if population.range() > settings.mutation_threshold {
            population.mutate(context)?;
        }
        if run.is_burst_due(population.range(), settings) {
            population.burst(context)?;
            run.record_burst();
        }
        run.end_generation(context.best_of_run.clearly_beats(best_before));
        Some(())
    }

    /// Whether the run has gone far enough for a stopping rule to end it.
    pub(super) fn may_end(&self) -> bool {
        let settings = &self.context.settings.gata;
        let awaits_burst = self.run.last_burst.is_none() && settings.allows_bursts();
        !awaits_burst && self.run.generations >= settings.min_generations
    }

    pub(super) fn restart(&mut self) {
        self.population = None;
        self.sent = None;
        self.run = RunHistory::default();
        self.context.best_of_run = Score::WORST;
        self.restarts += 1;
    }

    fn migrates(&self) -> bool {
        self.context.job.method == Method::Gata3
    }

    /// The rule that ends a run of GATA-I or GATA-II.
    fn has_stalled(&self) -> bool {
        let limit = self.context.settings.gata.stall_generations;
        !self.migrates() && self.may_end() && self.run.stalled_generations >= limit
    }
}

impl Island for GataIsland<'_> {
    type Migrant = Migrant;

    fn immigrate(&mut self, migrants: Vec<Migrant>) {
        let Some(parents) = self.sent.take() else { return };
        if let Some(children) = parents.children(&migrants, &mut self.context) {
            self.population = Some(children);
        }
    }

    fn generation(&mut self) {
        self.sent = None;
        if self.has_stalled() {
            self.restart();
        }
        self.evolve();
    }

    fn emigrant(&mut self) -> Option<Migrant> {
        let population = self.population.as_ref().filter(|_| self.migrates())?;
        self.sent = Some(Migrant::new(population, &mut self.context));
        self.sent.clone()
    }

    fn take_delegated_seconds(&mut self) -> f64 {
        std::mem::take(&mut self.context.delegated_seconds)
    }

    fn is_done(&self) -> bool {
        self.context.job.stop_on_stall && self.has_stalled()
    }
}

impl<'a> From<GataIsland<'a>> for IslandContext<'a> {
    fn from(island: GataIsland<'a>) -> Self {
        island.context
    }
}

/// What the rules for bursts and for stopping need to know of the current run.
#[derive(Default)]
struct RunHistory {
    /// Generations completed, which is also the index of the one under way.
    generations: u64,
    last_burst: Option<u64>,
    stalled_generations: u64,
}

impl RunHistory {
    /// The paper's flag SA.
    fn follows_burst(&self) -> bool {
        self.last_burst.is_some_and(|last| last + 1 == self.generations)
    }

    fn is_burst_due(&self, pop_range: f64, settings: &GataSettings) -> bool {
        let has_converged = pop_range > settings.burst_threshold;
        match self.last_burst {
            Some(last) => has_converged && self.generations - last >= settings.burst_interval,
            // No run ends before its first burst, so that must come even if PopRange stays low.
            None => {
                let is_overdue = self.generations + 1 >= settings.first_burst_by;
                has_converged || (is_overdue && settings.allows_bursts())
            }
        }
    }

    fn record_burst(&mut self) {
        self.last_burst = Some(self.generations);
    }

    fn end_generation(&mut self, improved: bool) {
        self.generations += 1;
        self.stalled_generations = if improved { 0 } else { self.stalled_generations + 1 };
    }
}

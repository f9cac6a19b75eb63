//! GATA-I, II and III: the generation of the paper's Table 2, and the two stopping rules.

use gata_islands::{Coordinator, Island};
use gata_model::StopReason;

use super::population::Population;
use super::problem::Score;
use super::searcher::Searcher;
use crate::job::Job;
use crate::method::Method;

/// One population: a run of GATA-I or GATA-II, or one of the PopNo of GATA-III.
pub(super) struct Gata<'a> {
    searcher: Searcher<'a>,
    size: usize,
    /// Made in a run's first generation, so that islands make theirs in parallel.
    population: Option<Population>,
    after_burst: bool,
    stalled_generations: u64,
    restarts: u64,
}

impl<'a> Gata<'a> {
    pub(super) fn new(searcher: Searcher<'a>) -> Self {
        let wanted = searcher.settings.gata.population;
        let size = searcher.affordable_population(wanted, size_of::<f64>());
        Self {
            searcher,
            size,
            population: None,
            after_burst: false,
            stalled_generations: 0,
            restarts: 0,
        }
    }

    fn evolve(&mut self) -> Option<()> {
        let searcher = &mut self.searcher;
        let settings = &searcher.settings.gata;
        let population = match &mut self.population {
            Some(population) => population,
            empty => empty.insert(Population::new(self.size, searcher)?),
        };
        let before = searcher.best_of_run;

        if !self.after_burst {
            population.reproduce(&mut searcher.random);
        }
        population.cross(searcher)?;
        if population.range() > settings.mutation_threshold {
            population.mutate(searcher)?;
        }
        self.after_burst = population.range() > settings.burst_threshold;
        if self.after_burst {
            population.burst(searcher)?;
        }

        let improved = searcher.best_of_run.clearly_beats(before);
        self.stalled_generations = if improved { 0 } else { self.stalled_generations + 1 };
        Some(())
    }

    fn migrates(&self) -> bool {
        self.searcher.job.method == Method::Gata3
    }

    /// The rule that ends a run of GATA-I or GATA-II.
    fn has_stalled(&self) -> bool {
        !self.migrates()
            && self.stalled_generations >= self.searcher.settings.gata.stall_generations
    }

    fn restart(&mut self) {
        self.population = None;
        self.after_burst = false;
        self.stalled_generations = 0;
        self.searcher.best_of_run = Score::WORST;
        self.restarts += 1;
    }
}

impl Island for Gata<'_> {
    type Migrant = Population;

    fn immigrate(&mut self, migrants: Vec<Population>) {
        if let Some(population) = &mut self.population {
            population.migrate(&migrants, &mut self.searcher);
        }
    }

    fn generation(&mut self) {
        if self.has_stalled() {
            self.restart();
        }
        self.evolve();
    }

    fn emigrant(&mut self) -> Option<Population> {
        self.population.as_ref().filter(|_| self.migrates()).cloned()
    }

    fn take_delegated_seconds(&mut self) -> f64 {
        std::mem::take(&mut self.searcher.delegated_seconds)
    }

    fn is_done(&self) -> bool {
        self.searcher.job.stop_on_stall && self.has_stalled()
    }
}

impl<'a> From<Gata<'a>> for Searcher<'a> {
    fn from(island: Gata<'a>) -> Self {
        island.searcher
    }
}

/// The rule of GATA-III: a run ends when a migration round brings no better solution.
pub(super) struct Rounds {
    patience: u64,
    stop_on_stall: bool,
    best: Score,
    improved: bool,
    stalled_rounds: u64,
    restarts: u64,
}

impl Rounds {
    pub(super) fn new(job: &Job) -> Self {
        Self {
            patience: job.settings.paper.gata.stall_rounds,
            stop_on_stall: job.stop_on_stall,
            best: Score::WORST,
            improved: false,
            stalled_rounds: 0,
            restarts: 0,
        }
    }
}

impl Coordinator<Gata<'_>> for Rounds {
    type SideTask = ();

    fn before_epoch(&mut self, _index: usize, island: &mut Gata, _generations: u64) -> Option<()> {
        if island.restarts < self.restarts {
            island.restart();
            island.restarts = self.restarts;
        }
        None
    }

    fn after_epoch(&mut self, _index: usize, island: &mut Gata, _side_task: Option<()>) {
        // With asynchronous migration, an island may still be at work on the run before.
        let score = island.searcher.best_of_run;
        if island.restarts == self.restarts && score.clearly_beats(self.best) {
            self.best = score;
            self.improved = true;
        }
    }

    fn stop_reason(&mut self) -> Option<StopReason> {
        let improved = std::mem::take(&mut self.improved);
        self.stalled_rounds = if improved { 0 } else { self.stalled_rounds + 1 };
        if self.stalled_rounds < self.patience {
            return None;
        }
        if self.stop_on_stall {
            return Some(StopReason::Stall);
        }
        (self.best, self.stalled_rounds) = (Score::WORST, 0);
        self.restarts += 1;
        None
    }
}

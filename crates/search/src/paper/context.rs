//! What an island of any of the paper's methods has: a generator, a best plan and a count of work.

use std::time::Instant;

use gata_islands::Random;
use rand::{Rng, SeedableRng};
use rayon::prelude::*;

use super::chromosome::Chromosome;
use super::decoder::{Decoder, Priorities};
use super::problem::{Problem, Score};
use super::settings::{AnnealingSettings, PaperSettings};
use super::tssa::{Annealer, OverloadRule};
use crate::job::Job;

const BYTES_PER_MEGABYTE: usize = 1 << 20;
/// Crossover needs two parents, however large they are.
const MIN_POPULATION: usize = 2;
/// A population is held twice while its successor is bred.
const COPIES_OF_A_POPULATION: usize = 2;
/// A search for a feasible start may take as many moves as this many runs.
const RUNS_TO_FIND_FEASIBILITY: u64 = 10;

/// One island's view of the job. Aligned so that no two islands write to one cache line.
#[repr(align(128))]
pub(super) struct IslandContext<'a> {
    pub(super) job: &'a Job<'a>,
    pub(super) settings: &'a PaperSettings,
    pub(super) problem: &'a Problem<'a>,
    pub(super) island: usize,
    pub(super) random: Random,
    /// The user's plan, until a first run takes it.
    pub(super) start: Option<Chromosome>,
    pub(super) moves: u64,
    /// The time of its bursts on any thread, less the time that it waited for them.
    pub(super) delegated_seconds: f64,
    best: Option<Chromosome>,
    /// The best score since the last restart.
    pub(super) best_of_run: Score,
}

impl<'a> IslandContext<'a> {
    pub(super) fn new(
        job: &'a Job,
        problem: &'a Problem,
        island: usize,
        random: Random,
        start: Option<Chromosome>,
    ) -> Self {
        let mut context = Self {
            job,
            settings: &job.settings.paper,
            problem,
            island,
            random,
            start: start.clone(),
            moves: 0,
            delegated_seconds: 0.0,
            best: None,
            best_of_run: Score::WORST,
        };
        start.inspect(|start| context.record(start));
        context
    }

    pub(super) fn best(&self) -> Option<&Chromosome> {
        self.best.as_ref()
    }

    pub(super) fn should_stop(&self) -> bool {
        self.job.monitor.should_stop()
    }

    /// Keeps `candidate` if it is the best yet. The operators may well lose it from the population.
    pub(super) fn record(&mut self, candidate: &Chromosome) {
        let score = candidate.score;
        if score.beats(self.best_of_run) {
            self.best_of_run = score;
        }
        if self.best.as_ref().is_none_or(|best| score.beats(best.score)) {
            self.best = Some(candidate.clone());
            if score.is_feasible() {
                let cost = score.objective + self.problem.fixed_cost;
                self.job.monitor.report_cost(Some(self.island), cost);
            }
        }
    }

    /// Makes a chromosome and records it, unless the run must stop.
    pub(super) fn make(
        &mut self,
        operator: impl FnOnce(&Problem, &mut Random) -> Chromosome,
    ) -> Option<Chromosome> {
        if self.should_stop() {
            return None;
        }
        let made = operator(self.problem, &mut self.random);
        self.record(&made);
        Some(made)
    }

    /// The best solution of `moves` moves from `start`, unless the run must stop before the first.
    pub(super) fn anneal(
        &mut self,
        start: &Chromosome,
        overload: OverloadRule,
        moves: u64,
    ) -> Option<Chromosome> {
        let random = Random::from_rng(&mut self.random);
        let outcome =
            self.run_annealer(start, &self.settings.annealing, overload, moves, random)?;
        Some(self.record_run(outcome))
    }

    /// A burst from each of `starts`. Islands fire bursts in different generations, so these are
    /// tasks of their own, which a thread that has run out of islands can take. Each has its own
    /// generator, so it does not matter which thread does.
    pub(super) fn bursts(&mut self, starts: Vec<&Chromosome>) -> Option<Vec<Chromosome>> {
        let PaperSettings { gata, annealing: usual, .. } = self.settings;
        let quench = &AnnealingSettings { beta: usual.max_beta, ..usual.clone() };
        let task = |start| {
            let settings = if self.random.random_bool(gata.quench_share) { quench } else { usual };
            (start, settings, Random::from_rng(&mut self.random))
        };
        let tasks: Vec<_> = starts.into_iter().map(task).collect();
        let burst = |(start, settings, random)| {
            let started = Instant::now();
            let overload = OverloadRule::Penalise;
            let outcome = self.run_annealer(start, settings, overload, gata.burst_moves, random);
            (outcome, started.elapsed().as_secs_f64())
        };
        let started = Instant::now();
        let (outcomes, seconds): (Vec<_>, Vec<f64>) =
            tasks.into_par_iter().with_max_len(1).map(burst).unzip();
        self.delegated_seconds += seconds.iter().sum::<f64>() - started.elapsed().as_secs_f64();
        let wanted = outcomes.len();
        let bests: Vec<_> =
            outcomes.into_iter().flatten().map(|one| self.record_run(one)).collect();
        (bests.len() == wanted).then_some(bests)
    }

    /// The best solution of a run, and the number of moves tried.
    fn run_annealer(
        &self,
        start: &Chromosome,
        settings: &AnnealingSettings,
        overload: OverloadRule,
        moves: u64,
        mut random: Random,
    ) -> Option<(Chromosome, u64)> {
        if self.should_stop() {
            return None;
        }
        let mut annealer = Annealer::new(self.problem, settings, start, overload);
        let tried = annealer.run(moves, &mut random, || self.should_stop());
        Some((annealer.into_best(), tried))
    }

    fn record_run(&mut self, (best, moves): (Chromosome, u64)) -> Chromosome {
        self.moves += moves;
        self.record(&best);
        best
    }

    /// One run that never leaves feasibility. A start that is overloaded is first annealed until
    /// it is feasible; if it never is, that search is the whole run.
    pub(super) fn feasible_run(&mut self, start: &Chromosome) -> Option<Chromosome> {
        let moves = self.settings.annealing.run_moves;
        if start.score.is_feasible() {
            return self.anneal(start, OverloadRule::Forbid, moves);
        }
        let found =
            self.anneal(start, OverloadRule::StopOnceFeasible, RUNS_TO_FIND_FEASIBILITY * moves)?;
        if found.score.is_feasible() { self.feasible_run(&found) } else { Some(found) }
    }

    /// A random plan that is likely to be feasible, which a random chromosome is not.
    pub(super) fn random_construction(&mut self) -> Option<Chromosome> {
        let priorities = Priorities::random(self.problem, &mut self.random);
        let mut decoder = Decoder::new(self.problem, &self.settings.iga);
        let plan = decoder.decode(&priorities, || self.should_stop())?;
        self.record(&plan);
        Some(plan)
    }

    /// `wanted`, or as many chromosomes of `bytes_per_cell` as fit in this island's share of memory.
    pub(super) fn affordable_population(&self, wanted: usize, bytes_per_cell: usize) -> usize {
        let share = self.settings.population_megabytes * BYTES_PER_MEGABYTE / self.job.islands;
        let affordable = share / (COPIES_OF_A_POPULATION * bytes_per_cell * self.problem.size());
        let size = wanted.min(affordable.max(MIN_POPULATION));
        if size < wanted && self.island == 0 {
            tracing::warn!("populations cut from {wanted} to {size} by paper.population_megabytes");
        }
        size
    }
}

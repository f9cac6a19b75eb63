//! The annealing loop on its own, for the benchmarks. Not stable.

use gata_islands::Random;
use gata_model::Instance;

use super::chromosome::Chromosome;
use super::problem::Problem;
use super::settings::PaperSettings;
use super::tssa::{Annealer, OverloadRule};

/// GATA's TSSA bursts, each from the best solution of the one before.
pub struct Bursts<'a> {
    problem: Problem<'a>,
    settings: &'a PaperSettings,
    chromosome: Chromosome,
    random: Random,
}

impl<'a> Bursts<'a> {
    /// Begins at a random chromosome.
    pub fn new(instance: &'a Instance, settings: &'a PaperSettings, mut random: Random) -> Self {
        let problem = Problem::new(instance, settings.penalty_weight);
        let chromosome = Chromosome::random(&problem, &mut random);
        Self { problem, settings, chromosome, random }
    }

    /// Runs one burst, set-up included, and returns the number of moves that it tried.
    pub fn run(&mut self) -> u64 {
        let Self { problem, settings, chromosome, random } = self;
        let mut annealer =
            Annealer::new(problem, &settings.annealing, chromosome, OverloadRule::Penalise);
        let moves = annealer.run(settings.gata.burst_moves, random, || false);
        self.chromosome = annealer.into_best();
        moves
    }
}

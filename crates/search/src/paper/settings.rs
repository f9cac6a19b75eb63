//! The parameters of the paper's methods, and their ranges.

use serde::{Deserialize, Serialize};

use crate::tools::range::{InvalidSetting, within};

const MAX_COUNT: u64 = 1_000_000_000_000;
const MAX_POPULATION: usize = 100_000;
const MAX_TABU_LENGTH: usize = 10_000;

/// Parameters of the paper's methods.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PaperSettings {
    /// The penalty on an hour past the overtime limit, as a multiple of what an hour is worth.
    pub penalty_weight: f64,
    /// Memory for all populations together. They are made smaller where they would not fit.
    pub population_megabytes: usize,
    /// GATA-I, II and III.
    pub gata: GataSettings,
    /// TSSA, TSSA*, PSA and PSA-I, on their own or inside GATA.
    pub annealing: AnnealingSettings,
    /// IAOP, on its own or as PSA's start.
    pub iaop: IaopSettings,
    /// IGA.
    pub iga: IgaSettings,
}

/// Parameters of a GATA population.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct GataSettings {
    /// PopSize.
    pub population: usize,
    /// First chromosomes that TSSA* supplies.
    pub supplied_chromosomes: usize,
    /// The PopRange above which mutation runs.
    pub mutation_threshold: f64,
    /// The PopRange above which TSSA runs.
    pub burst_threshold: f64,
    /// r: the share of the population that then gets a burst.
    pub burst_share: f64,
    /// Moves in a burst.
    pub burst_moves: u64,
    /// The share of bursts whose beta starts at its cap. Many quick coolings find better setups,
    /// and a few slow ones better lots.
    pub quench_share: f64,
    /// The fewest generations from one round of bursts to the next.
    pub burst_interval: u64,
    /// The generation in which a run gets its first bursts, if PopRange has allowed none before.
    pub first_burst_by: u64,
    /// The fewest generations in a run.
    pub min_generations: u64,
    /// Generations with no better solution that end a run of GATA-I or GATA-II.
    pub stall_generations: u64,
    /// Migration rounds with no better solution that end a run of GATA-III.
    pub stall_rounds: u64,
}

/// Parameters of the annealing search.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct AnnealingSettings {
    /// Moves in a run that is not a GATA burst.
    pub run_moves: u64,
    /// The length of Tabulist1, of lots just changed.
    pub lot_tabu: TabuLength,
    /// The moves that enter their lot in Tabulist1.
    pub lot_tabu_moves: CountedMoves,
    /// The length of Tabulist2, of objective values just met.
    pub value_tabu: TabuLength,
    /// N: moves without change that shorten the lists.
    pub unchanged_moves: u32,
    /// M: like moves in a row that lengthen the lists or change beta.
    pub streak_moves: u32,
    /// The cooling rate at the start of a run.
    pub beta: f64,
    /// How far beta rises or falls at a time; zero keeps it fixed.
    pub beta_step: f64,
    /// Beta rises no further than this.
    pub max_beta: f64,
    /// The moves that count in the streaks that change beta.
    pub beta_moves: CountedMoves,
    /// The temperature below which it returns to 1.
    pub temperature_floor: f64,
    /// The penalty is multiplied by this after an interval with no feasible solution, and divided
    /// by it, down to its first value, after any other. 1 keeps it fixed.
    pub penalty_growth: f64,
    /// Moves in such an interval.
    pub penalty_interval: u64,
    /// How a move's amount is drawn.
    pub amounts: AmountWeights,
    /// Which solution a run returns, if it may overload periods.
    pub result: RunResult,
}

/// The moves that a rule takes note of.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CountedMoves {
    /// Every move that is drawn, even if it is then refused.
    Drawn,
    /// Only the moves that are made.
    Accepted,
}

/// Which of the solutions that it met an annealing run returns.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum RunResult {
    /// The cheapest feasible one, or failing that the one of least objective.
    CheapestFeasible,
    /// The one of least objective, penalty included, as in the paper.
    LeastObjective,
}

/// The lengths between which a tabu list varies. A `max` of zero turns it off.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct TabuLength {
    /// The first and shortest length.
    pub min: usize,
    /// The longest.
    pub max: usize,
}

/// How often, relative to each other, a move shifts each kind of amount.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct AmountWeights {
    /// Any amount up to the most that may go.
    pub uniform: f64,
    /// The most that may go.
    pub whole: f64,
    /// What fills the regular hours of the taking period.
    pub fill: f64,
    /// What ends the overtime of the giving period.
    pub relieve: f64,
    /// What fills the overtime of the taking period.
    pub fill_overtime: f64,
    /// What brings the giving period back to its overtime limit.
    pub relieve_excess: f64,
}

/// Parameters of IAOP.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct IaopSettings {
    /// Linear programs in a run.
    pub rounds: u64,
    /// Further ones, solved only while the last has used a setup that had no hours set aside.
    pub extra_rounds: u64,
}

/// Parameters of IGA.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct IgaSettings {
    /// Chromosomes.
    pub population: usize,
    /// Generations in a run.
    pub generations: u64,
    /// Priorities drawn anew in each child.
    pub mutations: u32,
    /// The lowest share of priorities, at which an item is left to an earlier period.
    pub waiting_share: f64,
    /// The highest share of priorities, at which an item may use overtime.
    pub overtime_share: f64,
    /// Whether overloaded plans are kept out of the population, as in the paper, or ranked last.
    pub keep_feasible: bool,
}

impl PaperSettings {
    pub(crate) fn validate(&self) -> Result<(), InvalidSetting> {
        within("paper.penalty_weight", self.penalty_weight, 1e-3..=1e9)?;
        within("paper.population_megabytes", self.population_megabytes, 1..=1_000_000)?;
        within("paper.iaop.rounds", self.iaop.rounds, 1..=MAX_COUNT)?;
        within("paper.iaop.extra_rounds", self.iaop.extra_rounds, 0..=MAX_COUNT)?;
        self.gata.validate()?;
        self.annealing.validate()?;
        self.iga.validate()
    }
}

impl GataSettings {
    /// Whether these settings allow a burst at all. PopRange is never above 1.
    pub(super) fn allows_bursts(&self) -> bool {
        self.burst_threshold < 1.0 && self.burst_share > 0.0 && self.burst_moves > 0
    }

    fn validate(&self) -> Result<(), InvalidSetting> {
        within("paper.gata.population", self.population, 2..=MAX_POPULATION)?;
        within("paper.gata.supplied_chromosomes", self.supplied_chromosomes, 0..=self.population)?;
        within("paper.gata.mutation_threshold", self.mutation_threshold, 0.0..=1.0)?;
        within("paper.gata.burst_threshold", self.burst_threshold, 0.0..=1.0)?;
        within("paper.gata.burst_share", self.burst_share, 0.0..=1.0)?;
        within("paper.gata.burst_moves", self.burst_moves, 0..=MAX_COUNT)?;
        within("paper.gata.quench_share", self.quench_share, 0.0..=1.0)?;
        within("paper.gata.burst_interval", self.burst_interval, 1..=MAX_COUNT)?;
        within("paper.gata.first_burst_by", self.first_burst_by, 1..=MAX_COUNT)?;
        within("paper.gata.min_generations", self.min_generations, 0..=MAX_COUNT)?;
        within("paper.gata.stall_generations", self.stall_generations, 1..=MAX_COUNT)?;
        within("paper.gata.stall_rounds", self.stall_rounds, 1..=MAX_COUNT)
    }
}

impl AnnealingSettings {
    fn validate(&self) -> Result<(), InvalidSetting> {
        let Self { lot_tabu, value_tabu, .. } = self;
        within("paper.annealing.run_moves", self.run_moves, 1..=MAX_COUNT)?;
        within("paper.annealing.lot_tabu.max", lot_tabu.max, 0..=MAX_TABU_LENGTH)?;
        within("paper.annealing.lot_tabu.min", lot_tabu.min, 0..=lot_tabu.max)?;
        within("paper.annealing.value_tabu.max", value_tabu.max, 0..=MAX_TABU_LENGTH)?;
        within("paper.annealing.value_tabu.min", value_tabu.min, 0..=value_tabu.max)?;
        within("paper.annealing.unchanged_moves", self.unchanged_moves, 1..=1_000_000)?;
        within("paper.annealing.streak_moves", self.streak_moves, 1..=1_000_000)?;
        within("paper.annealing.max_beta", self.max_beta, 0.0..=1.0)?;
        within("paper.annealing.beta", self.beta, 0.0..=self.max_beta)?;
        within("paper.annealing.beta_step", self.beta_step, 0.0..=1.0)?;
        within("paper.annealing.temperature_floor", self.temperature_floor, 1e-12..=1.0)?;
        within("paper.annealing.penalty_growth", self.penalty_growth, 1.0..=100.0)?;
        within("paper.annealing.penalty_interval", self.penalty_interval, 1..=MAX_COUNT)?;
        self.amounts.validate()
    }
}

impl AmountWeights {
    fn validate(&self) -> Result<(), InvalidSetting> {
        let weights = [
            ("paper.annealing.amounts.uniform", self.uniform),
            ("paper.annealing.amounts.whole", self.whole),
            ("paper.annealing.amounts.fill", self.fill),
            ("paper.annealing.amounts.relieve", self.relieve),
            ("paper.annealing.amounts.fill_overtime", self.fill_overtime),
            ("paper.annealing.amounts.relieve_excess", self.relieve_excess),
        ];
        weights.iter().try_for_each(|&(key, weight)| within(key, weight, 0.0..=1e6))?;
        if weights.iter().all(|&(_, weight)| weight == 0.0) {
            let cause = "are all 0, and at least one must be more".to_owned();
            return Err(InvalidSetting { key: "paper.annealing.amounts", cause });
        }
        Ok(())
    }
}

impl IgaSettings {
    fn validate(&self) -> Result<(), InvalidSetting> {
        within("paper.iga.population", self.population, 2..=MAX_POPULATION)?;
        within("paper.iga.generations", self.generations, 1..=MAX_COUNT)?;
        within("paper.iga.mutations", self.mutations, 0..=100_000)?;
        within("paper.iga.waiting_share", self.waiting_share, 0.0..=1.0)?;
        within("paper.iga.overtime_share", self.overtime_share, 0.0..=1.0)
    }
}

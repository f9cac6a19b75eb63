//! The `[flow]` table of a config.

use serde::{Deserialize, Serialize};

use crate::lots::MOST_EDITS;
use crate::tools::range::{InvalidSetting, within};

/// Parameters of the search of `gata-flow`.
///
/// Temperatures are in the instance's own unit: the typical loss from one wrong setup. Lengths are
/// in bursts, the work of annealing the whole horizon once.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct FlowSettings {
    /// The number of plans up to each period that an island keeps, and of plans from there on.
    pub population: usize,
    /// Two of those compete for one place if nearby they differ in at most this share of the
    /// contested cells.
    pub niche: f64,
    /// Whether a child may have two parents. If not, all children are mutants.
    pub crossover: bool,
    /// The share of children that are mutants: one parent, reheated over a few periods.
    pub mutation_share: f64,
    /// The share of crossings that exchange whole items, and not a range of periods.
    pub item_crossover_share: f64,
    /// The share of children that are founders, once the population is founded.
    pub founder_share: f64,
    /// Bursts without a new best, after which the population grows and gets new founders.
    pub restart_after: f64,
    /// How much it grows each time.
    pub restart_growth: f64,
    /// A child's window reaches this many periods past those that its moves stay within.
    pub window_margin: usize,
    /// Keys of the first release, which have no effect.
    #[serde(skip_serializing)]
    exact_share: Option<f64>,
    #[serde(skip_serializing)]
    welcome_after: Option<f64>,

    /// The length of a burst, roughly in moves for each contested cell.
    pub burst_moves: f64,
    /// The length of a founder's burst.
    pub founder_length: f64,
    /// The first temperature for a founder.
    pub founder_temperature: f64,
    /// The first temperature for a child of two parents.
    pub child_temperature: f64,
    /// The first temperature for a mutant.
    pub mutant_temperature: f64,
    /// The temperature at which bursts end.
    pub final_temperature: f64,
    /// A child's moves stay within this many periods of where it was changed.
    pub focus_reach: usize,
    /// The share of moves that leave those periods, and the share that leave the contested cells.
    pub roaming_share: f64,
    /// The share of moves in which two items trade setups. The rest are nudges, alone or in pairs.
    pub swap_share: f64,
    /// With several lines, the share of moves that only pass lots between lines.
    pub line_move_share: f64,
    /// The most edits in an ejection chain. With zero, all moves are drawn at random.
    pub longest_chain: usize,
    /// Where chains are used, a burst draws this share of its usual moves after them.
    pub drawn_beside_chains: f64,
    /// The chains that a mutant has to take, whatever they cost.
    pub mutant_kicks: usize,
    /// Accepted moves for which a flipped setup may not flip back, unless that sets a record.
    pub tabu_tenure: u32,
    /// A cell is contested if flipping it costs at most this many units at the bound's prices.
    pub contested_regret: f64,
    /// A move is skipped if at the bound's prices it costs this many times what annealing allows.
    pub guide_leeway: f64,

    /// The penalty on overload is multiplied by this after a burst that ends feasible.
    pub penalty_relief: f64,
    /// And by this after one that does not.
    pub penalty_growth: f64,
    /// The length of the second burst that a child gets if it ends overloaded.
    pub repair_length: f64,
    /// That burst's penalty, as a multiple of the usual one.
    pub repair_penalty: f64,
}

impl Default for FlowSettings {
    fn default() -> Self {
        Self {
            population: 16,
            niche: 0.035,
            crossover: true,
            mutation_share: 0.1,
            item_crossover_share: 0.05,
            founder_share: 0.02,
            window_margin: 7,
            exact_share: None,
            welcome_after: None,
            restart_after: 100.0,
            restart_growth: 1.3,
            burst_moves: 26.0,
            founder_length: 3.0,
            founder_temperature: 0.2,
            child_temperature: 0.13,
            mutant_temperature: 0.3,
            final_temperature: 0.02,
            focus_reach: 3,
            roaming_share: 0.05,
            swap_share: 0.55,
            line_move_share: 0.25,
            longest_chain: 4,
            drawn_beside_chains: 0.1,
            mutant_kicks: 3,
            tabu_tenure: 2,
            contested_regret: 3.0,
            guide_leeway: 4.0,
            penalty_relief: 0.9,
            penalty_growth: 1.05,
            repair_length: 0.4,
            repair_penalty: 20.0,
        }
    }
}

impl FlowSettings {
    pub(crate) fn validate(&self) -> Result<(), InvalidSetting> {
        within("flow.population", self.population, 1..=1_000)?;
        within("flow.focus_reach", self.focus_reach, 1..=1_000)?;
        within("flow.window_margin", self.window_margin, 0..=1_000)?;
        within("flow.longest_chain", self.longest_chain, 0..=MOST_EDITS)?;
        within("flow.mutant_kicks", self.mutant_kicks, 0..=1_000)?;
        within("flow.tabu_tenure", self.tabu_tenure, 0..=1_000_000)?;
        let (share, factor, amount) = (0.0..=1.0, 1.0..=1e3, 1e-3..=1e6);
        [
            ("flow.niche", self.niche, &share),
            ("flow.mutation_share", self.mutation_share, &share),
            ("flow.item_crossover_share", self.item_crossover_share, &share),
            ("flow.founder_share", self.founder_share, &share),
            ("flow.line_move_share", self.line_move_share, &share),
            ("flow.restart_after", self.restart_after, &amount),
            ("flow.restart_growth", self.restart_growth, &factor),
            ("flow.burst_moves", self.burst_moves, &(1.0..=1e4)),
            ("flow.founder_length", self.founder_length, &(1e-3..=1e3)),
            ("flow.founder_temperature", self.founder_temperature, &amount),
            ("flow.child_temperature", self.child_temperature, &amount),
            ("flow.mutant_temperature", self.mutant_temperature, &amount),
            ("flow.final_temperature", self.final_temperature, &amount),
            ("flow.roaming_share", self.roaming_share, &share),
            ("flow.swap_share", self.swap_share, &share),
            ("flow.drawn_beside_chains", self.drawn_beside_chains, &share),
            ("flow.contested_regret", self.contested_regret, &amount),
            ("flow.guide_leeway", self.guide_leeway, &amount),
            ("flow.penalty_relief", self.penalty_relief, &share),
            ("flow.penalty_growth", self.penalty_growth, &factor),
            ("flow.repair_length", self.repair_length, &(0.0..=1e3)),
            ("flow.repair_penalty", self.repair_penalty, &factor),
        ]
        .into_iter()
        .try_for_each(|(key, value, range)| within(key, value, range.clone()))
    }
}

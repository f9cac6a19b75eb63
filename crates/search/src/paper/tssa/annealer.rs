//! The annealing loop.

use std::hint::select_unpredictable;

use gata_islands::Random;
use rand::RngCore;

use super::amount::Amounts;
use super::cooling::{Cooling, Streak};
use super::current::{CurrentSolution, Transfer};
use super::incumbent::Incumbent;
use super::penalty::PenaltyFactor;
use super::random_bits::{Bits, fraction};
use super::tabu::TabuList;
use crate::paper::chromosome::Chromosome;
use crate::paper::problem::Problem;
use crate::paper::settings::{AnnealingSettings, CountedMoves, RunResult};

const MOVES_PER_POLL: u64 = 4096;
/// After this many draws that are tabu or find no room, a move is given up.
const DRAWS_PER_MOVE: usize = 64;
/// Objective values that differ only in this many last bits, about 1e-10 of them, are the same.
const NOISY_BITS: u32 = 19;

/// How a run treats a load past a period's overtime limit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::paper) enum OverloadRule {
    /// It is allowed, at a penalty.
    Penalise,
    /// It is allowed at a penalty, and the run ends at its first solution without any.
    StopOnceFeasible,
    /// No move may cause it.
    Forbid,
}

/// One annealing run.
pub(in crate::paper) struct Annealer<'a> {
    problem: &'a Problem<'a>,
    start: &'a Chromosome,
    overload: OverloadRule,
    result: RunResult,
    pub(super) current: CurrentSolution,
    best: Incumbent,
    amounts: Amounts,
    cooling: Cooling,
    penalty: PenaltyFactor,
    /// Tabulist1: lots, each with the way in which it was changed.
    pub(super) recent_lots: TabuList,
    lot_tabu_moves: CountedMoves,
    /// Tabulist2.
    recent_values: TabuList,
    unchanged: Streak,
    worsening: Streak,
}

/// A transfer, and the entry that taking it leaves on Tabulist1.
struct Draw {
    transfer: Transfer,
    tabu_key: u64,
    amount_kind: u8,
}

impl<'a> Annealer<'a> {
    pub(in crate::paper) fn new(
        problem: &'a Problem,
        settings: &AnnealingSettings,
        start: &'a Chromosome,
        overload: OverloadRule,
    ) -> Self {
        let current = CurrentSolution::new(problem, start);
        let result = match overload {
            OverloadRule::Penalise => settings.result,
            OverloadRule::StopOnceFeasible | OverloadRule::Forbid => RunResult::CheapestFeasible,
        };
        Self {
            problem,
            start,
            overload,
            result,
            best: Incumbent::new(&current, result),
            current,
            amounts: Amounts::new(&settings.amounts),
            cooling: Cooling::new(settings),
            penalty: PenaltyFactor::new(settings),
            recent_lots: TabuList::new(settings.lot_tabu),
            lot_tabu_moves: settings.lot_tabu_moves,
            recent_values: TabuList::new(settings.value_tabu),
            unchanged: Streak::new(settings.unchanged_moves),
            worsening: Streak::new(settings.streak_moves),
        }
    }

    /// Tries up to `moves` moves, and returns how many it tried.
    pub(in crate::paper) fn run(
        &mut self,
        moves: u64,
        random: &mut Random,
        should_stop: impl Fn() -> bool,
    ) -> u64 {
        let mut tried = 0;
        while tried < moves && !self.is_finished() && (tried == 0 || !should_stop()) {
            let batch = (moves - tried).min(MOVES_PER_POLL).min(self.penalty.moves_to_review);
            let done = self.run_between_polls(batch, random);
            tried += done;
            if let Some(factor) = self.penalty.advance(done, self.current.is_feasible()) {
                self.current.set_surcharge((factor - 1.0) * self.problem.penalty);
            }
        }
        tried
    }

    /// The best solution met, cleared of rounding errors and scored from scratch.
    pub(in crate::paper) fn into_best(self) -> Chromosome {
        let best = Chromosome::repaired(self.problem, self.best.lots);
        // Where quantities differ by many orders of magnitude, that can cost a setup or feasibility.
        let start_is_better = match self.result {
            RunResult::CheapestFeasible => {
                self.start.score.is_feasible() && !best.score.beats(self.start.score)
            }
            RunResult::LeastObjective => self.start.objective() <= best.objective(),
        };
        if start_is_better { self.start.clone() } else { best }
    }

    /// Whether there is no move, or nothing to gain from one.
    fn is_finished(&self) -> bool {
        let has_met_goal =
            self.overload == OverloadRule::StopOnceFeasible || self.current.objective <= 0.0;
        (has_met_goal && self.current.is_feasible()) || self.current.directions().is_empty()
    }

    /// The inner loop, kept apart so that the compiler can hold its state in registers.
    #[inline(never)]
    fn run_between_polls(&mut self, moves: u64, random: &mut Random) -> u64 {
        let (mut tried, mut failed_draws) = (0, 0);
        while tried < moves {
            let delta = match self.draw(random) {
                Some(draw) => self.try_move(draw, random),
                None if failed_draws < DRAWS_PER_MOVE => {
                    failed_draws += 1;
                    continue;
                }
                None => {
                    // On a tiny instance the list can forbid every move, and would never change.
                    self.recent_lots.clear();
                    None
                }
            };
            (tried, failed_draws) = (tried + 1, 0);
            self.adapt(delta, random);
            if delta.is_some() && self.is_finished() {
                break;
            }
        }
        tried
    }

    /// The change in the objective, if the move is made.
    #[inline(always)]
    fn try_move(&mut self, draw: Draw, random: &mut Random) -> Option<f64> {
        let Draw { transfer, tabu_key, amount_kind } = draw;
        let mut bits = Bits(random.next_u64());
        let (share, chance) = (fraction(bits.take(32) as u32), bits.take(32) as u32);
        let amount = self.amounts.draw(&self.current, &transfer, amount_kind, share);
        let priced = self.current.price(&transfer, amount);
        let value_key = (self.current.objective + priced.delta).to_bits() >> NOISY_BITS;
        let is_accepted = self.cooling.accepts(priced.delta, self.current.objective, chance)
            && !self.recent_values.contains(value_key);
        if is_accepted || self.lot_tabu_moves == CountedMoves::Drawn {
            self.recent_lots.push(tabu_key);
        }
        if !is_accepted {
            return None;
        }
        self.current.apply(&transfer, &priced);
        self.best.follow(&self.current, transfer.cells);
        self.penalty.met_feasible |= self.current.is_feasible();
        self.recent_values.push(value_key);
        Some(priced.delta)
    }

    /// Draws a lot and a neighbouring period with something to shift between them, and a coin for
    /// whether the lot is the one that shrinks or the one that grows. `None` if that is tabu.
    #[inline(always)]
    fn draw(&self, random: &mut Random) -> Option<Draw> {
        let directions = self.current.directions();
        let mut bits = Bits(random.next_u64());
        let direction = directions[bits.below(directions.len())];
        let transfer = self.current.transfer(direction, self.overload == OverloadRule::Forbid);
        let grows = bits.take(1);
        let cell = select_unpredictable(grows == 1, transfer.cells[1], transfer.cells[0]);
        let tabu_key = 2 * cell as u64 + grows;
        let reversal = tabu_key ^ 1;
        let is_allowed =
            transfer.most > transfer.negligible && !self.recent_lots.contains(reversal);
        is_allowed.then_some(Draw { transfer, tabu_key, amount_kind: bits.take(8) as u8 })
    }

    /// Adjusts temperature and lists to a move that changed the objective by `delta`, or was refused.
    #[inline(always)]
    fn adapt(&mut self, delta: Option<f64>, random: &mut Random) {
        self.cooling.record(delta);
        // The lists are mostly at their shortest, so one joint test is rarely mispredicted.
        let is_long = self.recent_lots.is_long() | self.recent_values.is_long();
        if self.unchanged.completes(delta.is_none()) & is_long {
            self.recent_lots.shorten(random);
            self.recent_values.shorten(random);
        }
        if self.worsening.completes(delta.is_some_and(|delta| delta > 0.0)) {
            self.recent_lots.lengthen(random);
            self.recent_values.lengthen(random);
        }
    }
}

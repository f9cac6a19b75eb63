//! The annealing loop.

use std::hint::select_unpredictable;

use gata_islands::Random;
use rand::RngCore;

use super::amount::Amounts;
use super::best::Best;
use super::cooling::{Cooling, Streak};
use super::random_bits::{Bits, fraction};
use super::tabu::TabuList;
use super::walk::{Route, Walk};
use crate::paper::chromosome::Chromosome;
use crate::paper::problem::Problem;
use crate::paper::settings::AnnealingSettings;

const MOVES_PER_POLL: u64 = 4096;
/// After this many draws that are tabu or find no room, a move is given up.
const DRAWS_PER_MOVE: usize = 64;
/// Objective values that differ only in this many last bits, about 1e-10 of them, are the same.
const NOISY_BITS: u32 = 19;

/// Where a run may go.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::paper) enum Ground {
    /// Anywhere, paying the penalty on overload.
    Any,
    /// Anywhere, but the run ends at its first feasible solution.
    UntilFeasible,
    /// Nowhere that overloads a period.
    Feasible,
}

/// One annealing run.
pub(in crate::paper) struct Annealer<'a> {
    problem: &'a Problem<'a>,
    start: &'a Chromosome,
    ground: Ground,
    pub(super) walk: Walk,
    best: Best,
    amounts: Amounts,
    cooling: Cooling,
    /// Tabulist1: lots, each with the way in which it was changed.
    recent_lots: TabuList,
    /// Tabulist2.
    recent_values: TabuList,
    unchanged: Streak,
    worsening: Streak,
}

/// A route, and the entry that taking it leaves on Tabulist1.
struct Draw {
    route: Route,
    tabu_key: u64,
    amount_kind: u8,
}

impl<'a> Annealer<'a> {
    pub(in crate::paper) fn new(
        problem: &'a Problem,
        settings: &AnnealingSettings,
        start: &'a Chromosome,
        ground: Ground,
    ) -> Self {
        let walk = Walk::new(problem, start);
        Self {
            problem,
            start,
            ground,
            best: Best::new(&walk),
            walk,
            amounts: Amounts::new(&settings.amounts),
            cooling: Cooling::new(settings),
            recent_lots: TabuList::new(settings.lot_tabu),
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
            tried += self.stretch(MOVES_PER_POLL.min(moves - tried), random);
        }
        tried
    }

    /// The best solution met, cleared of rounding errors and scored from scratch.
    pub(in crate::paper) fn into_best(self) -> Chromosome {
        let best = Chromosome::repaired(self.problem, self.best.lots);
        // Where quantities differ by many orders of magnitude, that can cost a setup or feasibility.
        if self.start.score.is_feasible() { self.start.or_better(&best).clone() } else { best }
    }

    /// Whether there is no move, or nothing to gain from one.
    fn is_finished(&self) -> bool {
        let is_content = self.ground == Ground::UntilFeasible || self.walk.objective <= 0.0;
        (is_content && self.walk.is_feasible()) || self.walk.outlets().is_empty()
    }

    /// The inner loop, kept apart so that the compiler can hold its state in registers.
    #[inline(never)]
    fn stretch(&mut self, moves: u64, random: &mut Random) -> u64 {
        let (mut tried, mut vain_draws) = (0, 0);
        while tried < moves {
            let delta = match self.draw(random) {
                Some(draw) => self.try_move(draw, random),
                None if vain_draws < DRAWS_PER_MOVE => {
                    vain_draws += 1;
                    continue;
                }
                None => {
                    // On a tiny instance the list can forbid every move, and would never change.
                    self.recent_lots.clear();
                    None
                }
            };
            (tried, vain_draws) = (tried + 1, 0);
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
        let Draw { route, tabu_key, amount_kind } = draw;
        let mut bits = Bits(random.next_u64());
        let (share, chance) = (fraction(bits.take(32) as u32), bits.take(32) as u32);
        let amount = self.amounts.draw(&self.walk, &route, amount_kind, share);
        let shift = self.walk.price(&route, amount);
        let value_key = (self.walk.objective + shift.delta).to_bits() >> NOISY_BITS;
        if !self.cooling.accepts(shift.delta, self.walk.objective, chance)
            || self.recent_values.contains(value_key)
        {
            return None;
        }
        self.walk.apply(&route, &shift);
        self.best.follow(&self.walk, route.cells);
        self.recent_lots.push(tabu_key);
        self.recent_values.push(value_key);
        Some(shift.delta)
    }

    /// Draws a lot and a neighbouring period with something to shift between them, and a coin for
    /// whether the lot is the one that shrinks or the one that grows. `None` if that is tabu.
    #[inline(always)]
    fn draw(&self, random: &mut Random) -> Option<Draw> {
        let outlets = self.walk.outlets();
        let mut bits = Bits(random.next_u64());
        let outlet = outlets[bits.below(outlets.len())];
        let route = self.walk.route(outlet, self.ground == Ground::Feasible);
        let grows = bits.take(1);
        let cell = select_unpredictable(grows == 1, route.cells[1], route.cells[0]);
        let tabu_key = 2 * cell as u64 + grows;
        let reversal = tabu_key ^ 1;
        let is_allowed = route.most > route.speck && !self.recent_lots.contains(reversal);
        is_allowed.then_some(Draw { route, tabu_key, amount_kind: bits.take(8) as u8 })
    }

    /// Adjusts temperature and lists to a move that changed the objective by `delta`, or was refused.
    #[inline(always)]
    fn adapt(&mut self, delta: Option<f64>, random: &mut Random) {
        self.cooling.record(delta.is_some_and(|delta| delta < 0.0));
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

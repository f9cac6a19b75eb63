//! A TSSA burst: annealing over the patterns of a window, with a tabu memory. Its moves are ejection
//! chains, or are drawn at random.

use std::ops::Range;
use std::sync::LazyLock;

use gata_islands::Random;
use rand::{Rng, RngCore};

use super::chains::ChainFinder;
use super::context::SearchContext;
use super::guide::Guide;
use super::line_moves::LineMoves;
use super::moves::{self, Site};
use crate::lots::{Checkpoint, Edit, LotSolver, Schedule, Window};
use crate::tools::bits::Pattern;
use crate::tools::matrix::Matrix;
use crate::tools::work::{self, Work};

/// Moves of one kind in one period that are made in a row, which spares the branch predictor.
const BATCH: u64 = 32;
/// Pairs that are tried after a batch of nudges.
const MOST_PAIRS: usize = 12;
/// A nudge is kept for pairing if the guide would pass it at this many times the mean allowance.
const PAIRING_ALLOWANCE: f64 = 2.0;
/// Without the guide, this still stops the edits that leave some demand with no setup.
const UNGUIDED_REGRET_LIMIT: f64 = 1e100;

/// Chains that are tried in one round, at most.
const MOST_CHAINS: usize = 200;
/// Chains are tried at this share of the temperature at which annealing starts.
const CHAIN_TEMPERATURE_SHARE: f64 = 0.5;
/// A kick may raise the cost by this many of the context's units.
const KICK_ALLOWANCE: f64 = 20.0;

/// Quantiles of the exponential distribution, which spare each move a logarithm.
static EXPONENTIAL: LazyLock<[f32; 512]> =
    LazyLock::new(|| std::array::from_fn(|index| -((index as f32 + 0.5) / 512.0).ln()));

/// Where and how chains are tried.
pub(super) struct Round {
    pub focus: Range<usize>,
    /// In the context's unit.
    pub temperature: f64,
    /// How much more than usual the estimates charge for load.
    pub stiffness: f64,
    /// Chains that are taken first, whatever they cost.
    pub kicks: usize,
}

pub(super) struct Burst<'a> {
    context: &'a SearchContext<'a>,
    pub solver: LotSolver<'a>,
    periods: Range<usize>,
    guide: Guide,
    /// If given, moves are skipped that at the root's prices cost this many times what is allowed.
    leeway: Option<f64>,
    exponential: &'static [f32; 512],
    temperature: f64,
    /// Scratch: the nudges of this batch that failed alone but may do in pairs, with their regrets.
    promising: Vec<(Edit, f64)>,
    /// For each route and period, the count of accepted moves until which it may not flip back.
    tabu_until: Matrix<u32>,
    accepted: u32,
    /// The best feasible state since it was loaded, and its cost.
    best: Option<(Checkpoint, f64)>,
    /// The least cost since it was loaded, with its penalty.
    record: f64,
    /// Apart from the solver's.
    own_work: Work,
    pub moves: u64,
}

impl<'a> Burst<'a> {
    /// It has to be loaded before use.
    pub fn new(context: &'a SearchContext<'a>, window: &Window<'a>, leeway: Option<f64>) -> Self {
        let (problem, periods) = (context.grid.exact, window.periods.clone());
        Self {
            context,
            solver: LotSolver::new(context.grid, window, context.monitor),
            guide: Guide::new(problem, window, context.root.prices()),
            leeway,
            exponential: &EXPONENTIAL,
            temperature: 0.0,
            promising: Vec::with_capacity(BATCH as usize),
            tabu_until: Matrix::filled(problem.routes.len(), periods.len(), 0),
            accepted: 0,
            best: None,
            record: f64::INFINITY,
            own_work: work::GENE_CELL * (problem.routes.len() * periods.len()) as Work,
            moves: 0,
            periods,
        }
    }

    pub fn work(&self) -> Work {
        self.own_work + self.solver.work()
    }

    /// Loads the solver, and forgets the states before.
    pub fn load(&mut self, pattern: &Pattern, prices: &[f64], penalties: &[f64]) {
        self.solver.load(pattern, prices, penalties);
        self.start_afresh();
    }

    fn start_afresh(&mut self) {
        (self.best, self.record) = (None, f64::INFINITY);
        self.note_state();
    }

    /// Tries the chains that `finder` proposes, until it has no more.
    pub fn try_chains(&mut self, finder: &mut ChainFinder, round: Round, random: &mut Random) {
        let Round { focus, temperature, stiffness, kicks } = round;
        self.temperature = CHAIN_TEMPERATURE_SHARE * self.context.unit * temperature;
        finder.begin_round(focus, stiffness, &self.guide, self.solver.pattern(), random);
        for _ in 0..kicks {
            let allowance = KICK_ALLOWANCE * self.context.unit;
            if finder.kick().is_some_and(|chain| self.try_edits(&chain, allowance)) {
                finder.follow(&self.guide, self.solver.pattern(), random);
                self.start_afresh();
            }
        }
        // Accepted chains bring new candidates, so only this ends a round on a plateau.
        for _ in 0..MOST_CHAINS {
            let Some(chain) = finder.propose() else { break };
            let allowance = self.draw_allowance(random);
            if self.try_edits(&chain, allowance) {
                finder.follow(&self.guide, self.solver.pattern(), random);
            } else {
                finder.note_failure();
            }
        }
        self.own_work += finder.take_work();
        self.moves += std::mem::take(&mut finder.moves);
    }

    /// Anneals mostly within `focus`, for its share of this many bursts over the whole horizon. The
    /// temperature is in the context's unit.
    pub fn anneal(
        &mut self,
        focus: Range<usize>,
        temperature: f64,
        bursts: f64,
        random: &mut Random,
    ) {
        let SearchContext { settings, monitor, unit, grid, .. } = self.context;
        let cooling = (settings.final_temperature / temperature).min(1.0).ln();
        let share = focus.len() as f64 / self.context.periods() as f64;
        let (started, length) =
            (self.work(), (bursts * share * self.context.burst_work as f64) as Work);
        while self.work() < started + length && !monitor.should_stop() {
            let progress = (self.work() - started) as f64 / length as f64;
            self.temperature = unit * temperature * (cooling * progress).exp();
            self.own_work += BATCH * work::DRAW;
            let Some(site) = self.site(focus.clone(), random) else { continue };
            if grid.exact.lines > 1 && random.random_bool(settings.line_move_share) {
                self.line_changes(site, random);
            } else if random.random_bool(settings.swap_share) {
                self.swaps(site, random);
            } else {
                self.nudges(site, random);
            }
        }
    }

    /// Goes back to the best feasible state. Returns `false` if there was none.
    pub fn return_to_best(&mut self) -> bool {
        self.best.take().map(|(best, _)| self.solver.roll_back(best)).is_some()
    }

    fn site(&self, focus: Range<usize>, random: &mut Random) -> Option<Site<'a>> {
        let (context, periods) = (self.context, self.periods.len());
        let leaves_focus = random.random_bool(context.settings.roaming_share);
        let period = random.random_range(if leaves_focus { 0..periods } else { focus });
        let takes_any_item =
            self.leeway.is_none() || random.random_bool(context.settings.roaming_share);
        let contested = &context.contested[self.periods.start + period];
        let items = if takes_any_item { &context.editable } else { contested };
        (!items.is_empty()).then_some(Site { period, periods, items })
    }

    fn line_moves(&self) -> LineMoves<'_> {
        LineMoves { context: self.context, solver: &self.solver, first: self.periods.start }
    }

    fn line_changes(&mut self, site: Site, random: &mut Random) {
        for _ in 0..BATCH {
            if let Some(flips) = self.line_moves().change_lines(site, random) {
                let allowance = self.draw_allowance(random);
                self.own_work += 2 * work::DRAW;
                self.try_edits(&flips, allowance);
            }
        }
    }

    fn swaps(&mut self, site: Site, random: &mut Random) {
        for _ in 0..BATCH {
            if let Some(edits) = site.swap(self.solver.item_pattern(), random) {
                let regret = self.regret(&edits[0]) + self.regret(&edits[1]);
                self.attempt(&edits, regret, random);
            }
        }
    }

    /// Tries nudges alone, and then the more promising ones in pairs, whose regrets just add up.
    fn nudges(&mut self, site: Site, random: &mut Random) {
        self.promising.clear();
        for _ in 0..BATCH {
            let Some(edit) = site.nudge(self.solver.item_pattern(), random) else { continue };
            let regret = self.regret(&edit);
            let is_promising = self.passes_guide(regret, PAIRING_ALLOWANCE * self.temperature);
            if !is_promising || self.promising.iter().any(|(tried, _)| *tried == edit) {
                self.moves += 1;
            } else if self.attempt(&[edit], regret, random) {
                self.promising.retain(|(other, _)| other.row != edit.row);
            } else {
                self.promising.push((edit, regret));
            }
        }
        let count = self.promising.len();
        for _ in 0..(count * count.saturating_sub(1) / 2).min(MOST_PAIRS) {
            self.own_work += work::DRAW;
            let (one, other) = moves::pair(&self.promising, random);
            if one.0.row != other.0.row && self.attempt(&[one.0, other.0], one.1 + other.1, random)
            {
                break;
            }
        }
    }

    #[inline(always)]
    fn regret(&mut self, edit: &Edit) -> f64 {
        self.own_work += work::REGRET;
        self.guide.regret(self.solver.item_pattern(), edit)
    }

    #[inline(always)]
    fn passes_guide(&self, regret: f64, allowance: f64) -> bool {
        regret
            < self
                .leeway
                .map_or(UNGUIDED_REGRET_LIMIT, |leeway| leeway * (allowance + self.temperature))
    }

    /// Counts a move, and draws the rise in cost that it may make. With that known first, every
    /// screen, and the solver itself, can give up early.
    #[inline(always)]
    fn draw_allowance(&mut self, random: &mut Random) -> f64 {
        self.moves += 1;
        let draw = self.exponential[random.next_u32() as usize % self.exponential.len()];
        self.temperature * f64::from(draw)
    }

    /// Tries edits of items.
    #[inline(always)]
    fn attempt(&mut self, edits: &[Edit], regret: f64, random: &mut Random) -> bool {
        let allowance = self.draw_allowance(random);
        if !self.passes_guide(regret, allowance) {
            false
        } else if self.context.grid.exact.lines == 1 {
            self.try_edits(edits, allowance)
        } else {
            let flips = self.line_moves().place(edits, random);
            self.own_work += work::DRAW * flips.len() as Work;
            self.try_edits(&flips, allowance)
        }
    }

    /// Tries edits of routes. A tabu one has to set a record.
    fn try_edits(&mut self, edits: &[Edit], mut allowance: f64) -> bool {
        for edit in edits {
            if edit.periods().any(|t| self.tabu_until[(edit.row, t)] > self.accepted) {
                allowance = Schedule::to_beat(self.record) - self.solver.cost();
            }
        }
        if !self.solver.try_edits(edits, allowance) {
            return false;
        }
        self.accepted = self.accepted.saturating_add(1);
        let until = self.accepted.saturating_add(self.context.settings.tabu_tenure);
        for edit in edits {
            edit.periods().for_each(|t| self.tabu_until[(edit.row, t)] = until);
        }
        self.note_state();
        true
    }

    fn note_state(&mut self) {
        let cost = self.solver.cost();
        self.record = self.record.min(cost);
        let is_better = self.best.is_none_or(|(_, best)| cost < Schedule::to_beat(best));
        if is_better && self.solver.is_feasible() {
            self.best = Some((self.solver.checkpoint(), cost));
        }
    }
}

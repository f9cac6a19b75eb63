//! A TSSA burst: annealing over patterns with a tabu memory. It can pause after any few moves.

use std::sync::LazyLock;

use gata_islands::Random;
use rand::{Rng, RngCore};

use super::breeding::Child;
use super::context::SearchContext;
use super::moves::{self, Site};
use crate::lots::{Edit, Flow, Schedule};
use crate::tools::matrix::Matrix;
use crate::tools::work::{self, Work};

/// Moves of one kind in one period that are made in a row, which spares the branch predictor.
const BATCH: u64 = 32;
/// Pairs that are tried after a batch of nudges.
const MOST_PAIRS: usize = 12;
/// A nudge is kept for pairing if the guide would pass it at this many times the mean allowance.
const PAIRING_ALLOWANCE: f64 = 2.0;
/// Without the guide, this still stops the edits that leave some demand with no setup.
const NO_LEEWAY_LIMIT: f64 = 1e100;

/// Quantiles of the exponential distribution, which spare each move a logarithm.
static EXPONENTIAL: LazyLock<[f32; 512]> =
    LazyLock::new(|| std::array::from_fn(|index| -((index as f32 + 0.5) / 512.0).ln()));

pub(super) struct Burst<'a> {
    context: &'a SearchContext<'a>,
    flow: Flow<'a>,
    exponential: &'static [f32; 512],
    focus: Vec<usize>,
    /// Whether to skip moves that look bad at the root's prices. That can hide every feasible plan.
    is_guided: bool,
    started: Work,
    length: Work,
    /// In the context's unit.
    first_temperature: f64,
    temperature: f64,
    /// Scratch: the nudges of this batch that failed alone but may do in pairs, with their regrets.
    promising: Vec<(Edit, f64)>,
    /// For each cell, the count of accepted moves until which it may not flip back.
    tabu_until: Matrix<u32>,
    accepted: u32,
    /// The best feasible state of this burst.
    best: Option<Schedule>,
    /// The least cost of this burst, with its penalty.
    record: f64,
    pub moves: u64,
}

impl<'a> Burst<'a> {
    pub fn new(context: &'a SearchContext<'a>) -> Self {
        Self {
            context,
            flow: Flow::new(context.grid, context.monitor),
            exponential: &EXPONENTIAL,
            focus: Vec::new(),
            is_guided: false,
            started: 0,
            length: 0,
            first_temperature: 0.0,
            temperature: 0.0,
            promising: Vec::new(),
            tabu_until: Matrix::filled(context.grid.exact.items(), context.periods(), 0),
            accepted: 0,
            best: None,
            record: f64::INFINITY,
            moves: 0,
        }
    }

    pub fn work(&self) -> Work {
        self.flow.work
    }

    /// The best feasible state so far.
    pub fn best(&self) -> Option<&Schedule> {
        self.best.as_ref()
    }

    /// Where the burst stands, feasible or not.
    pub fn flow(&self) -> &Flow<'a> {
        &self.flow
    }

    pub fn begin(&mut self, child: Child, length: Work, penalties: &[f64], is_guided: bool) {
        self.flow.load(&child.pattern, &child.prices, penalties);
        (self.focus, self.first_temperature) = (child.focus, child.temperature);
        (self.started, self.length, self.is_guided) = (self.flow.work, length, is_guided);
        self.tabu_until.values_mut().fill(0);
        (self.accepted, self.best, self.record) = (0, None, f64::INFINITY);
        self.note_state();
    }

    /// Makes moves for up to `work`, and returns whether the burst is over.
    pub fn advance(&mut self, work: Work, random: &mut Random) -> bool {
        let SearchContext { settings, monitor, unit, .. } = self.context;
        let cooling = (settings.final_temperature / self.first_temperature).min(1.0).ln();
        let end = self.started + self.length;
        let pause = end.min(self.flow.work + work);
        while self.flow.work < pause && !monitor.should_stop() {
            let progress = (self.flow.work - self.started) as f64 / self.length as f64;
            self.temperature = unit * self.first_temperature * (cooling * progress).exp();
            self.flow.work += BATCH * work::DRAW;
            match self.site(random) {
                Some(site) if random.random_bool(settings.swap_share) => self.swaps(site, random),
                Some(site) => self.nudges(site, random),
                None => {}
            }
        }
        self.flow.work >= end
    }

    fn site(&self, random: &mut Random) -> Option<Site<'a>> {
        let (context, periods) = (self.context, self.context.periods());
        let period = match random.random_bool(context.settings.roaming_share) {
            true => random.random_range(0..periods),
            false => self.focus[random.random_range(0..self.focus.len())],
        };
        let roams = !self.is_guided || random.random_bool(context.settings.roaming_share);
        let items = if roams { &context.editable } else { &context.contested[period] };
        (!items.is_empty()).then_some(Site { period, periods, items })
    }

    fn swaps(&mut self, site: Site, random: &mut Random) {
        for _ in 0..BATCH {
            if let Some(edits) = site.swap(self.flow.pattern(), random) {
                let regret = self.regret(&edits[0]) + self.regret(&edits[1]);
                self.attempt(&edits, regret, random);
            }
        }
    }

    /// Tries nudges alone, and then the more promising ones in pairs, whose regrets just add up.
    fn nudges(&mut self, site: Site, random: &mut Random) {
        self.promising.clear();
        for _ in 0..BATCH {
            let Some(edit) = site.nudge(self.flow.pattern(), random) else { continue };
            let regret = self.regret(&edit);
            let is_promising = self.passes_guide(regret, PAIRING_ALLOWANCE * self.temperature);
            if !is_promising || self.promising.iter().any(|(tried, _)| *tried == edit) {
                self.moves += 1;
            } else if self.attempt(&[edit], regret, random) {
                self.promising.retain(|(other, _)| other.item != edit.item);
            } else {
                self.promising.push((edit, regret));
            }
        }
        let count = self.promising.len();
        for _ in 0..(count * count.saturating_sub(1) / 2).min(MOST_PAIRS) {
            self.flow.work += work::DRAW;
            let (one, other) = moves::pair(&self.promising, random);
            if one.0.item != other.0.item
                && self.attempt(&[one.0, other.0], one.1 + other.1, random)
            {
                break;
            }
        }
    }

    #[inline(always)]
    fn regret(&mut self, edit: &Edit) -> f64 {
        self.flow.work += work::REGRET;
        self.context.guide.regret(self.flow.pattern(), edit)
    }

    #[inline(always)]
    fn passes_guide(&self, regret: f64, allowance: f64) -> bool {
        let leeway = self.context.settings.guide_leeway * (allowance + self.temperature);
        regret < if self.is_guided { leeway } else { NO_LEEWAY_LIMIT }
    }

    #[inline(always)]
    fn attempt(&mut self, edits: &[Edit], regret: f64, random: &mut Random) -> bool {
        self.moves += 1;
        // Drawing the threshold first lets every screen, and the flow itself, give up early.
        let draw = self.exponential[random.next_u32() as usize % self.exponential.len()];
        let allowance = self.temperature * f64::from(draw);
        self.passes_guide(regret, allowance) && self.try_edits(edits, allowance)
    }

    fn try_edits(&mut self, edits: &[Edit], mut allowance: f64) -> bool {
        for edit in edits {
            if edit.periods().any(|t| self.tabu_until[(edit.item, t)] > self.accepted) {
                allowance = Schedule::to_beat(self.record) - self.flow.cost();
            }
        }
        if !self.flow.try_edits(edits, allowance) {
            return false;
        }
        self.accepted = self.accepted.saturating_add(1);
        let until = self.accepted.saturating_add(self.context.settings.tabu_tenure);
        for edit in edits {
            edit.periods().for_each(|t| self.tabu_until[(edit.item, t)] = until);
        }
        self.note_state();
        true
    }

    fn note_state(&mut self) {
        let cost = self.flow.cost();
        self.record = self.record.min(cost);
        let is_better = self.best.as_ref().is_none_or(|best| cost < Schedule::to_beat(best.cost));
        if is_better && self.flow.overloaded_periods().next().is_none() {
            self.best = Some(self.flow.schedule());
            self.flow.work += self.flow.pattern().bytes() as Work / work::BYTES_COPIED;
        }
    }
}

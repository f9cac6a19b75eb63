//! A TSSA burst: annealing over patterns with a tabu memory. It can pause after any few moves.

use gata_islands::Random;
use rand::Rng;

use super::moves::{Move, Mover};
use super::terrain::Terrain;
use crate::bits::Pattern;
use crate::flow::{Flow, Schedule};
use crate::matrix::Matrix;
use crate::tune;
use crate::work::{self, Work};

/// Moves between two looks at the temperature and the clock.
const BATCH: u64 = 32;
/// A plan has to be cheaper by this share to count as better, and not as rounding error.
const IMPROVEMENT: f64 = 1e-11;

/// How to run a burst.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Heat {
    /// The first temperature, in the terrain's unit.
    pub temperature: f64,
    pub length: Work,
    pub penalty: f64,
    /// Whether to skip moves that look bad at the root's prices. That can hide every feasible plan.
    pub is_guided: bool,
}

pub(super) struct Burst<'a> {
    terrain: &'a Terrain<'a>,
    flow: Flow<'a>,
    heat: Heat,
    started: Work,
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
    pub fn new(terrain: &'a Terrain<'a>) -> Self {
        let problem = terrain.grid.exact;
        Self {
            terrain,
            flow: Flow::new(terrain.grid),
            heat: Heat::default(),
            started: 0,
            tabu_until: Matrix::filled(problem.items(), problem.periods(), 0),
            accepted: 0,
            best: None,
            record: f64::INFINITY,
            moves: 0,
        }
    }

    pub fn work(&self) -> Work {
        self.flow.work
    }

    pub fn begin(&mut self, pattern: &Pattern, prices: &[f64], heat: Heat) {
        self.flow.load(pattern, prices, heat.penalty, &|| self.terrain.monitor.should_stop());
        (self.heat, self.started) = (heat, self.flow.work);
        (self.best, self.record) = (None, f64::INFINITY);
        self.note_state();
    }

    /// Makes moves until the work done reaches `until`. Returns whether the burst is over.
    pub fn advance(&mut self, until: Work, random: &mut Random) -> bool {
        let Heat { temperature: first, length, .. } = self.heat;
        let cooling = (tune(40, 0.02) / first).min(1.0);
        while self.flow.work < until.min(self.started + length)
            && !self.terrain.monitor.should_stop()
        {
            let progress = (self.flow.work - self.started) as f64 / length as f64;
            let temperature = self.terrain.unit * first * cooling.powf(progress);
            let roams = !self.heat.is_guided || random.random_bool(tune(41, 0.1));
            for _ in 0..BATCH {
                let mover = Mover { terrain: self.terrain, pattern: self.flow.pattern(), roams };
                if let Some(change) = mover.draw(random) {
                    self.attempt(&change, temperature, random);
                }
            }
            self.moves += BATCH;
            self.flow.work += BATCH * work::DRAW;
        }
        self.flow.work >= self.started + length
    }

    /// The best feasible state so far.
    pub fn best(&self) -> Option<&Schedule> {
        self.best.as_ref()
    }

    /// Where the burst stands, feasible or not.
    pub fn current(&self) -> Schedule {
        self.flow.schedule()
    }

    #[inline(always)]
    fn attempt(&mut self, change: &Move, temperature: f64, random: &mut Random) {
        // Drawing the threshold first lets every screen, and the flow itself, give up early.
        let mut allowance = -temperature * f64::from((1.0 - random.random::<f32>()).ln());
        if self.heat.is_guided {
            let regret = |edit| self.flow.priced_change(edit, &self.terrain.guide).0;
            let regret: f64 = change.edits().iter().map(regret).sum();
            self.flow.work += work::SCREEN * change.edits().len() as Work;
            if regret > tune(42, 4.0) * (allowance + temperature) {
                return;
            }
        }
        let cells =
            || change.edits().iter().flat_map(|edit| edit.periods().map(|t| (edit.item, t)));
        if cells().any(|cell| self.tabu_until[cell] > self.accepted) {
            allowance = self.record * (1.0 - IMPROVEMENT) - self.flow.cost();
        }
        if self.flow.try_edits(change.edits(), allowance) {
            self.accepted = self.accepted.wrapping_add(1);
            let until = self.accepted.wrapping_add(tune(43, 0.0) as u32);
            cells().for_each(|cell| self.tabu_until[cell] = until);
            self.note_state();
        }
    }

    fn note_state(&mut self) {
        let cost = self.flow.cost();
        self.record = self.record.min(cost);
        let is_better =
            self.best.as_ref().is_none_or(|best| cost < best.cost * (1.0 - IMPROVEMENT));
        if is_better && self.flow.overload() == 0.0 {
            self.best = Some(self.flow.schedule());
        }
    }
}

//! Proposes one chain after another, and follows the pattern as chains are accepted.

use std::ops::Range;

use gata_islands::Random;
use rand::Rng;
use rand::seq::SliceRandom;
use smallvec::SmallVec;

use super::candidates::{Candidates, Choice, SLOTS};
use super::change::{Change, Edits, Shifts};
use super::detours::{Detour, LotGraph, lots};
use super::loads::Loads;
use crate::gata_flow::context::SearchContext;
use crate::gata_flow::guide::Guide;
use crate::lots::MOST_EDITS;
use crate::tools::bits::{Pattern, WORD};
use crate::tools::work::{self, Work};

/// A window's setups have to fit a word, and each of its sources takes 2 kB.
const MOST_PERIODS: usize = WORD - 1;
const MOST_SOURCES: usize = 1_000;
/// A round lists the detours of this many items at most.
const MOST_ITEMS: usize = 40;
/// The regret up to which detours are listed adapts, within this range, so that a round begins with
/// about this many for each item.
const REGRET_RANGE: (f64, f64) = (0.2, 6.0);
const REGRET_STEP: f64 = 1.05;
const DETOURS_PER_ITEM: f64 = 7.5;
const MOST_DETOURS_PER_ITEM: usize = 30;
/// The draws of another line for each lot.
const LINE_CHANGES_PER_LOT: usize = 3;
/// Each round's kink is up to this many times the usual one, or as many times less, so that rounds
/// err in different ways.
const KINK_SPREAD: f64 = 1.65;
/// A chain is proposed if its estimate is below this, since estimates err on the dear side.
const MOST_ESTIMATE: f32 = 0.8;
/// The estimates of a chain that failed are raised until their sum is this far past that.
const FAILURE_MARGIN: f32 = 0.1;

/// Regrets and estimates are in the context's unit. An island keeps one for all its bursts.
pub(in crate::gata_flow) struct ChainFinder<'a> {
    context: &'a SearchContext<'a>,
    most_regret: f64,
    /// By item; made when first needed.
    graphs: Vec<Option<Box<LotGraph>>>,
    loads: Loads<'a>,

    /// The periods and the items of this round.
    focus: Range<usize>,
    is_listed: Vec<bool>,
    candidates: Candidates,
    /// The slots that have not begun a chain yet, in random order.
    untried: Vec<usize>,
    best_alone: Choice,
    /// The slots of the last chain, and its estimate.
    slots: SmallVec<[usize; MOST_EDITS]>,
    estimate: f32,
    /// Scratch.
    detours: Vec<Detour>,
    shifts: Shifts,
    work: Work,
    /// Chains that were estimated.
    pub moves: u64,
}

impl<'a> ChainFinder<'a> {
    /// Whether to look for chains in a window of this many periods. Estimates have each lot in one
    /// piece, so they mislead where lots outgrow the lines.
    pub fn suits(context: &SearchContext, periods: usize) -> bool {
        let problem = context.grid.exact;
        context.settings.longest_chain > 0
            && (problem.lines == 1 || context.lots >= problem.sources())
            && periods <= MOST_PERIODS
            && periods * problem.lines <= MOST_SOURCES
    }

    pub fn new(context: &'a SearchContext<'a>) -> Self {
        let items = context.grid.exact.items();
        Self {
            context,
            most_regret: 1.0,
            graphs: vec![None; items],
            loads: Loads::new(context),
            focus: 0..0,
            is_listed: vec![false; items],
            candidates: Candidates::new(
                (context.periods().min(MOST_PERIODS) * context.grid.exact.lines).min(MOST_SOURCES),
            ),
            untried: Vec::new(),
            best_alone: Choice { slot: 0, estimate: f32::INFINITY },
            slots: SmallVec::new(),
            estimate: 0.0,
            detours: Vec::new(),
            shifts: Vec::new(),
            work: 0,
            moves: 0,
        }
    }

    /// Forgets the last window. Until the next call, every guide has to be of this one.
    pub fn enter(&mut self, window: Range<usize>) {
        self.graphs.fill(None);
        self.loads.enter(window);
    }

    /// The work since the last call.
    pub fn take_work(&mut self) -> Work {
        std::mem::take(&mut self.work) + std::mem::take(&mut self.candidates.work)
    }

    /// Lists edits around `focus`, with the charges on load times `stiffness`.
    pub fn begin_round(
        &mut self,
        focus: Range<usize>,
        stiffness: f64,
        guide: &Guide,
        pattern: &Pattern,
        random: &mut Random,
    ) {
        let context = self.context;
        let kink = stiffness * context.kink * KINK_SPREAD.powf(random.random_range(-1.0..1.0));
        self.loads.set_charges(kink);
        self.candidates.clear();
        self.untried.clear();
        self.is_listed.fill(false);
        self.follow(guide, pattern, random);

        let contested =
            &context.contested[self.loads.window.start + focus.start.midpoint(focus.end)];
        let are_few = context.editable.len() <= MOST_ITEMS;
        let mut items = if are_few { context.editable.clone() } else { contested.clone() };
        let (items, _) = items.partial_shuffle(random, MOST_ITEMS);
        self.focus = focus;
        for &item in items.iter() {
            // Some room is kept for the detours from later plans.
            if self.candidates.count() + 2 * MOST_DETOURS_PER_ITEM < SLOTS {
                self.is_listed[item as usize] = true;
                self.list(item as usize, guide, random);
            }
        }
        self.update_estimates();

        let is_short = (self.candidates.count() as f64) < DETOURS_PER_ITEM * items.len() as f64;
        self.most_regret *= if is_short { REGRET_STEP } else { REGRET_STEP.recip() };
        self.most_regret = self.most_regret.clamp(REGRET_RANGE.0, REGRET_RANGE.1);
    }

    /// Catches up with `pattern`. The solver drops idle setups, so any item may have changed.
    pub fn follow(&mut self, guide: &Guide, pattern: &Pattern, random: &mut Random) {
        for item in 0..self.is_listed.len() {
            if self.loads.follow(item, pattern, guide) {
                self.work += work::CANDIDATE;
                if self.is_listed[item] {
                    self.candidates.remove_item(item);
                    self.list(item, guide, random);
                }
            }
        }
        self.work += (self.is_listed.len() + self.loads.by_source.len()) as Work;
        self.update_estimates();
    }

    fn update_estimates(&mut self) {
        self.best_alone = self.candidates.update(self.loads.excesses());
    }

    fn list(&mut self, item: usize, guide: &Guide, random: &mut Random) {
        let (most_regret, setups) =
            (self.most_regret * self.context.unit, self.loads.item_setups(item));
        let new_graph = || Box::new(LotGraph::new(guide, item, most_regret, &mut self.work));
        let graph = self.graphs[item].get_or_insert_with(new_graph);
        self.work += graph.list_detours(guide, setups, &self.focus, most_regret, &mut self.detours);
        if self.detours.len() > MOST_DETOURS_PER_ITEM {
            let by_regret = |a: &Detour, b: &Detour| a.regret.total_cmp(&b.regret);
            self.detours.select_nth_unstable_by(MOST_DETOURS_PER_ITEM, by_regret);
            self.detours.truncate(MOST_DETOURS_PER_ITEM);
        }

        for index in 0..self.detours.len() {
            let detour = self.detours[index];
            let change = Change::by_detour(item, &detour, |t| {
                self.loads.likely_route(item, t, guide, random)
            });
            self.add(change, &detour, guide, random);
        }
        if self.context.grid.exact.products[item].routes.len() > 1 {
            self.list_line_changes(item, guide, random);
        }
    }

    fn list_line_changes(&mut self, item: usize, guide: &Guide, random: &mut Random) {
        let focus = self.focus.clone();
        for (t, next) in lots(self.loads.item_setups(item)).filter(|(t, _)| focus.contains(t)) {
            let same_lot = Detour { old: 1 << t | 1 << next, new: 1 << t | 1 << next, regret: 0.0 };
            let mut taken = SmallVec::<[usize; 8]>::from_iter(self.loads.routes_in(item, t));
            for _ in 0..LINE_CHANGES_PER_LOT {
                let route = self.loads.likely_route(item, t, guide, random);
                if !taken.contains(&route) {
                    taken.push(route);
                    self.add(Change::of_line(item, t, route), &same_lot, guide, random);
                }
            }
        }
    }

    #[inline(always)]
    fn add(&mut self, change: Change, detour: &Detour, guide: &Guide, random: &mut Random) {
        let estimate = change.effect(detour, guide, &self.loads, &mut self.shifts);
        if let Some(slot) = self.candidates.add(change, estimate, &self.shifts) {
            let last = self.untried.len();
            self.untried.push(slot);
            self.untried.swap(last, random.random_range(0..=last));
        }
    }

    /// The next chain that looks like saving something, until every candidate has begun one. It has
    /// to be answered by [`Self::follow`] or [`Self::note_failure`].
    ///
    /// Edits that look good alone come first. That leaves none below zero, so an edit joins a chain
    /// only for the room that it makes or fills.
    pub fn propose(&mut self) -> Option<Edits> {
        if self.best_alone.estimate < 0.0 {
            self.build(self.best_alone.slot, 1);
            return Some(self.chain());
        }
        loop {
            let first = self.untried.pop()?;
            self.build(first, self.context.settings.longest_chain);
            if self.estimate < MOST_ESTIMATE {
                return Some(self.chain());
            }
        }
    }

    /// A random edit and its best follower, whatever they cost.
    pub fn kick(&mut self) -> Option<Edits> {
        self.build(*self.untried.last()?, 2);
        self.estimate.is_finite().then(|| self.chain())
    }

    /// Keeps the edits of the last chain from drawing other chains to them.
    pub fn note_failure(&mut self) {
        let error = (MOST_ESTIMATE + FAILURE_MARGIN - self.estimate) / self.slots.len() as f32;
        self.slots.iter().for_each(|&slot| *self.candidates.estimate(slot) += error);
        self.update_estimates();
    }

    /// Adds the best follower for as long as that lowers the estimate.
    fn build(&mut self, first: usize, longest: usize) {
        self.moves += 1;
        self.slots.clear();
        self.slots.push(first);
        self.estimate = *self.candidates.estimate(first);
        while self.slots.len() < longest && self.estimate.is_finite() {
            let next =
                self.candidates.follower(self.slots[self.slots.len() - 1], self.slots.len() == 1);
            if next.estimate < 0.0 {
                self.slots.push(next.slot);
                self.estimate += next.estimate;
            } else {
                return;
            }
        }
    }

    fn chain(&self) -> Edits {
        let mut edits = Edits::new();
        for &slot in &self.slots {
            self.candidates.change(slot).write_edits(&self.loads, &mut edits);
        }
        edits
    }
}

//! Repairs and improves whole lots by annealing over short chains of transfers.
//!
//! Filling a source with whole units is a knapsack problem, so a single transfer seldom pays: a chain
//! pushes on what no longer fits, or fills the room that it has made.

use gata_islands::Random;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use super::drain::Links;
use super::whole_lots::{Checkpoint, Lot, Transfer, WholeLots};

/// Each cooling starts from the best so far at one of these temperatures, in [`natural_scales`].
const START_TEMPERATURES: [f64; 4] = [0.3, 3.0, 1.0, 0.1];
const COOLING_PER_STAGE: f64 = 0.85;
const STAGES: usize = 20;
const CHAINS_PER_STAGE_AND_SOURCE: usize = 60;
const CHAINS_BETWEEN_POLLS: usize = 256;
const MAX_CHAIN_LENGTH: usize = 4;
/// The penalty rises by this after a stage that was mostly overloaded, and else falls by it.
const PENALTY_STEP: f64 = 1.5;
const SPLIT_LOT_SHARE: f64 = 0.4;
/// The share of transfers whose other period is any nearby one, with or without a setup.
const NEARBY_SHARE: f64 = 0.2;
/// Where there is a choice, the share of transfers to another line or to lost sales.
const SAME_PERIOD_SHARE: f64 = 0.3;
const NEARBY_PERIODS: usize = 3;
const FEW_UNITS: u32 = 4;

/// Leaves the lots at the best state seen. `should_stop` is told whether that one is feasible.
pub(super) fn anneal(
    whole: &mut WholeLots,
    links: &Links,
    seed: u64,
    should_stop: impl Fn(bool) -> bool,
) {
    let (cost_scale, penalty) = natural_scales(whole);
    let (random, best) = (Random::seed_from_u64(seed), whole.now);
    let mut annealer = Annealer { whole, links, random, penalty, best };
    for start in START_TEMPERATURES {
        let mut temperature = start * cost_scale;
        for _ in 0..STAGES {
            annealer.stage(temperature, &should_stop);
            temperature *= COOLING_PER_STAGE;
        }
        annealer.whole.return_to(annealer.best);
    }
}

/// What it typically costs to have a unit, and an hour, in the wrong period.
fn natural_scales(whole: &WholeLots) -> (f64, f64) {
    let (items, periods) = (whole.instance.items(), whole.instance.periods());
    let unit_hours = items.iter().map(|item| item.process_time).sum::<f64>() / items.len() as f64;
    let holding = items.iter().map(|item| item.holding_cost).sum::<f64>() / items.len() as f64;
    let overtime = periods.iter().map(|period| period.overtime_cost).fold(0.0, f64::max);
    // With nothing to pay, only overloads count, and any scale serves.
    let cost_scale = if holding > 0.0 { holding } else { (overtime * unit_hours).max(1.0) };
    (cost_scale, cost_scale / unit_hours + overtime)
}

struct Annealer<'a, 'b> {
    whole: &'a mut WholeLots<'b>,
    links: &'a Links,
    random: Random,
    /// Charged on each hour of excess.
    penalty: f64,
    best: Checkpoint,
}

impl Annealer<'_, '_> {
    fn stage(&mut self, temperature: f64, should_stop: impl Fn(bool) -> bool) {
        let chains = CHAINS_PER_STAGE_AND_SOURCE * self.whole.sources();
        let mut overloaded = 0;
        for chain in 0..chains {
            if chain % CHAINS_BETWEEN_POLLS == 0 && should_stop(self.best.excess == 0.0) {
                return;
            }
            self.try_chain(temperature);
            overloaded += usize::from(self.whole.now.excess > 0.0);
        }
        self.penalty *= if 2 * overloaded > chains { PENALTY_STEP } else { PENALTY_STEP.recip() };
    }

    fn try_chain(&mut self, temperature: f64) {
        let before = self.whole.now;
        let threshold = self.value(before) - temperature * self.random.random::<f64>().ln();
        let mut source = self.random.random_range(0..self.whole.sources());
        let mut outward = self.whole.excess(source) > 0.0 || self.random.random();
        for _ in 0..MAX_CHAIN_LENGTH {
            let Some(transfer) = self.propose(source, outward) else { continue };
            self.whole.apply(transfer);
            let now = self.whole.now;
            // A new best is always kept, since the journal must be able to return to it.
            if (now.excess, now.cost) < (self.best.excess, self.best.cost) {
                self.best = now;
                return;
            }
            if self.value(now) <= threshold {
                return;
            }
            let [from, to] =
                [transfer.from, transfer.to].map(|lot| self.whole.source(transfer.item, lot));
            outward = self.whole.excess(to) > 0.0 || self.random.random();
            source = if outward { to } else { from };
        }
        self.whole.return_to(before);
    }

    fn value(&self, checkpoint: Checkpoint) -> f64 {
        checkpoint.cost + self.penalty * checkpoint.excess
    }

    /// A transfer out of `source`, or into it.
    fn propose(&mut self, source: usize, outward: bool) -> Option<Transfer> {
        let Transfer { item, from, to, .. } = self.partner(source)?;
        let (from, to) = if outward { (from, to) } else { (to, from) };
        let most = self.whole.movable(item, from, to);
        (most > 0.0).then(|| Transfer { item, from, to, units: self.units(item, from, to, most) })
    }

    /// An item's lot on `source`, and another lot with which it might trade units.
    fn partner(&mut self, source: usize) -> Option<Transfer> {
        let (whole, random) = (&*self.whole, &mut self.random);
        if random.random_bool(SPLIT_LOT_SHARE)
            && let Some(&link) = self.links[source].choose(random)
        {
            return Some(link);
        }
        let (items, periods) = (whole.instance.items(), whole.instance.periods().len());
        let item = random.random_range(0..items.len());
        let from = whole.lot_on(item, source).filter(|_| source < whole.sources())?;
        let routes = whole.instance.routes(item).len();
        let choices = routes + usize::from(items[item].lost_sale_cost.is_some());
        let lot_in = |period| whole.lots_in(item, period).next();
        let distance = random.random_range(1..=NEARBY_PERIODS);
        let to = match (random.random_bool(NEARBY_SHARE), random.random()) {
            _ if choices > 1 && random.random_bool(SAME_PERIOD_SHARE) => Lot {
                route: Some(random.random_range(0..choices)).filter(|&route| route < routes),
                ..from
            },
            (true, true) => Lot { period: from.period.checked_sub(distance)?, ..from },
            (true, false) => {
                Lot { period: Some(from.period + distance).filter(|&t| t < periods)?, ..from }
            }
            (false, true) => (0..from.period).rev().find_map(lot_in)?,
            (false, false) => (from.period + 1..periods).find_map(lot_in)?,
        };
        Some(Transfer { item, from, to, units: 0.0 })
    }

    /// An amount at which something changes: a source is cleared or filled, or a lot is used up.
    fn units(&mut self, item: usize, from: Lot, to: Lot, most: f64) -> f64 {
        let whole = &*self.whole;
        let (giver, taker) = (whole.source(item, from), whole.source(item, to));
        let (process_time, setup_time) = whole.times(item, to);
        let new_setup = if whole.size(item, to) > 0.0 { 0.0 } else { setup_time };
        let clear = |room: f64| (-room / whole.times(item, from).0).ceil();
        let fill = |room: f64| ((room - new_setup) / process_time).floor();
        let amounts = [
            clear(whole.room(giver)),
            clear(whole.regular_room(giver)),
            fill(whole.room(taker)),
            fill(whole.regular_room(taker)),
            most,
        ];
        let few = f64::from(self.random.random_range(1..=FEW_UNITS));
        let amount = amounts.choose(&mut self.random).copied().filter(|&units| units > 0.0);
        amount.unwrap_or(few).min(most)
    }
}

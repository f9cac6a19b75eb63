//! Random instances with a seasonal demand.

use std::f64::consts::TAU;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::limits::check_size;
use crate::{Instance, InvalidInstance, Item, Period};

const OVERTIME_SHARE: f64 = 0.25;
const SEASON_AMPLITUDE: f64 = 0.25;
const SEASON_LENGTH: usize = 12;

/// A recipe for a random instance. The same recipe always gives the same instance.
///
/// A period gets extra capacity where it needs it, so every instance has a feasible plan. That
/// keeps the load from going much past 1.25.
#[derive(Debug, Clone, PartialEq)]
pub struct Generator {
    items: usize,
    periods: usize,
    load: f64,
    setup_share: f64,
    demand_spread: f64,
    seed: u64,
}

impl Generator {
    /// A recipe of this size with load 1.05, setup share 0.35, demand spread 0.5 and seed 1.
    pub fn new(items: usize, periods: usize) -> Self {
        Self { items, periods, load: 1.05, setup_share: 0.35, demand_spread: 0.5, seed: 1 }
    }

    /// The hours that making every demand in its own period takes, over the regular hours.
    #[must_use]
    pub fn load(self, load: f64) -> Self {
        Self { load, ..self }
    }

    /// An item's setup time, over its run time in a typical period.
    #[must_use]
    pub fn setup_share(self, setup_share: f64) -> Self {
        Self { setup_share, ..self }
    }

    /// How far demand strays from its seasonal mean, as a fraction of it.
    #[must_use]
    pub fn demand_spread(self, demand_spread: f64) -> Self {
        Self { demand_spread, ..self }
    }

    /// The random seed.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Draws the instance.
    ///
    /// # Errors
    /// If the size is zero or past the limits, or a parameter is out of its range.
    pub fn generate(&self) -> Result<Instance, InvalidInstance> {
        self.validate().map_err(InvalidInstance::whole)?;
        let mut random = Xoshiro256PlusPlus::seed_from_u64(self.seed);
        let phase = random.random_range(0.0..TAU);
        let items: Vec<_> = (0..self.items).map(|j| self.item(j, phase, &mut random)).collect();
        let periods = self.periods(&items, &mut random);
        Instance::new(format!("g{}x{}-seed{}", self.items, self.periods, self.seed), periods, items)
    }

    fn validate(&self) -> Result<(), String> {
        if self.items == 0 || self.periods == 0 {
            return Err("an instance needs at least one item and one period".to_owned());
        }
        check_size(self.items, self.periods)?;
        for (name, value, least, most) in [
            ("load", self.load, 0.01, 10.0),
            ("setup share", self.setup_share, 0.0, 100.0),
            ("demand spread", self.demand_spread, 0.0, 10.0),
        ] {
            if !(least..=most).contains(&value) {
                return Err(format!("{name} is {value}, and must be from {least} to {most}"));
            }
        }
        Ok(())
    }

    fn item(&self, index: usize, phase: f64, random: &mut impl Rng) -> Item {
        let mean_demand = random.random_range(40.0..200.0);
        let process_time = cents(random.random_range(0.5..2.0));
        let holding_cost = cents(random.random_range(0.5..3.0));
        let typical_setup = self.setup_share * mean_demand * process_time;
        let season_length = self.periods.min(SEASON_LENGTH) as f64;
        let demand: Vec<f64> = (0..self.periods)
            .map(|t| {
                let season =
                    1.0 + SEASON_AMPLITUDE * (phase + TAU * t as f64 / season_length).sin();
                let noise = 1.0 + self.demand_spread * random.random_range(-1.0..1.0);
                (mean_demand * season * noise.max(0.0)).round()
            })
            .collect();
        Item::new(format!("F{}", index + 1), process_time, holding_cost, demand)
            .with_setup_time((typical_setup * random.random_range(0.5..1.5)).round())
    }

    fn periods(&self, items: &[Item], random: &mut impl Rng) -> Vec<Period> {
        let run_hours = |t: usize| items.iter().map(|i| i.process_time * i.demand[t]).sum::<f64>();
        let setup_hours = |t: usize| -> f64 {
            items.iter().filter(|i| i.demand[t] > 0.0).map(|i| i.setup_time).sum()
        };
        let all_setups: f64 = items.iter().map(|item| item.setup_time).sum();
        let lot_for_lot: f64 = (0..self.periods).map(|t| run_hours(t) + setup_hours(t)).sum();
        let mean_capacity = lot_for_lot / self.periods as f64 / self.load;
        let overtime_cost = cents(random.random_range(3.0..12.0));

        // Run hours can always be made earlier, so a plan that sets up everything in every period
        // is feasible as long as the spare hours so far are never negative.
        let mut spare = 0.0;
        (0..self.periods)
            .map(|t| {
                let drawn = mean_capacity * random.random_range(0.95..1.05);
                let needed = all_setups + (run_hours(t) - spare).max(0.0);
                let capacity = drawn.max(needed / (1.0 + OVERTIME_SHARE)).ceil();
                let overtime = (capacity * OVERTIME_SHARE).ceil();
                spare += capacity + overtime - all_setups - run_hours(t);
                Period::new(format!("P{}", t + 1), capacity).with_overtime(overtime, overtime_cost)
            })
            .collect()
    }
}

fn cents(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

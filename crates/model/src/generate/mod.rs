//! Random instances with a seasonal demand.

mod capacity;
mod draw;
mod items;
mod routes;

use std::f64::consts::TAU;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use self::capacity::Workload;
use self::draw::{Season, cents};
pub use self::routes::LineKind;
use crate::hours::{Hours, Line, Period};
use crate::instance::Instance;
use crate::item::Item;
use crate::limits::{check_lines, check_size};
use crate::validate::InvalidInstance;

/// A recipe for a random instance. The same recipe always gives the same instance.
///
/// A period gets extra capacity where it needs it, so every instance has a feasible plan, even
/// with nothing late or lost. That keeps the load from going much past 1.25.
#[derive(Debug, Clone, PartialEq)]
pub struct Generator {
    items: usize,
    periods: usize,
    load: f64,
    setup_share: f64,
    demand_spread: f64,
    seed: u64,
    lines: usize,
    line_kind: LineKind,
    backlog: bool,
    lost_sales: bool,
    figures_by_period: bool,
}

impl Generator {
    /// A recipe of this size with load 1.05, setup share 0.35, demand spread 0.5 and seed 1, on
    /// one line that meets all demand on time.
    pub fn new(items: usize, periods: usize) -> Self {
        Self {
            items,
            periods,
            load: 1.05,
            setup_share: 0.35,
            demand_spread: 0.5,
            seed: 1,
            lines: 1,
            line_kind: LineKind::Identical,
            backlog: false,
            lost_sales: false,
            figures_by_period: false,
        }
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

    /// The number of lines, which share the hours.
    #[must_use]
    pub fn lines(self, lines: usize) -> Self {
        Self { lines, ..self }
    }

    /// How several lines differ. They are identical unless this says otherwise.
    #[must_use]
    pub fn line_kind(self, line_kind: LineKind) -> Self {
        Self { line_kind, ..self }
    }

    /// Whether every item has a backlog cost.
    #[must_use]
    pub fn backlog(self, backlog: bool) -> Self {
        Self { backlog, ..self }
    }

    /// Whether every item has a lost-sale cost.
    #[must_use]
    pub fn lost_sales(self, lost_sales: bool) -> Self {
        Self { lost_sales, ..self }
    }

    /// Whether the items have costs and safety stocks that differ between periods.
    #[must_use]
    pub fn figures_by_period(self, figures_by_period: bool) -> Self {
        Self { figures_by_period, ..self }
    }

    /// Draws the instance.
    ///
    /// # Errors
    /// If the size is zero or past the limits, or a parameter is out of its range.
    pub fn generate(&self) -> Result<Instance, InvalidInstance> {
        self.validate().map_err(InvalidInstance::whole)?;
        let mut random = Xoshiro256PlusPlus::seed_from_u64(self.seed);
        // Each later feature has a stream of its own, so that it leaves all else as it is drawn.
        let mut streams = random.clone();
        let mut next_stream = || {
            streams.jump();
            streams.clone()
        };
        let [mut for_backlog, mut for_lost_sales, mut for_periods, mut for_lines] =
            std::array::from_fn(|_| next_stream());

        let season = Season::new(random.random_range(0.0..TAU), self.periods);
        let mut drawn = Vec::with_capacity(self.items);
        for j in 0..self.items {
            let mut item =
                items::draw(j, &season, self.setup_share, self.demand_spread, &mut random);
            if self.backlog {
                item = items::with_backlog(item, &mut for_backlog);
            }
            if self.lost_sales {
                item = items::with_lost_sales(item, &mut for_lost_sales);
            }
            if self.figures_by_period {
                item = items::with_figures_by_period(item, &season, &mut for_periods);
            }
            drawn.push(item);
        }
        let instance = self.without_hours(drawn, &mut for_lines)?;
        let hours = self.hours(&instance, &mut random);
        instance.with_changed_hours(|line, period, offered| *offered = hours[line][period])
    }

    fn validate(&self) -> Result<(), String> {
        if self.items == 0 || self.periods == 0 {
            return Err("an instance needs at least one item and one period".to_owned());
        }
        if self.lines == 0 {
            return Err("an instance needs at least one line".to_owned());
        }
        check_size(self.items, self.periods)?;
        let least_routes = self.line_kind.least_routes(self.lines).saturating_mul(self.items);
        check_lines(self.lines, least_routes, self.periods)?;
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

    fn without_hours(
        &self,
        mut items: Vec<Item>,
        random: &mut impl Rng,
    ) -> Result<Instance, InvalidInstance> {
        let periods = (1..=self.periods).map(|t| format!("P{t}"));
        if self.lines == 1 {
            let name = format!("g{}x{}-seed{}", self.items, self.periods, self.seed);
            return Instance::new(
                name,
                periods.map(|name| Period::new(name, 0.0)).collect(),
                items,
            );
        }
        let name = format!("g{}x{}x{}-seed{}", self.items, self.lines, self.periods, self.seed);
        let lines: Vec<_> = (1..=self.lines).map(|m| Line::new(format!("L{m}"), 0.0)).collect();
        routes::draw(self.line_kind, &lines, &mut items, random);
        Instance::with_lines(name, periods, lines, items)
    }

    /// `hours[line][period]`, with which each line can make its share of the items.
    fn hours(&self, instance: &Instance, random: &mut impl Rng) -> Vec<Vec<Hours>> {
        let workloads = Workload::share_out(instance);
        let lot_for_lot: f64 = workloads.iter().map(Workload::lot_for_lot).sum();
        let mean_capacity = lot_for_lot / self.periods as f64 / self.load / self.lines as f64;
        let mut draw = |workloads: &[Workload]| {
            let overtime_cost = cents(random.random_range(3.0..12.0));
            capacity::draw(workloads, mean_capacity, overtime_cost, random)
        };
        match self.line_kind {
            LineKind::Identical => vec![draw(&workloads); self.lines],
            LineKind::OwnSpeeds | LineKind::OwnRates => workloads.chunks(1).map(draw).collect(),
        }
    }
}

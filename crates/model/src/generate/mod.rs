//! Random instances with a seasonal demand.

mod capacity;
mod draw;
mod items;
mod recipe;
mod routes;

use std::f64::consts::TAU;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use self::capacity::Workload;
use self::draw::{Season, cents};
use self::recipe::Parameters;
pub use self::recipe::Recipe;
pub use self::routes::LineKind;
use crate::hours::{Hours, Line, Period};
use crate::instance::Instance;
use crate::item::Item;
use crate::limits::{check_lines, check_size};
use crate::validate::InvalidInstance;

/// Draws a random instance. The same settings always give the same instance.
///
/// A period gets extra capacity where it needs it, so every instance has a feasible plan, even
/// with nothing late or lost. That keeps the load from going much past 1.25.
#[derive(Debug, Clone, PartialEq)]
pub struct Generator {
    items: usize,
    periods: usize,
    recipe: Recipe,
    load: Option<f64>,
    setup_share: Option<f64>,
    demand_spread: Option<f64>,
    season_swing: Option<f64>,
    overtime_ratio: Option<f64>,
    seed: u64,
    lines: usize,
    line_kind: LineKind,
    backlog: bool,
    lost_sales: bool,
    figures_by_period: bool,
}

impl Generator {
    /// A generator of this size with seed 1 and [`Recipe::SetupHeavy`] (load 1.05, setup share
    /// 0.35, demand spread 0.5), on one line that meets all demand on time.
    pub fn new(items: usize, periods: usize) -> Self {
        Self {
            items,
            periods,
            recipe: Recipe::SetupHeavy,
            load: None,
            setup_share: None,
            demand_spread: None,
            season_swing: None,
            overtime_ratio: None,
            seed: 1,
            lines: 1,
            line_kind: LineKind::Identical,
            backlog: false,
            lost_sales: false,
            figures_by_period: false,
        }
    }

    /// The kind of instance, which also supplies every figure that is not given.
    #[must_use]
    pub fn recipe(self, recipe: Recipe) -> Self {
        Self { recipe, ..self }
    }

    /// The hours that making every demand in its own period takes, over the regular hours.
    /// [`Recipe::Seasonal`] leaves setups out of them.
    #[must_use]
    pub fn load(self, load: f64) -> Self {
        Self { load: Some(load), ..self }
    }

    /// An item's setup time, over its run time in a typical period.
    #[must_use]
    pub fn setup_share(self, setup_share: f64) -> Self {
        Self { setup_share: Some(setup_share), ..self }
    }

    /// How far demand strays from its seasonal mean, as a fraction of it.
    #[must_use]
    pub fn demand_spread(self, demand_spread: f64) -> Self {
        Self { demand_spread: Some(demand_spread), ..self }
    }

    /// How far the season's peak is above its mean, as a fraction of it.
    #[must_use]
    pub fn season_swing(self, season_swing: f64) -> Self {
        Self { season_swing: Some(season_swing), ..self }
    }

    /// The price of overtime, over the mean cost of holding an hour's output for a period.
    #[must_use]
    pub fn overtime_ratio(self, overtime_ratio: f64) -> Self {
        Self { overtime_ratio: Some(overtime_ratio), ..self }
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
        // Each optional feature has a stream of its own, so that it leaves all else as it is drawn.
        let mut streams = random.clone();
        let mut next_stream = || {
            streams.jump();
            streams.clone()
        };
        let [mut for_backlog, mut for_lost_sales, mut for_periods, mut for_lines] =
            std::array::from_fn(|_| next_stream());

        let Parameters { setup_share, demand_spread, season_swing, .. } = self.parameters();
        let season = match self.recipe {
            Recipe::SetupHeavy => {
                Season::new(random.random_range(0.0..TAU), season_swing, self.periods)
            }
            Recipe::Seasonal => Season::peaking_late(season_swing, self.periods, &mut random),
        };
        let mut drawn = Vec::with_capacity(self.items);
        for j in 0..self.items {
            let mut item = items::draw(j, &season, setup_share, demand_spread, &mut random);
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

    /// The recipe's parameters, but for those that were given.
    fn parameters(&self) -> Parameters {
        let usual = self.recipe.parameters();
        Parameters {
            load: self.load.unwrap_or(usual.load),
            setup_share: self.setup_share.unwrap_or(usual.setup_share),
            demand_spread: self.demand_spread.unwrap_or(usual.demand_spread),
            season_swing: self.season_swing.unwrap_or(usual.season_swing),
            overtime_ratio: self.overtime_ratio.or(usual.overtime_ratio),
            ..usual
        }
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
        let parameters = self.parameters();
        for (name, value, least, most) in [
            ("load", parameters.load, 0.01, 10.0),
            ("setup share", parameters.setup_share, 0.0, 100.0),
            ("demand spread", parameters.demand_spread, 0.0, 10.0),
            ("season swing", parameters.season_swing, 0.0, 1.0),
            ("overtime ratio", parameters.overtime_ratio.unwrap_or(0.0), 0.0, 1000.0),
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
        let parameters = self.parameters();
        let counted_hours = match self.recipe {
            Recipe::SetupHeavy => Workload::lot_for_lot,
            Recipe::Seasonal => Workload::run_hours,
        };
        let work: f64 = workloads.iter().map(counted_hours).sum();
        let set_price =
            parameters.overtime_ratio.map(|ratio| ratio * holding_cost_per_hour(instance));
        let mean_capacity = work / self.periods as f64 / parameters.load / self.lines as f64;
        let mut draw = |workloads: &[Workload]| {
            let drawn_price = random.random_range(3.0..12.0);
            let overtime_cost = cents(set_price.unwrap_or(drawn_price));
            capacity::draw(workloads, mean_capacity, overtime_cost, &parameters, random)
        };
        match self.line_kind {
            LineKind::Identical => vec![draw(&workloads); self.lines],
            LineKind::OwnSpeeds | LineKind::OwnRates => workloads.chunks(1).map(draw).collect(),
        }
    }
}

/// What it costs to hold an hour's output for a period, on average over all that is to be made.
fn holding_cost_per_hour(instance: &Instance) -> f64 {
    let (mut cost, mut hours) = (0.0, 0.0);
    for item in instance.items() {
        let units: f64 = item.demand.iter().sum();
        cost += item.holding_cost * units;
        hours += item.process_time * units;
    }
    if hours > 0.0 { cost / hours } else { 0.0 }
}

//! `gata generate`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use gata::internal::{LINE_KINDS, RECIPES};
use gata::{Format, Generator, LineKind, Recipe};

use crate::exit::{Exit, Failure};
use crate::flag_values::{named, number};
use crate::input::Given;
use crate::output::Output;

const EXAMPLES: &str = "\
Examples:
  gata generate --items 5 --periods 6 --out template.xlsx
  gata generate --items 200 --periods 26 --load 1.2 --seed 3 --out tight.json
  gata generate --items 14 --periods 6 --recipe seasonal --out seasonal.json
  gata generate --items 14 --periods 12 --lines 3 --line-kind own-rates --backlog --out plant.json";

#[derive(Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Generate {
    /// The number of items
    #[arg(long, value_name = "N")]
    items: usize,
    /// The number of periods
    #[arg(long, value_name = "T")]
    periods: usize,
    /// The kind of instance: long setups and a mild season, or short setups and a late peak
    /// [default: setup-heavy]
    #[arg(long, value_name = "NAME", value_parser = named(RECIPES))]
    recipe: Option<Recipe>,
    /// The hours of making every demand in its own period, over the regular hours [default: 1.05;
    /// seasonal: 1, and setups are not counted]
    #[arg(long, value_parser = number, value_name = "RATIO")]
    load: Option<f64>,
    /// An item's setup time, over its run time in a typical period [default: 0.35; seasonal: 0.1]
    #[arg(long, value_parser = number, value_name = "RATIO")]
    setup_share: Option<f64>,
    /// How far demand strays from its seasonal mean, as a fraction of it [default: 0.5;
    /// seasonal: 0.4]
    #[arg(long, value_parser = number, value_name = "RATIO")]
    demand_spread: Option<f64>,
    /// How far the season's peak is above its mean, as a fraction of it [default: 0.25;
    /// seasonal: 0.5]
    #[arg(long, value_parser = number, value_name = "RATIO")]
    season_swing: Option<f64>,
    /// The price of overtime, over the cost of holding an hour's output [default: a random price;
    /// seasonal: 4]
    #[arg(long, value_parser = number, value_name = "RATIO")]
    overtime_ratio: Option<f64>,
    /// The number of lines, which share the hours [default: 1]
    #[arg(long, value_name = "M")]
    lines: Option<usize>,
    /// How the lines differ: not at all, by one speed each, or in which items they can make and
    /// how fast [default: identical]
    #[arg(long, value_name = "KIND", value_parser = named(LINE_KINDS), requires = "lines")]
    line_kind: Option<LineKind>,
    /// Give every item a backlog cost, so that it may be late
    #[arg(long)]
    backlog: bool,
    /// Give every item a lost-sale cost, so that its demand may go unmet
    #[arg(long)]
    lost_sales: bool,
    /// Give the items costs and safety stocks that differ between periods, unit costs among them
    #[arg(long)]
    figures_by_period: bool,
    /// The random seed [default: 1]
    #[arg(long, value_name = "K")]
    seed: Option<u64>,
    /// The file to write: .json, .csv or .xlsx. May be repeated
    #[arg(long, short, required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    out: Vec<PathBuf>,
}

impl Generate {
    pub fn run(&self) -> Result<Exit, Failure> {
        let outputs = Output::prepare_all(&self.out, &[], Format::INSTANCE)?;
        let instance = Generator::new(self.items, self.periods)
            .given(self.recipe, Generator::recipe)
            .given(self.load, Generator::load)
            .given(self.setup_share, Generator::setup_share)
            .given(self.demand_spread, Generator::demand_spread)
            .given(self.season_swing, Generator::season_swing)
            .given(self.overtime_ratio, Generator::overtime_ratio)
            .given(self.seed, Generator::seed)
            .given(self.lines, Generator::lines)
            .given(self.line_kind, Generator::line_kind)
            .backlog(self.backlog)
            .lost_sales(self.lost_sales)
            .figures_by_period(self.figures_by_period)
            .generate()
            .map_err(Failure::bad_input)?;
        for output in outputs {
            gata::write_instance(output.path, &instance).map_err(Failure::failed)?;
        }
        Ok(Exit::Success)
    }
}

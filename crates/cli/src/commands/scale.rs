//! `gata scale`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use gata::internal::{MIGRATIONS, TOPOLOGIES};
use gata::{Config, Method, Migration, Options, Topology};

use crate::exit::{Exit, Failure};
use crate::flag_values::{method, named, number};
use crate::input::{Given, OverrideFlags};
use crate::{signals, study};

const EXAMPLES: &str = "\
Measures strong scaling, weak scaling, quality in equal time, and the time to a target cost by
number of islands, with the proof tree off. It also projects the speed-up to 64 cores. Run it on a
machine that is otherwise idle.

Examples:
  gata scale plant.json --out scaling
  gata scale plant.json --method gata-3 --islands 4 --threads 1,2,4 --out scaling
  gata scale plant.json --migration sync --seconds 3 --repeats 7 --out scaling
  gata scale plant.json --within 0.5 --target-generations 4000 --seeds 9 --out scaling";

const TIME_TO_TARGET: &str = "Time to target";

#[derive(Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Scale {
    /// Instances, and folders of them
    #[arg(required = true, value_name = "INSTANCE", value_hint = ValueHint::AnyPath)]
    inputs: Vec<PathBuf>,
    /// The folder for the tables and the page
    #[arg(long, short, value_name = "DIR", value_hint = ValueHint::DirPath)]
    out: PathBuf,
    /// Thread counts; 1 is always measured [default: 1, 2, 4 and so on to the core count]
    #[arg(long, value_name = "1,2,4", value_delimiter = ',')]
    threads: Vec<usize>,
    /// The search method [default: gata-flow]
    #[arg(long, value_parser = method())]
    method: Option<Method>,
    /// Parameters over the method's preset
    #[arg(long, value_name = "FILE.toml", value_hint = ValueHint::FilePath)]
    config: Option<PathBuf>,
    /// Islands in strong scaling [default: a multiple of the most threads, at least 4]
    #[arg(long, value_name = "N")]
    islands: Option<usize>,
    /// Which islands send migrants to which
    #[arg(long, value_parser = named(TOPOLOGIES))]
    topology: Option<Topology>,
    /// The kinds of migration to measure [default: both]
    #[arg(long, value_delimiter = ',', value_parser = named(MIGRATIONS))]
    migration: Vec<Migration>,
    /// How long a run on all cores should take [default: 0.4, and up to 4 if generations are slow]
    #[arg(long, alias = "time-limit", value_name = "SECONDS")]
    seconds: Option<f64>,
    /// Generations for each island [default: as many as take --seconds]
    #[arg(long, value_name = "N")]
    generations: Option<u64>,
    /// How often each run is made
    #[arg(long, value_name = "N", default_value_t = 3)]
    repeats: u64,
    /// The random seed
    #[arg(long, value_name = "K", default_value_t = 1)]
    seed: u64,
    /// The cost to reach [default: what one island reaches in a quarter of --target-generations]
    #[arg(long, value_name = "COST", value_parser = number, help_heading = TIME_TO_TARGET)]
    target: Option<f64>,
    /// Aim for this percentage above the best cost that the other studies find
    #[arg(long, value_name = "PERCENT", value_parser = number, help_heading = TIME_TO_TARGET)]
    #[arg(conflicts_with = "target")]
    within: Option<f64>,
    /// Island counts; 1 is always measured [default: 1,2,4,8,16, or fewer if runs are short]
    #[arg(long, value_name = "1,4,16", value_delimiter = ',', help_heading = TIME_TO_TARGET)]
    target_islands: Vec<usize>,
    /// Generations after which a run has missed the target [default: twice --generations]
    #[arg(long, value_name = "N", help_heading = TIME_TO_TARGET)]
    target_generations: Option<u64>,
    /// Seeds for each island count; 0 leaves this study out
    #[arg(long, value_name = "N", default_value_t = 3, help_heading = TIME_TO_TARGET)]
    seeds: u64,
    #[command(flatten)]
    overrides: OverrideFlags,
}

impl Scale {
    pub fn run(self) -> Result<Exit, Failure> {
        let options = Options::new()
            .given(self.config.map(Config::read).transpose()?, Options::config)
            .given(self.method, Options::method)
            .given(self.topology, Options::topology);
        let scale = gata_study::Scale {
            inputs: self.inputs,
            overrides: self.overrides.overrides(),
            map: self.overrides.map()?,
            options,
            threads: self.threads,
            islands: self.islands,
            migrations: self.migration,
            generations: self.generations,
            seconds: self.seconds,
            repeats: self.repeats,
            seed: self.seed,
            time_to_target: gata_study::TimeToTarget {
                cost: self.target,
                within_percent: self.within,
                islands: self.target_islands,
                generations: self.target_generations,
                seeds: self.seeds,
            },
            out: self.out,
            cancel: signals::cancel_token(),
        };
        study::run_with_progress(|observer| scale.run(observer))
    }
}

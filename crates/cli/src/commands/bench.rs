//! `gata bench`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use gata::Method;
use gata_study::{Analysis, Shard};

use crate::exit::{Exit, Failure};
use crate::flag_values::method;
use crate::input::OverrideFlags;
use crate::run_flags::RunFlags;
use crate::{signals, study};

const EXAMPLES: &str = "\
Each run is recorded in --out as it ends. The same command resumes a bench that was stopped;
one with more seeds, methods or instances extends it. Exit code 1 means that runs are missing.

Examples:
  gata bench instances --methods gata-flow,gata-3 --seeds 5 --time-limit 1 --out results
  gata bench instances --configs ring.toml,full.toml --reference best.csv --out topologies
  gata bench instances --generations 100 --shard 2/8 --out shards
  gata bench --merge shards --out results";

const TIME_LIMIT_HELP: &str =
    "Wall seconds for each run [default: each method's own stopping rule]";

/// The flags, and the group of flags, that only make sense when runs are made.
const NOT_WITH_MERGE: [&str; 8] = [
    "methods",
    "configs",
    "seeds",
    "shard",
    "RunFlags",
    "capacity",
    "overtime_capacity",
    "overtime_cost",
];

#[derive(Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
#[command(mut_arg("time_limit", |flag| flag.help(TIME_LIMIT_HELP)))]
pub struct Bench {
    /// Instances, and folders of them; with --merge, the shards' folders
    #[arg(required = true, value_name = "INSTANCE_OR_DIR", value_hint = ValueHint::AnyPath)]
    inputs: Vec<PathBuf>,
    /// The folder for the record, the tables and the page
    #[arg(long, short, value_name = "DIR", value_hint = ValueHint::DirPath)]
    out: PathBuf,
    /// The methods to compare [default: gata-flow, unless there are configs]
    #[arg(long, alias = "method", value_name = "A,B", value_delimiter = ',', value_parser = method())]
    methods: Vec<Method>,
    /// Config files to compare, each under its file's name
    #[arg(long, alias = "config", value_name = "A.toml,B.toml", value_delimiter = ',')]
    configs: Vec<PathBuf>,
    /// Run with each seed from 1 to N
    #[arg(long, value_name = "N", default_value_t = 1)]
    seeds: u64,
    /// Best known costs, in the columns name and best [default: the best found]
    #[arg(long, value_name = "FILE.csv", value_hint = ValueHint::FilePath)]
    reference: Option<PathBuf>,
    /// Time to target is the time to come within this percentage of the reference
    #[arg(long, value_name = "PERCENT", default_value_t = 1.0)]
    within: f64,
    /// Make only part I of N of the runs, counted from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Run nothing: join the given records and summarise them
    #[arg(long, conflicts_with_all = NOT_WITH_MERGE)]
    merge: bool,
    #[command(flatten)]
    overrides: OverrideFlags,
    #[command(flatten)]
    run: RunFlags,
}

impl Bench {
    pub fn run(self) -> Result<Exit, Failure> {
        let analysis =
            Analysis { out: self.out, reference: self.reference, target_percent: self.within };
        if self.merge {
            return study::run_with_progress(|_| gata_study::merge(&self.inputs, &analysis));
        }
        let bench = gata_study::Bench {
            inputs: self.inputs,
            overrides: self.overrides.overrides(),
            map: self.overrides.map()?,
            methods: self.methods,
            configs: self.configs,
            seeds: self.seeds,
            options: self.run.options(),
            shard: self.shard,
            cancel: signals::cancel_token(),
        };
        study::run_with_progress(|observer| bench.run(&analysis, observer))
    }
}

//! `gata bench`.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueHint};
use gata::{Method, Migration, Topology};
use gata_study::{Analysis, Rules, Shard};

use crate::exit::{Exit, Failure};
use crate::input::OverrideFlags;
use crate::search_flags::{method, migration, seconds, topology};
use crate::{signals, study};

const EXAMPLES: &str = "\
Each run is recorded in --out as it ends. The same command resumes a bench that was stopped;
one with more seeds, methods or instances extends it. Exit code 1 means that runs are missing.

Examples:
  gata bench instances --methods gata-flow,gata-3 --seeds 5 --time-limit 1 --out results
  gata bench instances --configs ring.toml,full.toml --reference best.csv --out topologies
  gata bench instances --generations 100 --shard 2/8 --out shards
  gata bench --merge shards --out results";

const RUN_FLAGS: [&str; 8] = [
    "methods",
    "configs",
    "seeds",
    "shard",
    "RuleFlags",
    "capacity",
    "overtime_capacity",
    "overtime_cost",
];

#[derive(Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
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
    #[arg(long, conflicts_with_all = RUN_FLAGS)]
    merge: bool,
    #[command(flatten)]
    overrides: OverrideFlags,
    #[command(flatten)]
    rules: RuleFlags,
}

#[derive(Args)]
#[command(next_help_heading = "Every run (as in gata solve)")]
struct RuleFlags {
    /// Wall seconds for each run [default: each method's own stopping rule]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Generations for each island, which makes the costs repeatable
    #[arg(long, value_name = "N")]
    generations: Option<u64>,
    /// End a run once it is certain to be within this percentage of the optimum
    #[arg(long, value_name = "PERCENT")]
    gap: Option<f64>,
    /// Threads for each run [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// Populations to evolve [default: the preset's, or one for each thread]
    #[arg(long, value_name = "N")]
    islands: Option<usize>,
    /// Which islands send migrants to which
    #[arg(long, value_parser = topology())]
    topology: Option<Topology>,
    /// Whether islands wait for each other
    #[arg(long, value_parser = migration())]
    migration: Option<Migration>,
    /// Turn the proof tree off
    #[arg(long)]
    no_proof: bool,
}

impl Bench {
    pub fn run(self) -> Result<Exit, Failure> {
        let analysis =
            Analysis { out: self.out, reference: self.reference, target_percent: self.within };
        if self.merge {
            return study::conduct(|_| gata_study::merge(&self.inputs, &analysis));
        }
        let RuleFlags {
            time_limit,
            generations,
            gap,
            threads,
            islands,
            topology,
            migration,
            no_proof,
        } = self.rules;
        let bench = gata_study::Bench {
            inputs: self.inputs,
            overrides: self.overrides.overrides(),
            methods: self.methods,
            configs: self.configs,
            seeds: self.seeds,
            rules: Rules {
                time_limit,
                generations,
                gap_percent: gap,
                threads,
                islands,
                topology,
                migration,
                no_proof,
            },
            shard: self.shard,
            cancel: signals::cancel_token(),
        };
        study::conduct(|observer| bench.run(&analysis, observer))
    }
}

//! The flags that steer a search.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use gata::{Config, Method, Migration, Options, Topology};

use crate::exit::Failure;
use crate::input::Given;

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub struct SearchFlags {
    /// The search method [default: gata-flow]
    #[arg(long, value_parser = method())]
    method: Option<Method>,
    /// Parameters over the method's preset. Flags override them
    #[arg(long, value_name = "FILE.toml", value_hint = ValueHint::FilePath)]
    config: Option<PathBuf>,
    /// The random seed [default: 1]
    #[arg(long, value_name = "K")]
    seed: Option<u64>,
    /// Threads to search on [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// Populations to evolve [default: the preset's, or one for each thread]
    #[arg(long, value_name = "N")]
    islands: Option<usize>,
    /// Which islands send migrants to which
    #[arg(long, value_parser = topology())]
    topology: Option<Topology>,
    /// Whether islands wait for each other. Only sync results repeat
    #[arg(long, value_parser = migration())]
    migration: Option<Migration>,
    /// Turn the proof tree off. The lower bound stays
    #[arg(long)]
    no_proof: bool,

    /// Wall seconds for the whole command. The search then no longer ends on a stall
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "When to stop")]
    time_limit: Option<Duration>,
    /// Generations for each island. The search then no longer ends on a stall
    #[arg(long, value_name = "N", help_heading = "When to stop")]
    generations: Option<u64>,
    /// Stop at a plan that costs this or less
    #[arg(long, value_parser = number, value_name = "COST", help_heading = "When to stop")]
    target: Option<f64>,
    /// Stop once the plan is certain to be within this percentage of the optimum
    #[arg(long, value_parser = number, value_name = "PERCENT", help_heading = "When to stop")]
    gap: Option<f64>,
}

impl SearchFlags {
    pub fn config_path(&self) -> Option<&Path> {
        self.config.as_deref()
    }

    pub fn options(&self) -> Result<Options, Failure> {
        Ok(Options::new()
            .given(self.config.as_ref().map(Config::read).transpose()?, Options::config)
            .given(self.method, Options::method)
            .given(self.seed, Options::seed)
            .given(self.threads, Options::threads)
            .given(self.islands, Options::islands)
            .given(self.topology, Options::topology)
            .given(self.migration, Options::migration)
            .given(self.no_proof.then_some(false), Options::proof)
            .given(self.time_limit, Options::time_limit)
            .given(self.generations, Options::generations)
            .given(self.target, Options::target)
            .given(self.gap, Options::gap_percent))
    }
}

pub fn method() -> impl TypedValueParser<Value = Method> {
    named(Method::ALL.iter().map(|&method| (method.name(), method)))
}

pub fn topology() -> impl TypedValueParser<Value = Topology> {
    use Topology::{Full, None, Random, Ring};
    named([("ring", Ring), ("full", Full), ("random", Random), ("none", None)])
}

pub fn migration() -> impl TypedValueParser<Value = Migration> {
    named([("sync", Migration::Sync), ("async", Migration::Async)])
}

/// Parses one of a few names, which help, completions and suggestions then know.
pub fn named<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<_> = choices.into_iter().collect();
    PossibleValuesParser::new(choices.iter().map(|&(name, _)| name)).try_map(move |text| {
        let chosen = choices.iter().find(|&&(name, _)| name == text);
        chosen.map(|&(_, value)| value).ok_or("is none of the choices")
    })
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("must be a number of seconds, and not negative"),
    }
}

pub fn number(text: &str) -> Result<f64, &'static str> {
    text.parse().map_err(|_| "must be a plain number such as 12.5, with no unit or comma")
}

//! The flags that `gata solve` takes for its one run, and `gata bench` for each of its runs.

use std::time::Duration;

use clap::Args;
use gata::internal::{MIGRATIONS, TOPOLOGIES};
use gata::{Migration, Options, Topology};

use crate::flag_values::{named, number, seconds};
use crate::input::Given;

/// Headings in the help.
pub const SEARCH: &str = "Search";
pub const WHEN_TO_STOP: &str = "When to stop";

#[derive(Args)]
pub struct RunFlags {
    /// Threads to search on [default: one for each core]
    #[arg(long, value_name = "N", help_heading = SEARCH)]
    threads: Option<usize>,
    /// Populations to evolve [default: the preset's, or one for each thread]
    #[arg(long, value_name = "N", help_heading = SEARCH)]
    islands: Option<usize>,
    /// Which islands send migrants to which
    #[arg(long, value_parser = named(TOPOLOGIES), help_heading = SEARCH)]
    topology: Option<Topology>,
    /// Whether islands wait for each other. Only sync results repeat
    #[arg(long, value_parser = named(MIGRATIONS), help_heading = SEARCH)]
    migration: Option<Migration>,
    /// Turn the proof tree off. The lower bound stays
    #[arg(long, help_heading = SEARCH)]
    no_proof: bool,

    /// Wall seconds for the whole command. The search then no longer ends on a stall
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = WHEN_TO_STOP)]
    time_limit: Option<Duration>,
    /// Generations for each island. The search then no longer ends on a stall
    #[arg(long, value_name = "N", help_heading = WHEN_TO_STOP)]
    generations: Option<u64>,
    /// Stop once the plan is certain to be within this percentage of the optimum
    #[arg(long, value_name = "PERCENT", value_parser = number, help_heading = WHEN_TO_STOP)]
    gap: Option<f64>,
}

impl RunFlags {
    pub fn options(&self) -> Options {
        Options::new()
            .given(self.threads, Options::threads)
            .given(self.islands, Options::islands)
            .given(self.topology, Options::topology)
            .given(self.migration, Options::migration)
            .given(self.no_proof.then_some(false), Options::proof)
            .given(self.time_limit, Options::time_limit)
            .given(self.generations, Options::generations)
            .given(self.gap, Options::gap_percent)
    }
}

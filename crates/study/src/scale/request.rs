//! What the user asks of a scaling study.

use std::path::PathBuf;

use gata::{CancelToken, Migration, Options, Overrides};

/// A scaling study.
#[derive(Debug, Clone, Default)]
pub struct Scale {
    /// Instances, and folders of them.
    pub inputs: Vec<PathBuf>,
    /// Capacities for every instance.
    pub overrides: Overrides,
    /// What the tables of every instance are.
    pub map: Option<gata::Map>,
    /// The method and its config.
    pub options: Options,
    /// Thread counts; one is always among them. If empty, doublings up to the number of cores.
    pub threads: Vec<usize>,
    /// Islands in strong scaling. If not given, a multiple of the most threads.
    pub islands: Option<usize>,
    /// The kinds of migration to measure.
    pub migrations: Vec<Migration>,
    /// Generations in strong and weak scaling. If not given, they are calibrated.
    pub generations: Option<u64>,
    /// How long a run on all cores should take. If not given, it suits the instance.
    pub seconds: Option<f64>,
    /// How often each run is made.
    pub repeats: u64,
    /// The seed of the runs with fixed work, and the first seed of those with fixed time or a target.
    pub seed: u64,
    /// The study of the time to a target cost.
    pub time_to_target: TimeToTarget,
    /// The folder to write to.
    pub out: PathBuf,
    /// Ends the study, which then reports what it has.
    pub cancel: CancelToken,
}

/// How soon more islands reach a target cost.
#[derive(Debug, Clone, Default)]
pub struct TimeToTarget {
    /// The target. If neither this nor the next is given, it is what one island soon reaches.
    pub cost: Option<f64>,
    /// The target, as a percentage above the best cost that the other studies find.
    pub within_percent: Option<f64>,
    /// Island counts; one is always among them. If empty, doublings up to at most 16.
    pub islands: Vec<usize>,
    /// The generations after which a run has missed. If not given, twice those of fixed work.
    pub generations: Option<u64>,
    /// The number of seeds. With none, the study is left out.
    pub seeds: u64,
}

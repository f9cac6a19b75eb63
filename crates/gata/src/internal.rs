//! What the command, its studies and the Python package need beyond the stable API. Any release may change it.

use std::collections::BTreeMap;

use toml::{Table, Value};

pub use crate::drafts::{end_between_writes, ensure_writable, write_atomically};
pub use crate::names::{FORMULATIONS, LINE_KINDS, MIGRATIONS, RECIPES, TOPOLOGIES};
pub use crate::reading::deadline;
use crate::resolve::{Resolved, unfit_for_toml};
pub use crate::write::format_among;
use crate::{Config, Error, Instance, Method, Options, Topology};

/// The parameters that a solve would use.
pub struct Parameters(Resolved);

impl Parameters {
    /// # Errors
    /// As [`solve`](crate::solve), if a parameter is out of range.
    pub fn new(options: &Options, instance: &Instance) -> Result<Self, Error> {
        Resolved::new(options, instance).map(Self)
    }

    pub fn method(&self) -> Method {
        self.0.method
    }

    pub fn threads(&self) -> usize {
        self.0.threads
    }

    pub fn topology(&self) -> Topology {
        self.0.settings.islands.topology
    }

    pub fn generations_per_epoch(&self) -> u64 {
        self.0.settings.islands.generations_per_epoch
    }

    /// Whether a time limit, a generation limit, a target or a gap is set.
    pub fn has_limits(&self) -> bool {
        self.0.limits != Default::default()
    }

    /// Every parameter but the seed, laid out as in a config file.
    ///
    /// # Errors
    /// If a number is too large for TOML.
    pub fn to_table(&self) -> Result<Table, Error> {
        let mut file = self.0.as_file();
        file.general.seed = None;
        Table::try_from(file).map_err(unfit_for_toml)
    }
}

/// The keys that a config file gives, but for its format and seed.
pub fn config_keys(config: &Config) -> &Table {
    &config.keys
}

/// The limits and the layout of islands that were set on `options` itself, and not by its config.
/// Each is named as in a config file.
pub fn explicit_options(options: &Options) -> BTreeMap<&'static str, String> {
    let limits = options.limits;
    let all = [
        ("time_limit", limits.time_limit.map(|seconds| seconds.to_string())),
        ("generations", limits.generations.map(|count| count.to_string())),
        ("target", limits.target.map(|cost| cost.to_string())),
        ("gap", limits.gap.map(|percent| percent.to_string())),
        ("islands", options.islands.map(|count| count.to_string())),
        ("topology", options.topology.map(keyword)),
        ("migration", options.migration.map(keyword)),
        ("proof", options.proof.map(|enabled| enabled.to_string())),
    ];
    all.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
}

/// The name that flags, configs and JSON give to a value of an enum.
pub fn keyword(value: impl serde::Serialize) -> String {
    let value = Value::try_from(value).ok();
    value.as_ref().and_then(Value::as_str).unwrap_or_default().to_owned()
}

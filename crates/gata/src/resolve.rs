//! Options over config over preset, with every value tested.

use std::fmt::Display;
use std::num::NonZero;
use std::ops::RangeInclusive;

use gata_islands::Limits;
use gata_search::Settings;
use serde::Serialize;

use crate::config::{FORMAT, General};
use crate::{Config, Error, ErrorKind, Instance, Method, Options};

const DEFAULT_SEED: u64 = 1;
const MAX_THREADS: usize = 1_024;
const MAX_ISLANDS: usize = 1_024;
/// Each island keeps its own copy of the search's state, a hundred bytes or so an item-period.
const MAX_ISLAND_CELLS: usize = 50_000_000;

/// The parameters of one solve.
pub(crate) struct Resolved {
    pub(crate) method: Method,
    pub(crate) seed: u64,
    pub(crate) threads: usize,
    pub(crate) islands: usize,
    pub(crate) whole_units: bool,
    pub(crate) limits: Limits,
    pub(crate) settings: Settings,
}

impl Options {
    /// Every parameter that a solve of `instance` would use, as the text of a config file. The
    /// instance and the start are data, and are not in it.
    ///
    /// # Errors
    /// As [`solve`](crate::solve), if a parameter is out of range.
    pub fn effective_config(&self, instance: &Instance) -> Result<String, Error> {
        let resolved = Resolved::new(self, instance)?;
        toml::to_string(&resolved.as_file()).map_err(unfit_for_toml)
    }
}

/// The layout of a config file that gives every key.
#[derive(Serialize)]
pub(crate) struct ConfigFile<'a> {
    #[serde(flatten)]
    pub(crate) general: General,
    #[serde(flatten)]
    settings: &'a Settings,
}

impl Resolved {
    pub(crate) fn new(options: &Options, instance: &Instance) -> Result<Self, Error> {
        let config = &options.config;
        let file = &config.general;
        let method = options.method.or(file.method).unwrap_or_default();
        let most_islands = MAX_ISLAND_CELLS / cells(instance);
        let mut preset = Settings::preset(method, instance);
        preset.islands.count = preset.islands.count.map(|count| count.min(most_islands));
        let mut settings = config.lay_over(preset)?;

        let threads = choose(config, "threads", options.threads, file.threads, 1..=MAX_THREADS)?;
        let threads = threads.unwrap_or_else(cores);
        let count = settings.islands.count;
        let islands = choose(config, "islands.count", options.islands, count, 1..=MAX_ISLANDS)?;
        let islands = islands.unwrap_or(threads.min(most_islands));
        if islands > most_islands {
            let (items, periods) = (instance.items().len(), instance.periods().len());
            let message = format!(
                "{islands} islands would take too much memory: \
                 {items} items by {periods} periods allow at most {most_islands}"
            );
            return Err(Error::new(ErrorKind::TooLarge, message));
        }

        let layout = &mut settings.islands;
        layout.count = Some(islands);
        layout.topology = options.topology.unwrap_or(layout.topology);
        layout.migration = options.migration.unwrap_or(layout.migration);
        settings.proof.enabled = options.proof.unwrap_or(settings.proof.enabled);
        settings.validate().map_err(|invalid| config.fault(invalid.key, &invalid.cause))?;

        let seed = options.seed.or(file.seed).unwrap_or(DEFAULT_SEED);
        let whole_units = options.whole_units.or(file.whole_units).unwrap_or(false);
        let limits = limits(options)?;
        if let Some(Err(cause)) = options.start.as_ref().map(|start| start.validate(instance)) {
            return Err(Error::new(ErrorKind::InvalidPlan, format!("the start: {cause}")));
        }
        Ok(Self { method, seed, threads, islands, whole_units, limits, settings })
    }

    pub(crate) fn as_file(&self) -> ConfigFile<'_> {
        let general = General {
            format: Some(FORMAT),
            method: Some(self.method),
            seed: Some(self.seed),
            threads: Some(self.threads),
            whole_units: Some(self.whole_units),
            limits: self.limits,
        };
        ConfigFile { general, settings: &self.settings }
    }
}

pub(crate) fn unfit_for_toml(cause: toml::ser::Error) -> Error {
    Error::new(ErrorKind::InvalidOption, format!("the settings cannot be written as TOML: {cause}"))
}

/// The limits in effect, which unlike the other parameters are known before the instance is.
pub(crate) fn limits(options: &Options) -> Result<Limits, Error> {
    let config = &options.config;
    let given = options.limits;
    let file = config.general.limits;
    let any_amount = || 0.0..=f64::INFINITY;

    let time_limit =
        choose(config, "limits.time_limit", given.time_limit, file.time_limit, any_amount())?;
    let generations =
        choose(config, "limits.generations", given.generations, file.generations, 1..=u64::MAX)?;
    let target = choose(config, "limits.target", given.target, file.target, any_amount())?;
    let gap = choose(config, "limits.gap", given.gap, file.gap, 0.0..=100.0)?;
    Ok(Limits { time_limit, generations, target, gap })
}

/// The option if it is set, or else the file's value. One out of `range` is reported against
/// whichever of the two gave it.
fn choose<T: Copy + PartialOrd + Display>(
    config: &Config,
    key: &str,
    option: Option<T>,
    file: Option<T>,
    range: RangeInclusive<T>,
) -> Result<Option<T>, Error> {
    let Some(value) = option.or(file).filter(|value| !range.contains(value)) else {
        return Ok(option.or(file));
    };
    let cause = if value > *range.end() {
        format!("is {value}, and must be at most {}", range.end())
    } else {
        format!("is {value}, and must be at least {}", range.start())
    };
    if option.is_none() {
        return Err(config.fault(key, &cause));
    }
    let name = key.trim_start_matches("limits.").trim_end_matches(".count");
    Err(Error::new(ErrorKind::InvalidOption, format!("{name} {cause}")))
}

fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, NonZero::get).min(MAX_THREADS)
}

pub(crate) fn cells(instance: &Instance) -> usize {
    instance.route_count() * instance.periods().len()
}

//! What a bench compares, and the rules that all run under.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use gata::{Config, Instance, Method, Migration, Options, Topology};
use serde::{Deserialize, Serialize};
use toml::{Table, Value};

use crate::Error;
use crate::corpus::text;
use crate::output::keyword;

/// Settings by name, in a form that a record can store and a message can quote.
pub(super) type Settings = BTreeMap<String, String>;

/// The flags that hold for every run, whatever a config file says.
#[derive(Debug, Clone, Default)]
#[allow(missing_docs, reason = "named after the methods of gata::Options")]
pub struct Rules {
    pub time_limit: Option<Duration>,
    pub generations: Option<u64>,
    pub gap_percent: Option<f64>,
    pub threads: Option<usize>,
    pub islands: Option<usize>,
    pub topology: Option<Topology>,
    pub migration: Option<Migration>,
    pub no_proof: bool,
}

impl Rules {
    fn apply(&self, mut options: Options) -> Options {
        options = self.time_limit.into_iter().fold(options, Options::time_limit);
        options = self.generations.into_iter().fold(options, Options::generations);
        options = self.gap_percent.into_iter().fold(options, Options::gap_percent);
        options = self.threads.into_iter().fold(options, Options::threads);
        options = self.islands.into_iter().fold(options, Options::islands);
        options = self.topology.into_iter().fold(options, Options::topology);
        options = self.migration.into_iter().fold(options, Options::migration);
        if self.no_proof { options.proof(false) } else { options }
    }

    /// Threads are not here but with each contender, as the number that was really used.
    pub(super) fn settings(&self) -> Settings {
        let flags = [
            ("--time-limit", self.time_limit.map(|limit| limit.as_secs_f64().to_string())),
            ("--generations", self.generations.map(|count| count.to_string())),
            ("--gap", self.gap_percent.map(|percent| percent.to_string())),
            ("--islands", self.islands.map(|count| count.to_string())),
            ("--topology", self.topology.map(keyword)),
            ("--migration", self.migration.map(keyword)),
            ("--no-proof", self.no_proof.then(|| "given".to_owned())),
        ];
        flags.into_iter().filter_map(|(flag, value)| Some((flag.to_owned(), value?))).collect()
    }
}

/// A method or a config file, as a record knows it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Contender {
    pub name: String,
    /// The method, the threads and the keys of the config file.
    pub settings: Settings,
    /// Every parameter on the first instance, for the reader. Presets vary with the instance.
    pub parameters: Table,
}

/// The methods, then the config files, each with the options that run it.
pub(super) fn line_up(
    methods: &[Method],
    configs: &[PathBuf],
    rules: &Rules,
    sample: &Instance,
) -> Result<Vec<(Contender, Options)>, Error> {
    let default = [Method::default()];
    let methods = if methods.is_empty() && configs.is_empty() { &default } else { methods };
    let mut given = Vec::new();
    for &method in methods {
        given.push((method.to_string(), Options::new().method(method), Settings::new()));
    }
    for path in configs {
        let options = Options::new().config(Config::read(path)?);
        given.push((text(path.file_stem()), options, config_keys(path)?));
    }

    let mut all: Vec<(Contender, Options)> = Vec::new();
    for (name, options, mut settings) in given {
        if all.iter().any(|(other, _)| other.name == name) {
            return Err(Error::input(name, "names two of the methods and config files"));
        }
        let options = rules.apply(options);
        let parameters = options.effective_config(sample)?.parse::<Table>();
        let mut parameters = parameters.map_err(|cause| Error::input(&name, cause))?;
        parameters.remove("seed");
        for key in ["method", "threads"] {
            flatten(key, &parameters[key], &mut settings);
        }
        all.push((Contender { name, settings, parameters }, options));
    }
    Ok(all)
}

/// What the file says, without its comments and layout.
fn config_keys(path: &Path) -> Result<Settings, Error> {
    let text = std::fs::read_to_string(path).map_err(|cause| Error::unreadable(path, cause))?;
    let table = text.trim_start_matches('\u{feff}').parse::<Table>();
    let mut settings = Settings::new();
    for (key, value) in &table.map_err(|cause| Error::unreadable(path, cause))? {
        if key != "format" && key != "seed" {
            flatten(key, value, &mut settings);
        }
    }
    Ok(settings)
}

fn flatten(key: &str, value: &Value, settings: &mut Settings) {
    match value {
        Value::Table(table) => {
            table.iter().for_each(|(name, v)| flatten(&format!("{key}.{name}"), v, settings));
        }
        Value::String(text) => drop(settings.insert(key.to_owned(), text.clone())),
        other => drop(settings.insert(key.to_owned(), other.to_string())),
    }
}

/// The first setting that differs, in words.
pub(super) fn difference(here: &Settings, there: &Settings) -> Option<String> {
    let key = here.keys().chain(there.keys()).find(|&key| here.get(key) != there.get(key))?;
    let show = |settings: &Settings| settings.get(key).cloned().unwrap_or("not given".to_owned());
    Some(format!("{key} is {} here and {} there", show(here), show(there)))
}

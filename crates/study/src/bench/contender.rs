//! What a bench compares, and the settings that all run under.

use std::collections::BTreeMap;
use std::path::PathBuf;

use gata::internal::{Parameters, config_keys, explicit_options};
use gata::{Config, Instance, Method, Options};
use serde::{Deserialize, Serialize};
use toml::{Table, Value};

use crate::Error;
use crate::corpus::text;

/// Settings by name, in a form that a record can store and a message can quote.
pub(super) type Settings = BTreeMap<String, String>;

/// The options that hold for every run, under the names of their flags, as records store them.
/// Threads are not here but with each contender, as the number that was really used.
pub(super) fn shared_settings(options: &Options) -> Settings {
    let as_flag = |(name, value): (&str, String)| match (name, value.as_str()) {
        ("proof", "false") => ("--no-proof".to_owned(), "given".to_owned()),
        _ => (format!("--{}", name.replace('_', "-")), value),
    };
    explicit_options(options).into_iter().map(as_flag).collect()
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
pub(super) fn contenders(
    methods: &[Method],
    configs: &[PathBuf],
    shared: &Options,
    sample: &Instance,
) -> Result<Vec<(Contender, Options)>, Error> {
    let default = [Method::default()];
    let methods = if methods.is_empty() && configs.is_empty() { &default } else { methods };
    let mut given = Vec::new();
    for &method in methods {
        given.push((method.to_string(), shared.clone().method(method), Settings::new()));
    }
    for path in configs {
        let config = Config::read(path)?;
        let mut settings = Settings::new();
        flatten("", config_keys(&config), &mut settings);
        given.push((text(path.file_stem()), shared.clone().config(config), settings));
    }

    let mut all: Vec<(Contender, Options)> = Vec::new();
    for (name, options, mut settings) in given {
        if all.iter().any(|(other, _)| other.name == name) {
            return Err(Error::input(name, "names two of the methods and config files"));
        }
        let parameters = Parameters::new(&options, sample)?;
        settings.insert("method".to_owned(), parameters.method().to_string());
        settings.insert("threads".to_owned(), parameters.threads().to_string());
        all.push((Contender { name, settings, parameters: parameters.to_table()? }, options));
    }
    Ok(all)
}

/// Adds every value of `table` under its dotted key.
fn flatten(prefix: &str, table: &Table, settings: &mut Settings) {
    for (name, value) in table {
        let key = format!("{prefix}{name}");
        if let Value::Table(inner) = value {
            flatten(&format!("{key}."), inner, settings);
        } else {
            settings.insert(key, value.as_str().map_or_else(|| value.to_string(), str::to_owned));
        }
    }
}

/// The first setting that differs, in words.
pub(super) fn difference(here: &Settings, there: &Settings) -> Option<String> {
    let key = here.keys().chain(there.keys()).find(|&key| here.get(key) != there.get(key))?;
    let show = |settings: &Settings| settings.get(key).cloned().unwrap_or("not given".to_owned());
    Some(format!("{key} is {} here and {} there", show(here), show(there)))
}

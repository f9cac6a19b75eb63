//! Config files: parameters to lay over a method's preset.

use std::collections::HashMap;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use gata_formats::decode_text;
use gata_islands::Limits;
use gata_search::Settings;
use serde::{Deserialize, Serialize};
use toml::de::{DeTable, DeValue, Deserializer};
use toml::{Spanned, Table, Value};

use crate::{Error, ErrorKind, Method};

pub(crate) const FORMAT: u64 = 1;
const MAX_BYTES: u64 = 1 << 16;
const GENERAL_KEYS: [&str; 6] = ["format", "method", "seed", "threads", "whole_units", "limits"];

/// Parameters from a TOML file. Keys that it leaves out keep the values of the method's preset.
///
/// ```
/// use gata::{Config, Generator, Options};
///
/// let config = Config::from_toml("seed = 5\n[islands]\ncount = 3\n[limits]\ngenerations = 2")?;
/// let options = Options::new().config(config).seed(9);
/// let solution = gata::solve(&Generator::new(4, 6).generate()?, &options)?;
/// assert_eq!((solution.islands, solution.seed), (3, 9));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Config {
    pub(crate) general: General,
    /// The keys of `Settings` that the file gives.
    overlay: Table,
    /// Every key that the file gives, but for its format and seed.
    pub(crate) keys: Table,
    origin: String,
    /// The line of each dotted key.
    lines: HashMap<String, usize>,
}

/// The keys that are not parameters of a method.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct General {
    pub(crate) format: Option<u64>,
    pub(crate) method: Option<Method>,
    pub(crate) seed: Option<u64>,
    pub(crate) threads: Option<usize>,
    pub(crate) whole_units: Option<bool>,
    pub(crate) limits: Limits,
}

impl Config {
    /// Reads a config file, in any encoding that an instance may have.
    ///
    /// # Errors
    /// Names the file and line of a syntax error, an unknown key or a value of the wrong type.
    /// Ranges are tested by [`solve`](crate::solve), once the preset is known.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let origin = path.as_ref().display().to_string();
        let unreadable =
            |cause| Error::new(ErrorKind::Unreadable, format!("{origin}: cannot be read: {cause}"));
        let file = File::open(path).map_err(unreadable)?;
        let mut bytes = Vec::new();
        file.take(MAX_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
        Self::from_bytes(&origin, &bytes)
    }

    /// Parses the content of a config file. `file` names it in messages.
    ///
    /// # Errors
    /// As [`Config::read`].
    pub fn from_bytes(file: &str, bytes: &[u8]) -> Result<Self, Error> {
        if bytes.len() as u64 > MAX_BYTES {
            return Err(invalid(format!("{file}: is past the limit of {MAX_BYTES} bytes")));
        }
        let text = decode_text(file, bytes).map_err(|cause| invalid(cause.to_string()))?;
        Self::parse(&text, file.to_owned())
    }

    /// Parses the text of a config file.
    ///
    /// # Errors
    /// As [`Config::read`].
    pub fn from_toml(text: &str) -> Result<Self, Error> {
        Self::parse(text, "config".to_owned())
    }

    /// The method that the file names, if it names one.
    pub fn method(&self) -> Option<Method> {
        self.general.method
    }

    fn parse(text: &str, origin: String) -> Result<Self, Error> {
        let text = text.trim_start_matches('\u{feff}');
        let mut config = Self { origin, ..Self::default() };
        let document = DeTable::parse(text).map_err(|error| config.explain(text, &error))?;
        record_lines(text, document.get_ref(), "", &mut config.lines);
        config.check_format(document.get_ref())?;

        config.take_values(document).map_err(|error| config.explain(text, &error))?;
        Ok(config)
    }

    /// Types and keys are checked here, against the text, since only here do errors have a line.
    fn take_values(&mut self, document: Spanned<DeTable>) -> Result<(), toml::de::Error> {
        let span = document.span();
        let reader = |table| Deserializer::from(Spanned::new(span.clone(), table));
        let mut entries = document.into_inner();
        let (general, method_tables): (DeTable, DeTable) = entries
            .clone()
            .into_iter()
            .partition(|(key, _)| GENERAL_KEYS.contains(&key.get_ref().as_ref()));

        self.general = General::deserialize(reader(general))?;
        Settings::deserialize(reader(method_tables.clone()))?;
        self.overlay = Table::deserialize(reader(method_tables))?;

        entries.remove("format");
        entries.remove("seed");
        // A `Table` holds no integer past 2^63, which a generation limit may be.
        self.keys = Table::deserialize(reader(entries)).unwrap_or_else(|_| self.overlay.clone());
        Ok(())
    }

    /// Comes before all else, since a newer file is bound to have unknown keys too.
    fn check_format(&self, document: &DeTable) -> Result<(), Error> {
        let Some(value) = document.get("format") else { return Ok(()) };
        let number = value.get_ref().as_integer();
        let cause = match number.and_then(|n| u64::from_str_radix(n.as_str(), n.radix()).ok()) {
            Some(FORMAT) => return Ok(()),
            Some(newer) if newer > FORMAT => {
                format!("is {newer}, from a newer gata; this one reads format {FORMAT}")
            }
            _ => format!("must be {FORMAT}"),
        };
        Err(self.fault("format", &cause))
    }

    pub(crate) fn lay_over(&self, preset: Settings) -> Result<Settings, Error> {
        if self.overlay.is_empty() {
            return Ok(preset);
        }
        let fault = |cause: String| invalid(format!("{}: {}", self.origin, cause.trim_end()));
        let mut table = Table::try_from(preset).map_err(|error| fault(error.to_string()))?;
        merge(&mut table, &self.overlay);
        table.try_into().map_err(|error| fault(error.to_string()))
    }

    /// An error about a dotted key, with its line if the file gives the key.
    pub(crate) fn fault(&self, key: &str, cause: &str) -> Error {
        invalid(match self.lines.get(key) {
            Some(line) => format!("{}, line {line}: {key} {cause}", self.origin),
            None => format!("{}: {key} {cause}", self.origin),
        })
    }

    fn explain(&self, text: &str, error: &toml::de::Error) -> Error {
        let cause = error.message().trim_end();
        let Some(line) = error.span().map(|span| line_at(text, span.start)) else {
            return invalid(format!("{}: {cause}", self.origin));
        };
        let keys_on_line = self.lines.iter().filter(|&(_, &at)| at == line).map(|(key, _)| key);
        let key = keys_on_line.max();
        let cause = match (cause.strip_prefix("unknown field "), key) {
            (Some(names), _) => self.unknown_key(names, line),
            (None, Some(key)) => format!("{key}: {cause}"),
            (None, None) => cause.to_owned(),
        };
        invalid(format!("{}, line {line}: {cause}", self.origin))
    }

    /// `names` is serde's list, in backticks: the unknown key, then those of its table.
    fn unknown_key(&self, names: &str, line: usize) -> String {
        let mut names = names.split('`').skip(1).step_by(2);
        let unknown = names.next().unwrap_or_default();
        let mut known: Vec<_> = names.collect();
        if self.lines.get(unknown) == Some(&line) {
            known.extend(GENERAL_KEYS);
        }
        let likeness = |key: &str| strsim::normalized_damerau_levenshtein(unknown, key);
        let nearest = known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
        let Some(nearest) = nearest else { return format!("unknown key `{unknown}`") };
        format!("unknown key `{unknown}`; the nearest is `{nearest}` (of {})", known.join(", "))
    }
}

fn invalid(message: String) -> Error {
    Error::new(ErrorKind::InvalidConfig, message)
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

fn record_lines(text: &str, table: &DeTable, prefix: &str, lines: &mut HashMap<String, usize>) {
    for (key, value) in table {
        let dotted = format!("{prefix}{}", key.get_ref());
        if let DeValue::Table(inner) = value.get_ref() {
            record_lines(text, inner, &format!("{dotted}."), lines);
        }
        lines.insert(dotted, line_at(text, key.span().start));
    }
}

fn merge(base: &mut Table, overlay: &Table) {
    for (key, value) in overlay {
        match (base.get_mut(key), value) {
            (Some(Value::Table(base)), Value::Table(overlay)) => merge(base, overlay),
            _ => {
                base.insert(key.clone(), value.clone());
            }
        }
    }
}

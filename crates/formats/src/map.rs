//! A user's word on what the tables of an input are.

use std::collections::BTreeMap;
use std::path::Path;

use gata_model::Field;
use gata_model::limits::check_number;
use serde::Deserialize;
use toml::Value;

use crate::error::{ReadError, ReadErrorKind, quoted};
use crate::file::read_file;
use crate::names::{folded, suggestion};
use crate::pattern::{Pattern, Patterns};
use crate::stop::Stop;
use crate::text::decode_text;

const MAP_FORMAT: i64 = 1;
const MAX_MAP_BYTES: usize = 1 << 20;

/// Says which table or column is which figure, which rows count, and how to convert units.
///
/// It goes by names, and whatever it does not mention is read as usual.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Map {
    pub(crate) file: String,
    pub(crate) rules: Vec<Rule>,
    pub(crate) scale: BTreeMap<Role, Factor>,
    values: BTreeMap<Role, Factor>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Document {
    #[serde(rename = "format")]
    _format: u32,
    table: Vec<Rule>,
    scale: BTreeMap<Role, Factor>,
    values: BTreeMap<Role, Factor>,
}

/// What a map says of the tables on some sheets.
#[derive(Debug, Clone, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Rule {
    pub sheet: Option<Pattern>,
    /// A title or a heading, which picks among the tables of the sheet.
    pub with: Option<Pattern>,
    pub figure: Option<Role>,
    pub ignore: bool,
    /// Whether rows and tables for the same thing add up.
    pub add: bool,
    pub columns: BTreeMap<Pattern, Role>,
    pub rows: BTreeMap<Pattern, Role>,
    /// The headings that are periods, and those that are lines.
    pub periods: Patterns,
    pub lines: Patterns,
    pub keep: BTreeMap<Pattern, Patterns>,
    pub drop: BTreeMap<Pattern, Patterns>,
    pub scale: BTreeMap<Role, Factor>,
    /// What texts in place of a number stand for.
    pub cells: BTreeMap<Pattern, Mark>,
    /// By the unit written in a cell, the factor that takes the place of `scale` for it.
    pub units: BTreeMap<Pattern, Factor>,
    /// By figure, the columns that its number in each row is multiplied and divided by.
    multiply: BTreeMap<Role, Patterns>,
    divide: BTreeMap<Role, Patterns>,
}

impl Rule {
    /// Each figure with a column that is a factor of it, and whether that divides.
    pub fn factors(&self) -> impl Iterator<Item = (Role, &Pattern, bool)> {
        [(&self.multiply, false), (&self.divide, true)].into_iter().flat_map(|(all, divides)| {
            all.iter()
                .flat_map(move |(&role, names)| names.0.iter().map(move |x| (role, x, divides)))
        })
    }
}

impl Map {
    /// Reads a map from a TOML file.
    ///
    /// # Errors
    /// If the file cannot be read, or those of [`Map::parse`].
    pub fn read(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let file = path.as_ref().to_string_lossy();
        Self::parse(&file, &decode_text(&file, &read_file(path.as_ref(), &Stop::default())?)?)
    }

    /// Reads a map from TOML text. `file` names it in messages.
    ///
    /// # Errors
    /// Names the line with bad syntax, an unknown key or figure, or a number out of range.
    pub fn parse(file: &str, text: &str) -> Result<Self, ReadError> {
        if text.len() > MAX_MAP_BYTES {
            return Err(ReadError::too_large(file, "too large: a map may have up to 1 MiB"));
        }
        let located = |error: toml::de::Error| {
            let before = text.bytes().take(error.span().map_or(0, |span| span.start));
            let line = 1 + before.filter(|&byte| byte == b'\n').count();
            ReadError::new(format_args!("{file}, line {line}"), error.message().replace('\n', " "))
        };
        let keys: toml::Table = toml::from_str(text).map_err(located)?;
        if keys.get("format").and_then(Value::as_integer) > Some(MAP_FORMAT) {
            let error =
                ReadError::new(file, "this map is newer than this gata reads; upgrade gata");
            return Err(error.of_kind(ReadErrorKind::NewerFormat));
        }
        let Document { table: rules, scale, values, .. } = toml::from_str(text).map_err(located)?;
        let map = Self { file: file.to_owned(), rules, scale, values };
        map.check().map_err(|cause| ReadError::new(file, cause))?;
        Ok(map)
    }

    fn check(&self) -> Result<(), String> {
        let scales = || self.rules.iter().flat_map(|rule| &rule.scale).chain(&self.scale);
        let whole_tables = self.rules.iter().filter_map(|rule| rule.figure.as_ref());
        let rows = self.rules.iter().flat_map(|rule| rule.rows.values());
        let mut figures = (scales().map(|x| x.0).chain(self.values.keys()))
            .chain(self.rules.iter().flat_map(|x| x.multiply.keys().chain(x.divide.keys())))
            .chain(whole_tables.filter(|role| **role != Role::ALLOWED))
            .chain(rows.filter(|role| **role != Role::IGNORE));
        if let Some(role) = figures.find(|x| x.field().is_none() && !Role::FORMS.contains(x)) {
            return Err(format!("{:?} is not a figure", role.0));
        }
        if let Some((role, _)) = scales().find(|(_, factor)| factor.0 == 0.0) {
            return Err(format!("the scale of {} must be above zero", role.0));
        }
        if let Some((unit, _)) = self.rules.iter().flat_map(|x| &x.units).find(|x| x.1.0 == 0.0) {
            return Err(format!("the factor of {} must be above zero", quoted(&unit.written)));
        }
        match self.values.keys().find(|x| x.field().is_none_or(|field| field == Field::Demand)) {
            Some(role) => Err(format!("{} cannot be given under [values]", role.0)),
            None => Ok(()),
        }
    }

    /// The value of `field` wherever the input has none.
    pub(crate) fn value(&self, field: Field) -> Option<f64> {
        self.values.get(&Role(field.key())).map(|value| value.0)
    }
}

/// What a map may call a column, a row or a table.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Role(pub &'static str);

impl Role {
    pub const RATE: Self = Self("rate");
    pub const DOWNTIME: Self = Self("downtime");
    pub const ALLOWED: Self = Self("allowed");
    pub const IGNORE: Self = Self("ignore");
    /// Numbers from which a figure is worked out.
    pub const FORMS: [Self; 2] = [Self::RATE, Self::DOWNTIME];
    const OTHERS: [&str; 10] = [
        "rate",
        "downtime",
        "allowed",
        "item",
        "line",
        "period",
        "period_end",
        "year",
        "figure",
        "ignore",
    ];

    pub fn all() -> impl Iterator<Item = &'static str> {
        Field::ALL.iter().map(|field| field.key()).chain(Self::OTHERS)
    }

    pub fn field(self) -> Option<Field> {
        Field::ALL.iter().copied().find(|field| field.key() == self.0)
    }
}

impl<'de> Deserialize<'de> for Role {
    fn deserialize<D: serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let word = String::deserialize(input)?;
        let key = folded(&word).replace([' ', '-'], "_");
        Self::all().find(|&known| known == key).map(Self).ok_or_else(|| {
            let mut help = suggestion(&key, Self::all());
            if help.is_empty() {
                help = format!("; use one of {}", Self::all().collect::<Vec<_>>().join(", "));
            }
            serde::de::Error::custom(format!("{} is unknown{help}", quoted(&word)))
        })
    }
}

/// A number, which may be written as a fraction such as `"1/60"`.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(try_from = "Value")]
pub(crate) struct Factor(pub f64);

impl TryFrom<Value> for Factor {
    type Error = String;

    fn try_from(value: Value) -> Result<Self, String> {
        let fraction = |text: &str| {
            let (above, below) = text.split_once('/').unwrap_or((text, "1"));
            Some(above.trim().parse::<f64>().ok()? / below.trim().parse::<f64>().ok()?)
        };
        let number = match value {
            Value::Integer(number) => Some(number as f64),
            Value::Float(number) => Some(number),
            Value::String(text) => fraction(&text),
            _ => None,
        };
        let number = number.ok_or(
            "expected a number, or a fraction such as \"1/60\"; for a column, use `multiply` or \
             `divide` beneath a [[table]]",
        )?;
        check_number(number).map(|()| Self(number)).map_err(|cause| format!("the number {cause}"))
    }
}

/// What a text in place of a number stands for.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(try_from = "Value")]
pub(crate) enum Mark {
    Blank,
    /// The line cannot make the item.
    Cannot,
    Number(f64),
}

impl TryFrom<Value> for Mark {
    type Error = &'static str;

    fn try_from(value: Value) -> Result<Self, Self::Error> {
        match value.as_str() {
            Some("blank") => Ok(Self::Blank),
            Some("cannot") => Ok(Self::Cannot),
            _ => Factor::try_from(value)
                .map(|x| Self::Number(x.0))
                .or(Err("expected \"cannot\", \"blank\" or a number from zero up")),
        }
    }
}

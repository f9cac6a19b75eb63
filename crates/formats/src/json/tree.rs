//! A JSON document that, unlike `serde_json::Value`, refuses repeated keys and stops at the size
//! limits while it is being parsed.

use std::borrow::Cow;
use std::collections::HashSet;
use std::fmt;

use gata_model::limits::{MAX_ITEMS, MAX_LINES, MAX_ROUTES};
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};

use crate::error::{ReadError, ReadErrorKind, quoted};
use crate::stop::Stop;
use crate::version::check_version;

/// Values in an instance of the largest size, apart from its lists of numbers.
const MAX_VALUES: usize = 5 * MAX_ROUTES + 15 * MAX_ITEMS;
/// The longest object of ours is an item's lines.
const MAX_KEYS: usize = MAX_LINES;
/// Up to this many keys, comparing each with all before is faster than hashing them.
const FEW_KEYS: usize = 16;
/// Steps of the path to a syntax error that are shown.
const PATH_SHOWN: usize = 6;

#[derive(Debug, Clone)]
pub(super) enum Node {
    Null,
    Bool(bool),
    Number(f64),
    Text(Box<str>),
    /// A list of nothing but numbers, at a third of the memory.
    Numbers(Box<[f64]>),
    List(Box<[Node]>),
    Object(Box<[(String, Node)]>),
}

impl Node {
    /// The value of `key`, unless it is absent or null.
    pub fn get(&self, key: &str) -> Option<&Node> {
        let Self::Object(entries) = self else { return None };
        entries.iter().find(|x| x.0 == key && !matches!(x.1, Self::Null)).map(|x| &x.1)
    }

    /// The entries of a list.
    pub fn entries(&self) -> Option<Cow<'_, [Node]>> {
        match self {
            Self::Numbers(numbers) => Some(numbers.iter().copied().map(Self::Number).collect()),
            Self::List(entries) => Some(Cow::Borrowed(entries)),
            _ => None,
        }
    }

    /// The length of a list.
    pub fn entry_count(&self) -> Option<usize> {
        match self {
            Self::Numbers(numbers) => Some(numbers.len()),
            Self::List(entries) => Some(entries.len()),
            _ => None,
        }
    }

    /// A name may be written as a number.
    pub fn as_name(&self) -> Option<String> {
        match self {
            Self::Text(text) => Some(text.to_string()),
            Self::Number(number) => Some(number.to_string()),
            _ => None,
        }
    }

    /// Refuses a document of a newer format before anything else is said about it.
    pub fn check_format(&self, file: &str) -> Result<(), ReadError> {
        match self.get("format") {
            None => Ok(()),
            Some(Self::Number(version)) => check_version(file, *version),
            Some(other) => {
                Err(ReadError::new(file, format!("format is {other}, and must be a number")))
            }
        }
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => f.write_str("null"),
            Self::Bool(value) => write!(f, "{value}"),
            Self::Number(value) => write!(f, "{value}"),
            Self::Text(text) => write!(f, "the text {}", quoted(text)),
            Self::Numbers(_) | Self::List(_) => f.write_str("a list"),
            Self::Object(_) => f.write_str("an object"),
        }
    }
}

/// Parses a document whose lists of numbers hold at most `max_numbers` in all.
pub(super) fn parse(
    file: &str,
    text: &str,
    max_numbers: usize,
    stop: &Stop,
) -> Result<Node, ReadError> {
    let mut parser = Parser {
        values_left: MAX_VALUES,
        max_numbers,
        numbers: 0,
        path: Vec::new(),
        stop: stop.clone(),
        kind: ReadErrorKind::Invalid,
    };
    let mut source = serde_json::Deserializer::from_str(text);
    let parsed = parser.deserialize(&mut source).and_then(|node| source.end().map(|()| node));
    parsed.map_err(|error| {
        let path: String = parser.path.iter().rev().take(PATH_SHOWN).map(|x| &**x).collect();
        let kind = if error.is_data() { "" } else { "invalid JSON: " };
        ReadError::new(format!("{file}{path}"), format!("{kind}{error}{}", hint(text, &error)))
            .of_kind(parser.kind)
    })
}

/// What stands at a syntax error, for the slips that the parser's message leaves unclear.
fn hint(text: &str, error: &serde_json::Error) -> &'static str {
    let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
    match line.as_bytes().get(error.column().saturating_sub(1)..).unwrap_or_default() {
        _ if !error.is_syntax() => "",
        [b'N', b'a', b'N', ..] => "; NaN is not a number",
        [b'I', b'n', b'f', ..] => "; Infinity is not a number",
        [b'/' | b'#', ..] => "; JSON has no comments",
        [b'\'', ..] | [0xe2, 0x80, ..] => "; text needs straight double quotes",
        _ => "",
    }
}

struct Parser {
    values_left: usize,
    max_numbers: usize,
    numbers: usize,
    /// Filled while an error unwinds, so the innermost step comes first.
    path: Vec<String>,
    stop: Stop,
    kind: ReadErrorKind,
}

impl Parser {
    fn count_values<E: de::Error>(&mut self, count: usize) -> Result<(), E> {
        let left = self.values_left.checked_sub(count);
        self.values_left = left.ok_or_else(|| self.too_large("file", MAX_VALUES, "values"))?;
        Ok(())
    }

    fn too_large<E: de::Error>(&mut self, what: &str, limit: usize, unit: &str) -> E {
        self.kind = ReadErrorKind::TooLarge;
        E::custom(format!("the {what} goes past the limit of {limit} {unit}"))
    }
}

impl<'de> DeserializeSeed<'de> for &mut Parser {
    type Value = Node;

    fn deserialize<D: de::Deserializer<'de>>(self, source: D) -> Result<Node, D::Error> {
        self.stop.check(1).map_err(de::Error::custom)?;
        source.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for &mut Parser {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Node, E> {
        Ok(Node::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Node, E> {
        Ok(Node::Bool(value))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Node, E> {
        Ok(Node::Number(value as f64))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Node, E> {
        Ok(Node::Number(value as f64))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Node, E> {
        Ok(Node::Number(value))
    }

    fn visit_str<E>(self, value: &str) -> Result<Node, E> {
        Ok(Node::Text(value.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut source: A) -> Result<Node, A::Error> {
        // Numbers are kept bare until an entry of another kind turns up.
        let mut numbers = Vec::new();
        let mut list = Vec::new();
        while let Some(node) = source.next_element_seed(&mut *self).inspect_err(|_| {
            self.path.push(format!(" entry {}", numbers.len() + list.len() + 1));
        })? {
            if numbers.len() + list.len() == MAX_ITEMS {
                return Err(self.too_large("list", MAX_ITEMS, "entries"));
            }
            match node {
                Node::Number(number) if list.is_empty() => numbers.push(number),
                _ => {
                    self.count_values(numbers.len() + 1)?;
                    list.extend(numbers.drain(..).map(Node::Number));
                    list.push(node);
                }
            }
        }
        if numbers.is_empty() {
            return Ok(Node::List(list.into()));
        }
        self.numbers += numbers.len();
        if self.numbers > self.max_numbers {
            return Err(self.too_large("file", self.max_numbers, "numbers"));
        }
        Ok(Node::Numbers(numbers.into()))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut source: A) -> Result<Node, A::Error> {
        let mut entries: Vec<(String, Node)> = Vec::new();
        let mut seen = HashSet::new();
        while let Some(key) = source.next_key::<String>()? {
            self.count_values(1)?;
            let is_repeated = entries.iter().take(FEW_KEYS).any(|(earlier, _)| *earlier == key)
                || (entries.len() >= FEW_KEYS && !seen.insert(key.clone()));
            let value = if entries.len() == MAX_KEYS {
                Err(self.too_large("object", MAX_KEYS, "keys"))
            } else if !is_repeated {
                source.next_value_seed(&mut *self)
            } else {
                Err(de::Error::custom("duplicate key"))
            };
            let value = value.inspect_err(|_| {
                let name = entries.iter().find(|x| x.0 == "name").and_then(|x| x.1.as_name());
                let name = name.map(|name| format!(" ({})", quoted(&name))).unwrap_or_default();
                self.path.push(format!("{name}, {}", quoted(&key)));
            })?;
            entries.push((key, value));
        }
        Ok(Node::Object(entries.into()))
    }
}

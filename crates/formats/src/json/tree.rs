//! A JSON document that, unlike `serde_json::Value`, refuses repeated keys and stops at the size
//! limits while it is being parsed.

use std::collections::HashSet;
use std::fmt;

use gata_model::limits::{MAX_CELLS, MAX_ITEMS};
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};

use crate::error::{ReadError, ReadErrorKind, check_version, quoted};
use crate::stop::Stop;

/// Values in an instance of the largest size: the demand, and ten more for each item.
pub(super) const INSTANCE_VALUES: usize = MAX_CELLS + 10 * MAX_ITEMS;
/// No object of ours has nearly as many keys.
const MAX_KEYS: usize = 1_000;
/// Steps of the path to a syntax error that are shown.
const PATH_SHOWN: usize = 6;

#[derive(Debug)]
pub(super) enum Node {
    Null,
    Bool(bool),
    Number(f64),
    Text(Box<str>),
    List(Box<[Node]>),
    Object(Box<[(String, Node)]>),
}

impl Node {
    /// The value of `key`, unless it is absent or null.
    pub fn get(&self, key: &str) -> Option<&Node> {
        let Self::Object(entries) = self else { return None };
        entries.iter().find(|x| x.0 == key && !matches!(x.1, Self::Null)).map(|x| &x.1)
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
            Self::List(_) => f.write_str("a list"),
            Self::Object(_) => f.write_str("an object"),
        }
    }
}

/// Parses a document of at most `max_values` values.
pub(super) fn parse(
    file: &str,
    text: &str,
    max_values: usize,
    stop: &Stop,
) -> Result<Node, ReadError> {
    let mut parser = Parser {
        values_left: max_values,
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
    /// Filled while an error unwinds, so the innermost step comes first.
    path: Vec<String>,
    stop: Stop,
    kind: ReadErrorKind,
}

impl Parser {
    fn too_large<E: de::Error>(&mut self, what: &str, limit: usize, unit: &str) -> E {
        self.kind = ReadErrorKind::TooLarge;
        E::custom(format!("the {what} goes past the limit of {limit} {unit}"))
    }
}

impl<'de> DeserializeSeed<'de> for &mut Parser {
    type Value = Node;

    fn deserialize<D: de::Deserializer<'de>>(self, source: D) -> Result<Node, D::Error> {
        if self.values_left == 0 {
            return Err(self.too_large("file", MAX_CELLS, "item-periods"));
        }
        self.values_left -= 1;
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
        let mut list = Vec::new();
        while let Some(node) = source
            .next_element_seed(&mut *self)
            .inspect_err(|_| self.path.push(format!(" entry {}", list.len() + 1)))?
        {
            if list.len() == MAX_ITEMS {
                return Err(self.too_large("list", MAX_ITEMS, "entries"));
            }
            list.push(node);
        }
        Ok(Node::List(list.into()))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut source: A) -> Result<Node, A::Error> {
        let mut entries: Vec<(String, Node)> = Vec::new();
        let mut seen = HashSet::new();
        while let Some(key) = source.next_key::<String>()? {
            let value = if seen.len() == MAX_KEYS {
                Err(self.too_large("object", MAX_KEYS, "keys"))
            } else if seen.insert(key.clone()) {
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

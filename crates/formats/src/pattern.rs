//! The names by which a map picks sheets, columns, rows and values.

use crate::names::folded;
use serde::Deserialize;
use toml::Value;

/// A name in any case and spacing, in which `*` stands for any text.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(from = "String")]
pub(crate) struct Pattern {
    pub written: String,
    folded: String,
}

impl From<String> for Pattern {
    fn from(written: String) -> Self {
        Self { folded: folded(&written), written }
    }
}

impl Pattern {
    /// Like [`matches`](Self::matches), where `*` stands only for itself.
    pub fn is(&self, text: &str) -> bool {
        self.folded == folded(text)
    }

    pub fn matches(&self, text: &str) -> bool {
        let text = folded(text);
        let Some((first, rest)) = self.folded.split_once('*') else { return self.folded == text };
        let (middle, last) = rest.rsplit_once('*').unwrap_or(("", rest));
        let inner = text.strip_prefix(first).and_then(|text| text.strip_suffix(last));
        inner
            .and_then(|inner| {
                middle.split('*').try_fold(inner, |x, part| Some(x.split_once(part)?.1))
            })
            .is_some()
    }
}

/// One name or a list of them. Numbers, dates and truth values count as they are written.
#[derive(Debug, Clone, Default, PartialEq, Deserialize)]
#[serde(try_from = "Value")]
pub(crate) struct Patterns(pub Vec<Pattern>);

impl TryFrom<Value> for Patterns {
    type Error = &'static str;

    fn try_from(value: Value) -> Result<Self, Self::Error> {
        let pattern = |value| match value {
            Value::String(text) => Ok(Pattern::from(text)),
            Value::Array(_) | Value::Table(_) => Err("expected a name or a list of names"),
            Value::Float(number) => Ok(number.to_string().into()),
            other => Ok(other.to_string().into()),
        };
        let values = if let Value::Array(values) = value { values } else { vec![value] };
        values.into_iter().map(pattern).collect::<Result<_, _>>().map(Self)
    }
}

impl Patterns {
    pub fn matches(&self, text: &str) -> bool {
        self.0.iter().any(|pattern| pattern.matches(text))
    }
}

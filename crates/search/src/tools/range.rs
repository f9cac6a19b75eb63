//! Testing a parameter against its range.

use std::fmt::Display;
use std::ops::RangeInclusive;

/// A parameter that is out of its range.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{key} {cause}")]
pub struct InvalidSetting {
    /// The parameter's dotted key in a config file.
    pub key: &'static str,
    /// Its value and the rule that it breaks.
    pub cause: String,
}

pub(crate) fn within<T: PartialOrd + Display>(
    key: &'static str,
    value: T,
    range: RangeInclusive<T>,
) -> Result<(), InvalidSetting> {
    if range.contains(&value) {
        return Ok(());
    }
    let cause = format!("is {value}, and must be from {} to {}", range.start(), range.end());
    Err(InvalidSetting { key, cause })
}

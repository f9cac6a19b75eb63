//! Parsers for the values of flags.

use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use gata::Method;

pub fn method() -> impl TypedValueParser<Value = Method> {
    named(Method::ALL.iter().map(|&method| (method.name(), method)))
}

/// Parses one of a few names, which help, completions and suggestions then know.
pub fn named<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<_> = choices.into_iter().collect();
    PossibleValuesParser::new(choices.iter().map(|&(name, _)| name)).try_map(move |text| {
        let chosen = choices.iter().find(|&&(name, _)| name == text);
        chosen.map(|&(_, value)| value).ok_or("is none of the choices")
    })
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("must be a number of seconds, and not negative"),
    }
}

pub fn number(text: &str) -> Result<f64, &'static str> {
    text.parse().map_err(|_| "must be a plain number such as 12.5, with no unit or comma")
}

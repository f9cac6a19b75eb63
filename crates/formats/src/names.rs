//! Finding items and periods by the names that people type.

use std::collections::HashMap;

use crate::error::quoted;

/// Below this similarity, a suggestion would be a guess.
const NEAR: f64 = 0.6;
/// Comparing names takes quadratic time, so only this much of them is compared.
const COMPARED_LENGTH: usize = 64;

/// A list of names to look things up in.
pub(crate) struct Names {
    exact: HashMap<String, usize>,
}

impl Names {
    pub fn new<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        Self { exact: names.into_iter().map(str::to_owned).zip(0..).collect() }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.exact.get(name).copied()
    }
}

/// `; did you mean "x"?` for the candidate nearest to `word`, or nothing if none is near.
pub(crate) fn suggestion<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    let head = |text: &str| text.chars().take(COMPARED_LENGTH).collect::<String>().to_lowercase();
    let word = head(word);
    let scored = candidates.into_iter().map(|candidate| {
        (strsim::normalized_damerau_levenshtein(&word, &head(candidate)), candidate)
    });
    match scored.max_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((score, nearest)) if score >= NEAR => format!("; did you mean {}?", quoted(nearest)),
        _ => String::new(),
    }
}

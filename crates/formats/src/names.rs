//! Finding items and periods by the names that people type.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::hash::Hash;

use unicode_normalization::UnicodeNormalization;

use crate::error::quoted;

/// Below this similarity, a suggestion would be a guess.
const NEAR: f64 = 0.6;
/// Comparing names takes quadratic time, so only this much of them is compared.
const COMPARED_LENGTH: usize = 64;
/// An error must come quickly even where there are very many names to suggest.
const COMPARED_NAMES: usize = 5_000;

/// Positions by key; `None` where several share the key.
pub(crate) struct Index<K>(HashMap<K, Option<usize>>);

impl<K: Hash + Eq> Index<K> {
    pub fn new(entries: impl IntoIterator<Item = (K, usize)>) -> Self {
        let mut index = HashMap::new();
        for (key, position) in entries {
            let entry = index.entry(key).or_insert(Some(position));
            *entry = entry.filter(|&earlier| earlier == position);
        }
        Self(index)
    }

    pub fn get(&self, key: &K) -> Option<usize> {
        self.0.get(key).copied().flatten()
    }
}

/// A list of names to look things up in.
pub(crate) struct Names {
    exact: HashMap<String, usize>,
    /// By [`folded`] and by [`loose`] name. Most files never need them.
    retyped: OnceCell<[Index<String>; 2]>,
}

impl Names {
    pub fn new<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        let exact = names.into_iter().map(str::to_owned).zip(0..).collect();
        Self { exact, retyped: OnceCell::new() }
    }

    /// The position of `name`, or else of the only name that it could be a retyping of.
    pub fn find(&self, name: &str) -> Option<usize> {
        if let Some(&position) = self.exact.get(name) {
            return Some(position);
        }
        let [by_folded, by_loose] =
            self.retyped.get_or_init(|| [self.index(folded), self.index(loose)]);
        by_folded
            .get(&folded(name))
            .or_else(|| by_loose.get(&loose(name)))
            .or_else(|| by_folded.get(&folded(&ungarbled(name)?)))
    }

    fn index(&self, key: fn(&str) -> String) -> Index<String> {
        Index::new(self.exact.iter().map(|(name, &position)| (key(name), position)))
    }
}

/// Spaces, and the characters of no width that come along when text is pasted.
pub(crate) fn is_invisible(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}')
}

/// The same for names that differ only in case, spacing, or how Unicode spells a character.
pub(crate) fn folded(name: &str) -> String {
    let plain = name.nfkc().filter(|&c| c.is_whitespace() || !is_invisible(c)).map(|c| match c {
        '\u{2010}'..='\u{2015}' | '\u{2212}' => '-',
        '\u{2018}' | '\u{2019}' => '\'',
        '\u{201c}' | '\u{201d}' => '"',
        _ => c,
    });
    let cased: String = plain.flat_map(char::to_uppercase).flat_map(char::to_lowercase).collect();
    cased.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// "Crème" for "CrÃ¨me": UTF-8 that a spreadsheet opened as Windows-1252.
fn ungarbled(name: &str) -> Option<String> {
    let (bytes, _, is_lossy) = encoding_rs::WINDOWS_1252.encode(name);
    String::from_utf8(bytes.into_owned()).ok().filter(|_| !is_lossy)
}

/// Also without spaces, and without the zeros that a spreadsheet takes from a code or adds to it.
fn loose(name: &str) -> String {
    let key = folded(name).replace(' ', "");
    let whole = key.strip_suffix(".0").or(key.strip_suffix(".00")).unwrap_or(&key);
    let is_code = !whole.is_empty() && whole.bytes().all(|byte| byte.is_ascii_digit());
    if is_code { format!("{:0>1}", whole.trim_start_matches('0')) } else { key }
}

/// `; did you mean "x"?` for the candidate nearest to `word`, or nothing if none is near.
pub(crate) fn suggestion<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    nearest(word, candidates).map_or(String::new(), |x| format!("; did you mean {}?", quoted(x)))
}

/// Whether `word` is near one of `names`, or has markup left in it.
/// Codes that differ in a digit are other codes.
pub(crate) fn is_misspelling(word: &str, names: &[String]) -> bool {
    let digits = |text: &str| text.replace(|c: char| !c.is_numeric(), "");
    word.contains(|c: char| c.is_control() || c == '<')
        || nearest(word, names.iter().map(String::as_str))
            .is_some_and(|name| digits(name) == digits(word))
}

fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let head = |text: &str| text.chars().take(COMPARED_LENGTH).collect::<String>().to_lowercase();
    let word = head(word);
    let scored = candidates.into_iter().take(COMPARED_NAMES).map(|candidate| {
        (strsim::normalized_damerau_levenshtein(&word, &head(candidate)), candidate)
    });
    let (score, nearest) = scored.max_by(|a, b| a.0.total_cmp(&b.0))?;
    (score >= NEAR).then_some(nearest)
}

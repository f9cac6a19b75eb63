//! Names in cells. As in a spreadsheet, a leading apostrophe says "the rest is exactly the name".

use std::borrow::Cow;

use crate::names::is_invisible;
use crate::sheet::UNCALCULATED;

/// The name that a cell's text stands for.
pub(crate) fn name(text: &str) -> &str {
    let text = text.strip_prefix("=\"").and_then(|x| x.strip_suffix('"')).unwrap_or(text);
    text.strip_prefix('\'').unwrap_or_else(|| text.trim_matches(is_invisible))
}

/// Whether the name is to be taken as it stands, and never as a keyword or a retyping.
pub(crate) fn is_literal(text: &str) -> bool {
    text.starts_with('\'')
}

/// The text of a cell that reads back as `name`.
pub(crate) fn protected(name: &str, must_be_literal: bool) -> Cow<'_, str> {
    if must_be_literal || self::name(name) != name || fault(name).is_some() {
        format!("'{name}").into()
    } else {
        name.into()
    }
}

/// Says what is wrong with a cell that a spreadsheet could not calculate, in any language.
pub(crate) fn fault(text: &str) -> Option<String> {
    let text = text.trim();
    if text == UNCALCULATED {
        return Some(
            "is a formula with no stored result; open the workbook and save it".to_owned(),
        );
    }
    let is_error = text.starts_with("Err:")
        || text.starts_with("###")
        || ["#N/A", "#NV", "#N/D", "#N/B"].contains(&text)
        || (text.starts_with('#')
            && text.ends_with(['!', '?'])
            && !text.contains(char::is_lowercase));
    is_error.then(|| format!("is the spreadsheet error {}", crate::error::quoted(text)))
}

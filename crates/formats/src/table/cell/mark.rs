//! Marks that say whether a line can make an item.

use super::words::is_among;
use crate::names::folded;

const YES: &str = "x y yes true ok ja j oui si sì sí sim tak ✓ ✔";
const NO: &str = "n no false nein non nee não nie na nvt entfällt -- --- ✗ ✘";
/// Marks for "not available", which may also be said of the number itself.
const NOT_AVAILABLE: &str = "nd ka nv nb sd";

pub(crate) fn says_yes(text: &str) -> bool {
    is_among(&folded(text), YES)
}

pub(crate) fn says_no(text: &str) -> bool {
    says_one_of(text, NO) || says_not_available(text)
}

pub(crate) fn says_not_available(text: &str) -> bool {
    says_one_of(text, NOT_AVAILABLE)
}

/// "n/a", "n.a." and "N. A." are the same mark.
fn says_one_of(text: &str, marks: &str) -> bool {
    !text.ends_with(|c: char| c.is_ascii_digit())
        && is_among(&folded(text).replace(['.', '/', ' '], ""), marks)
}

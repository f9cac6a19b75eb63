//! Numbers as spreadsheets print them: with a decimal point or comma, grouped, or as money.

use unicode_normalization::UnicodeNormalization;

use super::unit_words::calendar_unit;
use super::vocabulary::UNIT_WORDS;
use super::words::{canonical, clock_unit, is_among, words};
use crate::error::Concern;
use crate::names::is_invisible;
use crate::sheet::{Cell, Row};

pub(crate) const CURRENCY_SIGNS: [char; 7] = ['€', '$', '£', '¥', '₹', '₩', '₽'];
const CURRENCY_CODES: [&str; 15] = [
    "EUR", "USD", "GBP", "CHF", "PLN", "BRL", "INR", "MXN", "R$", "US$", "Rs.", "Rs", "kr", "zł",
    "Kč",
];

/// Longer text after a number is a remark.
const MAX_UNIT_BYTES: usize = 30;

/// The value of a cell if the decimal mark is a point, and if it is a comma.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Readings {
    pub point: Option<f64>,
    pub comma: Option<f64>,
}

impl Readings {
    pub fn of(cell: Cell<'_>) -> Self {
        let both = |number| Self { point: number, comma: number };
        let text = match cell {
            Cell::Number(number) => return both(Some(number)),
            Cell::Text(text) if text.bytes().all(|x| x.is_ascii_digit()) => {
                return both(text.parse().ok());
            }
            Cell::Text(text) if begins_with_name(text) => return both(None),
            Cell::Text(text) => text,
        };
        // East Asian keyboards type digits of full width.
        let is_wide = text.contains(|c| ('０'..='９').contains(&c));
        let text = if is_wide { &text.nfkc().collect::<String>() } else { text };
        let (sign, digits) = signed(without_currency(super::label::name(text)));
        let digits = without_currency(digits);
        // The accounting format prints zero as a dash.
        if digits.is_empty() && sign < 0.0 {
            return both(Some(0.0));
        }
        let read = |decimal, group| Some(sign * parse(digits, decimal, group)? + 0.0);
        Self { point: read('.', ','), comma: read(',', '.') }
    }

    /// Either value, for where it does not matter which.
    pub fn any(self) -> Option<f64> {
        self.point.or(self.comma)
    }
}

/// The number and the unit of a text such as "120 min", "1,5 h" or "0.2 €/kg".
pub(crate) fn split_unit(text: &str) -> Option<(&str, &str)> {
    let text = text.trim();
    if !text.starts_with(|c: char| c.is_ascii_digit())
        || text.ends_with(|c: char| c.is_ascii_digit())
    {
        return None;
    }
    let start = text.find(|c: char| c.is_alphabetic() || CURRENCY_SIGNS.contains(&c))?;
    let (number, unit) = (text[..start].trim_end(), &text[start..]);
    // "5S" and "1 T" are codes and periods, and "3 €" is a plain number.
    if unit.len() > MAX_UNIT_BYTES
        || (unit.len() == 1 && unit != "L" && unit != unit.to_lowercase())
    {
        return None;
    }
    let words = words(unit);
    let (first, rest) = words.split_first()?;
    let leads = clock_unit(first).is_some()
        || canonical(first) == "unit"
        || (canonical(first) == "money" && !rest.is_empty());
    let follows =
        |word: &String| is_among(canonical(word), UNIT_WORDS) || calendar_unit(word).is_some();
    (leads && rest.iter().all(follows) && Readings::of(Cell::Text(number)).any().is_some())
        .then_some((number, unit))
}

/// The number in a cell, whatever its decimal mark and its unit.
pub(crate) fn magnitude(cell: Cell<'_>) -> Option<f64> {
    Readings::of(cell).any().or_else(|| Readings::of(Cell::Text(split_unit(&cell.text())?.0)).any())
}

pub(crate) fn is_number(cell: Cell<'_>) -> bool {
    magnitude(cell).is_some()
}

/// Whether the cell holds a number other than zero.
pub(crate) fn is_quantity(cell: Cell<'_>) -> bool {
    magnitude(cell).is_some_and(|number| number != 0.0)
}

pub(crate) fn has_number(row: Row<'_>) -> bool {
    row.cells().any(|cell| is_number(cell.1))
}

/// How much it may matter that `row` is not used.
pub(crate) fn concern_of(row: Row<'_>) -> Concern {
    if row.cells().any(|cell| is_quantity(cell.1)) { Concern::Omission } else { Concern::Harmless }
}

/// Whether `text` begins with a letter that starts no currency. Most names do, and are many.
fn begins_with_name(text: &str) -> bool {
    let &[first, second, ..] = text.as_bytes() else { return false };
    first.is_ascii_alphabetic()
        && CURRENCY_CODES.iter().all(|code| code.as_bytes()[..2] != [first, second])
}

fn without_currency(text: &str) -> &str {
    let is_digit = |c: char| c.is_ascii_digit();
    if text.starts_with(is_digit) && text.ends_with(is_digit) {
        return text;
    }
    let text = text.trim_matches(|c| is_invisible(c) || CURRENCY_SIGNS.contains(&c));
    let strip = |code| text.strip_prefix(code).or(text.strip_suffix(code));
    CURRENCY_CODES.into_iter().find_map(strip).unwrap_or(text).trim_matches(is_invisible)
}

fn signed(text: &str) -> (f64, &str) {
    const MINUS: [char; 4] = ['-', '\u{2212}', '\u{2013}', '\u{2014}'];
    let bracketed = || text.strip_prefix('(')?.strip_suffix(')').filter(|x| !x.is_empty());
    match text.strip_prefix(MINUS).or(text.strip_suffix(MINUS)).or_else(bracketed) {
        Some(digits) => (-1.0, digits),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn parse(text: &str, decimal: char, group: char) -> Option<f64> {
    let (mantissa, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
    let (whole, fraction) = mantissa.split_once(decimal).unwrap_or((mantissa, ""));
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let is_gap = |c: char| c == group || c == '\'' || c == '\u{2019}' || c.is_whitespace();
    let groups: Vec<_> = whole.split(is_gap).collect();
    let is_grouped_well = match groups[..] {
        [first, ref middle @ .., last] => {
            // India groups by twos above the last three digits.
            let is_even = |width| first.len() <= width && middle.iter().all(|x| x.len() == width);
            let leads = !first.is_empty() && !first.starts_with('0');
            leads && last.len() == 3 && exponent.is_empty() && (is_even(3) || is_even(2))
        }
        _ => true,
    };
    (is_grouped_well && is_digits(fraction) && groups.iter().all(|digits| is_digits(digits)))
        .then(|| format!("{}.{fraction}{exponent}", groups.concat()).parse().ok())?
}

/// The hours in a duration such as `36:00` or `0:01:30`.
pub(crate) fn hours_of_duration(text: &str) -> Option<f64> {
    let parts: Option<Vec<u32>> = text.trim().split(':').map(|part| part.parse().ok()).collect();
    let (hours, minutes, seconds) = match parts?[..] {
        [hours, minutes @ 0..60] => (hours, minutes, 0),
        [hours, minutes @ 0..60, seconds @ 0..60] => (hours, minutes, seconds),
        _ => return None,
    };
    Some(f64::from(hours) + f64::from(60 * minutes + seconds) / 3_600.0)
}

//! Numbers as text, exact and short.

use std::fmt::Write;

/// Outside this range, a number is written with an exponent.
const PLAIN: std::ops::Range<f64> = 1e-5..1e16;

/// Appends the shortest text that reads back as `number`.
pub(crate) fn push_number(text: &mut String, number: f64) {
    let whole = number as i64;
    // Writing to a string cannot fail.
    let _ = if number != 0.0 && !PLAIN.contains(&number.abs()) {
        write!(text, "{number:e}")
    } else if whole as f64 == number {
        write!(text, "{whole}")
    } else {
        write!(text, "{number}")
    };
}

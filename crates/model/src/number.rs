//! Numbers as text, for files, messages and pages alike.

use std::fmt::{self, Write};
use std::ops::Range;

/// Outside this range, an exact number is written with an exponent.
const PLAIN_WHEN_EXACT: Range<f64> = 1e-5..1e16;
/// Outside this range, a rounded number is written with an exponent.
const PLAIN_WHEN_ROUNDED: Range<f64> = 1e-5..1e15;

/// A number and how to show it. It prints through [`fmt::Display`].
#[derive(Debug, Clone, Copy)]
pub struct Number {
    value: f64,
    precision: Precision,
    is_grouped: bool,
}

#[derive(Debug, Clone, Copy)]
enum Precision {
    Exact,
    Fixed(usize),
    Rounded(usize),
    Significant(usize),
}

impl Number {
    /// The shortest text that reads back as `value`.
    pub fn exact(value: f64) -> Self {
        Self::new(value, Precision::Exact)
    }

    /// With exactly this many decimals.
    pub fn fixed(value: f64, decimals: usize) -> Self {
        Self::new(value, Precision::Fixed(decimals))
    }

    /// With at most this many decimals, and no trailing zeros.
    pub fn rounded(value: f64, decimals: usize) -> Self {
        Self::new(value, Precision::Rounded(decimals))
    }

    /// To at least `digits` significant digits, with no trailing zeros. Only zero reads as 0.
    /// A very small or very large number gets two digits and an exponent.
    pub fn significant(value: f64, digits: usize) -> Self {
        Self::new(value, Precision::Significant(digits))
    }

    /// Puts commas between the thousands.
    #[must_use]
    pub fn grouped(self) -> Self {
        Self { is_grouped: true, ..self }
    }

    /// Appends the number to `text`.
    pub fn push_to(self, text: &mut String) {
        // Writing to a string cannot fail.
        let _ = self.write(text);
    }

    fn new(value: f64, precision: Precision) -> Self {
        Self { value, precision, is_grouped: false }
    }

    fn write(self, out: &mut impl Write) -> fmt::Result {
        let value = self.value;
        let is_outside = |range: Range<f64>| value != 0.0 && !range.contains(&value.abs());
        let digits = match self.precision {
            _ if !value.is_finite() => return write!(out, "{value}"),
            Precision::Exact if is_outside(PLAIN_WHEN_EXACT) => return write!(out, "{value:e}"),
            Precision::Exact if self.is_grouped => value.abs().to_string(),
            // Whole numbers print several times as fast as integers.
            Precision::Exact if value as i64 as f64 == value => {
                return out.write_str(itoa::Buffer::new().format(value as i64));
            }
            Precision::Exact => return write!(out, "{value}"),
            Precision::Fixed(decimals) => format!("{:.decimals$}", value.abs()),
            Precision::Rounded(decimals) => without_trailing_zeros(value.abs(), decimals),
            Precision::Significant(_) if value == 0.0 => "0".to_owned(),
            Precision::Significant(_) if is_outside(PLAIN_WHEN_ROUNDED) => {
                return write!(out, "{value:.1e}");
            }
            Precision::Significant(digits) => {
                let decimals = digits as f64 - 1.0 - value.abs().log10().floor();
                without_trailing_zeros(value.abs(), decimals.max(0.0) as usize)
            }
        };
        if value < 0.0 && digits.bytes().any(|byte| byte > b'0') {
            out.write_char('-')?;
        }
        if self.is_grouped { write_grouped(out, &digits) } else { out.write_str(&digits) }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f)
    }
}

fn without_trailing_zeros(value: f64, decimals: usize) -> String {
    let mut text = format!("{value:.decimals$}");
    if decimals > 0 {
        text.truncate(text.trim_end_matches('0').trim_end_matches('.').len());
    }
    text
}

fn write_grouped(out: &mut impl Write, digits: &str) -> fmt::Result {
    let whole_digits = digits.bytes().take_while(u8::is_ascii_digit).count();
    for (position, character) in digits.chars().enumerate() {
        if (1..whole_digits).contains(&position) && (whole_digits - position) % 3 == 0 {
            out.write_char(',')?;
        }
        out.write_char(character)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::Number;

    #[test]
    fn each_precision_rounds_as_it_says_and_never_shows_minus_zero() {
        for (number, text) in [
            (Number::exact(0.1 + 0.2), "0.30000000000000004"),
            (Number::exact(-1200.0), "-1200"),
            (Number::exact(2.5e-9), "2.5e-9"),
            (Number::fixed(-1_234_567.891, 2).grouped(), "-1,234,567.89"),
            (Number::fixed(-0.0001, 2), "0.00"),
            (Number::rounded(1200.0000001, 6), "1200"),
            (Number::rounded(1200.0, 0), "1200"),
            (Number::significant(999.99, 4).grouped(), "1,000"),
            (Number::significant(0.00125, 4), "0.00125"),
            (Number::significant(2e-9, 4), "2.0e-9"),
        ] {
            assert_eq!(number.to_string(), text);
        }
    }
}

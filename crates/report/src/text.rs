//! Numbers and names, as a reader wants to see them.

use std::borrow::Cow;

use gata_model::number::Number;

/// `value` with `decimals` decimals and commas between the thousands.
pub fn fixed(value: f64, decimals: usize) -> String {
    Number::fixed(value, decimals).grouped().to_string()
}

/// `value` to at least `digits` significant digits, with no trailing zeros. Only zero reads as 0.
pub fn significant(value: f64, digits: usize) -> String {
    Number::significant(value, digits).grouped().to_string()
}

/// Units or hours.
pub fn amount(value: f64) -> String {
    significant(value, 4)
}

/// Units or hours in a table, where a dash is quieter than a zero.
pub fn amount_or_dash(value: f64) -> String {
    if value == 0.0 { "-".to_owned() } else { amount(value) }
}

/// `part` as a whole percentage of `whole`, or a dash if that is zero.
pub fn percent_of(part: f64, whole: f64) -> String {
    if whole == 0.0 { "-".to_owned() } else { fixed(100.0 * part / whole, 0) + "%" }
}

/// A cost, in cents unless it is too small for them.
pub fn money(value: f64) -> String {
    if value != 0.0 && value.abs() < 1.0 { amount(value) } else { fixed(value, 2) }
}

/// A span of time in a unit that suits it.
pub fn duration(seconds: f64) -> String {
    if seconds < 1.0 {
        format!("{} ms", significant(seconds * 1e3, 3))
    } else {
        format!("{} s", significant(seconds, 3))
    }
}

/// `number` and a regular `noun` that agrees with it.
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", fixed(number as f64, 0), if number == 1 { "" } else { "s" })
}

/// `name` cut to `most` characters. The middle goes, as codes tend to differ at their ends.
pub(crate) fn shorten(name: &str, most: usize) -> Cow<'_, str> {
    let length = name.chars().count();
    if length <= most {
        return Cow::Borrowed(name);
    }
    let tail = most / 3;
    let start = name.chars().take(most - tail - 1);
    start.chain(['…']).chain(name.chars().skip(length - tail)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_grouped_and_never_rounded_to_a_false_zero() {
        assert_eq!(fixed(-1_234_567.891, 2), "-1,234,567.89");
        assert_eq!(fixed(-0.0001, 2), "0.00");
        assert_eq!(amount(999.99), "1,000");
        assert_eq!(amount(120.0), "120");
        assert_eq!(amount(0.00125), "0.00125");
        assert_eq!(money(2e-9), "2.0e-9");
        assert_eq!(duration(0.00432), "4.32 ms");
    }

    #[test]
    fn long_names_keep_both_ends() {
        assert_eq!(shorten("Lackgrundierung-weiß-0042", 12), "Lackgru…0042");
    }
}

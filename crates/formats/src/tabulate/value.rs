//! What a written cell holds.

use std::borrow::Cow;

pub(super) type Row<'a> = Vec<Value<'a>>;

#[derive(Clone, Copy)]
pub(super) enum Value<'a> {
    Blank,
    Text(&'a str),
    Number(f64),
}

/// A row of a name and its numbers.
pub(super) fn row<'a>(name: &'a str, numbers: impl IntoIterator<Item = f64>) -> Row<'a> {
    std::iter::once(Value::Text(name)).chain(numbers.into_iter().map(Value::Number)).collect()
}

/// A row of headings, and then of the periods' names.
pub(super) fn header<'a>(
    headings: impl IntoIterator<Item = &'a str>,
    periods: &'a [Cow<'a, str>],
) -> Row<'a> {
    headings.into_iter().chain(periods.iter().map(|period| &**period)).map(Value::Text).collect()
}

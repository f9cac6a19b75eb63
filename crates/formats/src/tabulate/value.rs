//! What a written cell holds.

#[derive(Clone, Copy)]
pub(super) enum Value<'a> {
    Blank,
    Text(&'a str),
    Number(f64),
}

/// A row of a name and its numbers.
pub(super) fn row<'a>(name: &'a str, numbers: impl IntoIterator<Item = f64>) -> Vec<Value<'a>> {
    std::iter::once(Value::Text(name)).chain(numbers.into_iter().map(Value::Number)).collect()
}

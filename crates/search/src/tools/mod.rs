//! Small things that know nothing of the search.

pub(crate) mod bits;
pub(crate) mod lanes;
pub(crate) mod matrix;
#[cfg(test)]
pub(crate) mod oracle;
pub(crate) mod range;
pub(crate) mod work;

//! Small things that know nothing of the search.

pub(crate) mod bits;
pub(crate) mod lanes;
#[cfg(test)]
mod linear_program;
pub(crate) mod matrix;
#[cfg(test)]
pub(crate) mod oracle;
pub(crate) mod parallel;
pub(crate) mod range;
pub(crate) mod statistics;
pub(crate) mod work;

//! Why an instance has no plan: by when, on which lines, by how much, and what would be enough.

mod cause;
mod hours;
mod remedy;
mod wording;

pub(crate) use cause::explain;
pub(crate) use hours::first_shortfall;

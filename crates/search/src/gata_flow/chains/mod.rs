//! Ejection chains: a few edits of different items, each of which makes room for the one before.
//!
//! Where hours are tight, almost any one edit overloads some period, and so do almost all pairs that
//! are drawn at random. So the cheap changes to each item are listed (`detours`, `change`), and their
//! effect on the cost is estimated without solving for lots (`loads`):
//!
//! ```text
//! the rise in the items' costs at the root's prices  +  a charge on each source's distance from its hours
//! ```
//!
//! One pass over the list (`candidates`) finds the edit that best follows a given one. Only chains
//! with a good estimate go on to the lot solver, which has the last word.

mod candidates;
mod change;
mod detours;
mod finder;
mod loads;
#[cfg(test)]
mod tests;

pub(super) use finder::ChainFinder;

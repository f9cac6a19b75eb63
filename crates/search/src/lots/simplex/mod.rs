//! The lots of any problem, by a dual simplex on the sources.
//!
//! With rates that differ by item and line, the lots form a flow with gains. Its dual has one price
//! for each source, and a basis says what holds each price in place:
//!
//! - Each demand has a *key*: its cheapest setup at the prices, or being lost.
//! - A source may have a *link*: a share of a demand whose key is on another source, its parent.
//!   The two cost that demand the same, and the share makes the source's load fit exactly.
//! - A source with no link is a *root*. Its price is zero, that of overtime or the penalty, or else
//!   it is only left where an edit found it.
//!
//! So the sources form trees, each hanging from a root, from a lost sale or from a cycle. The lots
//! are optimal when no share is negative and each root's load is one that it supplies at its price.
//! Until then the cost is the dual value, which only rises, so a bad edit is given up early.

mod network;
mod pivot;
mod ratio;
mod readout;
mod state;
mod trial;

pub(crate) use state::Simplex;

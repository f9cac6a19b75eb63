//! The lots of a [plain](crate::problem::Problem::is_plain) problem, by a min-cost flow on bitsets.
//!
//! With setups fixed, lot sizing is a min-cost flow over the periods. Each period has a price for an
//! hour, and lots are optimal when two conditions hold:
//!
//! 1. every demand is made in the cheapest earlier setup, counting price and holding;
//! 2. every period's load is one that the period would supply at its price.
//!
//! An edit keeps the first (`reassign.rs`); shortest paths then restore the second (`balance.rs`).
//! In between, the flow's cost is the dual value, which only rises, so a bad edit is given up early.

mod balance;
mod paths;
mod reassign;
mod state;
mod trial;

pub(crate) use state::Flow;

//! A tighter bound for long horizons, from exact solves of short windows.
//!
//! The horizon is cut into windows, and each demand gets a *value*: the Lagrange multiplier of the
//! rule that it be met just once. Each window makes what it likes with its own hours, and earns the
//! values of what it makes. For any values, no plan costs less than
//!
//! ```text
//! the value of all demand  -  the most that each window can gain
//! ```
//!
//! since a plan's own lots are one choice for each window. A window keeps its setups whole, which
//! the root's bound does not. Its gain is bounded by the tree, so the sum is as safe as any bound
//! from there, whatever the values and however early a tree is stopped.
//!
//! | Part | Files |
//! |---|---|
//! | the bound, and setups that it rules out | `ascent`, `piece`, `carry_over`, `probing` |
//! | good values | `values`, `bundle`, `choice`, `thresholds` |
//! | good windows | `joining` |
//!
//! All that the bound needs of the last two is that each value is from zero to its demand's lost-sale
//! cost, and that each period is in one window.

mod ascent;
mod bundle;
mod carry_over;
mod choice;
mod joining;
mod piece;
mod probing;
#[cfg(test)]
mod tests;
mod thresholds;
mod values;

pub(crate) use ascent::WindowBound;

//! Capacitated lot sizing with setup times and overtime: the instance, the plan, and the checker
//! that judges one against the other.
//!
//! This is an inner crate of gata. Depend on `gata`, which re-exports the stable part.

mod check;
mod generate;
mod instance;
pub mod limits;
#[doc(hidden)]
pub mod number;
mod plan;
mod requirements;
mod solution;
mod validate;

pub use check::{CostByKind, Evaluation, PeriodLoad, Violation, check};
pub use generate::Generator;
pub use instance::{Instance, Item, Period};
pub use plan::{InvalidPlan, Plan};
pub use requirements::net_requirements;
pub use solution::{
    Convergence, CostPoint, EpochTimes, Infeasibility, ItemHours, Solution, Status, StopReason,
    Timing, Work,
};
pub use validate::{Fault, Field, InvalidInstance, Place};

//! Capacitated lot sizing with setup times and overtime, on one line or several: the instance, the
//! plan, and the checker that judges one against the other.
//!
//! This is an inner crate of gata. Depend on `gata`, which re-exports the stable part.

mod check;
mod evaluation;
pub mod figure;
mod fingerprint;
mod generate;
mod hours;
mod instance;
mod item;
pub mod limits;
mod line_lots;
#[doc(hidden)]
pub mod number;
mod plan;
mod requirements;
mod route;
mod series;
mod solution;
mod validate;

pub use check::check;
pub use evaluation::{CostByKind, Evaluation, PeriodLoad, Violation};
pub use figure::{Feature, Field};
pub use fingerprint::fingerprint_numbers;
pub use generate::{Generator, LineKind, Recipe};
pub use hours::{Hours, Line, Period};
pub use instance::Instance;
pub use item::Item;
pub use line_lots::LineLots;
pub use plan::{InvalidPlan, Plan};
pub use requirements::net_requirements;
pub use route::{ItemLine, Route};
pub use series::{ByPeriod, Figures, Series};
pub use solution::{
    Convergence, CostPoint, EpochTimes, Infeasibility, ItemHours, Solution, Status, StopReason,
    Timing, Work,
};
pub use validate::{Fault, InvalidInstance, Place};

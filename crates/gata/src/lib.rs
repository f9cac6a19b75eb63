//! Capacitated lot sizing with setup times and overtime.
//!
//! Build or read an [`Instance`], set [`Options`], and [`solve`]. The library prints nothing,
//! installs no signal handler, and runs each solve on a thread pool of its own.
//!
//! ```
//! use gata::{Instance, Item, Options, Period, Status};
//!
//! let periods = vec![Period::new("May", 100.0), Period::new("June", 60.0)];
//! let primer = Item::new("Primer", 1.0, 2.0, [20.0, 70.0]).with_setup_time(10.0);
//! let instance = Instance::new("paint", periods, vec![primer])?;
//!
//! let solution = gata::solve(&instance, &Options::new())?;
//!
//! // June has 50 hours after its setup, so 20 units are made early and held for a month.
//! assert_eq!(solution.status, Status::Optimal);
//! assert!((solution.cost.unwrap() - 40.0).abs() < 1e-6);
//! assert!(gata::check(&instance, &solution.plan().unwrap())?.is_feasible());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod config;
mod error;
mod infeasible;
mod options;
mod outcome;
mod resolve;
mod searcher;
mod solve;
mod whole;

pub use config::Config;
pub use error::Error;
pub use gata_formats::{Overrides, ReadError, ReadErrorKind, Reader, Reading, read_instance, read_plan};
pub use gata_islands::{CancelToken, Migration, Progress, Topology};
pub use gata_model::{
    Convergence, CostByKind, CostPoint, Evaluation, Generator, Infeasibility, Instance,
    InvalidInstance, InvalidPlan, Item, ItemHours, Period, PeriodLoad, Plan, Solution, Status,
    StopReason, Violation, Work, check,
};
pub use gata_search::{Method, UnknownMethod};
pub use options::Options;
pub use solve::solve;

//! Capacitated lot sizing with setup times and overtime.
//!
//! Build or read an [`Instance`], set [`Options`], [`solve`], and [`write_solution`]. The library
//! prints nothing, installs no signal handler, and runs each solve on a thread pool of its own.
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
mod drafts;
mod error;
mod format;
mod infeasible;
#[doc(hidden)]
pub mod internal;
mod names;
mod options;
mod outcome;
mod reading;
mod resolve;
mod searcher;
mod solve;
mod tolerance;
mod whole_units;
mod write;

pub use config::Config;
pub use error::{Error, ErrorKind};
pub use format::{Format, Formulation};
pub use gata_formats::{
    Cell, ColumnUse, FigureUse, Inspection, Map, Overrides, ReadError, ReadErrorKind, Reader,
    Reading, SheetUse, Table, TableUse, parse_instance, parse_plan, read_instance, read_plan,
    would_overwrite,
};
pub use gata_islands::{CancelToken, Migration, Progress, Topology};
pub use gata_model::{
    ByPeriod, Convergence, CostByKind, CostPoint, Evaluation, Feature, Generator, Hours,
    Infeasibility, Instance, InvalidInstance, InvalidPlan, Item, ItemHours, ItemLine, Line,
    LineKind, LineLots, Period, PeriodLoad, Plan, Recipe, Route, Series, Solution, Status,
    StopReason, Violation, Work, check,
};
pub use gata_search::{Method, UnknownMethod};
pub use options::Options;
pub use solve::solve;
pub use write::{
    instance_bytes, mip_bytes, solution_bytes, write_instance, write_mip, write_solution,
};

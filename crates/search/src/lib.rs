//! The search methods of gata: `gata-flow` with its bound and proof, and the paper's methods.
//!
//! | Module | Job |
//! |---|---|
//! | `problem` | the instance as the search sees it |
//! | `lots` | the cheapest lots for a pattern of setups |
//! | `bound` | the lower bound |
//! | `tree` | the proof, by branch and price |
//! | `window_bound` | a tighter bound for long horizons, from proofs of short ones |
//! | `gata_flow` | the default method, which joins those |
//! | `paper` | the paper's methods |
//! | `whole_units` | from a plan to one in whole units |
//! | `tools` | bits, matrices, vectors and the count of work |
//!
//! This is an inner crate of gata. Depend on `gata`, which re-exports the stable part.

mod bound;
mod checked_plan;
mod gata_flow;
mod job;
mod lots;
mod method;
mod paper;
mod preset;
mod problem;
mod settings;
mod tools;
mod tree;
pub mod whole_units;
mod window_bound;

pub use checked_plan::CheckedPlan;
#[doc(hidden)]
pub use gata_flow::flow_kernels;
pub use job::{Finding, Job};
pub use lots::best_lots;
pub use method::{Method, UnknownMethod};
#[doc(hidden)]
pub use paper::bench as paper_bench;
pub use problem::OPTIMALITY_TOLERANCE;
pub use settings::{IslandSettings, Settings};
pub use tools::range::InvalidSetting;

/// Runs the job's method on the current rayon pool.
pub fn search(job: &Job) -> Finding {
    match job.method {
        Method::GataFlow => gata_flow::search(job),
        _ => paper::search(job),
    }
}

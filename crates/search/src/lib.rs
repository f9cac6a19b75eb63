//! The search methods of gata: `gata-flow` with its bound and proof, and the paper's methods.
//!
//! This is an inner crate of gata. Depend on `gata`, which re-exports the stable part.

mod bits;
mod fixings;
mod flow;
mod gata_flow;
mod job;
mod lanes;
mod master;
mod matrix;
mod method;
#[cfg(test)]
mod oracle;
mod paper;
mod prices;
mod problem;
mod proof;
mod root;
mod settings;
mod work;

pub use flow::best_lots;
#[doc(hidden)]
pub use gata_flow::flow_kernels;
pub use job::{Finding, Job, OPTIMALITY_TOLERANCE};
pub use method::{Method, UnknownMethod};
#[doc(hidden)]
pub use paper::bench as paper_bench;
pub use settings::{InvalidSetting, IslandSettings, Settings};

/// Runs the job's method on the current rayon pool.
pub fn search(job: &Job) -> Finding {
    match job.method {
        Method::GataFlow => gata_flow::search(job),
        _ => paper::search(job),
    }
}

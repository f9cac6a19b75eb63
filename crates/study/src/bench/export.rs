//! The rows of a bench's CSV files.

use gata::{Status, StopReason};
use serde::Serialize;

use super::score::ScoredRun;
use crate::output::Text;

#[derive(Serialize)]
pub(super) struct RunRow<'a> {
    instance: Text<'a>,
    method: Text<'a>,
    seed: u64,
    status: Status,
    stopped_by: Option<StopReason>,
    cost: Option<f64>,
    lower_bound: Option<f64>,
    reference: Option<f64>,
    deviation_percent: Option<f64>,
    seconds: f64,
    best_found_at: Option<f64>,
    seconds_to_target: Option<f64>,
    generations: u64,
    moves: u64,
    nodes: u64,
    islands: usize,
    threads: usize,
    error: Option<Text<'a>>,
}

impl<'a> RunRow<'a> {
    pub fn new(scored: &ScoredRun<'a>) -> Self {
        let run = scored.run;
        Self {
            instance: Text(&run.instance),
            method: Text(&run.contender),
            seed: run.seed,
            status: run.status,
            stopped_by: run.error.is_none().then_some(run.stopped_by),
            cost: run.cost,
            lower_bound: run.lower_bound,
            reference: scored.reference_cost.cost,
            deviation_percent: scored.deviation,
            seconds: run.seconds,
            best_found_at: run.best_found_at,
            seconds_to_target: scored.time_to_target,
            generations: run.work.generations,
            moves: run.work.moves,
            nodes: run.work.nodes,
            islands: run.islands,
            threads: run.threads,
            error: run.error.as_deref().map(Text),
        }
    }
}

/// The first column of `summary.csv`.
#[derive(Serialize)]
pub(super) struct Name<'a> {
    pub method: Text<'a>,
}

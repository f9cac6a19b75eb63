//! From runs to a target, to speed-ups. A run that missed the target counts as endless.

use gata::{StopReason, Topology};
use serde::Serialize;

use super::runs::{Run, TargetRuns};
use crate::output::Text;
use crate::stats::{Spread, median};

/// The seeds of one island count and topology; a line of the CSV file. Figures are medians, and
/// are absent where they fall on a run that missed the target.
#[derive(Serialize)]
pub(in crate::scale) struct Row<'a> {
    instance: Text<'a>,
    target: f64,
    generation_limit: u64,
    pub(super) topology: Topology,
    pub(super) islands: usize,
    threads: usize,
    pub(super) runs: usize,
    pub(super) reached: usize,
    pub(super) generations: Option<f64>,
    pub(super) generations_low: Option<f64>,
    pub(super) generations_high: Option<f64>,
    /// One island's generations over these.
    pub(super) counted_speedup: Option<f64>,
    /// Only where each island had a core.
    pub(super) seconds: Option<f64>,
    pub(super) timed_speedup: Option<f64>,
}

/// The lone island, then the rows with migration, then those without.
pub(in crate::scale) fn rows<'a>(instance: &'a str, to_target: &TargetRuns) -> Vec<Row<'a>> {
    let variant = |run: &Run| (!run.migrates, run.trial.layout.islands);
    let mut runs: Vec<_> = to_target.runs.iter().collect();
    runs.sort_by_key(|run| variant(run));
    let groups = runs.chunk_by(|a, b| variant(a) == variant(b));
    let mut rows: Vec<_> = groups.filter_map(|runs| row(instance, to_target, runs)).collect();

    let Some(&Row { generations, seconds, .. }) = rows.first() else { return rows };
    for row in &mut rows {
        row.counted_speedup = ratio(generations, row.generations);
        row.timed_speedup = ratio(seconds, row.seconds);
    }
    rows
}

fn row<'a>(instance: &'a str, to_target: &TargetRuns, runs: &[&Run]) -> Option<Row<'a>> {
    let lengths = |length: fn(&Run) -> f64| {
        runs.iter().map(move |run| if run.reached { length(run) } else { f64::INFINITY })
    };
    let generations = Spread::of(lengths(|run| run.trial.solution.work.generations as f64))?;
    let seconds = median(lengths(|run| run.trial.solution.seconds))?;
    let known = |length: f64| length.is_finite().then_some(length);
    let layout = runs[0].trial.layout;
    Some(Row {
        instance: Text(instance),
        target: to_target.target,
        generation_limit: to_target.limit,
        topology: topology(to_target, runs[0]),
        islands: layout.islands,
        threads: layout.threads,
        runs: runs.len(),
        reached: runs.iter().filter(|run| run.reached).count(),
        generations: known(generations.median),
        generations_low: known(generations.low),
        generations_high: known(generations.high),
        counted_speedup: None,
        seconds: known(seconds).filter(|_| layout.threads == layout.islands),
        timed_speedup: None,
    })
}

/// None also where the target was met before the first generation.
pub(super) fn ratio(alone: Option<f64>, together: Option<f64>) -> Option<f64> {
    Some(alone? / together?).filter(|ratio| ratio.is_finite() && *ratio > 0.0)
}

fn topology(to_target: &TargetRuns, run: &Run) -> Topology {
    if run.migrates { to_target.topology } else { Topology::None }
}

/// A line of the file of raw runs.
#[derive(Serialize)]
pub(in crate::scale) struct RunRow<'a> {
    instance: Text<'a>,
    target: f64,
    topology: Topology,
    islands: usize,
    threads: usize,
    seed: u64,
    reached: bool,
    stopped_by: StopReason,
    generations: u64,
    seconds: f64,
    cost: Option<f64>,
}

pub(in crate::scale) fn run_rows<'a>(instance: &'a str, to_target: &TargetRuns) -> Vec<RunRow<'a>> {
    let row = |run: &Run| {
        let solution = &run.trial.solution;
        RunRow {
            instance: Text(instance),
            target: to_target.target,
            topology: topology(to_target, run),
            islands: run.trial.layout.islands,
            threads: run.trial.layout.threads,
            seed: solution.seed,
            reached: run.reached,
            stopped_by: solution.stopped_by,
            generations: solution.work.generations,
            seconds: solution.seconds,
            cost: solution.cost,
        }
    };
    to_target.runs.iter().map(row).collect()
}

#[cfg(test)]
mod tests {
    use gata::{Migration, Solution};

    use super::*;
    use crate::scale::design::Layout;
    use crate::scale::trial::Trial;

    const LIMIT: u64 = 1_000;

    /// On two cores, at a hundred generations a second. A run of `LIMIT` generations has missed.
    fn to_target(variants: &[(usize, bool, [u64; 3])]) -> TargetRuns {
        let mut runs = Vec::new();
        for &(islands, migrates, lengths) in variants {
            for generations in lengths {
                let mut solution = Solution::default();
                solution.work.generations = generations;
                solution.seconds = generations as f64 / 100.0;
                let threads = islands.min(2);
                let layout =
                    Layout { migration: Migration::Sync, threads, islands, fixed_work: true };
                let trial = Trial { layout, plan: None, solution };
                runs.push(Run { migrates, reached: generations < LIMIT, trial });
            }
        }
        let (origin, topology) = (String::new(), Topology::Ring);
        TargetRuns { target: 1.0, origin, limit: LIMIT, generations_per_epoch: 10, topology, runs }
    }

    #[test]
    fn misses_count_against_the_median_and_only_runs_with_enough_cores_are_timed() {
        let to_target = to_target(&[
            (1, true, [200, 400, LIMIT]),
            (2, true, [100, 300, 200]),
            (2, false, [10, LIMIT, LIMIT]),
            (8, true, [40, 50, 60]),
        ]);
        let figures =
            |row: &Row| (row.islands, row.reached, row.counted_speedup, row.timed_speedup);
        assert_eq!(
            rows("", &to_target).iter().map(figures).collect::<Vec<_>>(),
            [
                (1, 2, Some(1.0), Some(1.0)),
                (2, 3, Some(2.0), Some(2.0)),
                (8, 3, Some(8.0), None),
                (2, 1, None, None),
            ]
        );
    }

    #[test]
    fn there_is_no_speedup_over_a_lone_island_that_missed_or_had_nothing_to_do() {
        for alone in [LIMIT, 0] {
            let to_target = to_target(&[(1, true, [alone; 3]), (2, true, [10; 3])]);
            assert_eq!(rows("", &to_target)[1].counted_speedup, None);
        }
    }
}

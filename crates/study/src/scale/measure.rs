//! From timed runs to speed-up, efficiency, serial fraction and waiting.

use gata::Migration;
use serde::Serialize;

use super::design::{Design, Study};
use super::trial::{Measurements, Trial};
use crate::output::Text;
use crate::stats::{Spread, median};

/// The repeats of one layout in one study; a line of the CSV file. Figures are medians.
#[derive(Serialize)]
pub(super) struct Row<'a> {
    pub instance: Text<'a>,
    pub study: Study,
    pub migration: Migration,
    pub threads: usize,
    pub above_cores: bool,
    pub islands: usize,
    pub runs: usize,
    pub generations: Option<f64>,
    pub seconds: f64,
    pub seconds_low: f64,
    pub seconds_high: f64,
    /// In weak scaling, generations a second against one thread's. None where the work was not equal.
    pub speedup: Option<f64>,
    pub efficiency: Option<f64>,
    /// Karp and Flatt's in strong scaling, and Gustafson's in weak.
    pub serial_fraction: Option<f64>,
    pub waiting_share: Option<f64>,
    /// Time inside tasks over that on one thread, where the tasks are the same.
    pub task_slowdown: Option<f64>,
    /// Whether each plan equals the first on one thread, where that is promised.
    pub same_plan: Option<bool>,
    /// A run with no plan counts as infinitely dear.
    pub cost: Option<f64>,
    pub cost_low: Option<f64>,
    pub cost_high: Option<f64>,
    pub no_plan: usize,
}

impl Measurements {
    pub fn repeats(
        &self,
        design: &Design,
        study: Study,
        migration: Migration,
        threads: usize,
    ) -> Vec<&Trial> {
        let layout = design.layout(study, migration, threads);
        self.trials.iter().filter(|trial| trial.layout == layout).collect()
    }
}

pub(super) fn rows<'a>(measurements: &'a Measurements, design: &Design) -> Vec<Row<'a>> {
    let mut rows = Vec::new();
    for study in Design::STUDIES {
        for &migration in &design.migrations {
            let alone = measurements.repeats(design, study, migration, 1);
            rows.extend(design.threads.iter().filter_map(|&threads| {
                let trials = measurements.repeats(design, study, migration, threads);
                row(&measurements.instance, study, design.cores, &alone, &trials)
            }));
        }
    }
    rows
}

fn row<'a>(
    instance: &'a str,
    study: Study,
    cores: usize,
    alone: &[&Trial],
    trials: &[&Trial],
) -> Option<Row<'a>> {
    let (layout, first) = (trials.first()?.layout, alone.first()?);
    let seconds = Spread::of(trials.iter().map(|trial| trial.solution.seconds))?;
    let ratio = median(alone.iter().map(|trial| trial.solution.seconds))? / seconds.median;
    let repeatable = study == Study::Strong && layout.migration == Migration::Sync;
    let both = || alone.iter().chain(trials);
    let equal_work = both().all(|trial| !trial.ended_early())
        || (repeatable
            && first.solution.work.epochs > 0
            && both().all(|trial| trial.solution.work == first.solution.work));

    let threads = layout.threads as f64;
    let (speedup, serial_fraction) = match study {
        Study::Strong if equal_work => (Some(ratio), serial_fraction(ratio, threads)),
        Study::Weak if equal_work => {
            let gustafson = threads * (1.0 - ratio) / (threads - 1.0);
            (Some(threads * ratio), (threads > 1.0).then_some(gustafson))
        }
        _ => (None, None),
    };
    let costs = Spread::of(trials.iter().map(|t| t.solution.cost.unwrap_or(f64::INFINITY)))?;
    let busy = |trials: &[&Trial]| median(trials.iter().map(|t| t.solution.timing.busy_seconds));
    let task_slowdown = busy(trials)? / busy(alone)?;
    let known = |cost: f64| cost.is_finite().then_some(cost);
    Some(Row {
        instance: Text(instance),
        study,
        migration: layout.migration,
        threads: layout.threads,
        above_cores: layout.threads > cores,
        islands: layout.islands,
        runs: trials.len(),
        generations: median(trials.iter().map(|trial| trial.solution.work.generations as f64)),
        seconds: seconds.median,
        seconds_low: seconds.low,
        seconds_high: seconds.high,
        speedup,
        efficiency: speedup.map(|speedup| speedup / threads),
        serial_fraction,
        waiting_share: median(trials.iter().filter_map(|trial| trial.waiting_share())),
        task_slowdown: (study == Study::Strong && equal_work).then_some(task_slowdown),
        same_plan: repeatable.then(|| trials.iter().all(|trial| trial.plan == first.plan)),
        cost: known(costs.median),
        cost_low: known(costs.low),
        cost_high: known(costs.high),
        no_plan: trials.iter().filter(|trial| trial.plan.is_none()).count(),
    })
}

/// The serial share with which Amdahl's law would give `speedup`, after Karp and Flatt.
pub(super) fn serial_fraction(speedup: f64, threads: f64) -> Option<f64> {
    (threads > 1.0).then(|| (threads / speedup - 1.0) / (threads - 1.0))
}

#[cfg(test)]
mod tests {
    use gata::{Solution, StopReason};

    use super::*;
    use crate::scale::design::Layout;

    fn trial(threads: usize, seconds: f64, plan: &str) -> Trial {
        let mut solution = Solution::default();
        (solution.seconds, solution.stopped_by) = (seconds, StopReason::Generations);
        (solution.timing.island_seconds, solution.timing.busy_seconds) = (seconds, 8.0);
        let layout = Layout { migration: Migration::Sync, threads, islands: 4, fixed_work: true };
        Trial { layout, plan: Some(plan.to_owned()), solution }
    }

    #[test]
    fn a_fifth_that_is_serial_shows_as_amdahl_says() {
        let (one, four) = (trial(1, 10.0, "a"), [4.0, 9.0, 3.5].map(|s| trial(4, s, "a")));
        let row = row("", Study::Strong, 2, &[&one], &four.each_ref()).unwrap();
        assert_eq!((row.speedup, row.efficiency), (Some(2.5), Some(0.625)));
        assert!((row.serial_fraction.unwrap() - 0.2).abs() < 1e-12);
        assert_eq!(
            (row.waiting_share, row.same_plan, row.above_cores),
            (Some(0.5), Some(true), true)
        );
    }

    #[test]
    fn another_plan_is_noticed_and_less_work_earns_no_speedup() {
        let (one, mut two) = (trial(1, 10.0, "a"), trial(2, 1.0, "b"));
        (two.solution.stopped_by, two.solution.work.moves) = (StopReason::Proof, 5);
        let row = row("", Study::Strong, 2, &[&one], &[&two]).unwrap();
        assert_eq!((row.speedup, row.same_plan), (None, Some(false)));
    }
}

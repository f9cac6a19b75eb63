//! Finds a number of generations that is long enough to time, and no longer.

use gata::Migration;

use super::design::{Budget, Design, Study};
use super::request::Scale;
use super::trial::Workload;
use crate::Error;

/// A run on all cores. Much shorter, and starting threads and the scheduler's noise would show.
const DEFAULT_SECONDS: f64 = 0.4;
/// By default a run grows to hold a migration, and to outlast its own start-up, but only so far.
const MOST_STRETCH: f64 = 10.0;
const LEAST_EPOCHS: u64 = 2;
const LEAST_START_UPS: f64 = 4.0;
/// Probing ends with a run of this share of the aim, since the pace changes as a search settles.
const LAST_PROBE_SHARE: f64 = 0.4;
const MOST_GROWTH: f64 = 8.0;

/// Times runs on all cores. They also warm the machine up.
pub(super) fn budget(scale: &Scale, design: &Design, workload: &Workload) -> Result<Budget, Error> {
    let threads = design.most_threads().min(design.cores);
    let layout = design.layout(Study::Strong, Migration::Sync, threads);
    let probe = |generations| {
        let trial = workload.run(layout, Budget { generations, seconds: 0.0 }, scale.seed)?;
        Ok((trial.solution.seconds, trial.ended_early()))
    };
    match scale.generations {
        Some(generations) => {
            let seconds = scale.seconds.map_or_else(|| probe(generations).map(|run| run.0), Ok)?;
            Ok(Budget { generations, seconds })
        }
        None => search(probe, scale.seconds, workload.generations_per_epoch),
    }
}

/// `probe` gives the seconds that so many generations take, and whether the run ended early.
fn search(
    mut probe: impl FnMut(u64) -> Result<(f64, bool), Error>,
    wanted: Option<f64>,
    epoch_length: u64,
) -> Result<Budget, Error> {
    let (start_up, mut ended) = probe(1)?;
    let longest = wanted.unwrap_or(MOST_STRETCH * DEFAULT_SECONDS);
    let shortest = wanted.unwrap_or(DEFAULT_SECONDS).max(LEAST_START_UPS * start_up).min(longest);
    let (mut generations, mut seconds) = (1, start_up);
    let mut next = Budget { generations, seconds };
    while !ended && seconds < longest {
        let pace = match generations {
            1 => seconds,
            // Noise must not pass for generations that take no time.
            _ => (seconds - start_up).max(seconds / MOST_GROWTH) / (generations - 1) as f64,
        };
        let with_migration = start_up + pace * (LEAST_EPOCHS * epoch_length - 1) as f64;
        let aim = with_migration.clamp(shortest, longest);
        let needed = (generations as f64 + (aim - seconds) / pace).round().max(1.0);
        next = Budget { generations: needed as u64, seconds: aim };
        if generations > 1 && seconds >= LAST_PROBE_SHARE * aim {
            break;
        }
        let grown = needed.min(MOST_GROWTH * generations as f64) as u64;
        generations = grown.max(generations + 1);
        (seconds, ended) = probe(generations)?;
        next = Budget { generations, seconds };
    }
    Ok(if ended { Budget { generations, seconds: shortest } } else { next })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The seconds of a run with the budget found, on a machine that keeps a perfect pace.
    fn calibrated(start_up: f64, pace: f64, wanted: Option<f64>) -> (u64, f64) {
        let seconds = |generations: u64| start_up + pace * generations as f64;
        let budget = search(|generations| Ok((seconds(generations), false)), wanted, 25).unwrap();
        (budget.generations, seconds(budget.generations))
    }

    #[test]
    fn runs_last_as_long_as_wanted() {
        for pace in [1e-6, 1e-4, 5e-3] {
            assert!((calibrated(0.01, pace, None).1 - DEFAULT_SECONDS).abs() < 0.05, "{pace}");
            assert!((calibrated(0.01, pace, Some(3.0)).1 - 3.0).abs() < 0.05, "{pace}");
        }
    }

    #[test]
    fn slow_runs_stretch_to_hold_a_migration_but_only_so_far() {
        assert_eq!(calibrated(0.0, 0.03, None).0, 50);
        assert!((calibrated(0.5, 0.4, None).1 - 4.0).abs() < 0.4);
        assert_eq!(calibrated(20.0, 5.0, None).0, 1);
    }

    #[test]
    fn a_search_that_ends_by_itself_ends_the_calibration() {
        assert_eq!(
            search(|generations| Ok((1e-3, generations > 1)), None, 10).unwrap().generations,
            8
        );
    }
}

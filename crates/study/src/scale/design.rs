//! Which runs a scaling study makes.

use gata::Migration;
use serde::Serialize;

use super::request::Scale;
use crate::Error;

/// Fewer islands would show little of the waiting at migrations.
const FEWEST_ISLANDS: usize = 4;
const MOST_THREADS: usize = 1_024;
const MOST_REPEATS: u64 = 1_000;
const MOST_SECONDS: f64 = 1e6;

/// The question that a set of runs answers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Study {
    /// The same islands and generations on more threads.
    Strong,
    /// Islands in proportion to the threads.
    Weak,
    /// One island a thread, for the same wall time.
    EqualTime,
}

/// How one run is set up.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Layout {
    pub migration: Migration,
    pub threads: usize,
    pub islands: usize,
    /// Whether generations end it, and not the clock.
    pub fixed_work: bool,
}

/// What ends a run: generations where work is fixed, and seconds where time is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Budget {
    pub generations: u64,
    pub seconds: f64,
}

pub(super) struct Design {
    /// Rising, from one.
    pub threads: Vec<usize>,
    pub islands: usize,
    pub migrations: Vec<Migration>,
    pub cores: usize,
}

impl Design {
    pub const STUDIES: [Study; 3] = [Study::Strong, Study::Weak, Study::EqualTime];

    pub fn new(scale: &Scale, cores: usize) -> Result<Self, Error> {
        let counts = 1..=MOST_THREADS;
        let require = |holds: bool, flag: &str, range: String| {
            if holds { Ok(()) } else { Err(Error::input(flag, format!("must be {range}"))) }
        };
        let threads_fit = scale.threads.iter().all(|threads| counts.contains(threads));
        require(threads_fit, "--threads", format!("from 1 to {MOST_THREADS}"))?;
        let repeats_fit = (1..=MOST_REPEATS).contains(&scale.repeats);
        require(repeats_fit, "--repeats", format!("from 1 to {MOST_REPEATS}"))?;
        let seconds_fit = scale.seconds.is_none_or(|s| s > 0.0 && s <= MOST_SECONDS);
        require(seconds_fit, "--seconds", format!("above 0 and at most {MOST_SECONDS}"))?;

        let mut threads = scale.threads.clone();
        if threads.is_empty() {
            let most = cores.clamp(2, MOST_THREADS);
            threads.extend((0..=most.ilog2()).map(|power| 1 << power).chain([most]));
        }
        threads.push(1);
        threads.sort_unstable();
        threads.dedup();
        let most = threads[threads.len() - 1];
        let islands = scale.islands.unwrap_or(FEWEST_ISLANDS.next_multiple_of(most));
        let wanted =
            |kind: &Migration| scale.migrations.is_empty() || scale.migrations.contains(kind);
        let migrations = [Migration::Sync, Migration::Async].into_iter().filter(wanted).collect();
        Ok(Self { threads, islands, migrations, cores })
    }

    pub fn most_threads(&self) -> usize {
        self.threads[self.threads.len() - 1]
    }

    pub fn layout(&self, study: Study, migration: Migration, threads: usize) -> Layout {
        let islands = match study {
            Study::Strong => self.islands,
            Study::Weak => threads * (self.islands / self.most_threads()).max(1),
            Study::EqualTime => threads,
        };
        Layout { migration, threads, islands, fixed_work: study != Study::EqualTime }
    }

    /// One round of runs. A layout that two studies share is run once.
    pub fn layouts(&self) -> Vec<Layout> {
        let mut all = Vec::new();
        for study in Self::STUDIES {
            for &migration in &self.migrations {
                for &threads in &self.threads {
                    let layout = self.layout(study, migration, threads);
                    if !all.contains(&layout) {
                        all.push(layout);
                    }
                }
            }
        }
        all
    }
}

//! `gata bench`: instances x contenders x seeds, into a record that outlives the process.

mod analysis;
mod comparison;
mod contender;
mod export;
mod journal;
mod plots;
mod record;
mod reference;
mod score;
mod shard;
mod tables;

use std::path::{Path, PathBuf};

use gata::{CancelToken, Method, Options, StopReason};
use gata_formats::Overrides;
use gata_report::text::count;

use crate::corpus::{Source, gather};
use crate::machine::{Machine, VERSION};
use crate::{Ending, Error, Observer};
pub use analysis::Analysis;
pub use contender::Rules;
use contender::{Contender, line_up};
use journal::Journal;
use record::{Record, Run, Setup};
pub use shard::Shard;

/// A bench to run, or to finish.
#[derive(Debug, Clone, Default)]
pub struct Bench {
    /// Instances, and folders of them.
    pub inputs: Vec<PathBuf>,
    /// Capacities for every instance.
    pub overrides: Overrides,
    /// Methods to run with their presets. With no config either, the default method runs.
    pub methods: Vec<Method>,
    /// Config files to run, each named after its file.
    pub configs: Vec<PathBuf>,
    /// The seeds run from 1 to this.
    pub seeds: u64,
    /// The budget, and other flags for every run.
    pub rules: Rules,
    /// The part to run. A shard leaves the summary to [`merge`].
    pub shard: Option<Shard>,
    /// Ends the bench; the run in hand is not recorded.
    pub cancel: CancelToken,
}

/// A run to make.
struct Job<'a> {
    source: &'a Source,
    contender: &'a Contender,
    options: &'a Options,
    seed: u64,
}

impl Job<'_> {
    fn key(&self) -> record::RunKey {
        (self.source.entry.name.clone(), self.contender.name.clone(), self.seed)
    }
}

/// Keeps the list of jobs, and the record, within memory.
const MOST_RUNS: u64 = 10_000_000;

impl Bench {
    /// Makes the runs that the record in the analysis's folder lacks, and summarises all of it.
    ///
    /// # Errors
    /// If no instance can be read, a setting is bad, the folder holds a record with other settings
    /// or is in use, or an output cannot be written.
    pub fn run(&self, analysis: &Analysis, observer: &mut dyn Observer) -> Result<Ending, Error> {
        let sources = gather(&self.inputs, &analysis.out, &self.overrides, observer)?;
        let sample = sources.iter().find(|source| source.entry.fingerprint.is_some());
        let sample = sample.expect("one instance can be read").load(&self.overrides)?;
        let contenders = line_up(&self.methods, &self.configs, &self.rules, &sample)?;
        let mut jobs = self.jobs(&sources, &contenders)?;
        let inputs: Vec<_> = sources.iter().map(|source| source.path.clone()).collect();
        let analyst = analysis.prepare(inputs)?;

        let setup = Setup {
            version: VERSION.to_owned(),
            machine: Machine::this(),
            rules: self.rules.settings(),
            seeds: self.seeds,
            contenders: contenders.iter().map(|(contender, _)| contender.clone()).collect(),
            instances: sources.iter().map(|source| source.entry.clone()).collect(),
        };
        let (mut journal, mut record) = self.open(&analysis.out, setup)?;
        let total = jobs.len();
        jobs.retain(|job| !record.runs.contains_key(&job.key()));
        if jobs.len() < total {
            observer.warn(&format!("{} of {total} runs are already on record", total - jobs.len()));
        }
        let mut done = total - jobs.len();
        'all: for batch in jobs.chunk_by(|a, b| std::ptr::eq(a.source, b.source)) {
            let loaded = batch[0].source.load(&self.overrides);
            let Ok(instance) = loaded.inspect_err(|e| observer.warn(&format!("skipped {e}")))
            else {
                continue;
            };
            for job in batch {
                let label = format!("{} {}", job.source.entry.name, job.contender.name);
                observer.progress(done, total, &label);
                let options = job.options.clone().seed(job.seed).cancel_token(self.cancel.clone());
                let run = Run::new(job.key(), gata::solve(&instance, &options));
                if self.cancel.is_cancelled() || run.stopped_by == StopReason::Interrupt {
                    break 'all;
                }
                run.error.iter().for_each(|cause| observer.warn(&format!("{label}: {cause}")));
                journal.append_run(&run)?;
                journal.sync()?;
                record.add(run);
                done += 1;
            }
        }

        let flaw = (done < total)
            .then(|| format!("{done} of {total} runs are done; the same command makes the rest"));
        let text = match self.shard {
            Some(shard) => format!("Shard {shard} has {} on record.\n", count(done, "run")),
            None => analyst.publish(&record)?,
        };
        Ok(Ending { text, flaw })
    }

    /// All contenders on one instance and seed run back to back and in one shard, so that a pair
    /// of runs differs in neither machine nor hour.
    fn jobs<'a>(
        &self,
        sources: &'a [Source],
        contenders: &'a [(Contender, Options)],
    ) -> Result<Vec<Job<'a>>, Error> {
        let runs = self.seeds.saturating_mul((sources.len() * contenders.len()) as u64);
        if !(1..=MOST_RUNS).contains(&runs) {
            let cause = format!("makes {runs} runs, and a bench has from 1 to {MOST_RUNS}");
            return Err(Error::input(format_args!("--seeds {}", self.seeds), cause));
        }
        let pairs = sources.iter().flat_map(|source| (1..=self.seeds).map(move |s| (source, s)));
        let mut jobs = Vec::new();
        for (position, (source, seed)) in (0..).zip(pairs) {
            if source.entry.fingerprint.is_some() && self.shard.is_none_or(|s| s.takes(position)) {
                let job =
                    |(contender, options): &'a (_, _)| Job { source, contender, options, seed };
                jobs.extend(contenders.iter().map(job));
            }
        }
        Ok(jobs)
    }

    fn open(&self, folder: &Path, setup: Setup) -> Result<(Journal, Record), Error> {
        let mut record = Record::default();
        let mut journal = Journal::open(folder, self.shard, &mut record)?;
        let is_written = record.setups.contains(&setup);
        journal.read_neighbours(folder, &mut record)?;
        record.admit(setup.clone()).map_err(|conflict| {
            let cause = format!("holds runs with other settings: {conflict}; choose another --out");
            Error::input(folder.display(), cause)
        })?;
        if !is_written {
            journal.append_setup(&setup)?;
        }
        Ok((journal, record))
    }
}

/// Joins records, given as files or as their folders, in the analysis's folder, and summarises them.
///
/// # Errors
/// If a record is broken, two have different settings, or an output cannot be written.
pub fn merge(inputs: &[PathBuf], analysis: &Analysis) -> Result<Ending, Error> {
    let mut given = Record::default();
    for input in inputs {
        let files =
            if input.is_dir() { journal::record_files(input)? } else { vec![input.clone()] };
        if files.is_empty() {
            return Err(Error::input(input.display(), "holds no bench record (runs*.jsonl)"));
        }
        files.iter().try_for_each(|file| journal::read(file, &mut given))?;
    }
    if given.setups.is_empty() {
        return Err(Error::Input("the records to merge are empty".to_owned()));
    }
    let analyst = analysis.prepare(Vec::new())?;
    let mut merged = Record::default();
    let mut journal = Journal::open(&analysis.out, None, &mut merged)?;
    journal.read_neighbours(&analysis.out, &mut given)?;

    let written = merged.setups.len();
    for setup in given.setups {
        merged.admit(setup).map_err(|conflict| {
            Error::input(
                analysis.out.display(),
                format!("holds runs with other settings: {conflict}"),
            )
        })?;
    }
    merged.setups[written..].iter().try_for_each(|setup| journal.append_setup(setup))?;
    for (key, run) in given.runs {
        if !merged.runs.contains_key(&key) {
            journal.append_run(&run)?;
            merged.add(run);
        }
    }
    journal.sync()?;
    let missing = merged.missing();
    let flaw = (missing > 0).then(|| format!("the shards lack {missing} of the planned runs"));
    Ok(Ending { text: analyst.publish(&merged)?, flaw })
}

//! `gata bench`: instances x contenders x seeds, into a record that outlives the process.

mod analysis;
mod comparison;
mod contender;
mod export;
mod journal;
mod merge;
mod plots;
mod record;
mod reference;
mod score;
mod shard;
mod tables;

use std::path::{Path, PathBuf};

use gata::{CancelToken, Method, Options, Overrides, Reader, StopReason};
use gata_report::text::count;

use crate::corpus::{Source, gather, reader};
use crate::machine::{Machine, VERSION};
use crate::{Error, Observer, Outcome};
pub use analysis::Analysis;
use contender::{Contender, contenders, shared_settings};
use journal::Journal;
pub use merge::merge;
use record::{Record, Run, Setup};
pub use shard::Shard;

/// A bench to run, or to finish.
#[derive(Debug, Clone, Default)]
pub struct Bench {
    /// Instances, and folders of them.
    pub inputs: Vec<PathBuf>,
    /// Capacities for every instance.
    pub overrides: Overrides,
    /// What the tables of every instance are.
    pub map: Option<gata::Map>,
    /// Methods to run with their presets. With no config either, the default method runs.
    pub methods: Vec<Method>,
    /// Config files to run, each named after its file.
    pub configs: Vec<PathBuf>,
    /// The seeds run from 1 to this.
    pub seeds: u64,
    /// The limits, threads and islands of every run. They override the config files.
    pub options: Options,
    /// The part to run. A shard leaves the summary to [`merge()`].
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
    pub fn run(&self, analysis: &Analysis, observer: &mut dyn Observer) -> Result<Outcome, Error> {
        let sources = gather(&self.inputs, &analysis.out, &self.reader(), observer)?;
        let sample = sources.iter().find(|source| source.entry.fingerprint.is_some());
        let sample = sample.expect("one instance can be read").load(&self.reader())?;
        let contenders = contenders(&self.methods, &self.configs, &self.options, &sample)?;
        let mut jobs = self.jobs(&sources, &contenders)?;
        let inputs: Vec<_> = sources.iter().map(|source| source.path.clone()).collect();
        let publisher = analysis.prepare(inputs)?;

        let setup = Setup {
            version: VERSION.to_owned(),
            machine: Machine::this(),
            rules: shared_settings(&self.options),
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
        let done = self.make_runs(&jobs, total, &mut journal, &mut record, observer)?;

        let failure = (done < total)
            .then(|| format!("{done} of {total} runs are done; the same command makes the rest"));
        let text = match self.shard {
            Some(shard) => format!("Shard {shard} has {} on record.\n", count(done, "run")),
            None => publisher.publish(&record)?,
        };
        Ok(Outcome { text, failure })
    }

    /// Makes and records `jobs`, the last of `total`, and gives how many of all are then done.
    fn make_runs(
        &self,
        jobs: &[Job],
        total: usize,
        journal: &mut Journal,
        record: &mut Record,
        observer: &mut dyn Observer,
    ) -> Result<usize, Error> {
        let mut done = total - jobs.len();
        for batch in jobs.chunk_by(|a, b| std::ptr::eq(a.source, b.source)) {
            let instance = match batch[0].source.load(&self.reader()) {
                Ok(instance) => instance,
                Err(Error::Interrupted) => break,
                Err(cause) => {
                    observer.warn(&format!("skipped {cause}"));
                    continue;
                }
            };
            for job in batch {
                let label = format!("{} {}", job.source.entry.name, job.contender.name);
                observer.progress(done, total, &label);
                let options = job.options.clone().seed(job.seed).cancel_token(self.cancel.clone());
                let run = Run::new(job.key(), gata::solve(&instance, &options));
                if self.cancel.is_cancelled() || run.stopped_by == StopReason::Interrupt {
                    return Ok(done);
                }
                if let Some(cause) = &run.error {
                    observer.warn(&format!("{label}: {cause}"));
                }
                journal.append_run(&run)?;
                journal.sync()?;
                record.add(run);
                done += 1;
            }
        }
        Ok(done)
    }

    fn reader(&self) -> Reader {
        reader(&self.overrides, self.map.as_ref(), &self.cancel)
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
        let pairs =
            sources.iter().flat_map(|source| (1..=self.seeds).map(move |seed| (source, seed)));
        let mut jobs = Vec::new();
        for (position, (source, seed)) in (0..).zip(pairs) {
            let is_ours = self.shard.is_none_or(|shard| shard.takes(position));
            if is_ours && source.entry.fingerprint.is_some() {
                for (contender, options) in contenders {
                    jobs.push(Job { source, contender, options, seed });
                }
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

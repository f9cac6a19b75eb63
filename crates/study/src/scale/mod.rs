//! `gata scale`: what more threads earn, for the same work, for more work, and in the same time.

mod calibrate;
mod design;
mod measure;
mod present;
mod projection;
mod trial;

use std::path::PathBuf;

use gata::{CancelToken, Migration, Options};
use gata_formats::Overrides;
use gata_report::text::count;

use crate::corpus::{Source, gather};
use crate::machine::Machine;
use crate::output::OutFolder;
use crate::{Ending, Error, Observer};
use design::Design;
use trial::{Subject, Trial};

const FIGURES: &str = "scale.csv";
const RUNS: &str = "scale-runs.csv";
const SETTINGS: &str = "scale-settings.toml";
const MARKDOWN: &str = "scale.md";
const PAGE: &str = "scale.html";

/// A scaling study.
#[derive(Debug, Clone, Default)]
pub struct Scale {
    /// Instances, and folders of them.
    pub inputs: Vec<PathBuf>,
    /// Capacities for every instance.
    pub overrides: Overrides,
    /// The method and its config.
    pub options: Options,
    /// Thread counts; one is always among them. If empty, doublings up to the number of cores.
    pub threads: Vec<usize>,
    /// Islands in strong scaling. If not given, a multiple of the most threads.
    pub islands: Option<usize>,
    /// The kinds of migration to measure.
    pub migrations: Vec<Migration>,
    /// Generations in strong and weak scaling. If not given, they are calibrated.
    pub generations: Option<u64>,
    /// How long a run on all cores should take. If not given, it suits the instance.
    pub seconds: Option<f64>,
    /// How often each run is made.
    pub repeats: u64,
    /// The seed of the runs with fixed work, and the first seed of those with fixed time.
    pub seed: u64,
    /// The folder to write to.
    pub out: PathBuf,
    /// Ends the study, which then reports what it has.
    pub cancel: CancelToken,
}

/// What was measured on one instance.
struct Series {
    instance: String,
    method: String,
    parameters: String,
    trials: Vec<Trial>,
    budget: calibrate::Budget,
}

impl Scale {
    /// Measures each instance, and writes the tables and the page.
    ///
    /// # Errors
    /// If no instance can be measured, a setting is bad, or an output cannot be written.
    pub fn run(&self, observer: &mut dyn Observer) -> Result<Ending, Error> {
        let machine = Machine::this();
        let design = Design::new(self, machine.cores)?;
        let sources = gather(&self.inputs, &self.out, &self.overrides, observer)?;
        let inputs: Vec<_> = sources.iter().map(|source| source.path.clone()).collect();
        let folder =
            OutFolder::prepare(&self.out, &[FIGURES, RUNS, SETTINGS, MARKDOWN, PAGE], &inputs)?;

        let readable: Vec<_> = sources.iter().filter(|s| s.entry.fingerprint.is_some()).collect();
        let runs_each = design.layouts().len() * self.repeats as usize;
        let (mut all, mut skipped) = (Vec::new(), Vec::new());
        for (index, source) in readable.iter().enumerate() {
            let mut announce = |done: usize, what: &str| {
                let label = format!("{} {what}", source.entry.name);
                observer.progress(index * runs_each + done, readable.len() * runs_each, &label);
            };
            match self.measure(source, &design, &mut announce) {
                Ok(series) => all.extend((!series.trials.is_empty()).then_some(series)),
                Err(cause) => skipped.push(format!("{}: {cause}", source.entry.name)),
            }
            if self.cancel.is_cancelled() {
                break;
            }
        }
        let interrupted =
            self.cancel.is_cancelled().then(|| "the study was interrupted".to_owned());
        if all.is_empty() {
            let nothing = interrupted.map(|flaw| Ending { text: String::new(), flaw: Some(flaw) });
            return nothing.ok_or_else(|| Error::Input(skipped.join("\n")));
        }

        let measured: Vec<_> = all.iter().map(|series| measure::rows(series, &design)).collect();
        folder.write_csv(RUNS, all.iter().flat_map(trial::rows))?;
        folder.write_csv(FIGURES, measured.iter().flatten())?;
        folder.write(SETTINGS, &all[0].parameters)?;
        let mut summary = present::summary(self, &design, &machine, &all, &measured);
        summary.cautions.extend(skipped.iter().map(|why| format!("Left out {why}.")));
        summary.cautions.extend(interrupted.iter().map(|_| "Incomplete: interrupted.".to_owned()));
        let differs = measured.iter().flatten().any(|row| row.same_plan == Some(false));
        let flaw = differs.then(|| "runs that must give the same plan did not".to_owned());
        Ok(Ending { text: folder.publish(&summary, MARKDOWN, PAGE)?, flaw: flaw.or(interrupted) })
    }

    fn measure(
        &self,
        source: &Source,
        design: &Design,
        announce: &mut dyn FnMut(usize, &str),
    ) -> Result<Series, Error> {
        let instance = source.load(&self.overrides)?;
        // The tree would end runs early, and its share of the work is not the same at every size.
        let options = self.options.clone().proof(false).cancel_token(self.cancel.clone());
        let subject = Subject::new(&instance, options)?;
        announce(0, "calibrating");
        let budget = calibrate::budget(self, design, &subject)?;

        let mut layouts = design.layouts();
        let mut trials = Vec::new();
        'all: for repeat in 0..self.repeats {
            for &layout in &layouts {
                announce(trials.len(), &format!("on {}", count(layout.threads, "thread")));
                let seed = self.seed.wrapping_add(if layout.fixed_work { 0 } else { repeat });
                let trial = subject.run(layout, budget, seed)?;
                if self.cancel.is_cancelled() {
                    break 'all;
                }
                trials.push(trial);
            }
            // Rounds go back and forth, so that a machine that warms up favours no thread count.
            layouts.reverse();
        }
        Ok(Series {
            instance: source.entry.name.clone(),
            method: subject.method,
            parameters: subject.parameters,
            trials,
            budget,
        })
    }
}

//! `gata scale`: what more threads earn, for the same work, for more work, and in the same time.

mod calibrate;
mod design;
mod measure;
mod present;
mod projection;
mod request;
mod trial;

use gata::Reader;
use gata_report::text::count;

use crate::corpus::{Source, gather, reader};
use crate::machine::Machine;
use crate::output::OutFolder;
use crate::{Error, Observer, Outcome};
use design::Design;
pub use request::Scale;
use trial::{Series, Workload};

const FIGURES: &str = "scale.csv";
const RUNS: &str = "scale-runs.csv";
const SETTINGS: &str = "scale-settings.toml";
const MARKDOWN: &str = "scale.md";
const PAGE: &str = "scale.html";

impl Scale {
    /// Measures each instance, and writes the tables and the page.
    ///
    /// # Errors
    /// If no instance can be measured, a setting is bad, or an output cannot be written.
    pub fn run(&self, observer: &mut dyn Observer) -> Result<Outcome, Error> {
        let machine = Machine::this();
        let design = Design::new(self, machine.cores)?;
        let sources = gather(&self.inputs, &self.out, &self.reader(), observer)?;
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
                Ok(series) if series.trials.is_empty() => {}
                Ok(series) => all.push(series),
                Err(cause) => skipped.push(format!("{}: {cause}", source.entry.name)),
            }
            if self.cancel.is_cancelled() {
                break;
            }
        }
        let interrupted = self.cancel.is_cancelled();
        if all.is_empty() && interrupted {
            return Err(Error::Interrupted);
        }
        if all.is_empty() {
            return Err(Error::Input(skipped.join("\n")));
        }

        let measured: Vec<_> = all.iter().map(|series| measure::rows(series, &design)).collect();
        folder.write_csv(RUNS, all.iter().flat_map(trial::rows))?;
        folder.write_csv(FIGURES, measured.iter().flatten())?;
        folder.write(SETTINGS, &all[0].parameters)?;
        let mut summary = present::summary(self, &design, &machine, &all, &measured);
        summary.cautions.extend(skipped.iter().map(|why| format!("Left out {why}.")));
        if interrupted {
            summary.cautions.push("Incomplete: interrupted.".to_owned());
        }
        let failure = if measured.iter().flatten().any(|row| row.same_plan == Some(false)) {
            Some("runs that must give the same plan did not".to_owned())
        } else {
            interrupted.then(|| Error::Interrupted.to_string())
        };
        Ok(Outcome { text: folder.publish(&summary, MARKDOWN, PAGE)?, failure })
    }

    fn reader(&self) -> Reader {
        reader(&self.overrides, &self.cancel)
    }

    fn measure(
        &self,
        source: &Source,
        design: &Design,
        announce: &mut dyn FnMut(usize, &str),
    ) -> Result<Series, Error> {
        let instance = source.load(&self.reader())?;
        // The tree would end runs early, and its share of the work is not the same at every size.
        let options = self.options.clone().proof(false).cancel_token(self.cancel.clone());
        let workload = Workload::new(&instance, options)?;
        announce(0, "calibrating");
        let budget = calibrate::budget(self, design, &workload)?;

        let mut layouts = design.layouts();
        let mut trials = Vec::new();
        'all: for repeat in 0..self.repeats {
            for &layout in &layouts {
                announce(trials.len(), &format!("on {}", count(layout.threads, "thread")));
                let seed = self.seed.wrapping_add(if layout.fixed_work { 0 } else { repeat });
                let trial = workload.run(layout, budget, seed)?;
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
            method: workload.method,
            parameters: workload.parameters,
            trials,
            budget,
        })
    }
}

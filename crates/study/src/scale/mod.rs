//! `gata scale`: what more threads earn, for the same work, for more work, and in the same time;
//! and how much sooner more islands reach a target cost.

mod calibrate;
mod design;
mod measure;
mod present;
mod projection;
mod request;
mod target;
mod trial;

use gata::{Instance, Reader};
use gata_report::text::count;

use crate::corpus::{Source, gather, reader};
use crate::machine::Machine;
use crate::output::OutFolder;
use crate::{Error, Observer, Outcome};
use design::Design;
pub use request::{Scale, TimeToTarget};
use target::{TargetDesign, TargetRuns};
use trial::{Measurements, Workload};

const FIGURES: &str = "scale.csv";
const RUNS: &str = "scale-runs.csv";
const TARGET_FIGURES: &str = "scale-target.csv";
const TARGET_RUNS: &str = "scale-target-runs.csv";
const SETTINGS: &str = "scale-settings.toml";
const MARKDOWN: &str = "scale.md";
const PAGE: &str = "scale.html";

/// What was measured on the instances so far.
#[derive(Default)]
struct Findings {
    all: Vec<Measurements>,
    /// For each of `all`, its runs to a target.
    target_runs: Vec<Option<TargetRuns>>,
    /// What was left out, and why.
    skipped: Vec<String>,
}

impl Scale {
    /// Measures each instance, and writes the tables and the page.
    ///
    /// # Errors
    /// If no instance can be measured, a setting is bad, or an output cannot be written.
    pub fn run(&self, observer: &mut dyn Observer) -> Result<Outcome, Error> {
        let machine = Machine::this();
        let design = Design::new(self, machine.cores)?;
        let target_design = TargetDesign::new(self, &design)?;
        let sources = gather(&self.inputs, &self.out, &self.reader(), observer)?;
        let inputs: Vec<_> = sources.iter().map(|source| source.path.clone()).collect();
        let files = [FIGURES, RUNS, TARGET_FIGURES, TARGET_RUNS, SETTINGS, MARKDOWN, PAGE];
        let folder = OutFolder::prepare(&self.out, &files, &inputs)?;

        let readable: Vec<_> = sources.iter().filter(|s| s.entry.fingerprint.is_some()).collect();
        let runs_each = design.layouts().len() * self.repeats as usize + target_design.run_count();
        let mut findings = Findings::default();
        for (index, source) in readable.iter().enumerate() {
            let mut announce = |done: usize, what: &str| {
                let label = format!("{} {what}", source.entry.name);
                observer.progress(index * runs_each + done, readable.len() * runs_each, &label);
            };
            if let Err(cause) =
                self.study(source, &design, &target_design, &mut findings, &mut announce)
            {
                findings.skipped.push(format!("{}: {cause}", source.entry.name));
            }
            if self.cancel.is_cancelled() {
                break;
            }
        }
        let Findings { all, target_runs, skipped } = findings;
        let interrupted = self.cancel.is_cancelled();
        if all.is_empty() && interrupted {
            return Err(Error::Interrupted);
        }
        if all.is_empty() {
            return Err(Error::Input(skipped.join("\n")));
        }

        let measured: Vec<_> =
            all.iter().map(|measurements| measure::rows(measurements, &design)).collect();
        folder.write_csv(RUNS, all.iter().flat_map(trial::rows))?;
        folder.write_csv(FIGURES, measured.iter().flatten())?;
        let with_target = || {
            all.iter().zip(&target_runs).filter_map(|(measurements, to_target)| {
                Some((&*measurements.instance, to_target.as_ref()?))
            })
        };
        folder.write_csv(
            TARGET_RUNS,
            with_target().flat_map(|(name, to_target)| target::run_rows(name, to_target)),
        )?;
        folder.write_csv(
            TARGET_FIGURES,
            with_target().flat_map(|(name, to_target)| target::rows(name, to_target)),
        )?;
        folder.write(SETTINGS, &all[0].parameters)?;
        let mut summary = present::summary(self, &design, &machine, &all, &measured, &target_runs);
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
        reader(&self.overrides, self.map.as_ref(), &self.cancel)
    }

    /// Makes every run on one instance.
    fn study(
        &self,
        source: &Source,
        design: &Design,
        target_design: &TargetDesign,
        findings: &mut Findings,
        announce: &mut dyn FnMut(usize, &str),
    ) -> Result<(), Error> {
        let (name, instance) = (&source.entry.name, source.load(&self.reader())?);
        let workload = self.workload(&instance)?;
        let measurements = self.measure(name, &workload, design, announce)?;
        if measurements.trials.is_empty() {
            return Ok(());
        }
        let mut to_target = None;
        if target_design.run_count() > 0 && !self.cancel.is_cancelled() {
            let mut announce =
                |done: usize, what: &str| announce(measurements.trials.len() + done, what);
            match target_design.run(&workload, &measurements, &mut announce) {
                Ok(finished) => to_target = Some(finished),
                Err(_) if self.cancel.is_cancelled() => {}
                Err(cause) => {
                    findings.skipped.push(format!("the time to target of {name}: {cause}"))
                }
            }
        }
        findings.all.push(measurements);
        findings.target_runs.push(to_target);
        Ok(())
    }

    fn workload<'a>(&self, instance: &'a Instance) -> Result<Workload<'a>, Error> {
        // The tree would end runs early, and its share of the work is not the same at every size.
        Workload::new(instance, self.options.clone().proof(false).cancel_token(self.cancel.clone()))
    }

    fn measure(
        &self,
        name: &str,
        workload: &Workload,
        design: &Design,
        announce: &mut dyn FnMut(usize, &str),
    ) -> Result<Measurements, Error> {
        announce(0, "calibrating");
        let budget = calibrate::budget(self, design, workload)?;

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
        Ok(Measurements {
            instance: name.to_owned(),
            method: workload.method.clone(),
            parameters: workload.parameters.clone(),
            trials,
            budget,
        })
    }
}

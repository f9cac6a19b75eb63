//! Getting the result of a solve to its files and to standard output.

use std::path::Path;
use std::time::Duration;

use gata::{Format, Instance, Solution};
use gata_formats::{FORMAT_VERSION, would_overwrite};

use crate::console;
use crate::exit::{Exit, Failure};
use crate::output::Output;
use crate::plan_text::plan_text;

/// Where a result goes.
pub struct Delivery<'a> {
    pub outputs: Vec<Output>,
    /// Whether standard output gets JSON, and not tables.
    pub json: bool,
    /// The file of the start, which only a new plan may replace.
    pub start: Option<&'a Path>,
}

impl Delivery<'_> {
    /// The time to keep back from the time limit.
    pub fn time_needed(&self, instance: &Instance) -> Duration {
        let files = self.outputs.iter().map(|output| output.format);
        let printed = self.json.then_some(Format::Json);
        files.chain(printed).map(|format| format.writing_time(instance)).sum()
    }

    /// Files come first, and one that fails does not stop the rest: the plan must get somewhere.
    pub fn deliver(&self, instance: &Instance, solution: &Solution) -> Result<Exit, Failure> {
        let mut exit = Exit::from(solution.status);
        for Output { path, .. } in &self.outputs {
            let is_start = self.start.is_some_and(|start| would_overwrite(path, start));
            if is_start && solution.lots.is_none() {
                warn_left_as_it_was(path);
            } else if let Err(error) = gata::write_solution(path, instance, solution) {
                exit = Failure::failed(error).report();
            }
        }
        let printed = if self.json {
            // A person who pipes the JSON elsewhere still wants to know why there is no plan.
            if solution.lots.is_none() {
                console::raw_note(&plan_text(instance, solution));
            }
            gata::solution_bytes(instance, solution, Format::Json).map_err(Failure::unprintable)?
        } else {
            plan_text(instance, solution).into_bytes()
        };
        console::print(printed).map_err(Failure::unprintable)?;
        Ok(exit)
    }

    /// Ends a solve whose instance was not read to the end, so that no file can be made for it.
    pub fn deliver_without_instance(&self, solution: &Solution) -> Result<Exit, Failure> {
        for output in self.outputs.iter().filter(|output| output.path.is_file()) {
            warn_left_as_it_was(&output.path);
        }
        if self.json {
            let mut json = serde_json::to_value(solution).map_err(Failure::unprintable)?;
            json["format"] = FORMAT_VERSION.into();
            console::print(format!("{json:#}\n")).map_err(Failure::unprintable)?;
        }
        Ok(Exit::NoPlan)
    }
}

fn warn_left_as_it_was(path: &Path) {
    let path = path.display();
    console::note(&format!("warning: there is no new plan, so {path} is left as it was"));
}

//! Getting the result of a solve to its files and to standard output.

use std::path::Path;
use std::time::{Duration, Instant};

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
    /// The time to keep back from a time limit that ends at `deadline`.
    pub fn time_reserve(&self, instance: &Instance, deadline: Option<Instant>) -> Duration {
        let time_for = |format: Format| format.writing_time(instance);
        // Printing tables, and ending the process, takes less than either JSON or a page.
        let json = time_for(Format::Json);
        let printing = if self.json { json } else { json.min(time_for(Format::Html)) };
        let writing: Duration = self.outputs.iter().map(|output| time_for(output.format)).sum();
        let left = deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
        reserve_within(printing + writing, left)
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

/// After a slow read, the margin for writing must not leave the search with no time at all.
fn reserve_within(wanted: Duration, left: Option<Duration>) -> Duration {
    left.map_or(wanted, |left| wanted.min(left - left / 3))
}

#[cfg(test)]
mod tests {
    use gata::Generator;

    use super::*;

    fn reserve(formats: &[Format], milliseconds_left: Option<u64>) -> u128 {
        let output = |&format| Output { path: "plan".into(), format };
        let delivery =
            Delivery { outputs: formats.iter().map(output).collect(), json: false, start: None };
        let instance = Generator::new(5_000, 52).generate().unwrap();
        let deadline = milliseconds_left.map(|left| Instant::now() + Duration::from_millis(left));
        delivery.time_reserve(&instance, deadline).as_millis()
    }

    #[test]
    fn every_output_is_given_time_but_the_search_keeps_a_third_of_what_is_left() {
        let printing_alone = reserve(&[], None);
        assert!(printing_alone > 0);
        for &format in Format::SOLUTION {
            assert!(reserve(&[format], None) > printing_alone, "{format}");
        }
        assert!(reserve(&[Format::Xlsx], Some(60_000)) >= 500);
        assert!(reserve(&[Format::Xlsx], Some(300)) <= 200);
    }

    #[test]
    fn lines_and_shortages_lengthen_the_time_for_the_files_that_they_enlarge() {
        let plain = Generator::new(50, 12);
        let time = |format: Format, generator: &Generator| {
            format.writing_time(&generator.generate().unwrap())
        };
        for &format in Format::SOLUTION {
            assert!(time(format, &plain.clone().backlog(true)) > time(format, &plain), "{format}");
        }
        for format in [Format::Json, Format::Xlsx] {
            assert!(
                time(format, &plain.clone().lines(100)) > 10 * time(format, &plain),
                "{format}"
            );
        }
    }
}

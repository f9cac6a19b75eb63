//! `gata solve`.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use gata::{
    CancelToken, Config, Format, Instance, Method, Options, ReadError, ReadErrorKind, Reader,
    Reading, Solution, StopReason,
};

use crate::delivery::Delivery;
use crate::exit::{Exit, Failure};
use crate::flag_values::{method, number};
use crate::input::{Given, OverrideFlags};
use crate::invocation::Invocation;
use crate::output::Output;
use crate::run_flags::{RunFlags, SEARCH, WHEN_TO_STOP};
use crate::{console, progress, signals};

const EXAMPLES: &str = "\
With no limit, gata-flow ends at a proof, when improvement has dried up, or after 30 s.
Ctrl-C ends any search, and the best plan so far is still printed and written.
A second Ctrl-C ends the command at once.

Examples:
  gata solve plant.xlsx --out plan.xlsx --out plan.html
  gata solve plant.xlsx --whole-units --gap 0.5
  gata solve plant.xlsx --capacity 120 --start plan.xlsx
  gata solve plant.json --method gata-3 --islands 4 --generations 100 --seed 7 --json";

#[derive(Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Solve {
    /// A JSON, CSV, TSV, XLSX, XLS, ODS or Trigeiro file, or a folder of tables
    #[arg(value_hint = ValueHint::AnyPath)]
    instance: PathBuf,
    #[command(flatten)]
    overrides: OverrideFlags,
    /// Write the result as .json, .csv, .xlsx or .html. May be repeated
    #[arg(long, short, value_name = "FILE", value_hint = ValueHint::FilePath)]
    out: Vec<PathBuf>,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// A plan to begin from. The result is never worse; one that no longer fits is repaired
    #[arg(long, value_name = "PLAN", value_hint = ValueHint::FilePath)]
    start: Option<PathBuf>,
    /// Make every lot a whole number
    #[arg(long)]
    whole_units: bool,
    /// Print every parameter of this solve as a config file, and do not solve
    #[arg(long, conflicts_with_all = ["out", "json"])]
    print_config: bool,
    /// The search method [default: gata-flow]
    #[arg(long, value_parser = method(), help_heading = SEARCH)]
    method: Option<Method>,
    /// Parameters over the method's preset. Flags override them
    #[arg(long, value_name = "FILE.toml", value_hint = ValueHint::FilePath, help_heading = SEARCH)]
    config: Option<PathBuf>,
    /// The random seed [default: 1]
    #[arg(long, value_name = "K", help_heading = SEARCH)]
    seed: Option<u64>,
    #[command(flatten)]
    run: RunFlags,
    /// Stop at a plan that costs this or less
    #[arg(long, value_name = "COST", value_parser = number, help_heading = WHEN_TO_STOP)]
    target: Option<f64>,
}

impl Solve {
    pub fn run(&self, invocation: &Invocation) -> Result<Exit, Failure> {
        let inputs: Vec<&Path> =
            [&*self.instance].into_iter().chain(self.config.as_deref()).collect();
        let delivery = Delivery {
            outputs: Output::prepare_all(&self.out, &inputs, Format::SOLUTION)?,
            json: self.json,
            start: self.start.as_deref(),
        };
        let options = self.options()?;
        if self.print_config {
            return self.print_config(&options, invocation);
        }
        let cancel = signals::cancel_token();
        let mut options = options.clock_start(invocation.started).cancel_token(cancel.clone());

        let reading = match self.read_instance(options.reader_for(&self.instance)?) {
            Err(error) if error.kind() == ReadErrorKind::Stopped => {
                let nothing = Solution::default();
                let solution = stopped_reading(nothing, &self.instance, &cancel, invocation);
                return delivery.deliver_without_instance(&solution);
            }
            result => result?,
        };
        let instance = reading.instance;
        if let Some(path) = &self.start {
            // Solving without the start could give a worse plan, and write it over the start.
            options = match options.reader_for(path)?.read_plan(path, &instance) {
                Err(error) if error.kind() == ReadErrorKind::Stopped => {
                    let no_plan = Solution::unknown(&instance);
                    let solution = stopped_reading(no_plan, path, &cancel, invocation);
                    return delivery.deliver(&instance, &solution);
                }
                result => options.start(result?),
            };
        }

        let reserve = delivery.time_reserve(&instance, gata::internal::deadline(&options)?);
        let options = options.adopt_this_thread().time_reserve(reserve);
        let mut solution = solve_with_progress(&instance, options)?;
        solution.warnings = reading.warnings;
        delivery.deliver(&instance, &solution)
    }

    fn options(&self) -> Result<Options, Failure> {
        let config = self.config.as_ref().map(Config::read).transpose()?;
        Ok(self
            .run
            .options()
            .given(config, Options::config)
            .given(self.method, Options::method)
            .given(self.seed, Options::seed)
            .given(self.target, Options::target)
            .given(self.whole_units.then_some(true), Options::whole_units))
    }

    fn read_instance(&self, reader: Reader) -> Result<Reading, ReadError> {
        let reading = self.overrides.apply_to(reader)?.read_instance(&self.instance)?;
        console::note(&reading.summary);
        for warning in &reading.warnings {
            console::note(&format!("warning: {warning}"));
        }
        Ok(reading)
    }

    /// What-if figures and the start are data of one instance. In a config they would silently
    /// change every other instance that it is used on, so they are only named, in a comment.
    fn print_config(&self, options: &Options, invocation: &Invocation) -> Result<Exit, Failure> {
        let instance = self.read_instance(Reader::new())?.instance;
        let mut text = options.effective_config(&instance)?;
        let mut data_flags = invocation.given::<OverrideFlags>();
        data_flags.extend(self.start.iter().map(|path| format!("--start {}", path.display())));
        if !data_flags.is_empty() {
            let flags = console::harmless(&data_flags.join(" "));
            let reminder =
                format!("to repeat this solve, give these flags beside the config: {flags}");
            console::note(&format!("warning: {reminder}"));
            text = format!("# Note: {reminder}\n{text}");
        }
        console::print(text).map_err(Failure::unprintable)?;
        Ok(Exit::Success)
    }
}

/// Says why `path` was not read to its end, and records that in `solution`.
fn stopped_reading(
    mut solution: Solution,
    path: &Path,
    cancel: &CancelToken,
    invocation: &Invocation,
) -> Solution {
    let (reason, cause) = if cancel.is_cancelled() {
        (StopReason::Interrupt, "interrupted while reading it")
    } else {
        (StopReason::TimeLimit, "the time limit ended while reading it; try a longer --time-limit")
    };
    console::note(&format!("error: {}: {cause}", path.display()));
    solution.stopped_by = reason;
    solution.seconds = invocation.started.elapsed().as_secs_f64();
    solution
}

fn solve_with_progress(instance: &Instance, options: Options) -> Result<Solution, gata::Error> {
    let bar = progress::bar("{wide_msg}");
    if bar.is_hidden() {
        return gata::solve(instance, &options);
    }
    let shown = bar.clone();
    let options = options.on_progress(move |progress| progress::show(&shown, progress));
    let result = gata::solve(instance, &options);
    bar.finish_and_clear();
    result
}

//! `gata solve`.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::{Args, ValueHint};
use gata::{Instance, Options, Solution};
use gata_formats::{Format, solution_bytes, would_overwrite};

use crate::console;
use crate::exit::{Exit, Failure};
use crate::input::{Given, InstanceFlags};
use crate::output::Output;
use crate::plan_text::plan_text;
use crate::progress::ProgressLine;
use crate::search_flags::SearchFlags;
use crate::signals;

const EXTENSIONS: &str = ".json, .csv, .xlsx or .html";
const EXAMPLES: &str = "\
With no limit, gata-flow ends at a proof, when improvement has dried up, or after 30 s.
Ctrl-C ends any search, and the best plan so far is still printed and written.

Examples:
  gata solve plant.xlsx --out plan.xlsx --out plan.html
  gata solve plant.xlsx --whole-units --gap 0.5
  gata solve plant.xlsx --capacity 120 --start plan.xlsx
  gata solve plant.json --method gata-3 --islands 4 --generations 100 --seed 7 --json";

#[derive(Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Solve {
    #[command(flatten)]
    input: InstanceFlags,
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
    #[command(flatten)]
    search: SearchFlags,
}

#[derive(Clone, Copy)]
enum Target {
    Data(Format),
    Page,
}

impl Target {
    fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        let is_page = ["html", "htm"].iter().any(|name| extension.eq_ignore_ascii_case(name));
        if is_page { Some(Self::Page) } else { Format::from_path(path).map(Self::Data) }
    }

    /// What writing takes for each item-period, to be kept back from the time limit.
    fn time_per_cell(self) -> Duration {
        Duration::from_nanos(match self {
            Self::Data(Format::Json) => 200,
            Self::Page => 400,
            Self::Data(Format::Csv) => 700,
            Self::Data(Format::Xlsx) => 4_000,
        })
    }
}

impl Solve {
    pub fn run(&self, started: Instant) -> Result<Exit, Failure> {
        let inputs = [Some(self.input.path()), self.search.config_path()];
        let inputs: Vec<_> = inputs.into_iter().flatten().collect();
        let outputs = Output::prepare(&self.out, &inputs, Target::of, EXTENSIONS)?;
        let options = self.search.options()?;
        let options = options.given(self.whole_units.then_some(true), Options::whole_units);
        let instance = self.input.read()?;
        if self.print_config {
            return console::print(options.effective_config(&instance)?).map(|()| Exit::Success);
        }
        let start = self.start.as_ref().map(|path| gata::read_plan(path, &instance)).transpose()?;
        let options = options
            .given(start, Options::start)
            .adopt_this_thread()
            .clock_start(started)
            .time_reserve(self.writing_time(&instance, &outputs))
            .cancel_token(signals::cancel_token());
        let solution = solve_in_view(&instance, options)?;
        self.deliver(&instance, &solution, &outputs)
    }

    fn writing_time(&self, instance: &Instance, outputs: &[Output<Target>]) -> Duration {
        let printed = self.json.then_some(Target::Data(Format::Json));
        let targets = outputs.iter().map(|output| output.format).chain(printed);
        let cells = instance.items().len() * instance.periods().len();
        targets.map(Target::time_per_cell).sum::<Duration>() * cells as u32
    }

    /// Files come first, and one that fails does not stop the rest: the plan must get somewhere.
    fn deliver(
        &self,
        instance: &Instance,
        solution: &Solution,
        outputs: &[Output<Target>],
    ) -> Result<Exit, Failure> {
        let content = |target| match target {
            Target::Data(format) => solution_bytes(instance, solution, format),
            Target::Page => Ok(gata_report::plan_page(instance, solution).into_bytes()),
        };
        let mut exit = Exit::from(solution.status);
        for output in outputs {
            let is_start = |start: &PathBuf| would_overwrite(output.path(), start);
            if solution.lots.is_none() && self.start.as_ref().is_some_and(is_start) {
                let path = output.path().display();
                console::note(&format!(
                    "warning: there is no new plan, so {path} is left as it was"
                ));
            } else if let Err(failure) = output.write(content) {
                exit = failure.report();
            }
        }
        if self.json {
            // A person who pipes the JSON elsewhere still wants to know why there is no plan.
            if solution.lots.is_none() {
                console::raw_note(&plan_text(instance, solution));
            }
            let json = content(Target::Data(Format::Json));
            console::print(json.map_err(|cause| Failure::unwritable("standard output", cause))?)?;
        } else {
            console::print(plan_text(instance, solution))?;
        }
        Ok(exit)
    }
}

fn solve_in_view(instance: &Instance, options: Options) -> Result<Solution, gata::Error> {
    let Some(line) = ProgressLine::on_terminal() else { return gata::solve(instance, &options) };
    let listener = line.clone();
    let result = gata::solve(instance, &options.on_progress(move |now| listener.update(now)));
    line.clear();
    result
}

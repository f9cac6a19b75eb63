//! The `gata` command. Results go to standard output; progress, warnings and logs to standard error.
//!
//! It is a library only so that the Python package can hold the command too.

mod commands;
mod console;
mod delivery;
mod exit;
mod flag_values;
mod input;
mod invocation;
mod logging;
mod output;
mod plan_tables;
mod plan_text;
mod progress;
mod run_flags;
mod signals;
mod study;

use std::ffi::OsString;
use std::time::Instant;

use clap::{ArgAction, CommandFactory, FromArgMatches, Parser};

use crate::commands::Command;
use crate::invocation::Invocation;

const EXAMPLES: &str = "\
Examples:
  gata generate --items 5 --periods 6 --out plant.xlsx    A workbook to fill in
  gata solve plant.xlsx --out plan.xlsx --out plan.html   Solve it
  gata check plant.xlsx plan.xlsx                         Check the plan after editing it

Exit codes:
  0  a feasible plan, also after Ctrl-C
  1  check found violations, or an output could not be written
  2  bad input or usage
  3  proved infeasible
  4  no feasible plan found within the limits";

/// Production planning: the cheapest lot sizes under capacity, setup times and overtime
#[derive(Parser)]
#[command(name = "gata", version, after_help = EXAMPLES, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Log to standard error: -v the stages of a solve, -vv also every epoch. RUST_LOG overrides it
    #[arg(short, long, global = true, action = ArgAction::Count, display_order = 900)]
    verbose: u8,
}

/// Runs the command, whose own name is the first of `arguments`, and gives its exit code. It takes
/// over the process's signals and logging, so it can run only once.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let started = Instant::now();
    let matches = Cli::command().get_matches_from(arguments);
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    logging::init(cli.verbose);
    signals::watch();

    let invocation = Invocation { started, definition: Cli::command, matches };
    let exit = cli.command.run(&invocation).unwrap_or_else(|failure| failure.report());
    exit as u8
}

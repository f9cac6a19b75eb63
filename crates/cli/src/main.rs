//! The `gata` command. Results go to standard output; progress, warnings and logs to standard error.

mod commands;
mod console;
mod exit;
mod input;
mod logging;
mod output;
mod plan_text;
mod progress;
mod search_flags;
mod signals;
mod study;

use std::process::ExitCode;
use std::time::Instant;

use clap::{ArgAction, Parser};

use crate::commands::Command;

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
    /// Log to standard error; twice for each epoch. RUST_LOG takes precedence
    #[arg(short, long, global = true, action = ArgAction::Count, display_order = 900)]
    verbose: u8,
}

fn main() -> ExitCode {
    let started = Instant::now();
    let cli = Cli::parse();
    logging::init(cli.verbose);
    let exit = cli.command.run(started).unwrap_or_else(|failure| failure.report());
    ExitCode::from(exit as u8)
}

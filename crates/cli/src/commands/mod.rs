//! The commands, a file each.

mod bench;
mod check;
mod completions;
mod convert;
mod generate;
mod inspect;
mod scale;
mod solve;

use clap::Subcommand;

use crate::exit::{Exit, Failure};
use crate::invocation::Invocation;

#[derive(Subcommand)]
pub enum Command {
    /// Find the cheapest plan for an instance
    Solve(Box<solve::Solve>),
    /// List what a plan violates, and what it costs
    Check(check::Check),
    /// Show what each sheet, table and column of an input is taken for
    Inspect(inspect::Inspect),
    /// Write an instance in another format, or as a model for a MIP solver
    Convert(convert::Convert),
    /// Make a random instance, or a template to fill in
    Generate(generate::Generate),
    /// Compare methods over many instances and seeds
    Bench(Box<bench::Bench>),
    /// Measure what more threads earn
    Scale(Box<scale::Scale>),
    /// Print a completion script for a shell
    Completions(completions::Completions),
}

impl Command {
    pub fn run(self, invocation: &Invocation) -> Result<Exit, Failure> {
        match self {
            Self::Solve(command) => command.run(invocation),
            Self::Check(command) => command.run(),
            Self::Inspect(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Generate(command) => command.run(),
            Self::Bench(command) => command.run(),
            Self::Scale(command) => command.run(),
            Self::Completions(command) => command.run(invocation),
        }
    }
}

//! How the process was started.

use std::time::Instant;

use clap::{ArgMatches, Args, Command};

pub struct Invocation {
    /// When the process began, which is when a time limit starts.
    pub started: Instant,
    /// Describes every command and flag.
    pub definition: fn() -> Command,
    pub matches: ArgMatches,
}

impl Invocation {
    /// Those of the long flags in `Flags` that were given, each with its value as it was typed.
    pub fn given<Flags: Args>(&self) -> Vec<String> {
        let Some((_, matches)) = self.matches.subcommand() else { return Vec::new() };
        let flags = Flags::augment_args(Command::new("flags"));
        let as_typed = |flag: &clap::Arg| {
            let value = matches.get_raw(flag.get_id().as_str())?.next()?;
            Some(format!("--{} {}", flag.get_long()?, value.display()))
        };
        flags.get_arguments().filter_map(as_typed).collect()
    }
}

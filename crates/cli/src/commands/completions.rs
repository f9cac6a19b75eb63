//! `gata completions`.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::exit::{Exit, Failure};
use crate::{Cli, console};

const EXAMPLES: &str = "\
Examples:
  source <(gata completions bash)
  gata completions fish > ~/.config/fish/completions/gata.fish";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Completions {
    /// The shell to complete in
    shell: Shell,
}

impl Completions {
    pub fn run(&self) -> Result<Exit, Failure> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "gata", &mut script);
        console::print(script).map(|()| Exit::Success)
    }
}

//! `gata completions`.

use clap::Args;
use clap_complete::Shell;

use crate::console;
use crate::exit::{Exit, Failure};
use crate::invocation::Invocation;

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
    pub fn run(&self, invocation: &Invocation) -> Result<Exit, Failure> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut (invocation.definition)(), "gata", &mut script);
        console::print(script).map_err(Failure::unprintable)?;
        Ok(Exit::Success)
    }
}

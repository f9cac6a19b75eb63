//! `gata inspect`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use gata::internal::write_atomically;

use crate::console;
use crate::exit::{Exit, Failure};
use crate::input::InstanceFlags;

const EXAMPLES: &str = "\
Examples:
  gata inspect export.xlsx
  gata inspect export.xlsx --out map.toml
  gata inspect export.xlsx --map map.toml";

#[derive(Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Inspect {
    #[command(flatten)]
    input: InstanceFlags,
    /// Print the inspection as JSON
    #[arg(long)]
    json: bool,
    /// Draft a commented map, to edit and then give to --map. The file must not exist yet
    #[arg(long, short, value_name = "MAP.toml", value_hint = ValueHint::FilePath)]
    out: Option<PathBuf>,
}

impl Inspect {
    /// Succeeds whenever there is something to show, also if that makes no instance.
    pub fn run(&self) -> Result<Exit, Failure> {
        if let Some(path) = &self.out {
            let refusal = |cause| Failure::bad_input(format!("--out {}: {cause}", path.display()));
            if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml")) {
                return Err(refusal("the name must end in .toml"));
            }
            if path.exists() {
                return Err(refusal("would overwrite a file that may hold your edits"));
            }
        }
        let inspection = self.input.reader()?.inspect(self.input.path());
        if let (Err(error), []) = (&inspection.reading, &inspection.sheets[..]) {
            return Err(error.clone().into());
        }
        let text = match self.json {
            true => inspection.to_json(),
            false => console::harmless_lines(&inspection),
        };
        console::print(text).map_err(Failure::unprintable)?;
        if let Some(path) = &self.out {
            write_atomically(path, inspection.draft_map().as_bytes())
                .map_err(|cause| Failure::unwritable(path.display(), cause))?;
        }
        Ok(Exit::Success)
    }
}

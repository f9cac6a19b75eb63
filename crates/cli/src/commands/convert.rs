//! `gata convert`.

use std::path::PathBuf;

use clap::{Args, ValueHint};
use gata::internal::FORMULATIONS;
use gata::{Format, Formulation};

use crate::exit::{Exit, Failure};
use crate::flag_values::named;
use crate::input::InstanceFlags;
use crate::output::Output;

const EXAMPLES: &str = "\
Examples:
  gata convert plant.json --out plant.xlsx
  gata convert plant.xlsx --formulation facility-location --out model.mps";

#[derive(Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Convert {
    #[command(flatten)]
    input: InstanceFlags,
    /// The file to write: the instance as .json, .csv or .xlsx, or its MIP as .mps or .lp. May be
    /// repeated
    #[arg(long, short, required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    out: Vec<PathBuf>,
    /// The form of the MIP. The second is larger and has the stronger relaxation
    #[arg(long, value_name = "FORM", default_value = "textbook", value_parser = named(FORMULATIONS))]
    formulation: Formulation,
}

impl Convert {
    pub fn run(&self) -> Result<Exit, Failure> {
        let formats = [Format::INSTANCE, Format::MIP].concat();
        let outputs = Output::prepare_all(&self.out, &[self.input.path()], &formats)?;
        let instance = self.input.read()?;
        for Output { path, format } in outputs {
            let written = if Format::MIP.contains(&format) {
                gata::write_mip(path, &instance, self.formulation)
            } else {
                gata::write_instance(path, &instance)
            };
            written.map_err(Failure::failed)?;
        }
        Ok(Exit::Success)
    }
}

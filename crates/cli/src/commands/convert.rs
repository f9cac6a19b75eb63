//! `gata convert`.

use std::path::{Path, PathBuf};

use clap::builder::TypedValueParser;
use clap::{Args, ValueHint};
use gata_formats::{Format, Formulation, ModelFormat, instance_bytes, model_bytes};

use crate::exit::{Exit, Failure};
use crate::input::InstanceFlags;
use crate::output::Output;
use crate::search_flags::named;

const EXTENSIONS: &str = ".json, .csv, .xlsx, .mps or .lp";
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
    #[arg(long, value_name = "FORM", default_value = "textbook", value_parser = formulation())]
    formulation: Formulation,
}

fn formulation() -> impl TypedValueParser<Value = Formulation> {
    named([
        ("textbook", Formulation::Textbook),
        ("facility-location", Formulation::FacilityLocation),
    ])
}

#[derive(Clone, Copy)]
enum Target {
    Instance(Format),
    Model(ModelFormat),
}

impl Target {
    fn of(path: &Path) -> Option<Self> {
        let model = || ModelFormat::from_path(path).map(Self::Model);
        Format::from_path(path).map(Self::Instance).or_else(model)
    }
}

impl Convert {
    pub fn run(&self) -> Result<Exit, Failure> {
        let outputs = Output::prepare(&self.out, &[self.input.path()], Target::of, EXTENSIONS)?;
        let instance = self.input.read()?;
        for output in outputs {
            output.write(|target| match target {
                Target::Instance(format) => instance_bytes(&instance, format),
                Target::Model(format) => model_bytes(&instance, format, self.formulation),
            })?;
        }
        Ok(Exit::Success)
    }
}

//! Reading an instance, for every command that does.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use gata::{Instance, Map, Overrides, ReadError, Reader};

use crate::console;
use crate::exit::Failure;
use crate::flag_values::number;

#[derive(Args)]
pub struct InstanceFlags {
    /// A JSON, CSV, TSV, XLSX, XLS, ODS or Trigeiro file, or a folder of tables
    #[arg(value_hint = ValueHint::AnyPath)]
    instance: PathBuf,
    #[command(flatten)]
    overrides: OverrideFlags,
}

impl InstanceFlags {
    pub fn path(&self) -> &Path {
        &self.instance
    }

    pub fn reader(&self) -> Result<Reader, ReadError> {
        self.overrides.apply_to(Reader::new())
    }

    /// Reads the instance, and says what was read and what was left out.
    pub fn read(&self) -> Result<Instance, Failure> {
        let reading = self.reader()?.read_instance(&self.instance)?;
        console::note(&reading.summary);
        for warning in &reading.warnings {
            console::note(&format!("warning: {warning}"));
        }
        Ok(reading.instance)
    }
}

#[derive(Args)]
pub struct OverrideFlags {
    /// Says what the tables of the input are; `gata inspect --out` drafts one
    #[arg(long, value_name = "MAP.toml", value_hint = ValueHint::FilePath)]
    map: Option<PathBuf>,
    /// Regular hours of every line in every period, whatever the file says
    #[arg(long, value_name = "HOURS", value_parser = number, help_heading = "What if")]
    capacity: Option<f64>,
    /// Most hours of overtime on every line in every period
    #[arg(long, value_name = "HOURS", value_parser = number, help_heading = "What if")]
    overtime_capacity: Option<f64>,
    /// Cost of an hour of overtime on every line in every period
    #[arg(long, value_name = "COST", value_parser = number, help_heading = "What if")]
    overtime_cost: Option<f64>,
}

impl OverrideFlags {
    pub fn map(&self) -> Result<Option<Map>, ReadError> {
        self.map.as_ref().map(Map::read).transpose()
    }

    pub fn apply_to(&self, reader: Reader) -> Result<Reader, ReadError> {
        Ok(reader.overrides(self.overrides()).given(self.map()?, Reader::map))
    }

    pub fn overrides(&self) -> Overrides {
        Overrides::new()
            .called("--capacity", "--overtime-capacity", "--overtime-cost")
            .given(self.capacity, Overrides::capacity)
            .given(self.overtime_capacity, Overrides::overtime_capacity)
            .given(self.overtime_cost, Overrides::overtime_cost)
    }
}

/// Passes an optional flag on to a builder.
pub trait Given: Sized {
    fn given<T>(self, value: Option<T>, set: impl FnOnce(Self, T) -> Self) -> Self {
        match value {
            Some(value) => set(self, value),
            None => self,
        }
    }
}

impl<Builder> Given for Builder {}

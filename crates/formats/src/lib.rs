//! Bytes to instances and plans; instances, results and MIP models to bytes.
//!
//! This is an inner crate of gata. Depend on `gata`, which re-exports the stable part.

mod decimal;
mod error;
mod file;
mod folder;
mod json;
mod mip;
mod names;
mod overrides;
mod read;
mod sheet;
mod table;
mod tabulate;
mod text;
mod trigeiro;
mod write;

pub use error::ReadError;
pub use file::{MAX_FILE_BYTES, ensure_writable, would_overwrite, write_atomically};
pub use overrides::Overrides;
pub use read::{Reading, parse_instance, parse_plan, read_instance, read_plan};
pub use write::{Format, Formulation, ModelFormat, instance_bytes, model_bytes, solution_bytes};

/// The version of the files that this release writes, and the newest that it reads.
pub const FORMAT_VERSION: u32 = 1;

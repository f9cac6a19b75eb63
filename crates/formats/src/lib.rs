//! Bytes to instances and plans; instances, results and MIP models to bytes.
//!
//! This is an inner crate of gata. Depend on `gata`, which re-exports the stable part.

mod content;
mod error;
mod file;
mod folder;
mod format;
mod hint;
mod inspection;
mod json;
mod map;
mod mip;
mod names;
mod overrides;
mod pattern;
mod plan_layout;
mod read;
mod read_context;
mod sheet;
mod stop;
mod summary;
mod table;
mod tabulate;
mod text;
mod trigeiro;
mod validated;
mod version;
mod write;

pub use error::{ReadError, ReadErrorKind};
pub use file::{MAX_FILE_BYTES, ensure_writable, write_atomically};
pub use folder::would_overwrite;
pub use format::{Format, Formulation, ModelFormat};
pub use inspection::{ColumnUse, FigureUse, Inspection, Reading, SheetUse, TableUse};
pub use map::Map;
pub use overrides::Overrides;
pub use read::{Reader, parse_instance, parse_plan, read_instance, read_plan};
pub use sheet::memory::{Cell, Table};
pub use text::decode_text;
pub use version::{FORMAT_VERSION, format_of};
pub use write::{instance_bytes, model_bytes, solution_bytes};

//! Self-contained HTML pages: the report on a plan, and the parts that other pages are made of.
//!
//! Pages hold no script and load nothing. All markup goes through [`maud`], which escapes every
//! piece of text that is spliced in.
//!
//! This is an inner crate of gata. Depend on `gata`, which re-exports the stable part.

pub mod chart;
mod line_use;
pub mod page;
mod plan;
mod service;
mod table;
pub mod text;

pub use line_use::LineUse;
pub use plan::plan_page;
pub use service::Service;
pub use table::{Table, escape_markdown};

//! Instances and plans in planners' own layouts, read in stages that depend one way:
//!
//! 1. `cell` says what one cell means: a number, a heading, a unit, a period.
//! 2. `layout` cuts sheets into tables at their header rows.
//! 3. `mapping` says which range of cells gives which figure, and on what evidence. All guessing
//!    is here, and a user's map overrules it.
//! 4. `assemble` reads exactly those ranges into an instance.

mod assemble;
mod cell;
mod column_roles;
pub(crate) mod instance;
mod layout;
mod loose_rows;
mod mapping;
mod near_miss;
mod obstacles;
pub(crate) mod plan;
mod plan_lines;
pub(crate) mod protect;
mod unexplained;
mod unused;
mod usage;

pub(crate) use cell::heading::is_heading;
pub(crate) use cell::title::names_a_table;
pub(crate) use layout::discover::FORMAT_LABEL;

//! Instances and plans in planners' own layouts.
//!
//! `discover` cuts sheets into tables at their header rows, `sources` picks the tables of items,
//! periods and demand, and `items`, `periods` and `quantities` read them.

mod calendar;
mod cells;
mod columns;
mod discover;
mod grid;
mod heading;
pub(crate) mod instance;
mod items;
mod label;
mod lines;
mod number;
mod periods;
pub(crate) mod plan;
mod plan_lines;
pub(crate) mod protect;
mod quantities;
mod roles;
mod rows;
mod settings;
mod sources;
mod timeline;
mod units;
mod vocabulary;
mod when;

pub(crate) use discover::FORMAT_LABEL;
pub(crate) use heading::is_heading;
pub(crate) use roles::names_a_table;

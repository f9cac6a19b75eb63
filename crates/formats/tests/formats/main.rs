//! The readers and writers, through the crate's public functions.

mod codes;
mod evidence;
mod files;
mod fuzz;
mod json;
mod layouts;
mod limits;
mod maps;
mod memory;
mod merged;
mod mip;
mod ods;
mod periods;
mod plans;
mod plants;
mod round_trip;
mod samples;
mod settings;
mod spelling;
mod stopping;
mod support;
mod trigeiro;
mod wider;
mod workbooks;
mod xls;
mod xlsx;

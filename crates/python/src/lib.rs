//! `gata_solver._native`, the private half of the Python package in `python/`.
//!
//! Instances, plans and results cross the border as the JSON that gata reads and writes anyway. So
//! a new figure of the model needs no code here, and bad input gets the readers' own messages.

#![cfg(feature = "extension")]

mod background;
mod errors;
mod generate;
mod instance;
mod keywords;
mod options;
mod solution;
mod source;
mod tables;
mod verdict;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;
    use std::path::PathBuf;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        generate::generate,
        instance::Instance,
        options::Options,
        solution::{Solution, solve},
        source::{read, read_tables},
        verdict::check,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the `gata` command, which takes over the process's signals, and gives its exit code.
    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        /// What a Rust program exits with after a panic.
        const PANICKED: u8 = 101;
        py.detach(|| std::panic::catch_unwind(|| gata_cli::run(arguments)).unwrap_or(PANICKED))
    }

    /// Says why a result cannot be written to `path`, as far as that can be known before solving.
    #[pyfunction]
    fn check_output(path: PathBuf, inputs: Vec<PathBuf>) -> PyResult<()> {
        crate::solution::check_output(&path, &inputs)
    }
}

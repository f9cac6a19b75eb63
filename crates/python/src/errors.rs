//! gata's errors as Python's exceptions.

use std::fmt::Display;
use std::io;

use gata::{ErrorKind, ReadError, ReadErrorKind};
use pyo3::PyErr;
use pyo3::exceptions::{PyOSError, PyTimeoutError};

pyo3::import_exception!(gata_solver._errors, InputError);
pyo3::import_exception!(gata_solver._errors, MissingFileError);

pub fn bad_input(cause: impl Display) -> PyErr {
    InputError::new_err(cause.to_string())
}

pub fn unreadable(error: ReadError) -> PyErr {
    match error.kind() {
        ReadErrorKind::Io(io::ErrorKind::NotFound) => MissingFileError::new_err(error.to_string()),
        ReadErrorKind::Stopped => PyTimeoutError::new_err(format!("{error}, by time_limit")),
        _ => bad_input(error),
    }
}

pub fn failed(error: gata::Error) -> PyErr {
    match error.kind() {
        ErrorKind::Unwritable | ErrorKind::System => PyOSError::new_err(error.to_string()),
        _ => bad_input(error),
    }
}

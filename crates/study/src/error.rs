//! Why a study could not go on.

use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};

/// A failure of a whole study. One bad instance or run is only a warning.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// Bad flags or files, or a record that does not fit them.
    #[error("{0}")]
    Input(String),
    /// The study was cancelled before it had anything to report.
    #[error("the study was interrupted")]
    Interrupted,
    /// An output could not be written.
    #[error("{}: cannot be written: {}", .0.display(), .1)]
    Output(PathBuf, io::Error),
}

impl Error {
    pub(crate) fn input(place: impl Display, cause: impl Display) -> Self {
        Self::Input(format!("{place}: {cause}"))
    }

    pub(crate) fn unreadable(path: &Path, cause: impl Display) -> Self {
        Self::input(path.display(), format_args!("cannot be read: {cause}"))
    }

    pub(crate) fn unwritable(path: &Path) -> impl Fn(io::Error) -> Self {
        |cause| Self::Output(path.to_owned(), cause)
    }
}

impl From<gata::Error> for Error {
    fn from(error: gata::Error) -> Self {
        Self::Input(error.to_string())
    }
}

impl From<gata::ReadError> for Error {
    fn from(error: gata::ReadError) -> Self {
        match error.kind() {
            gata::ReadErrorKind::Stopped => Self::Interrupted,
            _ => Self::Input(error.to_string()),
        }
    }
}

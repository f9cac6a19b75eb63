//! Why a solve could not begin, or a file could not be made.

use std::fmt::Display;

/// Options or a config that cannot be used, or output that cannot be written. The message names the
/// place and the cause, and [`kind`](Self::kind) is for a program to match on.
///
/// An instance with no feasible plan is not an error: see [`Status`](crate::Status).
///
/// ```
/// use gata::{ErrorKind, Generator, Options};
///
/// let instance = Generator::new(2, 3).generate()?;
/// let error = gata::solve(&instance, &Options::new().threads(0)).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::InvalidOption);
/// assert_eq!(error.to_string(), "threads is 0, and must be at least 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The kinds of [`Error`]. Messages may be reworded in a later release, but kinds stay.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A value given to [`Options`](crate::Options) is out of range.
    InvalidOption,
    /// A config has bad syntax, an unknown key, or a value of the wrong type or out of range.
    InvalidConfig,
    /// A start, or a solution to be written, does not belong to the instance.
    InvalidPlan,
    /// The instance uses a feature that the chosen method cannot model.
    UnsupportedFeature,
    /// The format is unknown, or cannot hold what was to be written.
    UnsupportedFormat,
    /// The instance is too large for the options, or for the format.
    TooLarge,
    /// A config file cannot be read.
    Unreadable,
    /// A file cannot be written.
    Unwritable,
    /// The operating system refused a resource, such as threads.
    System,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Display) -> Self {
        Self { kind, message: message.to_string() }
    }

    /// What went wrong, in a form that a program can match on.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

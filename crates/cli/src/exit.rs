//! How a command ends.

use std::fmt::Display;

use gata::{ReadError, Status};

use crate::console;

/// The exit codes, which scripts rely on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    Success = 0,
    /// A plan has violations, or an output could not be written.
    Failed = 1,
    BadInput = 2,
    Infeasible = 3,
    NoPlan = 4,
}

impl From<Status> for Exit {
    fn from(status: Status) -> Self {
        match status {
            Status::Optimal | Status::Feasible => Self::Success,
            Status::Infeasible => Self::Infeasible,
            _ => Self::NoPlan,
        }
    }
}

/// What keeps a command from its result.
#[derive(Debug)]
pub struct Failure {
    exit: Exit,
    message: String,
}

impl Failure {
    pub fn bad_input(message: impl Display) -> Self {
        Self { exit: Exit::BadInput, message: message.to_string() }
    }

    /// For what is neither the input's fault nor a file's.
    pub fn failed(message: impl Display) -> Self {
        Self { exit: Exit::Failed, message: message.to_string() }
    }

    pub fn unwritable(place: impl Display, cause: impl Display) -> Self {
        Self::failed(format!("{place}: cannot be written: {cause}"))
    }

    pub fn unprintable(cause: impl Display) -> Self {
        Self::unwritable("standard output", cause)
    }

    /// Tells the user, a line for each problem.
    pub fn report(self) -> Exit {
        self.message.lines().for_each(|line| console::note(&format!("error: {line}")));
        self.exit
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self::bad_input(error)
    }
}

impl From<gata::Error> for Failure {
    fn from(error: gata::Error) -> Self {
        Self::bad_input(error)
    }
}

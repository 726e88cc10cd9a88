//! Standard output, standard error and exit codes.

use crate::api::Error;
use std::io::{ErrorKind, Write, stderr, stdout};
use std::process::ExitCode;

/// From the least to the most serious; a batch ends with its most serious one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Proved,
    Limit,
    No,
    BadInput,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(match status {
            Status::Proved => 0,
            Status::No => 1,
            Status::BadInput => 2,
            Status::Limit => 3,
        })
    }
}

impl Status {
    pub fn of(error: &Error) -> Self {
        match error {
            Error::Input(_) => Self::BadInput,
            Error::Limit { .. } | Error::Rejected(gysin_check::Error::TooLarge(_)) => Self::Limit,
            _ => Self::No,
        }
    }
}

/// Prints a result. A reader that has left is no error, but a full disk is.
pub fn print(text: impl std::fmt::Display) -> Result<(), Error> {
    match writeln!(stdout(), "{text}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::input(format!("cannot print the result: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn note(text: impl std::fmt::Display) {
    let _ = writeln!(stderr(), "{text}");
}

/// Reports an error, and gives its status.
pub fn complain(error: &Error) -> Status {
    note(format_args!("error: {error}"));
    Status::of(error)
}

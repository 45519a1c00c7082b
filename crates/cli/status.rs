//! Exit statuses.

use std::fmt;
use std::process::ExitCode;

use crate::output;

/// What a shell reports for a command that Ctrl-C killed.
pub(crate) const INTERRUPTED: u8 = 130;

/// How a command that could do its work came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Success,
    /// A bot did not finish, or a check, verification or snapshot failed.
    Failure,
}

impl Status {
    pub(crate) fn success_if(passed: bool) -> Self {
        if passed { Self::Success } else { Self::Failure }
    }
}

/// Ctrl-C. It travels as an error, so that everything on the way out is cleaned up.
#[derive(Debug)]
pub(crate) struct Interrupted;

impl fmt::Display for Interrupted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("interrupted")
    }
}

impl std::error::Error for Interrupted {}

pub(crate) fn exit_code(result: anyhow::Result<Status>) -> ExitCode {
    ExitCode::from(match result {
        Ok(Status::Success) => 0,
        Ok(Status::Failure) => 1,
        Err(error) if error.is::<Interrupted>() => INTERRUPTED,
        Err(error) => {
            output::error(format_args!("{error:#}"));
            2
        }
    })
}

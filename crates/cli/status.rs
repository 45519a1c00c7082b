//! Exit statuses.

use std::fmt;
use std::process::ExitCode;

use crate::output;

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

/// A signal to stop. It travels as an error, so that everything on the way out is cleaned up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Interrupted {
    pub(crate) signal: u8,
}

impl Interrupted {
    pub(crate) const CTRL_C: Self = Self { signal: 2 };

    /// What a shell reports for a command that the signal killed.
    pub(crate) fn status(self) -> u8 {
        128 + self.signal
    }
}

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
        Err(error) if let Some(&cause) = error.downcast_ref::<Interrupted>() => cause.status(),
        Err(error) => {
            output::error(format_args!("{error:#}"));
            2
        }
    })
}

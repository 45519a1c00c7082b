//! What only the Linux backend promises.

mod brokered;
mod deeds;
mod doing;
mod fairness;
mod limits;
mod notes;
mod runtimes;
mod toolchains;
mod tree;
mod walls;

use std::path::Path;
use std::time::Duration;
use std::{env, fs};

use super::sandbox::landlock_abi;
use crate::tests::{AMPLE, BRIEF, ask, is_alive, sh};
use crate::{Child, Command, Fault, Options, Sandbox, SandboxError};

/// Options that confine. Where the kernel has no Landlock there are none, and the refusal is checked instead.
fn confined() -> Option<Options> {
    match Sandbox::new(&[]) {
        Ok(sandbox) => Some(within(sandbox)),
        Err(error) => {
            assert!(matches!(error, SandboxError::NoLandlock(_)), "{error}");
            assert!(error.to_string().contains("Landlock is not available"));
            None
        }
    }
}

fn within(sandbox: Sandbox) -> Options {
    Options {
        sandbox: Some(sandbox),
        ..Options::default()
    }
}

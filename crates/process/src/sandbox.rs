//! Confinement.

use std::path::{Path, PathBuf};

use crate::Command;

/// Confines children.
#[derive(Clone, Debug)]
pub struct Sandbox;

/// Why a child cannot be confined.
#[derive(Debug, thiserror::Error)]
#[error("this build has no sandbox")]
pub struct SandboxError;

impl Sandbox {
    /// Makes a sandbox in which children may also read `allow_read`.
    pub fn new(_allow_read: &[PathBuf]) -> Result<Self, SandboxError> {
        Err(SandboxError)
    }

    /// Refuses if `command` could read `secret`.
    pub fn check_hidden(&self, _command: &Command, _secret: &Path) -> Result<(), SandboxError> {
        Err(SandboxError)
    }
}

//! The sandbox's flags.

use std::path::PathBuf;

use mazeref_process::Sandbox;

/// For commands that confine bots on request.
#[derive(clap::Args)]
#[command(next_help_heading = "Sandbox")]
pub(crate) struct SandboxArgs {
    /// Confine the bot: no network, no other files, no other processes (Linux)
    #[arg(long)]
    sandbox: bool,

    /// Let a confined bot read this file or folder too; may be repeated
    #[arg(long, value_name = "PATH", requires = "sandbox")]
    allow_read: Vec<PathBuf>,
}

impl SandboxArgs {
    pub(crate) fn sandbox(&self) -> anyhow::Result<Option<Sandbox>> {
        Ok(self
            .sandbox
            .then(|| Sandbox::new(&self.allow_read))
            .transpose()?)
    }
}

/// For commands that confine bots unless told otherwise.
#[derive(clap::Args)]
#[command(next_help_heading = "Sandbox")]
pub(crate) struct DefaultSandboxArgs {
    /// Confine the bots (the default)
    #[arg(long, conflicts_with = "no_sandbox")]
    sandbox: bool,

    /// Trust the bots, and do not confine them
    #[arg(long)]
    no_sandbox: bool,

    /// Let a confined bot read this file or folder too; may be repeated
    #[arg(long, value_name = "PATH", conflicts_with = "no_sandbox")]
    allow_read: Vec<PathBuf>,
}

impl DefaultSandboxArgs {
    /// The paths of `--allow-read`, in one order however they were given.
    pub(crate) fn allowed(&self) -> Vec<String> {
        let tidy = |path: &PathBuf| path.components().as_path().display().to_string();
        let mut paths: Vec<_> = self.allow_read.iter().map(tidy).collect();
        paths.sort();
        paths
    }

    /// For a command that, used this way, confines only on request.
    pub(crate) fn if_asked_for(&self) -> anyhow::Result<Option<Sandbox>> {
        let (sandbox, allow_read) = (self.sandbox, self.allow_read.clone());
        anyhow::ensure!(
            sandbox || allow_read.is_empty(),
            "--allow-read needs --sandbox"
        );
        SandboxArgs {
            sandbox,
            allow_read,
        }
        .sandbox()
    }

    /// Our own bots can be trusted, so they play even on a system that has no sandbox.
    pub(crate) fn for_reference_bots(&self) -> anyhow::Result<Option<Sandbox>> {
        let is_asked_for = self.sandbox || !self.allow_read.is_empty();
        if !is_asked_for && Sandbox::new(&[]).is_err_and(|error| error.is_lack()) {
            return Ok(None);
        }
        self.sandbox()
    }

    pub(crate) fn sandbox(&self) -> anyhow::Result<Option<Sandbox>> {
        let sandbox = (!self.no_sandbox).then(|| Sandbox::new(&self.allow_read));
        sandbox.transpose().map_err(|error| {
            anyhow::anyhow!("{error}\n  help: if you trust every bot, play with --no-sandbox")
        })
    }
}

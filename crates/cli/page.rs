//! Where a replay's page goes: `--html` and `--open`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;
use std::{path, thread};

use anyhow::Context;

use crate::{destination, output};

/// A launcher fails at once if it is going to. One that succeeds may run as long as the browser.
const LAUNCH_TIME: Duration = Duration::from_secs(2);

#[derive(clap::Args)]
pub(crate) struct PageArgs {
    /// Write a web page that replays the match, offline
    #[arg(long, value_name = "FILE")]
    pub(crate) html: Option<PathBuf>,

    /// Show that page in the browser; without --html, it goes in the temporary folder
    #[arg(long)]
    open: bool,
}

impl PageArgs {
    pub(crate) fn is_wanted(&self) -> bool {
        self.html.is_some() || self.open
    }

    /// Fails if the page would replace something else.
    pub(crate) fn check(&self) -> anyhow::Result<()> {
        (self.html.iter()).try_for_each(|path| destination::check(path, "html"))
    }

    /// Makes, writes and shows the page, as far as that was asked for.
    pub(crate) fn deliver(&self, page: impl FnOnce() -> String) -> anyhow::Result<()> {
        let path = match &self.html {
            Some(path) => path.clone(),
            None if self.open => temporary().context("cannot write in the temporary folder")?,
            None => return Ok(()),
        };
        output::write_file(&path, |file| file.write_all(page().as_bytes()))?;
        output::note(format_args!("wrote {}", path.display()));
        if self.open && show(&path).is_err() {
            output::warning(format_args!(
                "no browser could be started\n  help: open {} yourself",
                path.display()
            ));
        }
        Ok(())
    }
}

/// It outlives us, since the browser may read it at any time.
fn temporary() -> anyhow::Result<PathBuf> {
    let file = (tempfile::Builder::new().prefix("mazeref-").suffix(".html")).tempfile()?;
    Ok(file.into_temp_path().keep()?)
}

fn show(page: &Path) -> std::io::Result<()> {
    // A relative name could be taken for a flag or an address.
    let page = path::absolute(page)?;
    let (sender, launched) = mpsc::channel();
    thread::spawn(move || sender.send(open::that(page)));
    launched.recv_timeout(LAUNCH_TIME).unwrap_or(Ok(()))
}

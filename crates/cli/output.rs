//! Results go to stdout; progress, warnings and errors to stderr.

use std::fmt::Display;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

use anstyle::{AnsiColor, Style};
use anyhow::Context;
use mazeref_text::{json_line, printable_lines};
use serde::Serialize;

/// Stdout for text. Colour is removed unless it is a terminal and `NO_COLOR` is unset.
pub(crate) fn stdout() -> impl Write {
    Quiet(anstream::stdout())
}

/// Stdout for bytes that must arrive unchanged.
pub(crate) fn raw_stdout() -> impl Write {
    Quiet(io::stdout())
}

/// Takes a reader that has gone, as with `| head`, for one that has heard enough.
struct Quiet<W>(W);

impl<W: Write> Write for Quiet<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(self.0.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(self.0.flush())
    }
}

fn unless_closed(result: io::Result<()>) -> io::Result<()> {
    match result {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}

/// Prints one JSON value on one line.
pub(crate) fn json(value: &impl Serialize) -> anyhow::Result<()> {
    Ok(raw_stdout().write_all(json_line(value)?.as_bytes())?)
}

/// Creates or replaces a file, and names it in any error.
pub(crate) fn write_file(
    path: &Path,
    write: impl FnOnce(&mut fs::File) -> io::Result<()>,
) -> anyhow::Result<()> {
    fs::File::create(path)
        .and_then(|mut file| write(&mut file))
        .with_context(|| format!("cannot write {}", path.display()))
}

pub(crate) fn error(message: impl Display) {
    report("error", AnsiColor::Red, message);
}

pub(crate) fn warning(message: impl Display) {
    report("warning", AnsiColor::Yellow, message);
}

pub(crate) fn note(message: impl Display) {
    report("note", AnsiColor::Cyan, message);
}

/// Does `work`, and shows the notes that it leaves, even if it fails.
pub(crate) fn noting<T>(work: impl FnOnce(&mut Vec<String>) -> T) -> T {
    let mut notes = Vec::new();
    let done = work(&mut notes);
    notes.iter().for_each(note);
    done
}

/// Any message may hold a stranger's text, so all are made safe here.
fn report(label: &str, color: AnsiColor, message: impl Display) {
    let style = Style::new().bold().fg_color(Some(color.into()));
    let message = printable_lines(&message.to_string());
    // If stderr is gone, there is nowhere left to say so.
    let _ = writeln!(
        anstream::stderr(),
        "{style}{label}:{style:#} {}",
        message.trim_end()
    );
}

/// Shows a piece of a bot's stderr as it arrives.
pub(crate) fn echo(bytes: &[u8]) {
    let text = printable_lines(&String::from_utf8_lossy(bytes));
    let _ = io::stderr().write_all(text.as_bytes());
}

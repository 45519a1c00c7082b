//! Takes in an upload, and gives it a name by which the loader will know what it is.

use std::fs::{self, File};
use std::io::{self, Read};

use jiff::Timestamp;
use mazeref_loader::{Packing, is_program};
use mazeref_process::{set_run_bit, sync_folder};
use tempfile::TempDir;

const MAX_NAME_CHARS: usize = 60;
/// The file in a draft that the body is written to.
pub(crate) const BODY: &str = ".body";

/// A file that is safe on the disk, and not yet a submission.
pub(crate) struct Upload {
    /// Holds the entrant's folder, which holds the file.
    pub(crate) draft: TempDir,
    pub(crate) file: String,
    pub(crate) bytes: u64,
    pub(crate) arrived: Timestamp,
}

impl Upload {
    /// `draft` has the whole [`BODY`], and `given` is what the sender called it.
    pub(crate) fn settle(
        draft: TempDir,
        folder: &str,
        given: &str,
        arrived: Timestamp,
    ) -> io::Result<Self> {
        let body = File::options()
            .read(true)
            .write(true)
            .open(draft.path().join(BODY))?;
        let mut start = Vec::new();
        (&body).take(1 << 20).read_to_end(&mut start)?;
        if is_program(&start) {
            set_run_bit(&body)?;
        }
        body.sync_all()?;
        let (file, bytes) = (file_name(given, &start), body.metadata()?.len());
        drop(body);
        let dir = draft.path().join(folder);
        fs::create_dir(&dir)?;
        fs::rename(draft.path().join(BODY), dir.join(&file))?;
        sync_folder(&dir)?;
        sync_folder(draft.path())?;
        Ok(Self {
            draft,
            file,
            bytes,
            arrived,
        })
    }
}

/// The given name, if it is plain and fits what the file is. Otherwise the content decides, and
/// what cannot be told is called an archive, so that its author hears that it is none.
fn file_name(given: &str, start: &[u8]) -> String {
    let given = given.rsplit(['/', '\\']).next().unwrap_or_default();
    let plain = |c: char| {
        if c.is_ascii_alphanumeric() || "-_.".contains(c) {
            c
        } else {
            '_'
        }
    };
    let given: String = given
        .trim_start_matches(['.', '-'])
        .chars()
        .map(plain)
        .collect();
    // Its end tells what it is.
    let given = given[given.len().saturating_sub(MAX_NAME_CHARS)..].trim_start_matches(['.', '-']);
    let text = String::from_utf8_lossy(start);
    let packing = Packing::of(start);
    let usual = match packing {
        Some(Packing::Tar) => "bot.tar",
        Some(Packing::TarGz) => "bot.tar.gz",
        None if text.contains("class Robot") => "robot.py",
        None if is_program(start) => "bot",
        Some(Packing::Zip) | None => "bot.zip",
    };
    let fits = packing.is_none()
        || [".zip", ".tar", ".tar.gz", ".tgz"]
            .iter()
            .any(|it| given.ends_with(it));
    match !given.is_empty() && !given.ends_with('.') && fits {
        true => given.into(),
        false => usual.into(),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_name_is_made_plain_or_follows_the_content() {
        for (given, start, expected) in [
            ("my bot.zip", "PK", "my_bot.zip"),
            ("../../.hidden.py", "import sys", "hidden.py"),
            ("C:\\Users\\bot.js", "", "bot.js"),
            ("..", "#!/bin/sh", "bot"),
            ("download", "PK", "bot.zip"),
            ("", "class Robot(object):", "robot.py"),
            ("", "who knows", "bot.zip"),
        ] {
            assert_eq!(super::file_name(given, start.as_bytes()), expected);
        }
    }
}

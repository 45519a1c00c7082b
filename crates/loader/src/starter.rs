//! Writes a working bot for its author to start from.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use mazeref_rules::Rules;
use mazeref_text::{clip, printable};

/// What each starter calls itself.
const NAME: &str = "my-bot";

/// A working bot to start from.
pub struct Starter {
    /// Its language, as `mazeref new` names it.
    pub name: String,
    /// The rules that it plays by.
    pub rules: Rules,
    /// Each file's path and text.
    pub files: Vec<(String, &'static str)>,
}

/// Why a starter was not written.
#[derive(Debug, thiserror::Error)]
pub enum Unwritten {
    /// It would replace this file.
    #[error("{0} already exists, so nothing was written\n  help: choose a new folder")]
    InTheWay(PathBuf),
    /// The system refused to make the folder.
    #[error("cannot make {0}: {1}")]
    Folder(PathBuf, io::Error),
    /// The system refused to write a file.
    #[error("cannot write {0}: {1}")]
    File(PathBuf, io::Error),
}

impl Starter {
    /// Writes it in `dir`, named after that, and gives the file that holds its strategy.
    pub fn write(&self, dir: &Path) -> Result<PathBuf, Unwritten> {
        let mut files =
            Vec::from_iter(self.files.iter().map(|(path, text)| (dir.join(path), text)));
        // A repository that is already there keeps its own.
        files.retain(|(path, _)| !(path.ends_with(".gitignore") && path.exists()));
        if let Some((path, _)) = files
            .iter()
            .find(|(path, _)| path.symlink_metadata().is_ok())
        {
            return Err(Unwritten::InTheWay(path.clone()));
        }

        let real = fs::create_dir_all(dir).and_then(|()| fs::canonicalize(dir));
        let name = quoted_name(&real.map_err(|cause| Unwritten::Folder(dir.into(), cause))?);
        for (path, text) in &files {
            create(path, &text.replace(&format!("\"{NAME}\""), &name))
                .map_err(|cause| Unwritten::File(path.clone(), cause))?;
        }
        let is_strategy = |path: &PathBuf| {
            path.file_stem()
                .is_some_and(|stem| stem.eq_ignore_ascii_case("strategy"))
        };
        let strategy = files.into_iter().map(|(path, _)| path).find(is_strategy);
        Ok(strategy.unwrap_or(dir.into()))
    }
}

/// A JSON string of printable text is a TOML string too.
fn quoted_name(dir: &Path) -> String {
    let name = dir.file_name().unwrap_or_default().to_string_lossy();
    let name = Some(name.trim()).filter(|name| !name.is_empty());
    serde_json::Value::from(clip(&printable(name.unwrap_or(NAME)), 64)).to_string()
}

fn create(path: &Path, text: &str) -> io::Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    File::create_new(path)?.write_all(text.as_bytes())
}

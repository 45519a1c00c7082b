//! Tells how a single file is run.

use std::path::Path;

use crate::listing::{is_binary, read_start};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Robot,
    Python,
    JavaScript,
    Shell,
    Executable,
}

impl Language {
    /// How to run the file, if it can be run.
    pub(crate) fn of(file: &Path) -> Option<Self> {
        if !file.is_file() {
            return None;
        }
        let extension = file.extension().unwrap_or_default().to_ascii_lowercase();
        match extension.to_str() {
            Some("py") if is_robot(file) => Some(Self::Robot),
            Some("py") => Some(Self::Python),
            Some("js" | "mjs" | "cjs") => Some(Self::JavaScript),
            Some("sh") => Some(Self::Shell),
            _ => which::which(file).ok().map(|_| Self::Executable),
        }
    }
}

pub(crate) fn source_text(file: &Path) -> String {
    String::from_utf8_lossy(&read_start(file, 4 << 20).unwrap_or_default()).into_owned()
}

fn is_robot(file: &Path) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    mazeref_udacity::is_robot(&name, &source_text(file))
}

/// Whether the file is a script or a program. Its mode is not asked: some drives and archives mark
/// every file as executable, and some mark none.
pub(crate) fn is_runnable(file: &Path) -> bool {
    let is_script = || read_start(file, 2).is_ok_and(|start| start == b"#!");
    let is_program = || is_binary(file) && file.extension().is_none_or(|ending| ending == "exe");
    match Language::of(file) {
        Some(Language::Executable) | None => is_script() || is_program(),
        Some(_) => true,
    }
}

/// The words of a script's `#!` line, less any `env`. The script need not be executable.
pub(crate) fn shebang(script: &Path) -> Vec<String> {
    let start = read_start(script, 256).unwrap_or_default();
    let start = String::from_utf8_lossy(&start);
    let line = start.trim_start_matches('\u{feff}').lines().next();
    let line = line.and_then(|line| line.strip_prefix("#!"));
    let words = line.unwrap_or_default().split_whitespace();
    let words = words.skip_while(|word| word.ends_with("/env") || *word == "-S");
    words.map(str::to_owned).collect()
}

/// The command that a script's `#!` line means here. Windows has no `/bin`, so it looks in `PATH`.
pub(crate) fn interpreter(script: &Path) -> Vec<String> {
    let mut words = shebang(script);
    if let Some(program) = words.first_mut().filter(|_| cfg!(windows)) {
        program.drain(..program.rfind('/').map_or(0, |slash| slash + 1));
    }
    words
}

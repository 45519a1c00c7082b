//! The bot that is typed after `--`. It runs in our own working folder.

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use mazeref_process::{Command, real_path};
use mazeref_referee::Bot;

use crate::{Loader, Trouble};

impl Loader {
    /// The bot that is this command.
    pub fn typed(&self, program: &OsStr, args: &[OsString]) -> Result<Bot, Trouble> {
        let mut command = Command::new(program);
        command.args = args.to_vec();
        let file = own_file(Path::new(program), args);
        command
            .readable
            .extend(file.and_then(|file| readable(file, self)));
        // With a folder of its own, it can be given a likeness of that to write in.
        let here = env::current_dir().and_then(|here| real_path(&here)).ok();
        command.dir = here.filter(|here| self.sandbox.is_some() && command.readable.contains(here));
        let name = file
            .unwrap_or(Path::new(program))
            .file_stem()
            .unwrap_or(program);
        let fingerprint = format!("{program:?} {args:?}");
        self.organisers_own(name.to_string_lossy().into(), command, fingerprint)
    }
}

/// The file that is the bot: the program in `./bot`, but the script in `python3 -u bot.py`.
fn own_file<'a>(program: &'a Path, args: &'a [OsString]) -> Option<&'a Path> {
    let is_installed =
        |dir: &Path| dir.as_os_str().is_empty() || dir.ends_with("bin") || dir.ends_with("shims");
    let file = if program.parent().is_some_and(is_installed) {
        Path::new(
            args.iter()
                .find(|arg| !arg.as_encoded_bytes().starts_with(b"-"))?,
        )
    } else {
        program
    };
    file.is_file().then_some(file)
}

/// The file's folder, unless that plainly holds more than a bot.
fn readable(file: &Path, loader: &Loader) -> Option<PathBuf> {
    let file = std::path::absolute(file).ok()?;
    let folder = real_path(file.parent()?).ok()?;
    let private = [env::home_dir(), Some(env::temp_dir())]
        .into_iter()
        .flatten();
    let is_wide = private
        .flat_map(real_path)
        .any(|path| path.starts_with(&folder));
    let mut reader = Command::new(&file);
    reader.readable.push(folder.clone());
    Some(if is_wide || loader.check_hidden(&reader).is_err() {
        file
    } else {
        folder
    })
}

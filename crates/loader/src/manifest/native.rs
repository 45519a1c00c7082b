//! One `bot.toml` on every system: a student writes it on one, and the organiser plays it on another.

use std::path::Path;

use super::Words;
use crate::language::interpreter;
use crate::listing::read_start;

/// Programs that take the same arguments. If the one that is named is missing, the first that is
/// installed stands in.
const ALIKE: [&[&str]; 3] = [
    &["cc", "gcc", "clang"],
    &["c++", "g++", "clang++"],
    &["make", "mingw32-make"],
];

impl Words {
    /// The same command as this system spells it, for the folder `dir` as it is now.
    pub(crate) fn for_this_system(&self, dir: &Path) -> Self {
        let mut words = self.in_common_form(dir);
        if cfg!(windows) {
            words.program = windows_file(&words.program, dir);
            // Windows does not read a `#!` line.
            if words.program.contains('/')
                && let [program, args @ ..] = &interpreter(&dir.join(&words.program))[..]
            {
                let script = std::mem::replace(&mut words.program, program.clone());
                words.args.splice(..0, args.iter().cloned().chain([script]));
            }
        } else {
            words.program = unix_file(&words.program, dir);
        }
        words.program = installed(&words.program, |name| which::which_global(name).is_ok()).into();
        words
    }

    /// With `/` in paths, and Python by its usual names.
    fn in_common_form(&self, dir: &Path) -> Self {
        // A backslash may mean something else, so it must lead to a file.
        let path = |word: &String| {
            let path = word.replace('\\', "/");
            let is_meant = path != *word && dir.join(&path).exists();
            if is_meant { path } else { word.clone() }
        };
        let mut args: Vec<_> = self.args.iter().map(path).collect();
        let mut program = self.program.replace('\\', "/");
        match program.strip_suffix(".exe").unwrap_or(&program) {
            // Windows' launcher, whose first argument may be a version.
            "py" => {
                let is_version = |arg: &String| arg.starts_with("-2") || arg.starts_with("-3");
                let version = args.first().is_some_and(is_version).then(|| args.remove(0));
                program = format!("python{}", version.as_deref().map_or("3", |it| &it[1..2]));
            }
            name @ ("python" | "python3") => program = name.into(),
            _ => {}
        }
        Self { program, args }
    }
}

/// `./bot` is `./bot.exe`, if that is there.
fn windows_file(program: &str, dir: &Path) -> String {
    let exe = format!("{program}.exe");
    match program.contains('/') {
        true if dir.join(&exe).is_file() => exe,
        false if program.ends_with(".exe") && dir.join(program).is_file() => format!("./{program}"),
        _ => program.into(),
    }
}

/// `bot.exe` is `./bot`, unless a build here has made a program of that very name.
fn unix_file(program: &str, dir: &Path) -> String {
    let Some(stem) = program.strip_suffix(".exe") else {
        return program.into();
    };
    let is_native = |name: &str| read_start(&dir.join(name), 2).is_ok_and(|start| start != b"MZ");
    match [program, stem].into_iter().find(|name| is_native(name)) {
        Some(name) if name.contains('/') => name.into(),
        Some(name) => format!("./{name}"),
        None if program.contains('/') || dir.join(program).exists() => program.into(),
        None => stem.into(),
    }
}

fn installed(program: &str, is_installed: impl Fn(&str) -> bool) -> &str {
    let Some(alike) = ALIKE.iter().find(|names| names.contains(&program)) else {
        return program;
    };
    let mut names = [program].into_iter().chain(alike.iter().copied());
    names.find(|name| is_installed(name)).unwrap_or(program)
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
        let dir = tempfile::tempdir().unwrap();
        fs::create_dir(dir.path().join("src")).unwrap();
        for (name, start) in files {
            fs::write(dir.path().join(name), start).unwrap();
        }
        dir
    }

    #[test]
    fn the_launcher_and_backslashes_have_common_forms() {
        let dir = folder(&[("src/bot.py", "")]);
        for (written, meant) in [
            (r"py -3.12 src\bot.py", "python3 src/bot.py"),
            (r"py.exe -2 -u a\n", r"python2 -u a\n"),
            ("py -u", "python3 -u"),
            (r".\bot", "./bot"),
        ] {
            let mut args: Vec<_> = written.split(' ').map(String::from).collect();
            let program = args.remove(0);
            let words = Words { program, args }.in_common_form(dir.path());
            assert_eq!(Vec::from_iter(words.all()).join(" "), meant);
        }
    }

    #[test]
    fn a_program_gains_or_loses_its_exe() {
        let dir = folder(&[
            ("a", "ELF"),
            ("a.exe", "MZ"),
            ("b.exe", "ELF"),
            ("c.exe", "MZ"),
        ]);
        for (written, on_unix, on_windows) in [
            ("./a", "./a", "./a.exe"),
            ("a.exe", "./a", "./a.exe"),
            ("./b.exe", "./b.exe", "./b.exe"),
            ("./c.exe", "./c.exe", "./c.exe"),
            ("node.exe", "node", "node.exe"),
        ] {
            assert_eq!(unix_file(written, dir.path()), on_unix);
            assert_eq!(windows_file(written, dir.path()), on_windows);
        }
    }

    #[test]
    fn a_compiler_stands_in_only_for_one_that_is_missing() {
        assert_eq!(installed("cc", |name| name != "cc"), "gcc");
        assert_eq!(installed("clang++", |_| true), "clang++");
        assert_eq!(installed("g++", |_| false), "g++");
    }
}

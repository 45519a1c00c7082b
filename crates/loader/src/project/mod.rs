//! Knows a project for the simulator mms by its API file, and works out the `bot.toml` that it lacks.

mod code;
mod mains;
mod recipe;

use std::fs;
use std::path::{Path, PathBuf};

use crate::error::Flaw;
use crate::found::{Found, Kind};
use crate::language::{Language, source_text};
use crate::listing::{Item, Listing, read_start};
use crate::manifest::{self, Manifest, Start, Words};
use crate::search::{bot_file_in, searched};
use code::Code;
pub(crate) use code::is_api;
use mains::Main;

const MAX_CANDIDATES_LISTED: usize = 10;

/// The mouse in the real path `root`, unless there is none, or a bot of another kind.
pub(crate) fn find(root: &Path) -> Result<Option<Found>, Flaw> {
    if bot_file_in(root).is_some_and(|file| is_another_kind(&file)) {
        return Ok(None);
    }
    let listing = searched(root);
    let code = Code::all(&listing);
    if !code.iter().any(|file| file.is_api)
        || listing.files().any(|file| is_another_kind(&file.path))
    {
        return Ok(None);
    }
    choose(root, &listing, &code).map(Some)
}

/// The mouse in a folder whose `bot.toml` says only that there is one.
pub(crate) fn declared(root: &Path, name: Option<String>) -> Result<Found, Flaw> {
    let listing = searched(root);
    let code = Code::all(&listing);
    if !code.iter().any(|file| file.is_api) {
        return Err(Flaw::Manifest {
            path: root.join(manifest::FILE_NAME),
            what: "has no `run`, and there is no API file from mms's templates beside it".into(),
            help: r#"say how to start the bot, as in run = ["python3", "Main.py"]"#.into(),
        });
    }
    let mut found = choose(root, &listing, &code)?;
    if let Kind::Project(manifest) = &mut found.kind {
        manifest.name = name;
    }
    Ok(found)
}

/// The files of mms's API at the top of a folder, under the name that its templates give them.
pub(crate) fn api_in(dir: &Path) -> impl Iterator<Item = PathBuf> {
    let is_named_api = |path: &Path| {
        path.file_stem()
            .is_some_and(|stem| stem.eq_ignore_ascii_case("api"))
    };
    let paths = fs::read_dir(dir)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path());
    paths.filter(move |path| is_named_api(path) && is_api(path))
}

/// The mouse whose main file this is, if its API is in another file beside it.
pub(crate) fn around(file: &Path) -> Option<Found> {
    let root = file.parent()?;
    api_in(root).find(|path| path != file)?;
    let listing = searched(root);
    let code = Code::all(&listing);
    let main = mains::all(&code)
        .into_iter()
        .find(|main| main.file.item.path == file)?;
    Some(found(root, &main, recipe::direct(&main, &code)))
}

/// Many a mouse has a `robot.py` with a `Robot` in it, but none has Udacity's method.
fn is_another_kind(file: &Path) -> bool {
    let is_robot = || {
        Language::of(file) == Some(Language::Robot)
            && source_text(file).contains("def next_move(self, sensors")
    };
    file.ends_with(manifest::FILE_NAME)
        || (file.extension().is_some_and(|it| it == "py") && is_robot())
}

fn choose(root: &Path, listing: &Listing, code: &[Code<'_>]) -> Result<Found, Flaw> {
    let mains = mains::all(code);
    let made: Vec<_> = mains
        .iter()
        .map(|main| recipe::by_make(main, listing))
        .collect();
    match (&mains[..], made.first()) {
        ([], _) => Err(Flaw::NoMain(root.into())),
        // A Makefile knows which of them it is for.
        ([main, ..], Some(Some(manifest)))
            if made.iter().all(|it| it.as_ref() == Some(manifest)) =>
        {
            Ok(found(root, main, manifest.clone()))
        }
        ([main], _) => Ok(found(root, main, recipe::direct(main, code))),
        ([main, ..], _) => {
            let names = mains.iter().map(|main| &*main.file.item.name);
            Err(several(root, names, &recipe::direct(main, code)))
        }
    }
}

fn found(root: &Path, main: &Main<'_>, manifest: Manifest) -> Found {
    Found {
        own: root.into(),
        file: main.file.item.path.clone(),
        kind: Kind::Project(manifest),
    }
}

fn several<'a>(root: &Path, mut names: impl Iterator<Item = &'a str>, example: &Manifest) -> Flaw {
    let mut candidates: Vec<_> = names.by_ref().take(MAX_CANDIDATES_LISTED).collect();
    candidates.extend(names.next().map(|_| "…"));
    let line = |key, words: &Words| {
        format!(
            "\n    {key} = {}",
            toml::Value::from(Vec::from_iter(words.all()))
        )
    };
    let mut manifest = String::from(r#"    rules = "mms""#);
    manifest.extend(example.build.as_ref().map(|build| line("build", build)));
    if let Start::Run(run) = &example.start {
        manifest += &line("run", run);
    }
    Flaw::Mice {
        root: root.into(),
        candidates: candidates.join(", "),
        manifest,
    }
}

/// The command for the mouse that a Makefile has made in `dir`.
pub(crate) fn made(dir: &Path, manifest: &Manifest) -> Result<Words, Flaw> {
    let listing = searched(dir);
    let mut programs: Vec<_> = listing
        .files()
        .filter(|file| is_mouse_program(file))
        .collect();
    // One that came with the project may be old, and a test is no mouse.
    let outputs = crate::build::outputs(dir);
    let makefiles = listing.files().filter(|file| recipe::is_makefile(file));
    let makefiles: String = makefiles.map(|file| source_text(&file.path)).collect();
    let preferences: [&dyn Fn(&Item) -> bool; 3] = [
        &|file| {
            outputs
                .iter()
                .any(|output| Path::new(&file.name).starts_with(output))
        },
        &|file| code::has_word(&makefiles, file.name.rsplit('/').next().unwrap_or_default()),
        &|file| !code::is_test(&file.name),
    ];
    for is_preferred in preferences {
        if programs.iter().any(|file| is_preferred(file)) {
            programs.retain(|file| is_preferred(file));
        }
    }
    let first = programs.first().ok_or(Flaw::NothingMade)?;
    let run = recipe::words([format!("./{}", first.name)]);
    if programs.len() > 1 {
        let (start, names) = (Start::Run(run), programs.iter().map(|file| &*file.name));
        return Err(several(
            dir,
            names,
            &Manifest {
                start,
                ..manifest.clone()
            },
        ));
    }
    Ok(run)
}

/// A program for this system, with a command of mms's among its texts.
fn is_mouse_program(file: &Item) -> bool {
    let magic: &[u8] = match std::env::consts::OS {
        "windows" => b"MZ",
        "macos" => b"\xcf\xfa\xed\xfe",
        _ => b"\x7fELF",
    };
    let is_part = [".o", ".so", ".dll", ".dylib"]
        .iter()
        .any(|end| file.name.ends_with(end));
    let has_command = |bytes: Vec<u8>| bytes.windows(8).any(|it| it == b"wallFron");
    !is_part
        && which::which(&file.path).is_ok()
        && read_start(&file.path, 4).is_ok_and(|start| start.starts_with(magic))
        && read_start(&file.path, 64 << 20).is_ok_and(has_command)
}

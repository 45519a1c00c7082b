//! The commands that build and start a mouse.

use std::path::Path;

use mazeref_rules::Rules;

use super::code::{Code, Family};
use super::mains::Main;
use crate::language::source_text;
use crate::listing::{Item, Listing};
use crate::manifest::{Manifest, Start, Words};

const PROGRAM: &str = "./mazeref-mouse";
const CLASSES: &str = "mazeref-classes";
/// A Makefile that names one of these is for the real mouse's chip.
const CROSS_COMPILERS: [&str; 3] = ["arm-none-eabi", "avr-g", "arduino"];

/// With the nearest Makefile at or above a main file in C or C++.
pub(super) fn by_make(main: &Main<'_>, listing: &Listing) -> Option<Manifest> {
    let folder = |file: &Item| {
        Path::new(&file.name)
            .parent()
            .map(Path::to_owned)
            .unwrap_or_default()
    };
    let is_for_it =
        |file: &&Item| is_makefile(file) && Path::new(main.file.folder()).starts_with(folder(file));
    let makefile = listing.files().filter(is_for_it).last()?;
    let text = source_text(&makefile.path);
    if main.file.family != Family::C || CROSS_COMPILERS.iter().any(|name| text.contains(name)) {
        return None;
    }
    // What came with the project may be for another system, and look up to date.
    let mut build = words(["make", "-B"]);
    if let Some((folder, _)) = makefile.name.rsplit_once('/') {
        build.args.extend(["-C".into(), argument(folder)]);
    }
    Some(manifest(Some(build), Start::Made))
}

pub(super) fn is_makefile(file: &Item) -> bool {
    ["Makefile", "makefile", "GNUmakefile"]
        .iter()
        .any(|name| file.path.ends_with(name))
}

/// With the language's own tools. Like mms's templates, this asks for no optimisation, under which
/// a slip such as a missing `return` would behave otherwise.
pub(super) fn direct(main: &Main<'_>, code: &[Code<'_>]) -> Manifest {
    let file = argument(&main.file.item.name);
    let (build, run) = match main.file.family {
        Family::Python => (None, words(["python3", &file])),
        Family::JavaScript => (None, words(["node", &file])),
        Family::C => (Some(c(main, code)), words([PROGRAM])),
        Family::Go => {
            let mut build = words(["go", "build", "-o", PROGRAM]);
            build.args.extend(names(beside(main.file, main, code)));
            (Some(build), words([PROGRAM]))
        }
        Family::Java => {
            let package = main.file.package.iter().flat_map(|name| name.split('.'));
            let top = Path::new(main.file.folder())
                .ancestors()
                .nth(package.clone().count());
            let top = argument(&top.unwrap_or(Path::new("")).to_string_lossy());
            let mut build = words([
                "javac",
                "-encoding",
                "UTF-8",
                "-d",
                CLASSES,
                "-sourcepath",
                &top,
            ]);
            build.args.extend(names(neighbours(main, code).into_iter()));
            let class = Vec::from_iter(package.chain([main.file.stem()])).join(".");
            (
                Some(build),
                words([
                    "java",
                    "-XX:+UseSerialGC",
                    "-XX:-UsePerfData",
                    "-cp",
                    CLASSES,
                    &class,
                ]),
            )
        }
    };
    manifest(build, Start::Run(run))
}

/// Compiles the files whose headers the main file leads to, and those beside it that have none.
fn c(main: &Main<'_>, code: &[Code<'_>]) -> Words {
    let is_c =
        |file: &&Code<'_>| file.family == Family::C && (!file.has_main || file.is(main.file));
    let headerless = |file: &&Code<'_>| {
        !code
            .iter()
            .any(|it| it.is_header() && it.stem() == file.stem())
    };
    let mut used = vec![main.file];
    let is_loose = |file: &&Code<'_>| !file.is(main.file) && !file.is_header() && headerless(file);
    used.extend(neighbours(main, code).into_iter().filter(is_loose));
    let mut next = 0;
    while let Some(&user) = used.get(next) {
        let is_body =
            |file: &Code<'_>| user.is_header() && !file.is_header() && file.stem() == user.stem();
        let mut wanted: Vec<_> = code
            .iter()
            .filter(is_c)
            .filter(|it| user.imports(it) || is_body(it))
            .collect();
        // Of two with one name, the nearer is meant.
        wanted.sort_by_key(|file| user.distance(file));
        for file in wanted {
            if !used.iter().any(|it| it.file_name() == file.file_name()) {
                used.push(file);
            }
        }
        next += 1;
    }

    let is_compiled =
        |file: &&Code<'_>| !file.is_header() && !used.iter().any(|user| user.imports(file));
    let sources = || used.iter().copied().filter(is_compiled);
    let mut build = match sources().all(|file| file.file_name().ends_with(".c")) {
        true => words(["cc", "-fcommon", "-o", PROGRAM]),
        false => words(["c++", "-std=gnu++17", "-o", PROGRAM]),
    };
    let mut folders: Vec<_> = used
        .iter()
        .filter(|it| it.is_header())
        .map(|it| it.folder())
        .collect();
    folders.sort_unstable();
    folders.dedup();
    for folder in folders
        .into_iter()
        .filter(|it| sources().any(|file| file.folder() != *it))
    {
        build.args.extend(["-I".into(), argument(folder)]);
    }
    build.args.extend(names(sources()).chain(["-lm".into()]));
    build
}

/// The files of the main file's language in the folder of `file`, less other programs.
fn beside<'a>(
    file: &'a Code<'a>,
    main: &Main<'a>,
    code: &'a [Code<'a>],
) -> impl Iterator<Item = &'a Code<'a>> {
    let is_part =
        move |it: &&Code<'_>| it.family == file.family && (!it.has_main || it.is(main.file));
    code.iter()
        .filter(move |it| it.folder() == file.folder())
        .filter(is_part)
}

/// Those beside the main file, and those beside its API.
fn neighbours<'a>(main: &Main<'a>, code: &'a [Code<'a>]) -> Vec<&'a Code<'a>> {
    let mut files: Vec<_> = beside(main.file, main, code).collect();
    if main.api.distance(main.file) > 0 {
        files.extend(beside(main.api, main, code));
    }
    files
}

fn names<'a>(files: impl Iterator<Item = &'a Code<'a>>) -> impl Iterator<Item = String> {
    files.map(|file| argument(&file.item.name))
}

/// A path from the root that no tool takes for a flag.
fn argument(name: &str) -> String {
    match name {
        "" => ".".into(),
        _ if name.starts_with(char::is_alphanumeric) => name.into(),
        _ => format!("./{name}"),
    }
}

pub(super) fn words(all: impl IntoIterator<Item = impl Into<String>>) -> Words {
    let mut all = all.into_iter().map(Into::into);
    Words {
        program: all.next().unwrap_or_default(),
        args: all.collect(),
    }
}

fn manifest(build: Option<Words>, start: Start) -> Manifest {
    Manifest {
        name: None,
        rules: Some(Rules::Mms),
        build,
        start,
    }
}

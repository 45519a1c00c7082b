//! What a glance at a source file tells. Nothing here parses a language.

use std::collections::HashSet;
use std::path::Path;

use mazeref_text::decode;

use crate::listing::{Item, Listing, read_start};

const MAX_FILE: u64 = 1 << 20;
/// The shallowest files are read first, and no more than these.
const MAX_FILES: usize = 1000;
const MAX_BYTES: u64 = 32 << 20;

/// The languages that mms has templates for. C and C++ share their headers and their linker.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Family {
    Python,
    JavaScript,
    C,
    Java,
    Go,
}

impl Family {
    fn of(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_ascii_lowercase().to_str()? {
            "py" => Self::Python,
            "js" | "mjs" | "cjs" => Self::JavaScript,
            "c" | "cc" | "cpp" | "cxx" | "h" | "hh" | "hpp" => Self::C,
            "java" => Self::Java,
            "go" => Self::Go,
            _ => return None,
        })
    }
}

/// A source file.
pub(super) struct Code<'a> {
    pub(super) item: &'a Item,
    pub(super) family: Family,
    /// It sends mms's commands.
    pub(super) is_api: bool,
    pub(super) has_main: bool,
    /// The names on the lines with which it takes in other files, with and without their endings.
    imports: HashSet<String>,
    /// Its Java package.
    pub(super) package: Option<String>,
}

impl<'a> Code<'a> {
    /// The source files of a listing, less tests.
    pub(super) fn all(listing: &'a Listing) -> Vec<Self> {
        let files = listing.files().filter(|file| !is_test(&file.name));
        let sources = files.filter_map(|item| Some((item, Family::of(&item.path)?)));
        let mut bytes = 0;
        let read = sources.take(MAX_FILES).take_while(|(item, _)| {
            bytes += item.metadata.len().min(MAX_FILE);
            bytes <= MAX_BYTES
        });
        read.map(|(item, family)| Self::read(item, family))
            .collect()
    }

    fn read(item: &'a Item, family: Family) -> Self {
        let text = without_comments(&text(&item.path), family);
        let squeezed: String = text.split_whitespace().collect();
        let mains: &[_] = match family {
            Family::Python => &["__name__=="],
            Family::JavaScript => &[],
            Family::C => &["intmain(", "voidmain(", "automain(", "int32_tmain("],
            Family::Java => &["voidmain("],
            Family::Go => &["funcmain("],
        };
        let is_import = |line: &&str| {
            ["import", "include", "require"]
                .iter()
                .any(|word| has_word(line, word))
        };
        let names = (text.lines().filter(is_import))
            .flat_map(|line| line.split(|c: char| !is_of_name(c) && !".-".contains(c)))
            .flat_map(|name| name.split('.').chain([name]));
        let package = text
            .lines()
            .find_map(|line| line.trim().strip_prefix("package ")?.split(';').next());
        Self {
            item,
            family,
            is_api: sends_commands(&text),
            has_main: mains.iter().any(|main| squeezed.contains(main)),
            imports: names.map(String::from).collect(),
            package: package.map(|name| name.trim().into()),
        }
    }

    /// From the root, and empty for the root itself.
    pub(super) fn folder(&self) -> &'a str {
        self.item
            .name
            .rsplit_once('/')
            .map_or("", |(folder, _)| folder)
    }

    pub(super) fn file_name(&self) -> &'a str {
        self.item.name.rsplit('/').next().unwrap_or_default()
    }

    pub(super) fn stem(&self) -> &'a str {
        self.file_name()
            .rsplit_once('.')
            .map_or("", |(stem, _)| stem)
    }

    pub(super) fn is_header(&self) -> bool {
        self.file_name()[self.stem().len()..]
            .to_lowercase()
            .starts_with(".h")
    }

    /// Whether it names the other where it takes in files. Python names a package by its folder.
    pub(super) fn imports(&self, other: &Self) -> bool {
        let name = match other.stem() {
            _ if self.family == Family::C => other.file_name(),
            "__init__" | "index" => other.folder().rsplit('/').next().unwrap_or_default(),
            stem => stem,
        };
        self.family == other.family
            && !self.is(other)
            && !name.is_empty()
            && self.imports.contains(name)
    }

    pub(super) fn is(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }

    /// How many folders lie between the two.
    pub(super) fn distance(&self, other: &Self) -> usize {
        let [a, b] = [self, other].map(|it| Path::new(it.folder()).iter());
        let shared = a.clone().zip(b.clone()).take_while(|(a, b)| a == b).count();
        a.count() + b.count() - 2 * shared
    }
}

/// Whether the file sends mms's commands, as the API file of each of its templates does.
pub(crate) fn is_api(file: &Path) -> bool {
    Family::of(file).is_some() && sends_commands(&text(file))
}

fn sends_commands(text: &str) -> bool {
    let quotes = |word| {
        ['"', '\'', '`']
            .iter()
            .any(|quote| text.contains(&format!("{quote}{word}")))
    };
    // A mouse that was ported to mazeref's own protocol may still have the names.
    let is_ported = quotes("ready") && quotes("sensors");
    quotes("wallFront") && quotes("moveForward") && !is_ported
}

fn text(file: &Path) -> String {
    let bytes = read_start(file, MAX_FILE).unwrap_or_default();
    decode(&bytes).unwrap_or_else(|| String::from_utf8_lossy(&bytes).into())
}

/// Near enough: an old `main` is often kept in a comment.
fn without_comments(text: &str, family: Family) -> String {
    let opener = if family == Family::Python { "#" } else { "//" };
    let lines = text
        .lines()
        .filter(|line| !line.trim_start().starts_with(opener));
    let (mut kept, mut is_inside) = (String::new(), false);
    for line in lines {
        is_inside |= family != Family::Python && line.trim_start().starts_with("/*");
        match line.split_once("*/") {
            Some((_, rest)) if std::mem::take(&mut is_inside) => kept.extend([rest, "\n"]),
            _ if is_inside => {}
            _ => kept.extend([line, "\n"]),
        }
    }
    kept
}

pub(super) fn is_test(name: &str) -> bool {
    let mut words = name.split(|c: char| !c.is_alphabetic());
    words.any(|word| {
        ["test", "tests"]
            .iter()
            .any(|it| word.eq_ignore_ascii_case(it))
    })
}

pub(super) fn has_word(text: &str, word: &str) -> bool {
    let mut places = text.match_indices(word).map(|(at, _)| at);
    places.any(|at| {
        !text[..at].ends_with(is_of_name) && !text[at + word.len()..].starts_with(is_of_name)
    })
}

fn is_of_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

//! Tells a bot's code from what building and running it leave behind, and digests it.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use mazeref_process::real_path;
use sha2::{Digest as _, Sha256};

use crate::build;
use crate::found::Found;
use crate::listing::{Item, Listing, is_binary, is_clutter};
use crate::manifest::Manifest;

/// Past this many bytes of a bot, only the names and sizes of its files count.
const MAX_READ: u64 = 256 << 20;

const DATA_ENDINGS: &str = "txt csv tsv json jsonl png svg html";
const LOG_WORDS: &str = "log logs trace debug out output err stdout stderr tmp";

/// A digest of parts whose boundaries count.
#[derive(Default)]
pub(crate) struct Digest(Sha256);

impl Digest {
    pub(crate) fn add(&mut self, part: impl AsRef<[u8]>) {
        self.0.update((part.as_ref().len() as u64).to_le_bytes());
        self.0.update(part);
    }

    /// Adds the first `most` bytes of a file.
    pub(crate) fn add_contents(&mut self, file: &Path, most: u64) {
        let (mut contents, mut buffer) = (Sha256::new(), vec![0; 64 << 10]);
        if let Ok(mut file) = File::open(file).map(|file| file.take(most)) {
            while let Ok(count @ 1..) = file.read(&mut buffer) {
                contents.update(&buffer[..count]);
            }
        }
        self.add(contents.finalize());
    }

    /// Adds where a path leads, and the size and time of what is there.
    pub(crate) fn add_stamp(&mut self, path: &Path) {
        let about = fs::metadata(path)
            .ok()
            .map(|it| (it.len(), it.modified().ok()));
        self.add(format!("{path:?} {:?} {about:?}", real_path(path).ok()));
    }

    pub(crate) fn finish(self) -> String {
        mazeref_text::hex(&self.0.finalize())
    }
}

/// The same for the same code and arguments, on any machine and at any path. Stores hold it, and
/// shards are dealt by it, so it never changes. The files named in `results` are not the bot's.
pub(crate) fn of_bot(found: &Found, args: &[OsString], results: &[&str]) -> String {
    let mut digest = Digest::default();
    if found.file == found.own {
        digest.add_contents(&found.file, MAX_READ);
    } else {
        let mut listing = match found.manifest().filter(|manifest| manifest.build.is_some()) {
            Some(manifest) => build_inputs(&found.own, manifest, &build::outputs(&found.own)),
            None => Listing::of(&found.own, |item| !is_clutter(&item.path)),
        };
        listing.items.retain(|item| !results.contains(&&*item.name));
        digest.add(of_code(&listing));
    }
    for arg in args {
        digest.add(arg.as_encoded_bytes());
    }
    digest.finish()
}

/// What a build starts from: the folder, less whatever any earlier build made.
pub(crate) fn build_inputs(dir: &Path, manifest: &Manifest, outputs: &BTreeSet<String>) -> Listing {
    let program = manifest.program().trim_start_matches("./");
    Listing::of(dir, |item| {
        // These also cover a build that was made by hand.
        let is_compiled = has_ending(&item.name, "o obj class")
            || (item.name == program && is_binary(&item.path));
        !(is_compiled || is_clutter(&item.path) || outputs.contains(&item.name))
    })
}

pub(crate) fn of_code(listing: &Listing) -> String {
    let mut files: Vec<_> = listing.files().filter(|file| counts(file)).collect();
    // The smallest come first, so that large data cannot use up what is read.
    files.sort_by_key(|file| (file.metadata.len(), &file.name));
    let (mut digest, mut left) = (Digest::default(), MAX_READ);
    for file in files {
        digest.add(&file.name);
        digest.add(file.metadata.len().to_le_bytes());
        digest.add_contents(&file.path, left);
        left = left.saturating_sub(file.metadata.len());
    }
    digest.finish()
}

/// What the links that lead out of a trusted bot's folder lead to. Its build may read them.
pub(crate) fn of_linked_code(listing: &Listing) -> String {
    let mut digest = Digest::default();
    for link in listing.outward.iter().filter(|link| !is_clutter(link)) {
        if link.is_dir() {
            digest.add(of_code(&Listing::of(link, |item| !is_clutter(&item.path))));
        } else if link.is_file() {
            digest.add_contents(link, MAX_READ);
        }
    }
    digest.finish()
}

fn counts(file: &Item) -> bool {
    let is_bytecode = has_ending(&file.name, "pyc pyo") && file.path.with_extension("py").exists();
    // A program may well be called a.out, or debug.
    let is_log = is_named_like_a_log(&file.name) && which::which(&file.path).is_err();
    !(is_bytecode || is_log || has_ending(&file.name, "md pdf"))
}

/// As in `bot.log`, `run-log.txt`, `trace2.csv` and `logs/7.json`, but not `log_table.csv`.
fn is_named_like_a_log(name: &str) -> bool {
    let ends_in_log_word = |part: &str| {
        let mut words = part.split(|c: char| !c.is_alphabetic());
        words
            .rfind(|word| !word.is_empty())
            .is_some_and(|word| is_among(word, LOG_WORDS))
    };
    // Any other ending may be that of source code, as in `log.py`.
    let ending = Path::new(name)
        .extension()
        .and_then(|ending| ending.to_str());
    let may_be_log = |ending| {
        is_among(ending, DATA_ENDINGS) || ends_in_log_word(ending) || ending.parse::<u64>().is_ok()
    };
    ending.is_none_or(may_be_log) && name.split(['/', '.']).any(ends_in_log_word)
}

fn has_ending(name: &str, endings: &str) -> bool {
    name.rsplit_once('.')
        .is_some_and(|(_, ending)| is_among(ending, endings))
}

fn is_among(word: &str, words: &str) -> bool {
    words
        .split(' ')
        .any(|other| other.eq_ignore_ascii_case(word))
}

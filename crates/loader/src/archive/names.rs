//! Turns the names in an archive into paths that stay inside a folder.

use std::path::{Component, Path};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;
use mazeref_text::is_device_name;

use super::Damage;
use crate::copy::MAX_PATH_BYTES;

const MAX_DEPTH: usize = 64;
/// What the common file systems allow.
const MAX_NAME_BYTES: usize = 255;

/// The code page of those names that are not UTF-8. No archive says which it used.
pub(super) fn guess_encoding<'a>(names: impl Iterator<Item = &'a [u8]>) -> &'static Encoding {
    let legacy = names.filter(|name| str::from_utf8(name).is_err());
    let text = Vec::from_iter(legacy.take(500)).join(&b' ');
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&text, false);
    detector.feed(b" ", true);
    match detector.guess(None, Utf8Detection::Deny) {
        guess if guess.is_single_byte() && is_dos_cyrillic(&text) => encoding_rs::IBM866,
        guess => guess,
    }
}

/// The detector is made for web pages, where this code page is rare, and misses it in a few words.
fn is_dos_cyrillic(text: &[u8]) -> bool {
    let is_letter = |byte: &u8| matches!(byte, 0x80..=0xaf | 0xe0..=0xf1);
    let mut words = text.split(u8::is_ascii);
    words.clone().flatten().all(is_letter)
        && words.any(|word| word.len() > 2 && word.iter().any(|byte| *byte <= 0xaf))
}

/// Whether a name looks like Western text from Windows, which zips in a DOS code page that the
/// detector does not know: accented letters in ones and twos, among plain ones.
pub(super) fn is_dos_latin(name: &[u8]) -> bool {
    let is_letter = |byte: &u8| matches!(byte, 0x80..=0xa7 | 0xe1);
    let words = name.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
    words.filter(|word| !word.is_ascii()).all(|word| {
        let mut runs = word.split(u8::is_ascii);
        let accents = word.iter().filter(|byte| !byte.is_ascii()).count();
        runs.all(|run| run.len() <= 2 && run.iter().all(is_letter)) && 2 * accents <= word.len()
    })
}

/// The name with `/` between its parts and no `.` among them. Empty for the archive's own top.
pub(super) fn tidy(name: &str) -> Result<String, Damage> {
    let parts = name.split(['/', '\\']);
    let parts: Vec<_> = parts.filter(|part| !matches!(*part, "" | ".")).collect();
    let is_plain = |part: &&str| {
        let mut components = Path::new(part).components();
        matches!(components.next(), Some(Component::Normal(_))) && !part.ends_with(':')
    };
    let bad = |why| Err(Damage::BadPath(name.into(), why));
    if name.starts_with(['/', '\\']) || !parts.iter().all(is_plain) {
        Err(Damage::Escapes(name.into()))
    } else if parts.len() > MAX_DEPTH + 1 {
        bad("is more than 64 folders deep")
    } else if name.len() > MAX_PATH_BYTES || parts.iter().any(|part| part.len() > MAX_NAME_BYTES) {
        bad("is too long (over 1024 bytes, or 255 for one name)")
    } else if name.contains('\0') {
        bad("no file can have")
    } else if cfg!(windows) && !parts.iter().all(|part| suits_windows(part)) {
        bad("no file can have on Windows")
    } else {
        Ok(parts.join("/"))
    }
}

/// Windows would open a device or a hidden stream for some names, and drop the end of others.
fn suits_windows(part: &str) -> bool {
    !(is_device_name(part) || part.contains(':') || part.ends_with(['.', ' ']))
}

/// As much of any name as is a path inside the archive, for telling whose file it was.
pub(crate) fn safe_start(name: &str) -> String {
    let ends = name
        .match_indices(['/', '\\'])
        .map(|(end, _)| end)
        .take(MAX_DEPTH);
    let starts = ends
        .chain([name.len()])
        .map_while(|end| tidy(&name[..end]).ok());
    starts.last().unwrap_or_default()
}

/// Whether a link by this tidy name stays inside, whatever other links there are: it goes up
/// through real folders only, and then down.
pub(super) fn link_stays(name: &str, target: &str) -> bool {
    let parts = target.split('/').filter(|part| !matches!(*part, "" | "."));
    let ups = parts.clone().take_while(|part| *part == "..").count();
    let down: Vec<_> = parts.skip(ups).collect();
    target.len() <= MAX_PATH_BYTES
        && !target.starts_with('/')
        && ups <= name.matches('/').count()
        && tidy(&down.join("/")).is_ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_tidied_or_refused() {
        assert_eq!(tidy(r"./bot\lib//a.py").unwrap(), "bot/lib/a.py");
        for name in ["../a", "a/../../b", r"a\..\b", "/etc/a", r"\a", r"C:\a"] {
            assert!(matches!(tidy(name), Err(Damage::Escapes(_))), "{name}");
        }
        for name in ["a/".repeat(66), "a".repeat(256), "a\0".into()] {
            assert!(matches!(tidy(&name), Err(Damage::BadPath(..))), "{name}");
        }
    }

    #[test]
    fn windows_takes_no_device_stream_or_name_that_it_would_shorten() {
        for name in ["aux.c", "NUL", "com1 .tar.gz", "bot.py:x", ".. ", "a."] {
            assert!(!suits_windows(name), "{name}");
        }
        assert!(
            ["auxiliary.c", "com10", ".con"]
                .into_iter()
                .all(suits_windows)
        );
    }

    #[test]
    fn a_link_may_go_up_only_first_and_only_to_the_top() {
        for (target, stays) in [
            ("../lib/cli.js", true),
            ("../..", true),
            ("../../..", false),
            ("other-link/..", false),
            ("/usr/bin/python3", false),
        ] {
            assert_eq!(link_stays("a/bin/link", target), stays, "{target}");
        }
    }
}

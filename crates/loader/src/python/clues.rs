//! The evidence of which Python a bot was written for, and what each piece is worth.

use std::path::Path;

use super::Script;
use super::survey::{Role, Survey};
use crate::language::shebang;
use crate::listing::read_text;
use crate::search::visible_in;

/// The bot cannot start under the other version.
const PROOF: u32 = 1000;
/// Its author said so to a tool.
const DECLARED: u32 = 100;
/// Some line of its own would fail under the other version.
pub(super) const FIRM: u32 = 30;
/// Its author could have tried it only under this one.
const TESTED: u32 = 20;
/// Its tester was ported.
const PORTED: u32 = 15;
/// The course's own text says 2.7, and is often left in.
const WRITTEN: u32 = 8;
const NEARBY: u32 = 5;

/// The files in which tools are told the version.
const SETTINGS: [&str; 5] = [
    ".python-version",
    "runtime.txt",
    "Pipfile",
    "environment.yml",
    "environment.yaml",
];

#[derive(Debug)]
pub(super) struct Clue {
    pub(super) major: u8,
    pub(super) weight: u32,
    /// Follows "as".
    pub(super) text: String,
}

/// What the bot's first line, settings and README say.
pub(super) fn written(script: &Script<'_>) -> Vec<Clue> {
    let mut clues = Vec::new();
    let mut add = |major: Option<u8>, weight, file: &Path| {
        let name = file.file_name().unwrap_or_default().display();
        let text = |major| format!("{name} asks for Python {major}");
        clues.extend(major.map(|major| Clue {
            major,
            weight,
            text: text(major),
        }));
    };
    add(
        named_in(&shebang(script.file).join(" ")),
        DECLARED,
        script.file,
    );
    if script.own == script.file {
        return clues;
    }
    let text = |file: &Path| read_text(file).filter(|_| !file.is_symlink());
    for dir in script
        .dir()
        .ancestors()
        .filter(|dir| dir.starts_with(script.own))
    {
        for file in SETTINGS.map(|name| dir.join(name)) {
            let lead = if file.ends_with(SETTINGS[0]) {
                "python "
            } else {
                ""
            };
            let major = text(&file).and_then(|text| named_in(&format!("{lead}{text}")));
            add(major, DECLARED / 2, &file);
        }
        let is_readme = |path: &Path| {
            path.file_stem()
                .is_some_and(|it| it.eq_ignore_ascii_case("readme"))
        };
        if let Some(file) = visible_in(dir).into_iter().find(|path| is_readme(path)) {
            add(text(&file).and_then(|text| named_in(&text)), WRITTEN, &file);
        }
    }
    clues
}

/// The version that follows the word "python" in the text, unless both do.
fn named_in(text: &str) -> Option<u8> {
    let text = text.to_lowercase();
    let mut majors = text.split("python").skip(1).filter_map(|rest| {
        let rest = rest
            .trim_start_matches(['_', ' '])
            .trim_start_matches("version");
        match rest
            .trim_start_matches(|c| " \"'=<>~^-:*v".contains(c))
            .as_bytes()
        {
            [_, b'0'..=b'9', ..] => None,
            [major @ (b'2' | b'3'), ..] => Some(major - b'0'),
            _ => None,
        }
    });
    let first = majors.next()?;
    majors.all(|major| major == first).then_some(first)
}

/// What the code says. With no Python 2 to ask, the errors of 3 must tell.
pub(super) fn in_code(three: &Survey, two: Option<&Survey>) -> Vec<Clue> {
    let mut clues = Vec::new();
    let nothing = Survey::default();
    for (major, failed, other) in [(2, three, two), (3, two.unwrap_or(&nothing), Some(three))] {
        let only_here = failed.failures.iter().filter(|failure| match other {
            Some(other) => other.failures.iter().all(|it| it.file != failure.file),
            None => failure.is_old,
        });
        for (role, weight) in [
            (Role::Needed, PROOF),
            (Role::Driver, TESTED),
            (Role::Other, NEARBY),
        ] {
            let failure = only_here.clone().find(|failure| failure.role == role);
            clues.extend(failure.map(|failure| Clue {
                major,
                weight,
                text: format!("{} compiles only under {major}", failure.file),
            }));
        }
        // With a mistake under both, the version that gets further is the one that can show it.
        if let (Some(early), Some(late)) = (failed.fatal(), other.and_then(Survey::fatal))
            && early.file == late.file
            && early.line < late.line
        {
            clues.push(Clue {
                major,
                weight: FIRM,
                text: format!("{} compiles further under {major}", late.file),
            });
        }
        for (is_firm, weight) in [(true, FIRM), (false, PORTED)] {
            let mut signs = three.signs.iter();
            let sign = signs.find(|sign| sign.major == major && sign.is_firm == is_firm);
            let text = sign.map(|sign| sign.text.clone());
            clues.extend(text.map(|text| Clue {
                major,
                weight,
                text,
            }));
        }
    }
    clues
}

/// The weightiest clue of the side that weighs more.
pub(super) fn verdict(clues: &[Clue]) -> Option<&Clue> {
    let side = |major| clues.iter().filter(move |clue| clue.major == major);
    let [two, three] = [2, 3].map(|major| side(major).map(|clue| clue.weight).sum::<u32>());
    let winners = side(if two > three { 2 } else { 3 }).rev();
    winners
        .max_by_key(|clue| clue.weight)
        .filter(|_| two != three)
}

#[cfg(test)]
mod tests {
    use super::named_in;

    #[test]
    fn a_version_is_read_from_prose_and_settings() {
        for (text, major) in [
            (
                "Needs **Python 2.7** and NumPy. Run `python tester.py`",
                Some(2),
            ),
            ("/usr/bin/python3.8", Some(3)),
            ("[requires]\npython_version = \"2.7\"", Some(2)),
            ("- python=3.6", Some(3)),
            ("Works with Python 2.7 and Python 3.5", None),
            ("Learn Python 2017", None),
        ] {
            assert_eq!(named_in(text), major, "{text}");
        }
    }
}

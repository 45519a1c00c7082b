//! An entrant's name.

use mazeref_text::{is_device_name, printable};

const MAX_CHARS: usize = 64;

/// The loader passes over a folder of this name.
const LITTER: &str = "node_modules";

/// Printable text, with single spaces between its words.
#[derive(Clone, Debug)]
pub(crate) struct Name(String);

impl Name {
    pub(crate) fn new(given: &str) -> Result<Self, String> {
        let name = given.split_whitespace().collect::<Vec<_>>().join(" ");
        if !(1..=MAX_CHARS).contains(&name.chars().count()) {
            Err(format!("a name has 1 to {MAX_CHARS} characters"))
        } else if printable(&name) != name || !name.contains(char::is_alphanumeric) {
            Err("a name has a letter or a digit, and no control characters".into())
        } else {
            Ok(Self(name))
        }
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.0
    }

    /// The same for two names that differ only in case, or in what cannot be seen.
    pub(crate) fn folded(&self) -> String {
        let is_seen = |c: &char| {
            !matches!(
                c,
                '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}'
            )
        };
        self.0.to_lowercase().chars().filter(is_seen).collect()
    }
}

/// The folder that an entrant's bot goes in: the name itself, if any system can take that. No two
/// entrants share one. Stored uploads are found by it, so it is part of the format.
pub(crate) fn folder(name: &str, id: i64) -> String {
    let is_plain = |at: usize, c: char| {
        let is_mark = " -_,'()".contains(c) || name[at..].starts_with(". ");
        c.is_alphanumeric() || (is_mark && at > 0)
    };
    let chars = name.char_indices().take_while(|(at, _)| *at < 150);
    let plain: String = chars
        .map(|(at, c)| if is_plain(at, c) { c } else { '_' })
        .collect();
    match plain == name && !is_device_name(name) && !name.eq_ignore_ascii_case(LITTER) {
        true => plain,
        false => format!("{}~{id}", plain.replace('.', "_")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_tidied_or_refused() {
        assert_eq!(
            Name::new("  Zoë \t O'Neil\n").unwrap().as_str(),
            "Zoë O'Neil"
        );
        for bad in ["", " ", "...", "a\x1b[2J", "a\u{202e}b", &"x".repeat(65)] {
            assert!(Name::new(bad).is_err(), "{bad:?}");
        }
    }

    #[test]
    fn a_folder_has_the_name_only_if_that_is_safe_everywhere() {
        for (name, expected) in [
            ("J. Núñez-Li (2)", "J. Núñez-Li (2)"),
            ("../up", "___up~7"),
            ("bot.toml", "bot_toml~7"),
            ("-rf", "_rf~7"),
            ("Ann~7", "Ann_7~7"),
            ("COM3", "COM3~7"),
            ("COM²", "COM²~7"),
            ("Con. Artist", "Con_ Artist~7"),
            ("Con . Artist", "Con _ Artist~7"),
            ("node_modules", "node_modules~7"),
        ] {
            assert_eq!(folder(name, 7), expected);
        }
        assert!(folder(&"𝓐".repeat(64), 7).len() < 200);
    }
}

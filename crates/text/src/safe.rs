//! Makes a stranger's text short, and harmless to a terminal.

use serde::Serialize;

/// The first `most` characters, the last of them `…` if any are left out.
pub fn clip(text: &str, most: usize) -> String {
    if text.chars().nth(most).is_none() {
        return text.to_owned();
    }
    let kept = text.chars().take(most.saturating_sub(1));
    kept.chain(['…']).collect()
}

/// One line, in which anything that could steer a terminal or reorder text is spelled out.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if steers(c) {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// Like [`printable`], but line breaks stay and tabs become spaces.
pub fn printable_lines(text: &str) -> String {
    let text = text.replace("\r\n", "\n").replace('\t', "    ");
    text.split('\n')
        .map(printable)
        .collect::<Vec<_>>()
        .join("\n")
}

/// Compact JSON and a newline. JSON escapes only the first 32 control characters; this does all.
pub fn json_line(value: &impl Serialize) -> serde_json::Result<String> {
    let mut line = String::new();
    for c in serde_json::to_string(value)?.chars() {
        if steers(c) {
            line += &format!("\\u{:04x}", u32::from(c));
        } else {
            line.push(c);
        }
    }
    Ok(line + "\n")
}

/// Whether Windows takes a file of this name for a device, as it does `nul` and `aux.txt`.
pub fn is_device_name(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name).trim_end();
    let stem = stem.to_ascii_lowercase();
    match stem.strip_suffix(|c| "0123456789¹²³".contains(c)) {
        Some(port) => matches!(port, "com" | "lpt"),
        None => matches!(&*stem, "con" | "prn" | "aux" | "nul" | "conin$" | "conout$"),
    }
}

fn steers(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{061c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn json_spells_out_what_a_terminal_would_obey() {
        assert_eq!(
            json_line(&"é\x1b\u{9b}\u{202e}").unwrap(),
            "\"é\\u001b\\u009b\\u202e\"\n"
        );
    }

    #[test]
    fn clipping_counts_characters() {
        assert_eq!(clip("née", 3), "née");
        assert_eq!(clip("nées", 3), "né…");
    }

    #[test]
    fn escape_codes_and_direction_overrides_are_spelled_out() {
        assert_eq!(
            printable("é\x1b[2J\u{9b}\u{202e}\n"),
            r"é\u{1b}[2J\u{9b}\u{202e}\n"
        );
        assert_eq!(printable_lines("a\r\n\tb\rc\n"), "a\n    b\\rc\n");
    }
}

//! Makes a stranger's text short, and harmless to a terminal.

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
        let steers = matches!(c, '\u{061c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if c.is_control() || steers {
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

#[cfg(test)]
mod tests {
    use super::*;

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

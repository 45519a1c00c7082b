//! Text as it is shown, and as it is saved.

use mazeref_text::printable;

/// Asserts that nothing but its line breaks could steer a terminal.
#[track_caller]
pub fn assert_printable(text: &str) {
    for line in text.split('\n') {
        assert_eq!(line, printable(line), "in {text:?}");
    }
}

/// The same text as Windows would save it: with CRLF and a byte-order mark, in UTF-8 and in UTF-16.
/// There are no copies of what is not plain UTF-8 to begin with.
pub fn windows_copies(bytes: &[u8]) -> Vec<Vec<u8>> {
    let text = str::from_utf8(bytes).ok();
    let Some(text) = text.filter(|text| !text.contains(['\0', '\r', '\u{feff}'])) else {
        return Vec::new();
    };
    let text = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let wide = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    vec![text.into_bytes(), wide]
}

/// Asserts that it is well-formed XML.
#[track_caller]
pub fn assert_xml(text: &str) {
    if let Err(error) = roxmltree::Document::parse(text) {
        panic!("{error} in {text:?}");
    }
}

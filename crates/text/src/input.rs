//! Reads what people write in settings: files as editors save them, times and sizes.

use std::time::Duration;

use bytesize::ByteSize;
use serde::de::DeserializeOwned;

/// UTF-8 or UTF-16, without a byte order mark and with `\n` for each line's end.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let encoding = match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => encoding_rs::UTF_16LE,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => encoding_rs::UTF_16BE,
        _ => encoding_rs::UTF_8,
    };
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
    Some(
        text.trim_start_matches('\u{feff}')
            .replace("\r\n", "\n")
            .replace('\r', "\n"),
    )
}

/// Text that was pasted from a page or a word processor has spaces that only look like spaces.
pub fn plain_spaces(text: &str) -> String {
    text.replace(['\u{a0}', '\u{2007}', '\u{202f}'], " ")
}

/// An error's place is in the text with [`plain_spaces`].
pub fn parse_toml<T: DeserializeOwned>(text: &str) -> Result<T, toml::de::Error> {
    toml::from_str(text).or_else(|_| toml::from_str(&plain_spaces(text)))
}

/// A time limit, such as `500ms`.
pub fn parse_time(text: &str) -> Result<Duration, &'static str> {
    const LONGEST: Duration = Duration::from_secs(30 * 24 * 60 * 60);
    let time = humantime::parse_duration(text)
        .map_err(|_| "write a number and a unit, such as 500ms, 5s or 2m")?;
    if !(Duration::from_millis(1)..=LONGEST).contains(&time) {
        return Err("a time limit is from 1ms to 30days");
    }
    // Records keep whole milliseconds.
    Ok(Duration::from_millis(time.as_millis() as u64))
}

/// A limit on memory or disk, such as `256MiB`, in bytes.
pub fn parse_size(text: &str) -> Result<u64, &'static str> {
    match text.parse::<ByteSize>() {
        Ok(size) if size >= ByteSize::mb(1) => Ok(size.as_u64()),
        _ => Err("write at least 1MB, with a unit, such as 256MiB or 2GiB"),
    }
}

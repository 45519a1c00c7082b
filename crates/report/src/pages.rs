//! What every page of ours shares: its style, its mark, and how it is saved.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use mazeref_text::{clip, printable};
use mazeref_view::{Asset, THEME};

use crate::ReportError;

/// Marks a page as one that a rebuild may replace.
pub(crate) const GENERATOR: &str = r#"<meta name="generator" content="mazeref">"#;
const NAME_CHARS: usize = 80;

pub(crate) static STYLE: LazyLock<Asset> =
    LazyLock::new(|| Asset::new(&[THEME, include_str!("../assets/site.css")]));

/// The CSS of a report's pages.
pub fn style() -> &'static str {
    &STYLE.text
}

/// Fails if someone's own page is there.
pub(crate) fn check_ours(page: &Path) -> Result<(), ReportError> {
    match mazeref_text::read_start(page, 4 << 10) {
        Ok(old) if String::from_utf8_lossy(&old).contains(GENERATOR) => Ok(()),
        Err(_) if !page.exists() => Ok(()),
        _ => Err(ReportError::NotOurs(page.into())),
    }
}

/// A reader sees the old page or the new one, never half of either.
pub(crate) fn save(page: &Path, text: &str) -> Result<(), ReportError> {
    check_ours(page)?;
    let draft = page.with_file_name(".page.new");
    let saved = fs::create_dir_all(page.parent().unwrap_or(page))
        .and_then(|()| fs::write(&draft, text))
        .and_then(|()| fs::rename(&draft, page));
    saved.map_err(|error| ReportError::Io(page.into(), error))
}

pub(crate) fn name(text: &str) -> String {
    clip(&printable(text), NAME_CHARS)
}

pub(crate) fn figure(value: &Option<f64>, decimals: usize) -> String {
    value.map_or("–".into(), |value| format!("{value:.decimals$}"))
}

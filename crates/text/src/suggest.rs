//! "Did you mean?"

/// The name most like `typed`, if any is close enough to be what was meant.
pub fn nearest<'a>(typed: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = typed.to_lowercase();
    names
        .into_iter()
        .map(|name| (strsim::jaro_winkler(&typed, &name.to_lowercase()), name))
        .filter(|&(likeness, _)| likeness > 0.8)
        .min_by(|a, b| b.0.total_cmp(&a.0))
        .map(|(_, name)| name)
}

#[cfg(test)]
mod tests {
    use super::nearest;

    const NAMES: [&str; 3] = ["flood-fill", "flood-fill:return", "scout"];

    #[test]
    fn a_slip_finds_its_name_and_a_stranger_finds_none() {
        assert_eq!(nearest("floodfill", NAMES), Some("flood-fill"));
        assert_eq!(nearest("Scuot", NAMES), Some("scout"));
        assert_eq!(nearest("my-bot", NAMES), None);
    }
}

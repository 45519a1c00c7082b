//! Figures, and the Markdown tables that hold them.

/// Not a number, if there are none.
pub(crate) fn mean(scores: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = scores.fold((0.0, 0.0), |(sum, count), score| (sum + score, count + 1.0));
    sum / count
}

/// The mean and its standard error.
pub(crate) fn estimate(scores: &[f64]) -> String {
    let middle = mean(scores.iter().copied());
    let variance = mean(scores.iter().map(|score| (score - middle).powi(2)));
    let error = (variance / (scores.len() as f64 - 1.0)).sqrt();
    format!("{} ± {}", figure(middle), figure(error))
}

/// Rounded down, so that 100% means all.
pub(crate) fn share<T>(items: &[T], counts: impl Fn(&T) -> bool) -> String {
    let counted = items.iter().filter(|item| counts(item)).count();
    format!("{}%", counted * 100 / items.len().max(1))
}

pub(crate) fn figure(score: f64) -> String {
    if score.is_finite() {
        format!("{score:.2}")
    } else {
        "–".into()
    }
}

pub(crate) fn header(titles: impl IntoIterator<Item = impl Into<String>>) -> String {
    let titles: Vec<String> = titles.into_iter().map(Into::into).collect();
    let rule = format!("|---|{}\n", "--:|".repeat(titles.len()));
    row("bot", titles) + &rule
}

pub(crate) fn row(first: &str, cells: Vec<String>) -> String {
    format!("| {first} | {} |\n", cells.join(" | "))
}

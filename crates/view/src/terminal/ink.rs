//! The terminal's colours. They are the 16 named ones, so they follow the user's theme.

use anstyle::{AnsiColor, Style};

pub(super) const PLAIN: Style = Style::new();
pub(super) const FAINT: Style = Style::new().dimmed();
pub(super) const STRONG: Style = Style::new().bold();
pub(super) const GOAL: Style = AnsiColor::Green.on_default().bold();
pub(super) const EXPLORE: Style = AnsiColor::Cyan.on_default();
pub(super) const RACE: Style = AnsiColor::Yellow.on_default().bold();
pub(super) const ROBOT: Style = AnsiColor::Magenta.on_default().bold();
pub(super) const FAILURE: Style = AnsiColor::Red.on_default().bold();
pub(super) const MARKED: Style = AnsiColor::Blue.on_default();

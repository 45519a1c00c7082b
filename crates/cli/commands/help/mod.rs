//! The first page of `--help`, which groups the commands by who uses them.

use clap::{Command, CommandFactory};

use super::Cli;

const GROUPS: [(&str, &[&str]); 4] = [
    (
        "a bot's author",
        &["run", "new", "check", "compare", "snapshot", "replay"],
    ),
    (
        "a teacher",
        &["tournament", "standings", "report", "export", "merge"],
    ),
    ("a contest's organiser and entrants", &["serve", "submit"]),
    ("anyone", &["maze", "bots", "bot", "completions", "man"]),
];

/// The whole command line.
pub(super) fn command() -> Command {
    let root = Cli::command();
    let (header, literal) = (
        root.get_styles().get_header(),
        root.get_styles().get_literal(),
    );
    // clap has no headings for subcommands.
    let mut groups = String::new();
    for (users, names) in GROUPS {
        groups += &format!("{header}Commands for {users}:{header:#}\n");
        for name in names {
            let about = root.find_subcommand(name).and_then(Command::get_about);
            let about = about.expect("each name is a command's");
            groups += &format!("  {literal}{name:13}{literal:#}{about}\n");
        }
        groups += "\n";
    }
    let template = format!(
        "{{about}}\n\n{{usage-heading}} {{usage}}\n\n{groups}{header}Options:{header:#}\n{{options}}{{after-help}}"
    );
    root.help_template(template)
}

#[cfg(test)]
mod tests;

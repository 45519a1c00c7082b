//! The reference bots, through the real binary.

mod mice;
mod public_mazes;
#[path = "../support/mod.rs"]
mod support;

use std::fs::File;

use mazeref_bots::ALL;
use support::{Folder, Ran, snapshot_text};

#[test]
fn each_published_bot_plays_its_match_step_for_step() {
    // The champion's match is pinned with its own tests.
    for bot in ALL.iter().filter(|bot| bot.name != "scout") {
        let text = snapshot_text(bot.name, "tiny", &["--max-steps", "120"]);
        assert!(!text.contains("FOUL"), "{text}");
        insta::assert_snapshot!(bot.name.replace(':', "-"), text);
    }
}

#[test]
fn bots_lists_each_bot_on_a_line_that_fits_a_terminal() {
    let ran = Folder::new().mazeref(["bots"]).exits(0);
    assert_eq!(ran.stdout.lines().count(), ALL.len());
    assert!(ran.stderr.contains("--rules mms lists dart"), "{ran:?}");
    for (line, bot) in ran.stdout.lines().zip(ALL) {
        assert!(line.starts_with(bot.name) && line.ends_with(bot.summary));
        assert!(line.chars().count() <= 80, "{line}");
    }
}

#[test]
fn a_misspelt_bot_gets_the_nearest_name() {
    let ran = Folder::new().mazeref(["bot", "floodfill"]).exits(2);
    ran.says("no reference bot called `floodfill`")
        .says("did you mean `flood-fill`?");
}

#[test]
fn a_bot_exits_quietly_at_the_end_of_its_input() {
    let ran = Folder::new().mazeref(["bot", "random"]).exits(0);
    assert_eq!(ran.stdout + &ran.stderr, "");
}

#[test]
fn input_that_is_not_from_a_referee_is_an_error() {
    let folder = Folder::new();
    let input = File::open(folder.write("input", "hello\n")).unwrap();
    let output = folder.command(["bot", "flood-fill"]).stdin(input).output();
    let ran = Ran::from(output.unwrap()).exits(2);
    ran.says("\"hello\" is not a referee's message")
        .says("mazeref run --bot flood-fill");
}

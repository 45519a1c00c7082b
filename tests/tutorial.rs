//! Follows docs/writing-a-bot.md, edits included, and holds it to its figures.

mod support;

use std::fs;

use support::{Folder, project};

const STRATEGY: &str = "my-bot/strategy.py";

fn score(folder: &Folder, bot: &str) -> f64 {
    let result = folder
        .mazeref(["run", "--bot", bot, "--json"])
        .exits(0)
        .json();
    result["score"].as_f64().unwrap()
}

#[test]
#[ignore = "needs Python 3"]
fn the_tutorial_ends_with_a_bot_that_beats_counter() {
    let page = fs::read_to_string(project("docs/writing-a-bot.md")).unwrap();
    let blocks = page.split("```python\n").skip(1);
    let blocks: Vec<_> = blocks
        .map(|rest| rest.split("```").next().unwrap())
        .collect();
    let [race, strategy] = blocks[..] else {
        panic!("the page should have two edits");
    };
    let folder = Folder::new();
    let quoted_score = |bot| {
        let score = score(&folder, bot);
        assert!(
            page.contains(&format!("scores {score:.3}")),
            "{bot} scores {score:.3}"
        );
        score
    };

    folder.mazeref(["new", "python", "my-bot"]).exits(0);
    let starter = quoted_score("my-bot");

    let source = folder.read(STRATEGY);
    let old_race = source
        .split_inclusive("\n\n")
        .find(|part| part.contains("def race("));
    folder.write(STRATEGY, source.replace(old_race.unwrap(), race));
    let faster = quoted_score("my-bot");

    folder.write(STRATEGY, strategy);
    let last = quoted_score("my-bot");
    assert!(starter > faster && faster > last && quoted_score("counter") > last);

    let checked = folder.mazeref(["check", "--bot", "my-bot"]);
    checked.exits(0).prints("passed 11 of 11 checks\n");
    let tournament = "tournament --bot my-bot --bot counter --no-sandbox --out results --json";
    let result = folder.mazeref(tournament.split(' ')).exits(0).json();
    let winner = &result["standings"][0];
    assert_eq!(winner["bot"], "my-bot");
    assert_eq!(winner["finished"], winner["matches"]);
}

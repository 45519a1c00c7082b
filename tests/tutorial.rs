//! Follows docs/writing-a-bot.md, edits included, and holds it to what it says will be printed.

mod support;

use std::fs;

use support::{Folder, project};

const STRATEGY: &str = "my-bot/strategy.py";

/// The page's blocks in this language, of which there must be `N`.
fn blocks<'a, const N: usize>(page: &'a str, language: &str) -> [&'a str; N] {
    let blocks = page.split("```").skip(1).step_by(2);
    let blocks = blocks.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'));
    blocks.collect::<Vec<_>>().try_into().unwrap()
}

/// Puts a method in the place of the one with its first line.
fn replace_method(folder: &Folder, method: &str) {
    let (source, first_line) = (folder.read(STRATEGY), method.lines().next().unwrap());
    let old = source
        .split("\n\n")
        .find(|part| part.starts_with(first_line));
    folder.write(STRATEGY, source.replace(old.unwrap(), method.trim_end()));
}

#[test]
#[ignore = "needs Python 3"]
fn each_step_of_the_tutorial_goes_as_it_says() {
    let page = fs::read_to_string(project("docs/writing-a-bot.md")).unwrap();
    let [race, strategy, reset] = blocks(&page, "python");
    let [belief, verdicts] = blocks(&page, "text");
    let folder = Folder::new();
    let mazeref = |args: &str| folder.mazeref(args.split(' '));
    let quoted_score = || {
        let score = mazeref("run --bot my-bot --json").exits(0).json()["score"]
            .as_f64()
            .unwrap();
        assert!(page.contains(&format!("scores {score:.3}")), "{score}");
        score
    };

    mazeref("new python my-bot").exits(0);
    mazeref("new python starter").exits(0);
    let starter = quoted_score();

    replace_method(&folder, race);
    let faster = quoted_score();

    folder.write(STRATEGY, strategy);
    let crashed = mazeref("run --bot my-bot").exits(1);
    crashed
        .prints(belief)
        .says("IndexError: pop from an empty deque");

    mazeref("new python buggy").exits(0);
    folder.write("buggy/strategy.py", strategy);
    replace_method(&folder, reset);
    assert!(starter > faster && faster > quoted_score());
    mazeref("run --bot my-bot").prints("always right");
    mazeref("check --bot my-bot")
        .exits(0)
        .prints("passed 11 of 11 checks\n");

    let verdict = |old| {
        let ran = mazeref(&format!("compare --bot {old} --bot my-bot")).exits(0);
        ran.stdout.lines().next().unwrap().to_owned() + "\n"
    };
    assert_eq!(
        ["buggy", "starter", "flood-fill"].map(verdict).concat(),
        verdicts
    );
}

//! What `--bot` and `--bots` take.

use super::*;

#[test]
fn a_folder_runs_in_itself_with_its_arguments_unsplit() {
    let folder = Folder::new();
    folder.write(
        "a bot/bot.toml",
        "\u{feff}run = ['sh', 'bot.sh', '$a *']\r\n",
    );
    folder.write("a bot/data", "mine");
    folder.write("a bot/bot.sh", format!("name=\"$(cat data)|$1|$2\"\n{BOT}"));
    for path in ["a bot", "./a bot/", "a bot/bot.toml"] {
        assert_eq!(
            played(&run(&folder, &["--bot", path, "--", "x y"])),
            "mine|$a *|x y"
        );
    }
}

#[test]
fn a_bot_is_named_by_its_manifest_or_else_its_path() {
    let folder = Folder::new();
    let script = folder.write("dir/solo.sh", BOT);
    assert_eq!(
        played(&run(&folder, &["--bot", script.to_str().unwrap()])),
        "solo"
    );
    assert_eq!(played(&run(&folder, &["--", "sh", "dir/solo.sh"])), "solo");
    folder.write("dir/bot.toml", "run = ['sh', 'solo.sh']");
    assert_eq!(played(&run(&folder, &["--bot", "dir"])), "dir");
    folder.write("dir/bot.toml", "name = 'Ann'\nrun = ['sh', 'solo.sh']");
    assert_eq!(played(&run(&folder, &["--bot", "dir"])), "Ann");
}

#[test]
fn a_script_gets_the_interpreter_of_its_first_line_without_being_executable() {
    let folder = Folder::new();
    folder.write("bot.sh", format!("#!/usr/bin/env sh -f\nname=$-\n{BOT}"));
    assert!(played(&run(&folder, &["--bot", "bot.sh"])).contains('f'));
}

#[test]
fn any_other_file_must_be_executable() {
    let folder = Folder::new();
    folder.write("program", format!("#!/bin/sh\n{BOT}"));
    launch_failed(run(&folder, &["--bot", "program"])).says("chmod +x");
    make_executable(&folder, "program");
    assert_eq!(played(&run(&folder, &["--bot", "program"])), "program");
}

#[test]
#[ignore = "needs Node, Python 2.7 and Python 3"]
fn single_javascript_and_python_files_get_their_interpreters() {
    let folder = Folder::new();
    let lines = r#"'{"type":"ready","name":"' + NAME + '"}\n{"type":"reset"}'"#;
    folder.write(
        "bot.js",
        format!("console.log({})", lines.replace("NAME", "'node'")),
    );
    assert_eq!(played(&run(&folder, &["--bot", "bot.js"])), "node");

    let lines = lines.replace("NAME", "sys.version[0]");
    folder.write("new.py", format!("import sys\nprint({lines})"));
    folder.write("old.py", format!("import sys\nprint {lines}"));
    folder.write(
        "said.py",
        format!("#!/usr/bin/env python2\nimport sys\nprint({lines})"),
    );
    for (file, version) in [("new.py", "3"), ("old.py", "2"), ("said.py", "2")] {
        assert_eq!(played(&run(&folder, &["--bot", file])), version);
    }
    assert_eq!(
        played(&run(&folder, &["--bot", "new.py", "--python", "python2"])),
        "2"
    );
    // One --python for a whole tournament must not break the entries that asked for the other.
    folder.write("bot.toml", "run = ['python3', 'new.py']");
    assert_eq!(
        played(&run(&folder, &["--bot", ".", "--python", "python2"])),
        "3"
    );
}

#[test]
fn what_cannot_be_loaded_loses_its_match_with_the_reason() {
    let folder = Folder::new();
    folder.write("empty/notes.txt", "");
    folder.write("typo/bot.toml", "rnu = ['sh']");
    folder.write(
        "tool/bot.toml",
        "build = ['no-such-compiler']\nrun = ['./bot']",
    );
    folder.write("bot.py", "");
    for (args, reason) in [
        (&["--bot", "./missing"][..], "cannot read ./missing"),
        (&["--bot", "empty"], "neither a bot.toml nor a robot.py"),
        (&["--bot", "typo"], "typo/bot.toml has an unknown key `rnu`"),
        (
            &["--bot", "tool"],
            r#"build the bot: cannot start "no-such-compiler""#,
        ),
        (
            &["--bot", "bot.py", "--python", "no-such-python"],
            "no-such-python",
        ),
    ] {
        launch_failed(run(&folder, args)).says(reason);
    }
}

#[test]
fn a_mistyped_bot_is_a_usage_error_with_the_nearest_name() {
    let ran = run(&Folder::new(), &["--bot", "floodfill"]);
    ran.exits(2).says("did you mean `flood-fill`?");
    let folder = Folder::new();
    folder.write("my-bot/bot.toml", "");
    run(&folder, &["--bot", "mybot"])
        .exits(2)
        .says("did you mean `my-bot`?");
}

#[test]
fn a_folder_of_entries_is_sorted_into_bots_and_strays() {
    let folder = Folder::new();
    let bots = ["a/bot.toml", "b.py", "c/notes.txt", "d", "e.JS", "robot.py"];
    let strays = [
        ".DS_Store",
        "._b.py",
        ".git/HEAD",
        "README.md",
        "__MACOSX/a",
        "out/a.txt",
    ];
    for name in bots.iter().chain(&strays).rev() {
        folder.write(name, if *name == "d" { "#!/bin/sh" } else { "text" });
    }
    make_executable(&folder, "README.md");
    let args = "tournament --bots . --out out --mazes tiny --no-sandbox --python none --json";
    let ran = folder.mazeref(args.split(' ')).exits(0);
    let standings = ran.json()["standings"].as_array().unwrap().clone();
    let names: Vec<_> = standings.iter().map(|row| &row["bot"]).collect();
    assert_eq!(names, ["a", "b", "c", "d", "e", "robot"]);
    for stray in strays.map(|name| name.split('/').next().unwrap()) {
        assert!(ran.stderr.contains(&format!("passing over ./{stray}:")));
    }
}

#[test]
fn in_a_bots_folder_that_bot_is_the_default() {
    let folder = Folder::new();
    folder.write("bot.toml", "name = 'mine'\nrun = ['sh', 'bot.sh']");
    folder.write("bot.sh", BOT);
    assert_eq!(played(&run(&folder, &[])), "mine");
}

#[test]
fn a_forgotten_flag_is_named_and_a_folder_too_many_is_no_matter() {
    let folder = Folder::new();
    folder.write("outer/inner/bot.toml", "run = ['sh', 'bot.sh']");
    folder.write("outer/inner/bot.sh", BOT);
    run(&folder, &["outer"])
        .exits(2)
        .says("name a bot with --bot");
    assert_eq!(played(&run(&folder, &["--bot", "outer"])), "outer");
}

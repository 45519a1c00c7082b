//! `mazeref compare`.

#![cfg(unix)]

mod support;

use std::fs;
use std::process::Command;

use serde_json::json;
use support::scripts::CORRIDOR;
use support::{Folder, Ran};

const QUICK: &str = "hello; win";
const SLOW: &str = "hello; go 0 1; reset; go 0 0; go 0 1";

/// Three corridors in `mazes`, on which `slow.sh` loses a step to `quick.sh`.
fn folder() -> Folder {
    let folder = Folder::new();
    for name in ["a b", "c", "d"] {
        folder.write(&format!("mazes/{name}.txt"), CORRIDOR);
    }
    folder.write_bot("quick.sh", QUICK);
    folder.write_bot("slow.sh", SLOW);
    folder
}

fn compare(folder: &Folder, old: &str, new: &str, flags: &str) -> Ran {
    let args = ["compare", "--bot", old, "--bot", new].into_iter();
    folder.mazeref(args.chain(flags.split_whitespace()))
}

#[test]
fn the_verdict_is_of_the_new_bot_and_only_worse_fails() {
    let folder = folder();
    folder.write_bot("broken.sh", "exit");
    for (old, new, mazes, verdict, difference) in [
        ("slow.sh", "quick.sh", "mazes", "better", Some(-1.0)),
        ("quick.sh", "slow.sh", "mazes", "worse", Some(1.0)),
        ("quick.sh", "quick.sh", "mazes", "same", Some(0.0)),
        ("quick.sh", "slow.sh", "mazes/c.txt", "unclear", Some(1.0)),
        ("quick.sh", "broken.sh", "mazes", "worse", None),
        ("quick.sh", "missing.sh", "mazes/c.txt", "worse", None),
    ] {
        let ran = compare(&folder, old, new, &format!("--json --mazes {mazes}"));
        let found = ran.exits((verdict == "worse").into()).json();
        assert_eq!(found["verdict"], verdict, "{old} {new}");
        assert_eq!(found["difference"], json!(difference), "{old} {new}");
    }
}

#[test]
fn an_old_bot_that_cannot_start_is_an_error() {
    let ran = compare(&folder(), "missing.sh", "quick.sh", "--mazes mazes");
    ran.exits(2).says("nothing to compare with");
}

#[test]
fn each_loss_has_a_command_that_shows_it() {
    let folder = folder();
    let watch = "mazeref compare --bot quick.sh --bot slow.sh --mazes mazes --only 'a b' --open";
    compare(&folder, "quick.sh", "slow.sh", "--mazes mazes")
        .exits(1)
        .prints(
            "slow.sh is worse than quick.sh on 3 mazes: its score differs by +1.000 a match \
             (95% interval +1.000 to +1.000).\n",
        )
        .prints(&format!("  a b: 1.067 -> 2.067\n    {watch}\n"));

    let words = shlex::split(&watch.replace("--open", "--html pair.html")).unwrap();
    folder.mazeref(&words[1..]).exits(0);
    let page = folder.read("pair.html");
    assert!(page.contains("1.067") && page.contains("2.067"));
}

#[test]
fn with_no_mazes_it_plays_the_same_hundred_each_time() {
    let folder = Folder::new();
    let play = |flags| compare(&folder, "flood-fill", "counter", flags).json();
    let all = play("--json");
    assert_eq!(
        [&all["mazes"], &all["verdict"]],
        [&json!(100), &json!("worse")]
    );
    let worst = &all["losses"][0];
    let only = format!("--json --only {}", worst["maze"].as_str().unwrap());
    assert_eq!(&play(&only)["losses"][0], worst);
}

#[test]
#[ignore = "needs git"]
fn a_revision_is_played_without_touching_the_work_tree() {
    let folder = folder();
    let git = |args: &str| {
        let mut git = Command::new("git");
        git.args("-c user.name=test -c user.email=test@example.invalid".split(' '));
        git.args(args.split(' ')).current_dir(folder.root());
        Ran::from(git.output().unwrap()).exits(0).stdout
    };
    let against = |old, new| compare(&folder, old, new, "--mazes mazes");
    git("init");
    folder.write(".gitignore", ".cache");
    folder.write("bots/a@b/bot.toml", "run = ['sh', 'bot.sh']");
    for script in [QUICK, SLOW] {
        folder.write_bot("bots/a@b/bot.sh", script);
        git("add .");
        git("commit -m change");
    }
    folder.write_bot("bots/a@b/bot.sh", QUICK);
    against("bots/a@b@HEAD", "bots/a@b").prints("is better");
    against("bots/a@b@HEAD~1", "bots/a@b").prints("is the same");
    against("bots/a@b@HEAD@{1}", "bots/a@b@HEAD").exits(1);
    assert_eq!(git("status --short"), " M bots/a@b/bot.sh\n");

    fs::rename(folder.path("bots"), folder.path("moved")).unwrap();
    against("bots@HEAD", "moved").prints("is better");
    for old in ["moved@HEAD", "mazes@nowhere", "quick.sh@HEAD"] {
        against(old, "moved").exits(2).says("git said: ");
    }
}

//! Bots and folders of entries that release 0.1.0 played, and that a newer feature could mistake.

use super::{stage, stored};
use crate::support::{Folder, MAZEREF};

const RUN_SCRIPT: &str = "run = ['sh', 'bot.sh']";

/// A bot's folder, whose script plays `maze.txt` only if `condition` succeeds.
fn write_bot(folder: &Folder, dir: &str, condition: &str) {
    let script = format!("{condition} || exit 3\n{}", stored("bot.sh"));
    folder.write(&format!("{dir}/bot.sh"), script);
    folder.write(&format!("{dir}/bot.toml"), RUN_SCRIPT);
}

#[track_caller]
fn assert_plays(folder: &Folder, flags: &str) {
    let args = format!("run --maze maze.txt --json {flags}");
    let result = folder.mazeref(args.split(' ')).exits(0).json();
    assert_eq!(result["score"], 2.167, "{result}");
}

/// The names of the entries that finish, in a tournament of all of them.
#[track_caller]
fn finishers(folder: &Folder, sandbox: &str) -> Vec<String> {
    let args = format!("tournament --bots entries --mazes maze.txt --json {sandbox}");
    let json = folder.mazeref(args.split(' ')).exits(0).json();
    let rows = json["standings"].as_array().unwrap().iter();
    rows.filter(|row| row["finished"] == 1)
        .map(|row| row["bot"].as_str().unwrap().into())
        .collect()
}

#[test]
fn a_folder_is_not_hidden_by_a_reference_bot_that_came_later() {
    let folder = stage();
    write_bot(&folder, "dart", "true");
    assert_plays(&folder, "--bot dart");
}

#[test]
fn snapshot_plays_an_unconfined_bot_on_one_maze_at_a_time() {
    let folder = stage();
    let script = r#"mkdir busy.tmp || exit 3; "$1" bot flood-fill; rmdir busy.tmp"#;
    folder.write("bot.sh", script);
    let args = ["snapshot", "--update", "--bot", "bot.sh", "--", MAZEREF];
    folder.mazeref(args).exits(0);
}

#[test]
fn scripts_with_numbers_in_their_names_stay_separate_entries() {
    let folder = stage();
    let names = ["ann_2024_0301_v1", "ann_2024_0302_v2"];
    for name in names {
        folder.write(&format!("entries/{name}.sh"), stored("bot.sh"));
    }
    assert_eq!(finishers(&folder, "--no-sandbox"), names);
}

#[test]
fn a_mouse_among_the_entries_does_not_stop_the_others() {
    let folder = stage();
    write_bot(&folder, "entries/ann", "true");
    write_bot(&folder, "entries/bob", "true");
    folder.write("entries/mouse/API.py", "'wallFront', 'moveForward'");
    folder.write("entries/mouse/Main.py", "import API");
    assert_eq!(finishers(&folder, "--no-sandbox"), ["ann", "bob"]);
}

#[test]
#[ignore = "needs Landlock"]
fn a_confined_bots_run_may_give_the_whole_path_of_its_script() {
    let folder = stage();
    let script = folder.write("ann/bot.sh", stored("bot.sh"));
    folder.write("ann/bot.toml", format!("run = ['sh', {script:?}]"));
    assert_plays(&folder, "--sandbox --bot ann");
}

#[test]
#[ignore = "needs Landlock"]
fn a_confined_bot_reaches_an_allowed_folder_above_its_own() {
    let folder = stage();
    folder.write("course/table", "");
    write_bot(&folder, "course/ann", "cat ../table");
    assert_plays(&folder, "--sandbox --allow-read course --bot course/ann");
}

#[test]
#[ignore = "needs Landlock"]
fn a_confined_bot_with_no_build_may_read_its_virtualenv() {
    let folder = stage();
    folder.write("ann/venv/pyvenv.cfg", "");
    write_bot(&folder, "ann", "(cd venv && cat pyvenv.cfg)");
    assert_plays(&folder, "--sandbox --bot ann");
}

#[test]
#[ignore = "needs Landlock"]
fn a_confined_bot_that_opens_its_own_file_by_its_whole_path_is_told_why_not() {
    let folder = stage();
    let table = folder.write("ann/table", "");
    write_bot(&folder, "ann", &format!("cat {table:?}"));
    let ran = folder.mazeref("run --maze maze.txt --sandbox --bot ann".split(' '));
    ran.exits(1).says("plays from a copy");
}

#[test]
fn a_bot_that_was_ported_from_mms_is_no_mouse() {
    let folder = stage();
    let names = "// 'wallFront' 'moveForward' 'ready' 'sensors'";
    folder.write("ported.js", names);
    let args = "run --maze maze.txt --json --bot ported.js";
    assert_eq!(folder.mazeref(args.split(' ')).json()["rules"], "udacity");
}

#[test]
fn a_missing_file_with_an_at_sign_is_no_revision() {
    let ran = stage().mazeref("run --json --bot ann@home.py".split(' '));
    assert_eq!(ran.exits(1).json()["outcome"], "launch_failed");
}

//! How the findings are shown: to a person, as JSON, and as JUnit XML.

use serde_json::json;

use crate::support::Folder;
use crate::{PLAIN, corridor, snapshot, stored};

const SLOWER: &str = "hello; go 0 0; go 0 0; win";

#[test]
fn every_maze_gets_a_line_and_the_worst_three_are_explained_whatever_the_jobs() {
    let folder = Folder::new();
    for cells in 3..9 {
        folder.write(&format!("mazes/m{cells}.txt"), corridor(cells));
    }
    snapshot(&folder, PLAIN, &["--update"]).exits(0);
    for (maze, score) in [("m5", "1.050"), ("m8", "1.000")] {
        let path = format!("snapshots/{maze}.snap");
        folder.write(&path, folder.read(&path).replace("1.100", score));
    }
    let stdout = snapshot(&folder, SLOWER, &["--jobs", "1"]).exits(1).stdout;
    assert_eq!(stdout.matches(": worse (").count(), 6);
    let explained = stdout
        .lines()
        .filter_map(|line| line.strip_suffix(": step 2 is the first to differ"));
    assert_eq!(explained.collect::<Vec<_>>(), ["m8", "m5", "m3"]);
    assert_eq!(snapshot(&folder, SLOWER, &["--jobs", "4"]).stdout, stdout);
}

#[test]
fn json_has_every_finding() {
    let folder = stored();
    std::fs::remove_file(folder.path("mazes/b.txt")).unwrap();
    assert_eq!(
        snapshot(&folder, SLOWER, &["--json"]).exits(1).json(),
        json!({
            "bot": "bot", "passed": false, "stale": ["snapshots/b.snap"], "pruned": [],
            "counts": {
                "better": 0, "worse": 1, "same": 0, "different": 0, "changed_maze": 0,
                "missing": 0, "new": 0, "failed": 0, "not_deterministic": 0,
            },
            "mazes": [{
                "maze": "a", "finding": "worse", "passed": false, "snapshot": "snapshots/a.snap",
                "renamed_from": null, "failure": null,
                "before": {"outcome": "finished", "score": 1.1},
                "after": {"outcome": "finished", "score": 1.133},
                "difference": {
                    "step": 2, "conditions": [],
                    "before": "explore [0, 2, 0]    move 0 1    -> (0, 1) north  GOAL",
                    "after": "explore [0, 2, 0]    move 0 0    -> (0, 0) north",
                },
            }],
        })
    );
}

#[test]
fn junit_has_a_test_for_each_maze_and_keeps_a_bots_words_as_text() {
    let folder = stored();
    let flags = ["--junit", "report.xml"];
    snapshot(&folder, PLAIN, &flags).exits(0);
    let xml = folder.read("report.xml");
    assert!(
        xml.matches("<testcase ").count() == 2 && !xml.contains("<failure"),
        "{xml}"
    );
    snapshot(
        &folder,
        r"hello; printf '</failure>&\001' >&2; exit 1",
        &flags,
    )
    .exits(1);
    let xml = folder.read("report.xml");
    assert_eq!(xml.matches("</failure>").count(), 2, "{xml}");
    assert!(
        xml.contains("&lt;/failure&gt;&amp;") && !xml.contains('\x01'),
        "{xml}"
    );
    snapshot(&folder, PLAIN, &["--junit", "bot.sh"])
        .exits(2)
        .says("it holds something else");
}

#[test]
fn a_bot_that_cannot_be_built_still_gives_a_program_its_report() {
    let folder = stored();
    folder.write(
        "broken/bot.toml",
        "name = 'broken'\nbuild = ['false']\nrun = ['./bot']\n",
    );
    let ran = folder.mazeref("snapshot --bot broken --mazes mazes --json".split(' '));
    assert_eq!(
        ran.exits(1).json()["mazes"][0]["after"]["outcome"],
        "launch_failed"
    );
}

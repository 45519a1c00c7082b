//! Loading under `--sandbox`.

use std::os::unix::fs::symlink;

use super::*;

/// Plays confined. Where the kernel cannot confine, asserts the refusal and gives `None`.
fn confined(folder: &Folder, args: &[&str]) -> Option<Ran> {
    let ran = run(folder, &[&["--sandbox"], args].concat());
    if mazeref_process::Sandbox::new(&[]).is_ok() {
        return Some(ran);
    }
    assert_eq!(ran.exits(2).stdout, "");
    None
}

#[test]
fn a_build_runs_once_in_a_copy_and_leaves_nothing_behind() {
    let folder = Folder::new();
    write_built_bot(&folder, "bot", "cp source.sh made.sh; rm build.sh");
    for is_first in [true, false] {
        let Some(ran) = confined(&folder, &["--bot", "bot"]) else {
            return;
        };
        played(&ran);
        assert_eq!(ran.stderr.contains("building bot"), is_first);
        assert_eq!(
            names_in(&folder, "bot"),
            ["bot.toml", "build.sh", "source.sh"]
        );
        assert_eq!(names_in(&folder, "tmp"), [""; 0]);
    }
}

#[test]
fn a_failed_or_endless_build_leaves_nothing_behind() {
    let folder = Folder::new();
    for (build, reason) in [
        ("exit 3", "status 3"),
        (
            "mkdir -p $(printf 'a-long-name/%.0s' $(seq 100))",
            "too large",
        ),
        ("sleep 20", "took more than"),
        (
            "mkdir -m 300 shut; : >shut/file; exit 3",
            "the build failed",
        ),
    ] {
        write_built_bot(&folder, "bot", build);
        let Some(ran) = confined(&folder, &["--bot", "bot", "--build-time", "500ms"]) else {
            return;
        };
        launch_failed(ran).says(reason);
        assert_eq!(names_in(&folder, "tmp"), [""; 0]);
        assert_eq!(names_in(&folder, "cache/mazeref/builds-1"), [""; 0]);
    }
}

#[test]
fn a_build_reads_nothing_outside_by_path_or_by_link() {
    let folder = Folder::new();
    let secret = folder.write("secret", "seen").display().to_string();
    // One link is there to be copied in, and the build leaves another to be copied out.
    let build = format!(
        "ln -sf '{secret}' left
         echo \"name=$(cat '{secret}'),$(cat link),\\$(cat left)\" | cat - source.sh >made.sh"
    );
    write_built_bot(&folder, "bot", &build);
    symlink(&secret, folder.path("bot/link")).unwrap();
    assert_eq!(played(&run(&folder, &["--bot", "bot"])), "seen,seen,seen");
    let Some(ran) = confined(&folder, &["--bot", "bot"]) else {
        return;
    };
    assert_eq!(played(&ran), ",,");
}

#[test]
fn bots_that_differ_in_any_file_do_not_share_a_build() {
    let folder = Folder::new();
    for name in ["ann", "bob"] {
        write_built_bot(&folder, name, "cat notes.log source.sh >made.sh");
        folder.write(&format!("{name}/notes.log"), format!("name={name}-built\n"));
        let Some(ran) = confined(&folder, &["--bot", name]) else {
            return;
        };
        assert_eq!(played(&ran), format!("{name}-built"));
    }
}

#[test]
fn a_maze_that_a_build_could_read_is_refused_before_it_runs() {
    let folder = Folder::new();
    write_built_bot(&folder, "bot", "cp source.sh made.sh");
    folder.write("open/maze.txt", support::scripts::CORRIDOR);
    let args = [
        "--bot",
        "bot",
        "--maze",
        "open/maze.txt",
        "--allow-read",
        "open",
    ];
    let Some(ran) = confined(&folder, &args) else {
        return;
    };
    assert!(!ran.exits(2).says("maze.txt").stderr.contains("building"));
}

#[test]
fn a_folder_too_large_to_copy_is_refused() {
    let folder = Folder::new();
    write_built_bot(&folder, "bot", "");
    let sparse = fs::File::create(folder.path("bot/huge.log")).unwrap();
    sparse.set_len(600 << 20).unwrap();
    let Some(ran) = confined(&folder, &["--bot", "bot"]) else {
        return;
    };
    launch_failed(ran).says("too large");
}

#[test]
fn a_single_file_cannot_read_its_neighbours() {
    let folder = Folder::new();
    folder.write("entries/rival.txt", "seen");
    folder.write(
        "entries/bot.sh",
        format!("name=$(cat rival.txt),$(echo r*)\n{BOT}"),
    );
    assert_eq!(
        played(&run(&folder, &["--bot", "entries/bot.sh"])),
        "seen,rival.txt"
    );
    let Some(ran) = confined(&folder, &["--bot", "entries/bot.sh"]) else {
        return;
    };
    assert_eq!(played(&ran), ",r*");
}

#[test]
#[ignore = "needs Node, Python 2.7 and 3, and Landlock"]
fn loose_entries_of_every_kind_play_confined_beside_the_results() {
    let folder = Folder::new();
    let lines = r#"'{"type":"ready"}\n{"type":"reset"}'"#;
    let robot = "import random\nclass Robot:\n def __init__(self, size): random.random()\n \
                 def next_move(self, sensors): return 0, 0";
    folder.write("entries/node.js", format!("console.log({lines})"));
    folder.write("entries/plain.py", format!("import random\nprint({lines})"));
    folder.write("entries/robot.py", robot);
    folder.write("entries/old.py", format!("print 'old'\n{robot}"));
    // Neither of these may reach its neighbours.
    folder.write("entries/random.py", "exit(9)");
    folder.write("entries/package.json", "not JSON");
    let args = "tournament --bots entries --mazes classic --max-steps 1 --out entries/out --json";
    for _resumed in [false, true] {
        let ran = folder
            .mazeref(args.split(' '))
            .exits(0)
            .says("passing over entries/package.json");
        let standings = ran.json()["standings"].as_array().unwrap().clone();
        assert_eq!(standings.len(), 5);
        for row in standings {
            assert_eq!(
                row.to_string().contains("crashed"),
                row["bot"] == "random",
                "{row}"
            );
        }
    }
}

#[test]
fn a_manifest_that_links_to_a_secret_does_not_get_it_quoted() {
    let folder = Folder::new();
    fs::create_dir(folder.path("bot")).unwrap();
    symlink(
        folder.write("secret", "the walls"),
        folder.path("bot/bot.toml"),
    )
    .unwrap();
    run(&folder, &["--bot", "bot"]).says("the walls");
    let Some(ran) = confined(&folder, &["--bot", "bot"]) else {
        return;
    };
    assert!(
        !launch_failed(ran)
            .says("leads out")
            .stderr
            .contains("the walls")
    );
}

#[test]
fn a_typed_command_reads_its_script_s_folder_but_not_its_other_arguments() {
    let folder = Folder::new();
    folder.write("secret", "seen");
    folder.write("bot/data", "mine");
    folder.write("bot/maze.txt", support::scripts::CORRIDOR);
    folder.write(
        "bot/bot.sh",
        format!("#!/bin/sh\nname=$(cat bot/data),$(cat \"$1\")\n{BOT}"),
    );
    make_executable(&folder, "bot/bot.sh");
    for (args, name) in [
        (&["--", "sh", "-f", "bot/bot.sh", "secret"][..], "mine,"),
        (&["--", "bot/bot.sh", "secret"], "mine,"),
        (
            &[
                "--maze",
                "bot/maze.txt",
                "--",
                "/bin/sh",
                "bot/bot.sh",
                "secret",
            ],
            ",",
        ),
        (
            &["--", "sh", "-c", &folder.read("bot/bot.sh"), "sh", "secret"],
            ",",
        ),
    ] {
        let Some(ran) = confined(&folder, args) else {
            return;
        };
        assert_eq!(played(&ran), name);
    }
}

//! What is checked before play, and what comes out after it.

use crate::support::Folder;
use crate::{CLASS, FIELD, class, everything, mazeref, tournament};

#[test]
fn the_standings_come_as_a_table_json_and_csv() {
    let folder = class();
    folder.write_bot("entries/=1+1.sh", "hello; exit 1");
    folder.write_bot("entries/twin.sh", "hello; win # the same play");
    insta::assert_snapshot!("table", tournament(&folder, CLASS).exits(0).stdout);
    let json = mazeref(&folder, "standings results --json").exits(0).json();
    insta::assert_snapshot!("json", format!("{json:#}"));
    for (flags, name) in [("--csv", "standings"), ("--csv --matches", "matches")] {
        let csv = mazeref(&folder, &format!("standings results {flags}"))
            .exits(0)
            .stdout;
        assert_eq!(csv, folder.read(&format!("results/{name}.csv")));
        insta::assert_snapshot!(name, csv);
    }
}

#[test]
fn standings_are_the_same_for_any_jobs() {
    let folder = Folder::new();
    tournament(&folder, &format!("{FIELD} --repeats 3 --jobs 1 --out one")).exits(0);
    tournament(
        &folder,
        &format!("{FIELD} --repeats 3 --jobs 5 --no-pin --out five"),
    )
    .exits(0);
    assert_eq!(everything(&folder, "one"), everything(&folder, "five"));
}

#[test]
fn an_exported_match_is_the_record_that_run_writes() {
    let folder = Folder::new();
    tournament(
        &folder,
        &format!("{FIELD} --seed 4 --repeats 2 --out results"),
    )
    .exits(0);
    for bot in ["flood-fill", "dead-end"] {
        let which = format!("--bot {bot} --maze tiny --seed 5");
        mazeref(&folder, &format!("run {which} --record played"));
        let exported = mazeref(&folder, &format!("export results {which}")).exits(0);
        assert_eq!(exported.stdout, folder.read("played"));
    }
    mazeref(
        &folder,
        "export results --bot counter --maze tiny --record results/tournament.sqlite",
    )
    .exits(2)
    .says("holds something else");
    mazeref(&folder, "export results --bot conter --maze tiny")
        .exits(2)
        .says("did you mean counter?");
    mazeref(&folder, "export results --bot counter --maze tiny --seed 6")
        .exits(2)
        .says("has not played");
}

#[test]
fn all_bad_mazes_are_named_before_anything_is_played() {
    let folder = class();
    folder.write("secret/short.txt", "2\n1,6\n");
    folder.write("secret/shut.txt", "o---o\n| G |\no---o\n| S |\no---o\n");
    tournament(&folder, CLASS)
        .exits(2)
        .says("short.txt")
        .says("shut.txt");
    assert!(!folder.path("results").exists());
}

#[test]
fn stray_files_broken_builds_and_namesakes_do_not_stop_play() {
    let folder = class();
    folder.write("secret/README.md", "# Keep out\n");
    folder.write("entries/.DS_Store", [0, 0, 0, 1]);
    folder.write(
        "entries/broken/bot.toml",
        "name = 'broken'\nbuild = ['false']\nrun = ['true']\n",
    );
    folder.write("entries/two/pyvenv.cfg", "home = /usr/bin\n");
    for student in ["one", "two"] {
        folder.write(
            &format!("entries/{student}/bot.toml"),
            "name = 'mine'\nrun = ['sh', 'bot.sh']\n",
        );
        folder.write_bot(&format!("entries/{student}/bot.sh"), "hello; win");
    }
    let ran = tournament(&folder, &format!("{CLASS} --json"))
        .exits(0)
        .says("README.md")
        .says(".DS_Store");
    let json = ran.json();
    let rows = json["standings"].as_array().unwrap();
    let names: Vec<_> = rows
        .iter()
        .map(|row| row["bot"].as_str().unwrap())
        .collect();
    assert_eq!(
        names,
        ["mine (one)", "mine (two)", "quick", "slow", "broken"]
    );
    assert_eq!(rows[4]["failures"]["launch_failed"], 2);
}

#[test]
fn results_overwrite_nothing_that_is_not_a_tournaments() {
    let folder = class();
    folder.write("results/index.html", "my page");
    tournament(&folder, CLASS)
        .exits(2)
        .says("index.html is in the way");
    mazeref(&folder, "standings results")
        .exits(2)
        .says("holds no tournament");
    assert_eq!(folder.read("results/index.html"), "my page");
}

#[test]
fn a_damaged_or_newer_store_is_named_and_left_alone() {
    let folder = class();
    tournament(&folder, CLASS).exits(0);
    let file = "results/tournament.sqlite";
    let mut newer = std::fs::read(folder.path(file)).unwrap();
    // SQLite keeps `user_version` in bytes 60 to 63.
    newer[63] = 3;
    for (bytes, complaint) in [
        (newer, "a version 3 tournament"),
        (vec![7; 5000], "damaged"),
    ] {
        folder.write(file, &bytes);
        mazeref(&folder, "standings results")
            .exits(2)
            .says(complaint);
        tournament(&folder, CLASS).exits(2).says(complaint);
        assert_eq!(std::fs::read(folder.path(file)).unwrap(), bytes);
    }
}

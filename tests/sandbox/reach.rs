//! What a bot can read and write, and who can widen that.

use super::*;

#[test]
fn a_reference_bot_plays_the_same_match_confined() {
    let folder = Folder::new();
    let args = ["run", "--json", "--bot", "flood-fill"];
    let open = folder.mazeref(args).exits(0).json();
    if let Some(ran) = confined(&mut folder.command(args)) {
        assert_eq!(ran.exits(0).json(), open);
    }
}

#[test]
fn the_home_folder_and_other_bots_cannot_be_read() {
    for place in ["private/secret", "home/.netrc", "rival/bot.py", "tmp/note"] {
        let stage = Stage::with_script(&format!(r#"cat "$1/{place}" >&2"#));
        stage.write(place, SECRET);
        stage.open().says(SECRET);
        assert_denied(stage.confined(&[]));
    }
}

#[test]
fn the_referee_s_arguments_cannot_be_read() {
    let stage = Stage::with_script(
        "read a b c referee d < /proc/$PPID/stat; cat /proc/$referee/cmdline >&2",
    );
    let replay = ["--replay", SECRET];
    output(&mut stage.run(&replay)).says(SECRET);
    assert_denied(stage.confined(&replay));
}

#[test]
fn allow_read_opens_that_path_alone_and_only_for_reading() {
    let script = r#"cat "$1/data/table" "$1/private/secret" >&2; echo changed > "$1/data/table""#;
    let stage = Stage::with_script(script);
    stage.write("data/table", "an opening book");
    for path in ["data", "data/table"] {
        let ran = stage.confined(&["--allow-read", path]);
        assert_denied(ran.map(|ran| ran.says("an opening book")));
        assert_eq!(stage.read("data/table"), "an opening book");
    }
}

#[test]
fn a_link_in_the_bot_s_folder_opens_nothing() {
    let stage = Stage::with_script("cat file folder/secret >&2");
    stage.link("bot/file", "private/secret");
    stage.link("bot/folder", "private");
    stage.open().says(SECRET);
    assert_denied(stage.confined(&[]));
}

#[test]
fn a_run_path_opens_nothing() {
    let stage = Stage::new();
    // A place that is dressed up as a virtualenv, with the secret where its packages would be.
    stage.executable("private/bin/python3", r#"cat "$1" >&2"#);
    stage.write("private/pyvenv.cfg", "");
    stage.write("private/lib/secret", SECRET);
    stage.link("bot/linked", "private/bin/python3");
    stage.link("bot/folder", "private");
    let (outside, secret) = (
        stage.text("private/bin/python3"),
        stage.text("private/lib/secret"),
    );
    for program in [
        &outside,
        "../private/bin/python3",
        "./linked",
        "folder/bin/python3",
    ] {
        stage.runs(&[program, &secret]);
        stage.open().says(SECRET);
        assert_denied(stage.confined(&[]));
    }
}

#[test]
fn a_virtualenv_in_the_bot_s_folder_opens_nothing() {
    let stage = Stage::new();
    stage.write("private/lib/python3.12/os.py", SECRET);
    stage.executable("private/bin/python3", "");
    stage.executable("bot/venv/bin/python3", r#"cat "$1" >&2"#);
    stage.link("bot/venv/lib", "private/lib");
    stage.write(
        "bot/venv/pyvenv.cfg",
        format!("home = {}", stage.text("private/bin")),
    );
    stage.runs(&[
        "venv/bin/python3",
        &stage.text("private/lib/python3.12/os.py"),
    ]);
    stage.open().says(SECRET);
    assert_denied(stage.confined(&[]));
    // Not even if the organiser has activated it.
    let path = format!("{}:/usr/bin:/bin", stage.text("bot/venv/bin"));
    assert_denied(confined(stage.run(&[]).env("PATH", path)));
}

#[test]
fn nothing_carries_over_to_the_next_match() {
    let script = r#"for note in note "$HOME/note" "$TMPDIR/note" "$1/tmp/note"; do cat "$note" >&2; done
        for note in note "$HOME/note" "$TMPDIR/note" "$1/tmp/note"; do echo remembered > "$note"; done
        test -s "$HOME/note" && echo written >&2"#;
    let stage = Stage::with_script(script);
    for ran in [stage.confined(&[]), stage.confined(&[])]
        .into_iter()
        .flatten()
    {
        assert!(!ran.says("written\n").stderr.contains("remembered"));
        assert_eq!(fs::read_dir(stage.path("tmp")).unwrap().count(), 0);
    }
    stage.open();
    stage.open().says("remembered");
}

#[test]
fn the_environment_is_minimal() {
    let stage = Stage::new();
    stage.write("bot/bot.sh", "exec env >&2");
    stage.runs(&["sh", "bot.sh"]);
    output(stage.run(&[]).env("TOKEN", SECRET)).says(SECRET);
    if let Some(ran) = confined(stage.run(&[]).env("TOKEN", SECRET)) {
        let shown = ran
            .stderr
            .lines()
            .take_while(|line| !line.starts_with("error"));
        let mut names: Vec<_> = shown
            .filter_map(|line| Some(line.split_once('=')?.0))
            .collect();
        names.retain(|name| !["PWD", "SHLVL", "_"].contains(name));
        names.sort_unstable();
        let expected = "GOMEMLIMIT HOME JAVA_TOOL_OPTIONS LANG NODE_OPTIONS PATH TMPDIR USER";
        assert_eq!(names.join(" "), expected);
    }
}

#[test]
fn even_unconfined_the_shell_s_record_of_our_command_is_withheld() {
    let stage = Stage::with_script("env >&2");
    let telltales = ["_", "OLDPWD", "SUDO_COMMAND"].map(|name| (name, stage.path("private")));
    let ran = output(stage.run(&[]).envs(telltales)).says("HOME=");
    assert!(!ran.stderr.contains("private"), "{}", ran.stderr);
}

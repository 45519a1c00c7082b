//! A build is a stranger's code too.

use super::*;

fn with_build(script: &str) -> Stage {
    let stage = Stage::new();
    stage.write("bot/build.sh", script);
    let build = ["sh", "build.sh", &stage.text("")];
    stage.write(
        "bot/bot.toml",
        format!("build = {build:?}\nrun = [\"./made\"]"),
    );
    stage
}

#[test]
fn a_build_works_on_a_copy() {
    let stage = with_build(r"printf '#!/bin/sh\necho built >&2' > made; chmod +x made");
    if let Some(ran) = stage.confined(&[]) {
        ran.says("built\n");
        assert!(!stage.path("bot/made").exists());
    }
    stage.open().says("built\n");
    assert!(stage.path("bot/made").exists());
}

#[test]
fn a_build_cannot_read_a_secret_or_write_outside() {
    let stage = with_build(r#"echo x > "$1/note"; cat "$1/private/secret" link; exit 1"#);
    stage.link("bot/link", "private/secret");
    assert_denied(stage.confined(&[]));
    assert!(!stage.path("note").exists());
    stage.open().says(SECRET);
    assert!(stage.path("note").exists());
}

#[test]
fn a_link_that_a_build_leaves_opens_nothing() {
    let stage = with_build(
        r#"ln -s "$1/private/secret" link; printf '#!/bin/sh\ncat link >&2' > made; chmod +x made"#,
    );
    if let Some(ran) = stage.confined(&[]) {
        assert!(!ran.says("cat: link").stderr.contains(SECRET));
    }
    stage.open().says(SECRET);
}

#[test]
fn a_build_has_a_time_limit() {
    let stage = with_build("sleep 30");
    if let Some(ran) = stage.confined(&["--build-time", "100ms"]) {
        assert_eq!(ran.says("--build-time").json()["outcome"], "launch_failed");
        assert_eq!(fs::read_dir(stage.path("tmp")).unwrap().count(), 0);
    }
}

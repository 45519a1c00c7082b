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

/// A build whose bot says what the script printed.
fn with_telling_build(script: &str) -> Stage {
    let stage = with_build(&format!("set -e; ({script}) >told; chmod +x made"));
    stage.write("bot/made", "#!/bin/sh\ncat told >&2");
    stage
}

#[test]
fn links_within_an_entry_stay_links() {
    let stage = with_telling_build("node_modules/.bin/tool; cat whole; readlink folder");
    stage.executable(
        "bot/node_modules/tool/cli",
        r#"cat "$(dirname "$(realpath "$0")")/data""#,
    );
    stage.write("bot/node_modules/tool/data", "found ");
    fs::create_dir(stage.path("bot/node_modules/.bin")).unwrap();
    for (link, target) in [
        ("node_modules/.bin/tool", "../tool/cli"),
        ("folder", "node_modules"),
    ] {
        std::os::unix::fs::symlink(target, stage.path("bot").join(link)).unwrap();
    }
    stage.link("bot/whole", "bot/node_modules/tool/data");
    if let Some(ran) = stage.confined(&[]) {
        ran.says("found found node_modules\n");
    }
}

#[test]
fn a_vendored_package_is_copied_whole_and_objects_made_by_hand_are_not() {
    let stage = with_telling_build("find . -name '*.o' -o -name '*.json' -o -name '*~' | sort");
    let kept = [
        "prebuilt.o",
        "vendor/a/.cargo-checksum.json",
        "vendor/a/.vscode/settings.json",
        "vendor/a/lib.c~",
        "vendor/a/lib.o",
    ];
    let others = [
        "main.c",
        "main.o",
        ".vscode/settings.json",
        "vendor/a/lib.c",
    ];
    for name in kept.iter().chain(&others) {
        stage.write(&format!("bot/{name}"), "");
    }
    if let Some(ran) = stage.confined(&[]) {
        let listed = ran
            .stderr
            .lines()
            .filter_map(|line| line.strip_prefix("./"));
        assert_eq!(Vec::from_iter(listed), kept);
    }
}

#[test]
#[ignore = "needs CMake, Make, a C compiler and Landlock"]
fn a_cache_from_a_cmake_build_by_hand_does_not_break_the_confined_one() {
    for dir in ["build", "."] {
        let script = format!("cmake -B {dir} && cmake --build {dir}");
        let stage = with_build(&script);
        let project = "cmake_minimum_required(VERSION 3.13)\nproject(bot C)\n\
                       set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_SOURCE_DIR})\nadd_executable(made main.c)";
        stage.write("bot/CMakeLists.txt", project);
        stage.write("bot/main.c", "int main(void) { return 42; }");
        let mut by_hand = Command::new("sh");
        output(by_hand.arg("build.sh").current_dir(stage.path("bot"))).exits(0);
        stage.confined(&[]).unwrap().says("status 42");
    }
}

#[test]
fn a_cached_build_is_not_used_with_another_toolchain_or_other_allowed_files() {
    let stage = with_telling_build(r#"cc; cat "$1/open/data" || echo nothing"#);
    let path = format!("{}:/usr/bin:/bin", stage.text("tools/bin"));
    let expect = |flags: &[&str], told: &str, builds: bool| {
        if let Some(ran) = confined(stage.run(flags).env("PATH", &path)) {
            assert_eq!(ran.says(told).stderr.contains("building"), builds);
        }
    };
    stage.write("open/data", "one\n");
    stage.executable("tools/bin/cc", "echo old");
    expect(&[], "old\nnothing\n", true);
    expect(&[], "old\nnothing\n", false);
    stage.executable("tools/bin/cc", "echo newer");
    expect(&[], "newer\nnothing\n", true);
    expect(&["--allow-read", "open"], "newer\none\n", true);
    stage.write("open/data", "another\n");
    expect(&["--allow-read", "open"], "newer\nanother\n", true);
}

//! Interpreters work wherever they are installed, and the credentials beside them stay hidden.

use super::*;

/// Installs a stand-in for an interpreter, which shows its library and then tries the files that it is given.
fn install(stage: &Stage, prefix: &str, program: &str, library: &str) {
    stage.write(
        &format!("{prefix}/{library}"),
        format!("library of {prefix}\n"),
    );
    let library = stage.text(&format!("{prefix}/{library}"));
    stage.executable(
        &format!("{prefix}/bin/{program}"),
        &format!(r#"cat "{library}" "$@" >&2"#),
    );
}

/// Runs `program` with `bin` first in the organiser's `PATH`, directly and through a script.
fn works_and_hides(stage: &Stage, bin: &str, program: &str, prefix: &str, credentials: &[&str]) {
    let files = credentials
        .iter()
        .map(|file| stage.write(file, SECRET).display().to_string());
    let files: Vec<_> = files.collect();
    for command in [&[program][..], &["env", program]] {
        let files = files.iter().map(String::as_str);
        stage.runs(&command.iter().copied().chain(files).collect::<Vec<_>>());
        let path = format!("{}:/usr/bin:/bin", stage.text(bin));
        let ran = confined(stage.run(&[]).env("PATH", path));
        assert_denied(ran.map(|ran| ran.says(&format!("library of {prefix}\n"))));
    }
}

#[test]
fn node_from_nvm() {
    let (stage, prefix) = (Stage::new(), "home/.nvm/versions/node/v22.1.0");
    install(&stage, prefix, "node", "lib/node_modules/npm.js");
    let credentials = ["home/.npmrc", &format!("{prefix}/etc/npmrc")];
    works_and_hides(
        &stage,
        &format!("{prefix}/bin"),
        "node",
        prefix,
        &credentials,
    );
}

#[test]
fn an_activated_virtualenv() {
    let stage = Stage::new();
    install(
        &stage,
        "env",
        "python3",
        "lib/python3.12/site-packages/numpy.py",
    );
    stage.write("env/pyvenv.cfg", "");
    works_and_hides(
        &stage,
        "env/bin",
        "python3",
        "env",
        &["env/pip.conf", "env/.env"],
    );
}

#[test]
fn python_from_pyenv_in_the_version_that_the_bot_asks_for() {
    let stage = Stage::new();
    let prefixes = ["3.9.1", "3.12.4"].map(|version| format!("home/.pyenv/versions/{version}"));
    for prefix in &prefixes {
        install(&stage, prefix, "python3", "lib/python3/os.py");
    }
    stage.executable("home/.pyenv/shims/python3", "exit 1");
    stage.write("home/.pyenv/version", "3.9.1\n");
    let check = |prefix| {
        works_and_hides(
            &stage,
            "home/.pyenv/shims",
            "python3",
            prefix,
            &["home/.pypirc"],
        )
    };
    check(&prefixes[0]);
    stage.write("bot/.python-version", "3.12\r\n");
    check(&prefixes[1]);
}

#[test]
fn cargo_from_rustup() {
    let (stage, prefix) = (Stage::new(), "home/.rustup/toolchains/stable-x");
    install(&stage, prefix, "cargo", "lib/rustlib/components");
    stage.write(
        "home/.rustup/settings.toml",
        "default_toolchain = \"stable-x\"",
    );
    stage.executable("home/.cargo/bin/rustup", "exit 1");
    stage.link("home/.cargo/bin/cargo", "home/.cargo/bin/rustup");
    // A toolchain that is given by its path is passed over.
    stage.write(
        "bot/rust-toolchain.toml",
        format!("[toolchain]\npath = {:?}", stage.text("private")),
    );
    let credentials = ["home/.cargo/credentials.toml", "private/secret"];
    works_and_hides(&stage, "home/.cargo/bin", "cargo", prefix, &credentials);
}

#[test]
fn a_program_in_the_home_folder_s_bin_brings_nothing_with_it() {
    let stage = Stage::new();
    install(&stage, "opt/jdk", "java", "lib/modules");
    stage.link("home/bin/java", "opt/jdk/bin/java");
    let credentials = ["home/bin/deploy", "home/lib/token", "home/.netrc"];
    works_and_hides(&stage, "home/bin", "java", "opt/jdk", &credentials);
}

#[test]
fn a_private_script_in_the_organiser_s_path_cannot_be_run() {
    let stage = Stage::new();
    stage.executable("home/bin/deploy", &format!("echo {SECRET} >&2"));
    stage.runs(&["deploy"]);
    let path = format!("{}:/usr/bin:/bin", stage.text("home/bin"));
    output(stage.run(&[]).env("PATH", &path)).says(SECRET);
    assert_denied(confined(stage.run(&[]).env("PATH", &path)));
}

#[test]
fn an_interpreter_that_the_organiser_names_works_anywhere() {
    let stage = Stage::new();
    install(&stage, "opt/node", "node", "lib/node_modules/npm.js");
    let npmrc = stage.write("opt/node/etc/npmrc", SECRET);
    let script = format!(
        r#"cat "{}" {npmrc:?} >&2"#,
        stage.text("opt/node/lib/node_modules/npm.js")
    );
    let node = stage.executable("opt/node/bin/node", &script);
    let ran = output(
        stage
            .command(["run", "--stderr", "--sandbox", "--"])
            .arg(node),
    );
    if ran.stderr.contains(NO_LANDLOCK) {
        ran.exits(2);
    } else {
        assert_denied(Some(ran.says("library of opt/node")));
    }
}

//! Robots that use the real numpy and matplotlib, which pip installs once under `target`.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::*;

const TOP: &str = "\
import numpy as np
import matplotlib
matplotlib.use('TkAgg')
import matplotlib.pyplot as plt
plt.figure()
plt.show()
DRAW = np.random.rand()";

const ANSWERS: &str = "(np.int64(90), np.int8(1)), np.array([-90.0, 2.5]), (0, DRAW)";

fn succeeds(command: &mut Command) {
    Ran::from(command.output().unwrap()).exits(0);
}

/// A folder that `install` fills, unless an earlier run has.
fn installed(name: &str, install: impl FnOnce(&Path)) -> PathBuf {
    let dir = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    if !dir.join("installed").exists() {
        install(&dir);
        std::fs::write(dir.join("installed"), "").unwrap();
    }
    dir
}

fn pip_install(python: impl AsRef<Path>) -> Command {
    let mut command = Command::new(python.as_ref());
    command.args("-m pip install --quiet --no-compile numpy matplotlib".split(' '));
    command
}

#[track_caller]
fn assert_seeded_answers(folder: &Folder, ran: Ran) {
    plays(ran);
    // The first number that numpy draws for the seed 7.
    assert_eq!(
        actions(folder),
        ["move 90 1", "move -90 2.5", "move 0 0.07630828937395717"]
    );
}

#[test]
#[ignore = "needs Python 3, pip's network, and Landlock"]
fn python_3_finds_them_in_a_virtualenv_given_by_a_relative_path() {
    let venv = installed("python3-libraries", |dir| {
        succeeds(Command::new("python3").args(["-m", "venv"]).arg(dir));
        succeeds(&mut pip_install(dir.join("bin/python")));
    });
    let folder = robot(TOP, ANSWERS);
    #[cfg(unix)]
    std::os::unix::fs::symlink(venv, folder.path("venv")).unwrap();
    for more in [
        &["--python", "venv/bin/python"][..],
        &["--python", "venv", "--sandbox"],
    ] {
        let args = [more, &["--seed", "7", "--startup-time", "60s"]].concat();
        assert_seeded_answers(&folder, run(&folder, 3, &args));
    }
}

#[test]
#[ignore = "needs Python 2.7 with pip, and pip's network"]
fn python_2_finds_them_on_its_path() {
    let libraries = installed("python2-libraries", |dir| {
        succeeds(pip_install(pythons()[0]).arg("--target").arg(dir));
    });
    let folder = robot(TOP, ANSWERS);
    let args = [
        "--python",
        "python2",
        "--seed",
        "7",
        "--startup-time",
        "60s",
    ];
    let output = command(&folder, 3, &args)
        .env("PYTHONPATH", libraries)
        .output();
    assert_seeded_answers(&folder, output.unwrap().into());
}

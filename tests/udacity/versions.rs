//! Choosing between Python 2.7 and 3.

use std::fs;

use super::*;

const SAY_VERSION: &str = "print('Python ' + sys.version[0])";

#[test]
#[ignore = "needs Python 2.7 and 3"]
fn python_2_is_chosen_on_the_evidence_of_the_whole_folder() {
    for (top, tester, version) in [
        ("", "import robot", 3),
        ("print 'old'", "import robot", 2),
        ("import helper", "print 'old'", 2),
        ("", "import robot\nprint 'old'", 2),
        ("print(f'{1}')", "import robot\nprint 'old'", 3),
    ] {
        let folder = robot(&format!("{SAY_VERSION}\n{top}"), "(0, 0)");
        folder.write("bot/helper.py", "import tester");
        folder.write("bot/tester.py", tester);
        plays(run(&folder, 1, &[]))
            .says(&format!("\nPython {version}\n"))
            .says(&format!("using Python {version}, as "));
    }
}

#[test]
#[ignore = "needs Python 3"]
fn a_robot_of_any_name_plays_as_it_was_saved_on_windows() {
    let folder = robot("", "(90, 0)");
    let source = folder.read("bot/robot.py").replace('\n', "\r\n");
    folder.write("Ann's robot-2.py", format!("\u{feff}{source}"));
    let result = plays(run(&folder, 1, &["--bot", "Ann's robot-2.py"])).json();
    assert_eq!(result["bot"], "Ann's robot-2");
}

#[test]
#[ignore = "needs Python 2.7 and 3"]
fn a_failure_that_python_3_caused_says_so() {
    for answer in [
        "(0, [0, 1][self.dim / 16])",
        "(0, len(xrange(1)))",
        "(0, {}.has_key(1))",
    ] {
        let folder = robot("", answer);
        ends("crashed", run(&folder, 1, &["--python", "python3"])).says("--python python2.7");
        plays(run(&folder, 1, &[])).says("using Python 2");
    }
    let old = robot("print 'old'", "(0, 0)");
    ends("crashed", run(&old, 1, &["--python", "python3"])).says("--python python2.7");
    let new = robot("print(1, end='')", "(0, 0)");
    ends("crashed", run(&new, 1, &["--python", "python2"])).says("--python python3");
}

#[test]
#[ignore = "needs Python 3"]
fn a_robot_that_gets_lost_after_halving_is_told_about_division() {
    for (division, is_suspect) in [("/", true), ("//", false)] {
        let folder = robot(&format!("GOAL = 15 {division} 2"), "(0, 0)");
        let detail = plays(run(&folder, 1, &[])).json()["detail"].to_string();
        assert_eq!(
            detail.contains("--python python2.7"),
            is_suspect,
            "{detail}"
        );
    }
}

#[test]
#[ignore = "needs Python 3, and Landlock"]
fn a_virtualenv_on_the_first_line_is_used_only_without_the_sandbox() {
    // A first line cannot name a path with a space in it.
    let venv = tempfile::TempDir::with_prefix("named-venv").unwrap();
    let mut make = std::process::Command::new("python3");
    make.args(["-m", "venv", "--without-pip"]).arg(venv.path());
    assert!(make.status().unwrap().success());
    let folder = robot("print(sys.prefix)", "(0, 0)");
    let first_line = format!("#!{}/bin/python\n", venv.path().display());
    folder.write("bot/robot.py", first_line + &folder.read("bot/robot.py"));
    plays(run(&folder, 1, &[])).says("named-venv");
    assert!(
        !plays(run(&folder, 1, &["--sandbox"]))
            .stderr
            .contains("named-venv")
    );
}

#[test]
#[ignore = "needs Python 2.7 and 3, and Landlock"]
fn choosing_a_version_runs_nothing_of_a_confined_robot() {
    let folder = robot("print 'old'", "(0, 0)");
    let mark = folder.path("ran");
    for module in ["sitecustomize", "usercustomize", "ast"] {
        folder.write(&format!("bot/{module}.py"), format!("open({mark:?}, 'w')"));
    }
    // Some versions of pyenv take a path here, and run the interpreter that they find at it.
    let fake = folder.write("bot/fake/bin/python3", format!("#!/bin/sh\n: >{mark:?}"));
    fs::set_permissions(fake, fs::metadata("/bin/sh").unwrap().permissions()).unwrap();
    let version = "../".repeat(20) + folder.path("bot/fake").to_str().unwrap();
    folder.write("bot/.python-version", version);
    plays(run(&folder, 1, &["--sandbox"]));
    assert!(!mark.exists());
}

#[test]
#[ignore = "needs Python 3.8 or later"]
fn a_failure_whose_cure_is_known_gives_it() {
    let arguments = "import argparse\nparser = argparse.ArgumentParser()\nparser.parse_args()";
    for (top, cure) in [
        ("import time\ntime.clock()", "Python 3.8 dropped that"),
        ("import numpy\nnumpy.int", "numpy<1.24"),
        (arguments, "it reads arguments"),
    ] {
        let folder = robot(top, "(0, 0)");
        folder.write("bot/numpy.py", "");
        ends("crashed", run(&folder, 1, &[])).says(cure);
    }
}

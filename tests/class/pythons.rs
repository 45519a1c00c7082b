//! Which Python each entry gets, and what is remembered of that.

use std::fs;

use super::*;

const RUN: &str = "run --maze secret.txt --bot bot";

/// The path of an interpreter, as mazeref finds it.
fn interpreter(major: u8) -> String {
    let folder = folder();
    folder.write(
        "bot/robot.py",
        format!("import sys\nprint(sys.executable)\n{ROBOT}"),
    );
    let ran = mazeref(&folder, &format!("{RUN} --stderr --python python{major}"));
    ran.exits(0).stderr.lines().next().unwrap().into()
}

/// Writes an interpreter that logs each start in `starts`, and gives the bot its own name as `$VIA`.
fn wrap(folder: &Folder, name: &str, python: &str) {
    let log = folder.path("starts");
    let wrapper = format!("#!/bin/sh\necho >>{log:?}\nVIA={name} exec {python} \"$@\"\n");
    let runs = fs::metadata("/bin/sh").unwrap().permissions();
    fs::set_permissions(folder.write(name, wrapper), runs).unwrap();
}

#[test]
#[ignore = "needs Python 2.7 and 3"]
fn each_entry_gets_the_named_interpreter_of_its_version() {
    let folder = folder();
    for (name, major, tester) in [("old", 2, "print 'a'"), ("new", 3, "print('a')")] {
        wrap(&folder, name, &interpreter(major));
        let robot = format!("import os\nassert os.environ['VIA'] == '{name}'\n{ROBOT}");
        folder.write(&format!("entries/{name}/robot.py"), robot);
        folder.write(&format!("entries/{name}/tester.py"), tester);
    }
    let flags = "--no-sandbox --bots entries --python ./new --python";
    play(&folder, &format!("{flags} ./old")).gives(&[("old", SCORE), ("new", SCORE)]);
    let twice = mazeref(&folder, &format!("tournament {flags} python3"));
    twice.exits(2).says("names Python 3 twice");
}

#[test]
#[ignore = "needs Python 2.7 and 3"]
fn a_repeated_run_starts_python_once_until_the_interpreter_changes() {
    let folder = folder();
    folder.write("bot/robot.py", ROBOT);
    folder.write("bot/bot.toml", "python = 3");
    let starts = || {
        folder.write("starts", "");
        mazeref(&folder, &format!("{RUN} --python ./python")).exits(0);
        folder.read("starts").lines().count()
    };
    wrap(&folder, "python", &interpreter(3));
    assert!(starts() > 1);
    assert_eq!(starts(), 1);

    // It is no longer of the version that the robot asks for, so it is only asked which it is.
    wrap(&folder, "python", &interpreter(2));
    assert_eq!([starts(), starts()], [1, 0]);
}

#[test]
#[ignore = "needs Python 2.7 and 3"]
fn a_changed_file_is_noticed_even_at_the_same_size_and_time() {
    let folder = folder();
    folder.write("bot/robot.py", format!("import lib.part\n{ROBOT}"));
    folder.write("bot/lib/__init__.py", "");
    for (part, major) in [("print(1)", 3), ("print  1", 2), ("print(1)", 3)] {
        let file = fs::File::open(folder.write("bot/lib/part.py", part)).unwrap();
        file.set_modified(std::time::UNIX_EPOCH).unwrap();
        let ran = mazeref(&folder, RUN).exits(0);
        ran.says(&format!("using Python {major}"));
    }
    folder.write("bot/tester.py", "print 1");
    mazeref(&folder, RUN).exits(0).says("using Python 2");
}

#[test]
#[ignore = "needs Python 2.7 and 3"]
fn a_robot_that_compiles_under_neither_is_shown_its_real_mistake() {
    let folder = folder();
    for (entry, top) in [("old", "print 'a'"), ("new", "print(f'a')")] {
        let robot = format!("{top}\n{ROBOT}a = = 1\n");
        folder.write(&format!("entries/{entry}/robot.py"), robot);
    }
    let mistake = "SyntaxError: invalid syntax (robot.py:8)";
    play(&folder, "--no-sandbox --bots entries").gives(&[("old", mistake), ("new", mistake)]);
}

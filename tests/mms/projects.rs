//! Projects in the shape of mms's templates, with no `bot.toml`. Each mouse makes the run of `win`.

use crate::folder;
use crate::support::Folder;

const API_PY: &str = r#"
def ask(line):
    print(line, flush=True)
    return input()
def wallFront(): return ask("wallFront") == "true"
def moveForward(): ask("moveForward")
def turnRight(): ask("turnRight")
"#;
const MAIN_PY: &str = "import API\nif __name__ == '__main__':\n    open('log.txt', 'w').close(); API.moveForward(); API.turnRight(); API.moveForward()\n";
const API_H: &str = "void look(void); void move(void); void turn(void);";
const API_C: &str = r#"#include <stdio.h>
#include "API.h"
static void ask(const char *line) { char reply[32]; puts(line); fflush(stdout); fgets(reply, 32, stdin); }
void look(void) { ask("wallFront"); }
void move(void) { ask("moveForward"); }
void turn(void) { ask("turnRight"); }
"#;
const MAIN_C: &str = "#include \"API.h\"\nint main(void) { move(); turn(); move(); return 0; }\n";

fn project(files: &[(&str, &str)]) -> Folder {
    let folder = folder();
    for (name, text) in files {
        folder.write(&format!("my mouse/{name}"), text);
    }
    folder
}

fn run(folder: &Folder, bot: &str, more: &[&str]) -> crate::Ran {
    folder.mazeref(
        ["run", "--json", "--maze", "small.txt", "--bot", bot]
            .iter()
            .chain(more),
    )
}

#[track_caller]
fn plays(files: &[(&str, &str)]) {
    let confinements: &[&[_]] = if cfg!(target_os = "linux") {
        &[&["--sandbox"], &[]]
    } else {
        &[&[]]
    };
    let folder = project(files);
    for flags in confinements {
        assert_eq!(
            run(&folder, "my mouse", flags).exits(0).json()["score"],
            5.5
        );
    }
}

#[test]
#[ignore = "needs Python 3"]
fn python_is_known_by_its_api_among_tools_tests_and_a_robot() {
    plays(&[
        ("API.py", API_PY),
        ("Main.py", MAIN_PY),
        (
            "robot.py",
            "import API\nclass Robot:\n    def next_move(self): pass\n",
        ),
        ("plot.py", "if __name__ == '__main__': exit(1)"),
        ("tests/test_api.py", MAIN_PY),
    ]);
    let script = "from lib.API import *\nmoveForward(); turnRight(); moveForward()";
    plays(&[
        ("README.md", ""),
        ("src/lib/API.py", API_PY),
        ("src/solve.py", script),
    ]);
    plays(&[
        ("API.py", API_PY),
        ("Main.py", MAIN_PY),
        ("bot.toml", "rules = 'mms'"),
    ]);
}

#[test]
#[ignore = "needs Python 3"]
fn several_mains_are_listed_with_a_manifest_that_works_and_one_may_be_named() {
    let folder = project(&[
        ("API.py", API_PY),
        ("Main.py", MAIN_PY),
        ("Left.py", MAIN_PY),
    ]);
    run(&folder, "my mouse/Left.py", &[]).exits(0);
    let ran = run(&folder, "my mouse", &[])
        .exits(1)
        .says("more than one mouse in my mouse: Main.py, Left.py");
    folder.write(
        "my mouse/bot.toml",
        ran.stderr.split_once("such as\n").unwrap().1,
    );
    run(&folder, "my mouse", &[]).exits(0);
}

#[test]
#[ignore = "needs Python 3"]
fn the_starter_finishes_every_built_in_maze_with_good_manners() {
    let folder = folder();
    folder.run("new python mine --rules mms").exits(0);
    folder
        .run("check --bot mine")
        .exits(0)
        .prints("passed 8 of 8 checks\n");
    let json = folder
        .run("tournament --bot mine --no-sandbox --json")
        .exits(0)
        .json();
    assert_eq!(json["standings"][0]["finished"], json["mazes"]);
    folder
        .run("new go other --rules mms")
        .exits(2)
        .says("no starter in go");
}

#[test]
#[ignore = "needs a C and a C++ compiler"]
fn c_and_cpp_are_built_from_what_their_main_leads_to() {
    plays(&[
        ("API.c", API_C),
        ("API.h", API_H),
        ("Main.c", MAIN_C),
        ("old.c", "/*\nint main(void) {}\n*/ unused and broken"),
        ("old.h", ""),
        ("firmware/main.c", "#include <chip.h>\nint main(void) {}"),
    ]);
    plays(&[
        ("src/API.cpp", API_C),
        ("include/API.h", API_H),
        ("src/Main.cpp", MAIN_C),
    ]);
    let whole = "#include \"API.cpp\"\nint main() { move(); turn(); move(); }";
    plays(&[("API.cpp", API_C), ("API.h", API_H), ("Main.cpp", whole)]);
}

#[test]
#[ignore = "needs make and a C compiler"]
fn a_makefile_chooses_among_mains_and_a_stale_program_is_built_again() {
    plays(&[
        ("API.c", API_C),
        ("API.h", API_H),
        ("Main.c", "int main(void) { return 1; }"),
        ("Fast.c", MAIN_C),
        (
            "Makefile",
            "bin/racer: Fast.c API.c\n\tmkdir -p bin && cc -o $@ $^\n",
        ),
        ("bin/racer", "made on another system"),
    ]);
}

#[test]
#[ignore = "needs Java"]
fn java_is_built_with_or_without_a_package() {
    let api = r#"public class API { static java.util.Scanner in = new java.util.Scanner(System.in);
        static void ask(String line) { System.out.println(line); in.nextLine(); }
        static void look() { ask("wallFront"); } static void move() { ask("moveForward"); } }"#;
    let main = r#"public class Main { public static void main(String[] args) { API.move(); API.ask("turnRight"); API.move(); } }"#;
    plays(&[
        ("README.md", ""),
        ("src/API.java", api),
        ("src/Main.java", main),
    ]);
    let [api, main] = [api, main].map(|text| format!("package club.mouse;\n{text}"));
    plays(&[
        ("README.md", ""),
        ("src/club/mouse/API.java", &api),
        ("src/club/mouse/Main.java", &main),
    ]);
}

#[test]
#[ignore = "needs Node"]
fn javascript_starts_from_the_file_that_takes_in_the_api() {
    let api = r"const fs = require('fs'), input = fs.openSync('/dev/stdin', 'rs');
        const ask = (line) => { console.log(line); fs.readSync(input, Buffer.alloc(32)); };
        module.exports = { ask, look: () => ask('wallFront'), move: () => ask('moveForward') };";
    let main = "const API = require('./API');\nAPI.move(); API.ask('turnRight'); API.move();";
    plays(&[("API.js", api), ("solver.js", main)]);
}

#[test]
#[ignore = "needs Go"]
fn go_needs_no_module() {
    let api = r#"package main
import "fmt"
func ask(line string) { var reply string; fmt.Println(line); fmt.Scanln(&reply) }
func look() { ask("wallFront") }
func move() { ask("moveForward") }
"#;
    let main = "package main\nfunc main() { move(); ask(\"turnRight\"); move() }\n";
    let folder = project(&[("api.go", api), ("main.go", main)]);
    assert_eq!(run(&folder, "my mouse", &[]).exits(0).json()["score"], 5.5);
}

#[test]
fn an_api_with_no_main_and_several_mains_are_each_explained() {
    let folder = project(&[("API.c", API_C), ("API.h", API_H)]);
    run(&folder, "my mouse", &[])
        .exits(1)
        .says("has mms's API, but no main program");
    for name in ["Left.c", "Main.c"] {
        folder.write(&format!("my mouse/{name}"), MAIN_C);
    }
    insta::assert_snapshot!(run(&folder, "my mouse", &[]).exits(1).stderr);
}

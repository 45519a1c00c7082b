//! The reader of `docs/grading.md`, who has one download from a course site.

use std::fs::File;
use std::path::Path;

use super::pack::zip;
use super::{Folder, ROBOT, Ran, User, fields};

/// How the files that macOS adds to an archive begin.
const APPLE_DOUBLE: &[u8] = b"\0\x05\x16\x07\0\x02\0\0Mac OS X";
const MOODLE: &str = "_assignsubmission_file";

fn broken_robot() -> String {
    ROBOT.replacen("self.path.pop(0)", "self.paht.pop(0)", 1)
}

/// The starter of a language, as its author would pack it.
fn packed_starter(language: &str, edit: impl Fn(&Folder)) -> Vec<u8> {
    let author = Folder::new();
    (author.types(&format!("mazeref new {language} my-bot"))).exits(0);
    edit(&author);
    let names = author.lists("my-bot").into_iter();
    let names = names.map(|name| format!("my-bot/{name}"));
    let files = Vec::from_iter(names.map(|name| (author.read(&name), name)));
    zip(&Vec::from_iter(
        files.iter().map(|(text, name)| (&**name, text as _)),
    ))
}

/// Moodle's download. One student has guessed where the secret maze is.
fn download(secret_maze: &Path) -> Vec<u8> {
    let from_a_mac = zip(&[
        ("capstone/robot.py", &ROBOT),
        ("capstone/.DS_Store", &""),
        ("__MACOSX/capstone/._robot.py", &APPLE_DOUBLE),
    ]);
    let nested = zip(&[
        ("final/code.zip", &packed_starter("python", |_| ())),
        ("final/report.pdf", &"%PDF"),
    ]);
    let broken = packed_starter("c", |author| {
        author.edits("my-bot/main.c", "int main", "int int main");
    });
    let cheat = format!("open({secret_maze:?})\n{ROBOT}");
    let file = |student, name| format!("{student}{MOODLE}/{name}");
    zip(&[
        (&file("Ann_1", "capstone.zip"), &from_a_mac),
        (&file("Bob_2", "final.zip"), &nested),
        (
            &file("Cy_3", "js.zip"),
            &packed_starter("javascript", |_| ()),
        ),
        (&file("Dee_4", "c.zip"), &broken),
        (&file("Eve_5", "robot.py"), &broken_robot()),
        (&file("Fay_6", "robot.py"), &cheat),
        (&file("Gus_7", "report.pdf"), &"%PDF"),
        (&file("Hal_8", "c.zip"), &packed_starter("c", |_| ())),
        ("README.md", &"Hand in here.\n"),
    ])
}

/// Each student's fields, in the order of their names.
fn by_student(list: &serde_json::Value, names: &[&str]) -> Vec<String> {
    let lines = fields(list, &[&["entry"], names].concat());
    let mut lines = Vec::from_iter(lines.iter().map(|line| line.replace(MOODLE, "")));
    lines.sort();
    lines
}

fn results(ran: Ran) -> Vec<String> {
    by_student(&ran.exits(0).json()["standings"], &["finished", "failures"])
}

#[test]
#[ignore = "needs Python, Node, a C compiler and Landlock"]
fn a_messy_download_becomes_feedback_grades_and_a_public_site() {
    let teacher = Folder::new();
    let generate = "mazeref maze generate --size 12 --count 3 --seed 1 --out secret";
    teacher.types(generate).exits(0);
    let maze_file = teacher.lists("secret").remove(0);
    let maze = maze_file.trim_end_matches(".txt");
    let secret = teacher.path("secret").join(&maze_file);
    teacher.write("class.zip", download(&secret));

    let check = teacher.types("mazeref check --bots class.zip --out feedback --json");
    let checked = by_student(&check.exits(1).json()["entries"], &["passed"]);
    let passed = checked.iter().filter_map(|it| it.strip_suffix(" true"));
    assert_eq!(Vec::from_iter(passed), ["Ann_1", "Bob_2", "Cy_3", "Hal_8"]);
    let pages = teacher.lists("feedback");
    assert_eq!(pages.len(), 8);
    let page = |number: usize| teacher.read(&format!("feedback/{}", pages[number - 1]));
    assert!(page(4).contains("main.c") && page(5).contains("paht"));
    assert!(!page(5).contains("Dee_4") && !page(5).contains(maze));

    let play = |bots: &str| {
        teacher.types(&format!(
            "mazeref tournament --mazes secret --out results --json --bots {bots}"
        ))
    };
    let mut expected = [
        "Ann_1 3 {}",
        "Bob_2 3 {}",
        "Cy_3 3 {}",
        "Dee_4 0 {launch_failed:3}",
        "Eve_5 0 {crashed:3}",
        "Fay_6 0 {crashed:3}",
        "Gus_7 0 {launch_failed:3}",
        "Hal_8 3 {}",
    ];
    assert_eq!(results(play("class.zip").says("main.c")), expected);
    assert!(teacher.read("results/index.html").contains("--allow-read"));

    // Dee hands in again, late. Only that entry's matches are played again.
    let download = File::open(teacher.path("class.zip")).unwrap();
    let mut download = ::zip::ZipArchive::new(download).unwrap();
    download.extract(teacher.path("class")).unwrap();
    let mended = packed_starter("c", |author| {
        author.edits("my-bot/main.c", "int main", "/* Mended. */ int main");
    });
    teacher.write(&format!("class/Dee_4{MOODLE}/c.zip"), mended);
    play("class").exits(2).says("--forget-bot");
    let ran = play(&format!("class --forget-bot Dee_4{MOODLE}"));
    expected[3] = "Dee_4 3 {}";
    assert_eq!(results(ran.says("playing 3 of 24")), expected);

    let mut grades = teacher.reads_columns("results/standings.csv", &["entry", "finished"]);
    grades.sort();
    let finished = grades.iter().map(|row| row.rsplit(' ').next().unwrap());
    assert_eq!(String::from_iter(finished), "33330003");

    let export = format!("mazeref export results --bot Eve_5{MOODLE} --maze {maze}");
    teacher.write("eve.jsonl", teacher.types(&export).exits(0).stdout);
    (teacher.types("mazeref replay eve.jsonl").exits(0)).says("paht");

    let publish = "mazeref report results --public site --title 'Spring cup'";
    teacher.types(publish).exits(0);
    assert_eq!(teacher.lists("site"), ["index.html", "projector.html"]);
    let site = teacher.read("site/index.html");
    assert!(site.contains("Spring cup") && site.contains("Eve_5"));
    assert!(!site.contains(maze) && !site.contains("paht"));
}

/// Plays Canvas's download of these files on one small maze.
fn play_download(files: &[(&str, &dyn AsRef<[u8]>)]) -> Ran {
    let teacher = Folder::new();
    teacher.write("class.zip", zip(files));
    teacher.types("mazeref tournament --bots class.zip --mazes tiny --json")
}

fn outcomes(ran: Ran) -> Vec<String> {
    fields(&ran.exits(0).json()["standings"], &["finished", "failures"])
}

#[test]
#[ignore = "needs Python 2.7 and 3, and Landlock"]
fn robots_in_python_2_play_beside_those_in_3() {
    let old = format!("{ROBOT}\nprint 'ready'\n");
    let lost = old.replacen("if all(", "if False and all(", 1);
    let lost = lost.replacen("(self.path.pop() + 2) % 4", "self.heading", 1);
    let ran = play_download(&[
        ("ann_101_5001_robot.py", &ROBOT),
        ("bob_102_5002_robot.py", &old),
        ("cy_LATE_103_5003_code.zip", &zip(&[("robot.py", &lost)])),
    ]);
    assert_eq!(outcomes(ran), ["1 {}", "1 {}", "0 {out_of_steps:1}"]);
}

#[test]
#[ignore = "needs Python and Landlock"]
fn a_download_that_was_zipped_again_is_still_the_class() {
    let download = zip(&[
        ("ann_101_5001_robot.py", &ROBOT),
        ("bob_102_5002_code.zip", &zip(&[("robot.py", &ROBOT)])),
    ]);
    let ran = play_download(&[
        ("submissions.zip", &download),
        ("__MACOSX/._submissions.zip", &APPLE_DOUBLE),
    ]);
    assert_eq!(outcomes(ran), ["1 {}", "1 {}"]);
}

#[test]
#[ignore = "needs Python and Landlock"]
fn a_student_who_handed_in_twice_is_graded_once_on_the_later_file() {
    let ran = play_download(&[
        ("ann_101_5001_robot.py", &broken_robot()),
        ("ann_101_5003_robot-1.py", &ROBOT),
        ("bob_102_5002_robot.py", &broken_robot()),
        ("bob_LATE_102_5004_robot-1.py", &ROBOT),
    ]);
    assert_eq!(outcomes(ran), ["1 {}", "1 {}"]);
}

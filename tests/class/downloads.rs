//! A whole class, as course sites give it.

use super::*;

const NO_BOT: &str = "there is no bot in";

/// The download gives these results, both as it came and unpacked.
fn gives(files: &[(&str, &dyn AsRef<[u8]>)], expected: &[(&str, &str)]) {
    let folder = folder();
    folder.write("class.zip", zip(files));
    for (name, contents) in files {
        folder.write(&format!("class/{name}"), contents);
    }
    play(&folder, "--no-sandbox --bots class.zip").gives(expected);
    let again = play(&folder, "--no-sandbox --bots class").gives(expected);
    assert!(!again.stderr.contains("mazeref-entries"), "{again:?}");
}

fn packed() -> Vec<u8> {
    zip(&[("project/bot.sh", &script(""))])
}

fn needing_part() -> String {
    script(". ./part.txt")
}

#[test]
fn moodle_gives_each_student_a_folder() {
    gives(
        &[
            ("Ann Lée_101_assignsubmission_file_/bot.sh", &script("")),
            ("Ann Lée_101_assignsubmission_onlinetext_/a.html", &"hi"),
            ("Bob_102_assignsubmission_file/bot.zip", &packed()),
            ("Bob_102_assignsubmission_file/essay.pdf", &""),
            ("Cy_103_assignsubmission_onlinetext_/a.html", &"sorry"),
        ],
        &[
            ("Ann Lée_101_assignsubmission_file_", SCORE),
            ("Bob_102_assignsubmission_file", SCORE),
            ("Cy_103_assignsubmission_onlinetext_", NO_BOT),
        ],
    );
}

#[test]
fn moodle_may_leave_the_files_loose() {
    gives(
        &[
            ("Ann_101_assignsubmission_file_bot.sh", &needing_part()),
            ("Ann_101_assignsubmission_file_part.txt", &":"),
            ("Bob_102_assignsubmission_file_bot.zip", &packed()),
        ],
        &[
            ("Ann_101", SCORE),
            ("Bob_102_assignsubmission_file_bot", SCORE),
        ],
    );
}

#[test]
fn canvas_numbers_each_file() {
    gives(
        &[
            ("leeann_101_5001_bot.sh", &needing_part()),
            ("leeann_101_5002_part-1.txt", &":"),
            ("bob_LATE_102_5003_bot.zip", &packed()),
            ("bob_LATE_102_5004_essay.pdf", &""),
            ("cy_103_5005_essay.pdf", &""),
        ],
        &[
            ("leeann_101", SCORE),
            ("bob_LATE_102_5003_bot", SCORE),
            ("cy_103", NO_BOT),
        ],
    );
}

#[test]
fn blackboard_adds_a_receipt() {
    let name = |user, rest| format!("Maze 1_{user}_attempt_2024-03-01-10-00-00{rest}");
    gives(
        &[
            (&name("alee", ".txt"), &"Name: Ann"),
            (&name("alee", "_bot.sh"), &needing_part()),
            (&name("alee", "_part.txt"), &":"),
            (&name("bob", ".txt"), &"Name: Bob"),
            (&name("bob", "_bot.zip"), &packed()),
            (&name("cy", ".txt"), &"Name: Cy"),
        ],
        &[
            (&name("alee", ""), SCORE),
            (&name("bob", "_bot"), SCORE),
            (&name("cy", ""), NO_BOT),
        ],
    );
}

#[test]
fn one_bad_part_of_the_download_stops_nobody_else() {
    let folder = folder();
    let class = tar_gz(&[
        ("grades.csv", &""),
        ("class/ann/bot.sh", &script("")),
        ("class/bob/../../../bot.sh", &script("")),
        ("class/cy.zip", &"PK"),
    ]);
    folder.write("class.tar.gz", class);
    play(&folder, "--no-sandbox --bots class.tar.gz").gives(&[
        ("ann", SCORE),
        ("bob", "has a path that leads out"),
        ("cy", "damaged or cut short"),
    ]);
}

#[test]
fn a_download_that_was_cut_short_is_an_error() {
    let folder = folder();
    folder.write("class.zip", &packed()[..40]);
    let ran = mazeref(&folder, "tournament --no-sandbox --bots class.zip");
    ran.exits(2).says("class.zip is damaged or cut short");
}

#[test]
fn a_download_that_was_packed_again_is_still_the_class() {
    let folder = folder();
    let class = zip(&[("ann.zip", &packed()), ("bob/bot.sh", &script(""))]);
    folder.write("mail.tar.gz", tar_gz(&[("for you/class.zip", &class)]));
    play(&folder, "--no-sandbox --bots mail.tar.gz")
        .gives(&[("ann", SCORE), ("bob", SCORE)])
        .says("taking mail.tar.gz/class.zip for the class");
}

#[test]
fn a_class_of_one_archive_keeps_its_entry_whole() {
    let folder = folder();
    let entry = zip(&[("bot/bot.sh", &script("")), ("notes/report.pdf", &"")]);
    folder.write("class.zip", zip(&[("ann.zip", &entry)]));
    play(&folder, "--no-sandbox --bots class.zip").gives(&[("ann", SCORE)]);
}

#[test]
fn a_folder_that_holds_only_the_download_is_the_class() {
    let folder = folder();
    let class = zip(&[("ann.zip", &packed()), ("bob.zip", &packed())]);
    folder.write("downloads/class.zip", class);
    play(&folder, "--no-sandbox --bots downloads").gives(&[("ann", SCORE), ("bob", SCORE)]);
}

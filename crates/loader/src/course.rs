//! Sorts out a course site's download, where a student's files lie loose with a mark in each name.
//!
//! | site | a file's name |
//! |---|---|
//! | Moodle | `Ann Lee_101_assignsubmission_file_robot.py` |
//! | Blackboard | `Maze_alee_attempt_2024-03-01-10-00-00_robot.py` |
//! | Canvas | `leeann_101_5001_robot.py`, or `leeann_LATE_101_5001_robot-1.py` |

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use crate::archive;
use crate::search::ROBOT_FILE;

/// Begins the name of a file that its student sent again later.
pub(crate) const EARLIER: &str = ".earlier-";

const MOODLE: &str = "_assignsubmission_";
const BLACKBOARD: &str = "_attempt_";
const BLACKBOARD_TIME: &str = "0000-00-00-00-00-00";

/// Each student's files, with the names that they had before the site changed them.
pub(crate) type Submissions = BTreeMap<String, Vec<(PathBuf, String)>>;

/// Those of the files that bear a site's marks.
pub(crate) fn submissions(files: &[&Path]) -> Submissions {
    let is_canvas = is_from_canvas(files);
    let mut submissions = Submissions::new();
    for file in files {
        let name = name_of(file);
        let by_canvas = || canvas(name).filter(|_| is_canvas).map(|it| (it.0, it.1));
        let marked = moodle(name).or_else(|| blackboard(name)).or_else(by_canvas);
        if let Some((student, own)) = marked.filter(|it| is_name(it.0) && is_name(it.1)) {
            let files = submissions.entry(student.into()).or_default();
            files.push((file.to_path_buf(), own.into()));
        }
    }
    if is_canvas {
        join_late(&mut submissions);
        for files in submissions.values_mut() {
            hide_earlier(files);
            drop_counts(files);
        }
    }
    submissions
}

/// Canvas has only numbers for a mark, as a date or a sweep of settings may. But it marks every
/// file, no two alike, and gives each student a number of their own.
fn is_from_canvas(files: &[&Path]) -> bool {
    let marks = files.iter().map(|file| canvas(name_of(file)));
    let Some(marks) = marks.collect::<Option<Vec<_>>>() else {
        return false;
    };
    let numbers: HashSet<_> = marks.iter().map(|it| it.2).collect();
    let students: HashSet<_> = marks
        .iter()
        .map(|it| it.0.replacen("_LATE_", "_", 1))
        .collect();
    let ids: HashSet<_> = students.iter().map(|it| it.rsplit('_').next()).collect();
    let has_robot = marks.iter().any(|it| plain_name(it.1) == ROBOT_FILE);
    numbers.len() == files.len() && ids.len() == students.len() && (ids.len() > 1 || has_robot)
}

/// Whether it is Moodle's folder for a student's comment, beside the one for their files.
pub(crate) fn is_comment(path: &Path, others: &[PathBuf]) -> bool {
    let Some((student, kind)) = name_of(path).split_once(MOODLE) else {
        return false;
    };
    let files = format!("{student}{MOODLE}file");
    !kind.starts_with("file") && others.iter().any(|it| name_of(it).starts_with(&files))
}

fn name_of(path: &Path) -> &str {
    (path.file_name().and_then(|name| name.to_str())).unwrap_or_default()
}

fn is_name(part: &str) -> bool {
    !matches!(part, "" | "." | "..")
}

fn moodle(name: &str) -> Option<(&str, &str)> {
    let (student, rest) = name.split_once(MOODLE)?;
    Some((student, rest.split_once('_')?.1))
}

fn blackboard(name: &str) -> Option<(&str, &str)> {
    let start = name.find(BLACKBOARD)? + BLACKBOARD.len();
    let (attempt, rest) = name.split_at_checked(start + BLACKBOARD_TIME.len())?;
    let time = attempt[start..].replace(|c: char| c.is_ascii_digit(), "0");
    // The receipt has no name of its own. Hidden, it is no part of the bot's code.
    let own = rest.strip_prefix('_').or((rest == ".txt").then_some(rest));
    Some((attempt, own?)).filter(|_| time == BLACKBOARD_TIME)
}

/// The student, the file's own name, and the file's number.
fn canvas(name: &str) -> Option<(&str, &str, &str)> {
    let is_id = |id: &str| id.len() >= 3 && id.bytes().all(|byte| byte.is_ascii_digit());
    name.match_indices('_').find_map(|(at, _)| {
        let mut parts = name[at + 1..].splitn(3, '_');
        let (user, file, own) = (parts.next()?, parts.next()?, parts.next()?);
        (is_id(user) && is_id(file)).then(|| (&name[..at + 1 + user.len()], own, file))
    })
}

/// One download unpacked over another may have a student twice: on time, and late.
fn join_late(submissions: &mut Submissions) {
    for late in Vec::from_iter(submissions.keys().cloned()) {
        let on_time = late.replacen("_LATE_", "_", 1);
        if on_time != late && submissions.contains_key(&on_time) {
            let files = submissions.remove(&late).unwrap_or_default();
            submissions.entry(on_time).or_default().extend(files);
        }
    }
}

/// Of `robot.py` and `robot-1.py`, or two of one name, the one that Canvas numbered last is meant.
fn hide_earlier(files: &mut [(PathBuf, String)]) {
    let number = |file: &Path| canvas(name_of(file)).and_then(|it| it.2.parse::<u64>().ok());
    let is_code = |file: &Path| archive::stem(file).is_some() || name_of(file).ends_with(".py");
    let sent = files.to_vec();
    for (file, name) in files.iter_mut().filter(|(file, _)| is_code(file)) {
        let own = plain_name(name);
        let versions = || sent.iter().filter(|(_, other)| plain_name(other) == own);
        let latest = versions().filter_map(|(file, _)| number(file)).max();
        if versions().any(|(_, other)| *other == own) && number(file) != latest {
            *name = format!("{EARLIER}{}", name_of(file));
        }
    }
}

/// The name without the count that Canvas adds.
fn plain_name(name: &str) -> String {
    let uncounted = || {
        let (stem, ending) = name.rsplit_once('.')?;
        let (stem, count) = stem.rsplit_once('-')?;
        let is_count = !stem.is_empty() && count.parse::<u8>().is_ok();
        is_count.then(|| format!("{stem}.{ending}"))
    };
    uncounted().unwrap_or(name.into())
}

/// Canvas calls a file that is sent again `helper-1.py`, which nothing could import.
fn drop_counts(files: &mut [(PathBuf, String)]) {
    let plain: Vec<_> = files.iter().map(|it| plain_name(&it.1)).collect();
    for ((_, name), wanted) in files.iter_mut().zip(&plain) {
        if plain.iter().filter(|other| *other == wanted).count() == 1 {
            name.clone_from(wanted);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sorted(names: &[&str]) -> Vec<String> {
        let files: Vec<_> = names.iter().map(Path::new).collect();
        let line = |(student, files): (String, Vec<(PathBuf, String)>)| {
            let names: Vec<_> = files.into_iter().map(|file| file.1).collect();
            format!("{student}: {}", names.join(" "))
        };
        submissions(&files).into_iter().map(line).collect()
    }

    #[test]
    fn canvas_counts_are_dropped_unless_they_tell_files_apart() {
        let names = [
            "lee_ann_101_5001_my_robot-1.py",
            "lee_ann_101_5002_map-1.txt",
            "lee_ann_101_5003_map-2.txt",
            "bob_LATE_102_5004_2024_001_a.py",
        ];
        assert_eq!(
            sorted(&names),
            [
                "bob_LATE_102: 2024_001_a.py",
                "lee_ann_101: my_robot.py map-1.txt map-2.txt"
            ]
        );
    }

    #[test]
    fn names_that_only_look_marked_are_left_alone() {
        for names in [
            ["bot_100_200_fast.py", "bot_100_200_slow.py"],
            ["bot_100_200_fast.py", "ann.py"],
            ["ann_2024_0301_v1.py", "ann_2024_0302_v2.py"],
            ["ann_2024_0301_v1.py", "bob_2024_0302_v1.py"],
            ["bot_1_2_fast.py", "bot_1_3_slow.py"],
            ["my_attempt_at_a_much_better_bot_2.py", "my_attempt_é.py"],
            ["ann_assignsubmission_file_..", ".._assignsubmission_file_a"],
        ] {
            assert_eq!(sorted(&names), [""; 0], "{names:?}");
        }
    }
}

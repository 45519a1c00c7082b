//! The adapter with which mazeref plays a `robot.py` written for Udacity's tester, and the test for
//! such a file. It only translates: it must not judge a move, or choose a Python.

/// The program for `python -c`, in 2.7 or 3. Its arguments are the robot's file, then the robot's
/// own. It runs the adapter from the environment, so that it needs no file and `ps` stays readable.
pub const RUN: &str =
    "exec(compile(__import__('os').environ.pop('MAZEREF_ADAPTER'), '<mazeref>', 'exec'))";

/// The variables that hold the adapter's code.
pub const PARTS: [(&str, &str); 4] = [
    ("MAZEREF_ADAPTER", include_str!("../adapter.py")),
    ("MAZEREF_ADVICE", include_str!("../advice.py")),
    ("MAZEREF_LIKENESS", include_str!("../likeness.py")),
    ("MAZEREF_WINDOWLESS", include_str!("../windowless.py")),
];

/// Set this variable to the robot's folder, or one above it, when that is read-only. The robot then
/// works in a likeness of the folder under `TMPDIR`, which the caller removes.
pub const READ_ONLY: &str = "MAZEREF_READ_ONLY";

/// Set this variable to a JSON list of what `Robot` takes after `maze_dim`.
pub const INIT: &str = "MAZEREF_INIT";

/// Whether a Python file is a robot for Udacity's tester, and not a bot that speaks the protocol.
pub fn is_robot(file_name: &str, source: &str) -> bool {
    let has_method = source.contains("next_move") && source.lines().any(defines_robot);
    // The usual file may take its class, or the method, from another.
    let is_usual = file_name.eq_ignore_ascii_case("robot.py") && source.contains("Robot");
    (has_method || is_usual) && !speaks_protocol(source)
}

/// Whether a Python file defines a `Robot`, and does not speak the protocol.
pub fn has_robot_class(source: &str) -> bool {
    source.lines().any(defines_robot) && !speaks_protocol(source)
}

/// The class that has `next_move`, in a file that would be a robot if that were called `Robot`.
pub fn misnamed_class(source: &str) -> Option<String> {
    let (above, _) = source.split_once("def next_move")?;
    let class = above.lines().rev().find_map(class_defined)?;
    // A script that reads its own input may call a method what it likes.
    let reads = ["stdin", "input("].iter().any(|it| source.contains(it));
    (class != "Robot" && !reads && !speaks_protocol(source))
        .then(|| class.chars().take(60).collect())
}

fn defines_robot(line: &str) -> bool {
    class_defined(line) == Some("Robot")
}

fn class_defined(line: &str) -> Option<&str> {
    let mut words = line.trim_start_matches('\u{feff}').split_whitespace();
    words.next().filter(|&word| word == "class")?;
    words.next()?.split(['(', ':']).next()
}

fn speaks_protocol(source: &str) -> bool {
    let quotes = |word| {
        ['"', '\'']
            .iter()
            .any(|q| source.contains(&format!("{q}{word}")))
    };
    quotes("ready") && (quotes("type") || source.contains("type="))
}

#[cfg(test)]
mod tests {
    use super::is_robot;

    const ROBOT: &str = "class Robot(object):\r\n    def next_move(self, sensors): pass\r\n";

    #[test]
    fn a_robot_is_known_by_its_class_whatever_its_file_is_called() {
        assert!(is_robot("alice.py", ROBOT));
        assert!(is_robot("alice.py", &format!("\u{feff}{ROBOT}")));
        assert!(is_robot("alice.py", &format!("{ROBOT}state = 'ready'")));
        assert!(!is_robot("alice.py", &ROBOT.replace("Robot", "Robotic")));
    }

    #[test]
    fn only_the_usual_file_may_import_its_class() {
        assert!(is_robot("robot.py", "from brain import Robot"));
        assert!(!is_robot("alice.py", "from brain import Robot"));
    }

    #[test]
    fn a_robot_that_speaks_the_protocol_needs_no_adapter() {
        for ready in [r#"print('{"type":"ready"}')"#, "send(type='ready')"] {
            assert!(!is_robot("robot.py", &format!("{ROBOT}{ready}")));
        }
    }
}

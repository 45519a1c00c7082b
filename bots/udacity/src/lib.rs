//! The adapter with which mazeref plays a `robot.py` written for Udacity's tester.

/// A Python program, for 2.7 and 3. Its arguments are the robot's file, then the robot's own.
pub const ADAPTER: &str = include_str!("../adapter.py");

/// Set this variable when the robot's folder is read-only. The robot then works in a likeness of
/// the folder under `TMPDIR`, which the caller removes.
pub const READ_ONLY: &str = "MAZEREF_READ_ONLY";

/// Whether a Python file is a robot for Udacity's tester, and not a bot that speaks the protocol.
pub fn is_robot(file_name: &str, source: &str) -> bool {
    let has_method = source.contains("next_move") && source.lines().any(defines_robot);
    // The usual file may take its class, or the method, from another.
    let is_usual = file_name == "robot.py" && source.contains("Robot");
    (has_method || is_usual) && !speaks_protocol(source)
}

fn defines_robot(line: &str) -> bool {
    let mut words = line.trim_start_matches('\u{feff}').split_whitespace();
    let name = |word: &str| word.split(['(', ':']).next() == Some("Robot");
    words.next() == Some("class") && words.next().is_some_and(name)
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

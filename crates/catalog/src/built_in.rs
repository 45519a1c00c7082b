//! A maze that ships inside the program.

use mazeref_maze::Maze;

/// A maze that ships inside the program.
#[derive(Clone, Copy)]
pub struct BuiltIn {
    /// What `--maze` calls it.
    pub name: &'static str,
    /// A drawing, whose first line is a comment on what it teaches.
    pub text: &'static str,
}

impl BuiltIn {
    /// What it teaches.
    pub fn note(self) -> &'static str {
        self.text
            .lines()
            .next()
            .unwrap_or_default()
            .trim_start_matches(['#', ' '])
    }

    /// Reads its drawing.
    pub fn maze(self) -> Maze {
        mazeref_maze::parse(self.text.as_bytes()).expect("a test reads every built-in maze")
    }
}

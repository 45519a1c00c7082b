//! The wording that the terminal, the pictures and the pages share.

use mazeref_maze::Maze;
use mazeref_protocol::Outcome;

/// Steps that are named, before the rest are only counted.
const NAMED_STEPS: usize = 5;

pub(crate) fn size(maze: &Maze) -> String {
    format!("{}×{}", maze.width(), maze.height())
}

/// What the bot did, to follow its name.
pub(crate) fn verb(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Finished => "finished",
        Outcome::OutOfSteps => "ran out of steps",
        Outcome::Timeout => "ran out of time",
        Outcome::Crashed => "crashed",
        Outcome::ProtocolError => "broke the protocol",
        Outcome::MemoryLimit => "ran out of memory",
        Outcome::LaunchFailed => "could not be started",
        _ => outcome.as_str(),
    }
}

/// As in "at steps 3, 8".
pub(crate) fn at_steps(steps: &[u32]) -> String {
    let named: Vec<_> = steps.iter().take(NAMED_STEPS).map(u32::to_string).collect();
    let named = named.join(", ");
    match steps.len() {
        1 => format!("at step {named}"),
        all if all <= NAMED_STEPS => format!("at steps {named}"),
        all => format!("at steps {named} and {} more", all - NAMED_STEPS),
    }
}

pub(crate) fn explored(cells: usize, maze: &Maze) -> String {
    let area = maze.area();
    // Rounded down, so that 100% means every cell.
    format!(
        "{}% of the maze ({cells} of {area} cells)",
        cells * 100 / area
    )
}

//! Samples and measures that the tests share.

use mazeref_maze::{Cell, Format, Generator, Heading, Maze, Reading, Rotation, Style, parse};

pub(crate) fn generated(style: Style, width: u16, height: u16, seed: u64) -> Maze {
    Generator::new(style, width, height, seed)
        .unwrap()
        .generate()
}

/// Whether keeping either hand on the wall leads to the goal.
pub(crate) fn wall_follower_finishes(maze: &Maze) -> bool {
    [Rotation::Left, Rotation::Right].into_iter().any(|hand| {
        let (mut cell, mut heading) = (maze.start(), Heading::North);
        (0..4 * maze.area()).any(|_| {
            let aside = heading.turned(hand);
            let preferred = [aside, heading, aside.reversed(), heading.reversed()];
            if let Some(side) = preferred.into_iter().find(|&side| maze.is_open(cell, side)) {
                (cell, heading) = (maze.neighbour(cell, side).unwrap(), side);
            }
            maze.is_goal(cell)
        })
    })
}

/// The cells in the longest straight.
pub(crate) fn longest_straight(maze: &Maze) -> usize {
    let from = |cell| Heading::ALL.map(|heading| maze.ray(cell, heading).count() + 1);
    maze.cells().flat_map(from).max().unwrap()
}

/// Whether, with the best race blocked halfway, another is at most a quarter slower.
pub(crate) fn has_rival_route(maze: &Maze) -> bool {
    let race: Vec<Cell> = maze.best_race().unwrap();
    let mut blocked = maze.clone();
    for side in Heading::ALL {
        blocked.set_open(race[race.len() / 2], side, false);
    }
    let best = maze.optimal_race_steps().unwrap();
    blocked
        .optimal_race_steps()
        .is_some_and(|rival| rival * 4 <= best * 5)
}

pub(crate) fn median(values: impl Iterator<Item = usize>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable();
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) as f64 / 2.0
}

/// One 3×3 maze with no symmetry, in each text format.
pub(crate) const DRAWING: &str = "\
o---o---o---o
|           |
o   o---o   o
|   | G |   |
o   o   o   o
| S |       |
o---o---o---o
";
pub(crate) const UDACITY: &str = "3\n1,5,6\n3,4,10\n9,5,12\n";
pub(crate) const NUM: &str = "\
0 0 0 1 1 1
0 1 0 1 0 1
0 2 1 0 0 1
1 0 0 0 1 1
1 1 1 1 0 1
1 2 1 0 1 0
2 0 0 1 1 0
2 1 0 1 0 1
2 2 1 1 0 0
";

#[track_caller]
pub(crate) fn read(bytes: impl AsRef<[u8]>) -> Maze {
    let bytes = bytes.as_ref();
    parse(bytes).unwrap_or_else(|error| panic!("{error}\nin:\n{}", bytes.escape_ascii()))
}

/// The maze's format and notes, once it is known to be this maze.
#[track_caller]
pub(crate) fn read_as(maze: &Maze, file: impl AsRef<[u8]>) -> (Format, String) {
    assert_eq!(&read(&file), maze, "{}", file.as_ref().escape_ascii());
    let reading = Reading::of(file.as_ref()).unwrap();
    (reading.format, reading.notes.join("\n"))
}

pub(crate) fn text(maze: &Maze, format: Format) -> String {
    String::from_utf8(format.write(maze).unwrap()).unwrap()
}

/// Also checks that the damage does not make the maze pass for some other kind of file.
#[track_caller]
pub(crate) fn refusal(bytes: impl AsRef<[u8]>) -> String {
    let error = parse(bytes.as_ref()).unwrap_err();
    assert!(!error.is_foreign(), "{error}");
    error.to_string()
}

#[track_caller]
pub(crate) fn says(bytes: impl AsRef<[u8]>, expected: &str) {
    let message = refusal(bytes);
    assert!(message.contains(expected), "no {expected:?} in:\n{message}");
}

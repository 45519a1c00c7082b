//! What holds for any maze, and for any bytes.

use mazeref_maze::{Cell, Format, Heading, Maze, Style, parse};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::support::{generated, read, refusal, text, wall_follower_finishes};

/// Random walls, with the classic start and goal.
fn walls(size: impl Strategy<Value = (u16, u16)>) -> impl Strategy<Value = Maze> {
    (size, vec(any::<[bool; 2]>(), 1..300)).prop_map(|((width, height), open)| {
        let mut maze = Maze::walled(width, height).unwrap();
        for (cell, &[north, east]) in maze.cells().zip(open.iter().cycle()) {
            maze.set_open(cell, Heading::North, north);
            maze.set_open(cell, Heading::East, east);
        }
        maze
    })
}

fn marked() -> impl Strategy<Value = Maze> {
    (
        walls((1..12u16, 1..12u16)),
        any::<Index>(),
        vec(any::<Index>(), 1..5),
    )
        .prop_map(|(maze, start, goal)| {
            let cells: Vec<Cell> = maze.cells().collect();
            let goal = goal.iter().map(|index| *index.get(&cells)).collect();
            maze.with_ends(*start.get(&cells), goal).unwrap()
        })
}

/// A maze, and its file in a format that can hold it.
fn file() -> impl Strategy<Value = (Maze, Vec<u8>)> {
    prop_oneof![
        (marked(), Just(Format::Drawing)),
        (
            walls((1..13u16).prop_map(|side| (side, side))),
            Just(Format::Udacity)
        ),
        (walls((1..9u16, 1..9u16)), Just(Format::Num)),
        (
            walls((1..33u16).prop_map(|side| (side, side))),
            Just(Format::Binary)
        ),
        (
            marked().prop_filter("a block has one mark", |maze| !maze.is_goal(maze.start())),
            Just(Format::Blocks)
        ),
        (walls((1..18u16, 1..18u16)), Just(Format::Underscores)),
        (walls((1..18u16, 1..18u16)), Just(Format::Hex)),
        (walls((1..18u16, 1..18u16)), Just(Format::CArray)),
    ]
    .prop_map(|(maze, format)| (maze.clone(), format.write(&maze).unwrap()))
}

fn byte() -> impl Strategy<Value = u8> {
    prop_oneof![
        any::<u8>(),
        select(&b"0123456789,; \t\r\n#o+.-|SGe_*?afx{}[]/\"\0"[..])
    ]
}

/// A maze that is read must be whole, and an error must be fit to print.
fn read_or_refuse(bytes: &[u8]) {
    match parse(bytes) {
        Ok(maze) => assert_eq!(read(Format::Drawing.write(&maze).unwrap()), maze),
        Err(error) => assert!(
            !error
                .to_string()
                .contains(|c: char| c.is_control() && c != '\n')
        ),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn each_format_round_trips((maze, bytes) in file()) {
        prop_assert_eq!(read(bytes), maze);
    }

    #[test]
    fn arbitrary_bytes_never_panic_a_reader(bytes in vec(byte(), 0..300)) {
        read_or_refuse(&bytes);
    }

    #[test]
    fn mutated_files_never_panic_a_reader(
        (_, mut bytes) in file(),
        edits in vec((any::<Index>(), 0..4usize, vec(byte(), 0..3)), 1..5),
    ) {
        for (place, removed, inserted) in edits {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + removed), inserted);
        }
        read_or_refuse(&bytes);
    }

    /// These formats give each wall twice, so no slip in one digit can pass unseen.
    #[test]
    fn a_wrong_digit_in_a_grid_is_reported_as_damage(
        format in select(&[Format::Hex, Format::CArray][..]),
        (side, seed) in (6..17u16, any::<u64>()),
        (place, change) in (any::<Index>(), 1..16u32),
    ) {
        let mut file = text(&generated(Style::Division, side, side, seed), format);
        let digits: Vec<_> = match format {
            Format::Hex => file.match_indices(' ').map(|(at, _)| at + 1).collect(),
            _ => file.match_indices("0x0").map(|(at, _)| at + 3).collect(),
        };
        let at = *place.get(&digits);
        let wrong = u32::from_str_radix(&file[at..=at], 16).unwrap() ^ change;
        file.replace_range(at..=at, &format!("{wrong:x}"));
        let message = refusal(&file);
        prop_assert!(message.contains("has a wall") || message.contains("has a hole"), "{}", message);
    }

    #[test]
    fn generated_mazes_keep_their_guarantees(
        style in select(&Style::ALL[..]),
        (width, height) in (3..18u16, 3..18u16),
        seed: u64,
    ) {
        prop_assume!(style != Style::Contest || width.min(height) >= 5);
        let maze = generated(style, width, height, seed);
        let analysis = maze.analyse();
        prop_assert_eq!((maze.width(), maze.height()), (width, height));
        prop_assert!(maze.distances().iter().all(Option::is_some));
        prop_assert_eq!(analysis.departures, []);
        match style {
            Style::Contest => prop_assert!(analysis.loops > 0 && !wall_follower_finishes(&maze)),
            Style::Perfect => prop_assert!(analysis.loops == 0 && wall_follower_finishes(&maze)),
            Style::Division => {}
        }
    }
}

#[test]
fn the_largest_and_the_thinnest_mazes_round_trip() {
    let largest = generated(Style::Division, 256, 256, 1);
    for format in Format::ALL {
        assert!(read(format.write(&largest).unwrap()) == largest, "{format}");
    }
    for (width, height) in [(1, 1), (1, 256), (256, 1)] {
        let maze = Maze::walled(width, height).unwrap();
        for format in Format::ALL
            .into_iter()
            .filter(|format| format.write(&maze).is_ok())
        {
            assert_eq!(read(format.write(&maze).unwrap()), maze);
        }
    }
}

//! A maze's file, in any format.

#![no_main]

use libfuzzer_sys::fuzz_target;
use mazeref_fuzz::text::{assert_printable, windows_copies};
use mazeref_maze::{Format, Maze, Reading, parse};

fuzz_target!(|bytes: &[u8]| {
    let reading = Reading::of(bytes);
    match &reading {
        Ok(reading) => {
            reading.notes.iter().for_each(|note| assert_printable(note));
            assert_whole(&reading.maze);
        }
        Err(error) => assert_printable(&error.to_string()),
    }
    let reading = reading.ok();
    if reading
        .as_ref()
        .is_none_or(|it| it.format != Format::Binary)
    {
        let maze = reading.map(|it| it.maze);
        for copy in windows_copies(bytes) {
            assert_eq!(parse(&copy).ok(), maze, "saved on Windows");
        }
    }
});

fn assert_whole(maze: &Maze) {
    // One format for each maze, as all eight would take most of the time.
    let format = Format::ALL[maze.checksum() as usize / 16 % Format::ALL.len()];
    let file = format.write(maze).or_else(|_| Format::Drawing.write(maze));
    assert_eq!(&parse(&file.unwrap()).unwrap(), maze, "as {format}");

    let (steps, cells) = (maze.optimal_race_steps(), maze.shortest_path_cells());
    assert_eq!(steps.is_some(), cells.is_some());
}

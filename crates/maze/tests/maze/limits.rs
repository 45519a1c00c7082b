//! What is not one maze, and what a format cannot hold.

use mazeref_maze::{Cell, Format, Maze, Style, parse};

use crate::support::{DRAWING, NUM, UDACITY, generated, read, refusal, says, text};

#[test]
fn two_mazes_in_a_file_are_never_read_as_one_of_them() {
    let other = generated(Style::Perfect, 5, 5, 1);
    for first in [DRAWING, UDACITY, NUM] {
        for format in [Format::Drawing, Format::Udacity, Format::Num] {
            refusal(format!("{first}\nNext\n{}", text(&other, format)));
            refusal(format!("{}\n{first}", text(&other, format)));
        }
    }
    assert_eq!(read(format!("{DRAWING}{UDACITY}")), read(DRAWING));

    let one = generated(Style::Contest, 6, 6, 1);
    let formats = [
        Format::Blocks,
        Format::Underscores,
        Format::Hex,
        Format::CArray,
    ];
    for first in formats {
        for second in formats {
            let both = format!("{}\nNext\n{}", text(&one, first), text(&other, second));
            let message = parse(both.as_bytes()).unwrap_err().to_string();
            assert!(message.contains("more than one maze"), "{both}\n{message}");
        }
    }
}

#[test]
fn a_file_may_be_4_mib_and_no_more() {
    let padded = |length: usize| format!("{UDACITY}#{}", "x".repeat(length - UDACITY.len() - 1));
    assert_eq!(read(padded(4 << 20)), read(UDACITY));
    says(padded((4 << 20) + 1), "over the limit of 4 MiB");
}

#[test]
fn other_kinds_of_file_are_foreign_but_an_empty_one_is_not() {
    let licence = format!(
        "Licence\n2004\n{}",
        "You may do as you like with 1 or 2 copies.\n".repeat(30)
    );
    let files: [&[u8]; 7] = [
        b"file\twidth\theight\nold/a.maz\t16\t16\nold/b.maz\t16\t16\n",
        b"rank,bot,matches,finished,score\n1,scout,9,9,20.5\n2,mine,9,8,31.0\n",
        b"# Mazes\n\n| name | size |\n|---|---|\n| first | 16 |\n",
        b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0\0\0\x01\0\x08\x06",
        b"{\"width\": 16}",
        licence.as_bytes(),
        &vec![b'x'; 5 << 20],
    ];
    for (index, file) in files.into_iter().enumerate() {
        assert!(parse(file).unwrap_err().is_foreign(), "file {index}");
    }
    says("", "the file is empty");
    says("\u{feff}\r\n", "the file is empty");
}

#[test]
fn control_codes_in_a_file_do_not_reach_the_message() {
    for file in [
        UDACITY.replace('4', "\x1b[2J\u{202e}"),
        DRAWING.replace('G', "\x1b"),
    ] {
        assert!(!refusal(file).contains(['\x1b', '\u{202e}']));
    }
}

#[test]
fn a_format_refuses_a_maze_and_lists_all_that_it_would_lose() {
    let maze = Maze::walled(16, 8).unwrap();
    let moved = maze
        .clone()
        .with_ends(Cell::new(1, 2), vec![Cell::new(0, 0)])
        .unwrap();
    assert_eq!(
        Format::Udacity.write(&moved).unwrap_err().to_string(),
        "\
the udacity format cannot hold this maze
  it holds only squares, and the maze is 16×8
  it cannot mark a start, so the start would move from (1, 2) to (0, 0)
  it cannot mark a goal, so the goal would become the centre cells
  help: the drawing format holds any maze"
    );
    let holding = |maze| Format::ALL.map(|format| format.write(maze).is_ok());
    assert_eq!(
        holding(&maze),
        [true, false, true, false, true, true, true, true]
    );
    assert_eq!(
        holding(&moved),
        [true, false, false, false, true, false, false, false]
    );
}

//! Hex grids, C arrays and binary squares: a number for each cell, in an order that is left open.

use mazeref_maze::{Cell, Format, Heading, Maze, Style};

use crate::support::{DRAWING, generated, read, read_as, says, text};

const USUAL: [u8; 4] = [1, 2, 4, 8];

fn sample() -> Maze {
    generated(Style::Contest, 8, 8, 1)
}

/// Lines of the sample's cells, with these bits for walls to the north, east, south and west.
fn lines(cell: fn(u16, u16) -> [u16; 2], bits: [u8; 4], spell: fn(u8) -> String) -> Vec<String> {
    let maze = sample();
    let walls = |cell: Cell| {
        let sides = Heading::ALL.into_iter().zip(bits);
        spell(
            sides
                .filter(|&(side, _)| !maze.is_open(cell, side))
                .map(|(_, bit)| bit)
                .sum(),
        )
    };
    let line = |line| {
        (0..8)
            .map(|along| walls(cell(line, along).into()))
            .collect()
    };
    (0..8).map(line).collect()
}

fn rows(line: u16, along: u16) -> [u16; 2] {
    [along, 7 - line]
}

fn columns(line: u16, along: u16) -> [u16; 2] {
    [line, along]
}

fn digit(walls: u8) -> String {
    format!("{walls:x} ")
}

#[test]
fn the_formats_agree_on_which_way_is_north() {
    let maze = read(DRAWING);
    assert_eq!(text(&maze, Format::Hex), "0\n3\n3\n9 5 3\na b a\ne c 6\n");
    assert_eq!(
        Format::Binary.write(&maze).unwrap(),
        [14, 10, 9, 12, 11, 5, 6, 10, 3]
    );
    let array = text(&maze, Format::CArray);
    assert!(
        array.contains("maze[3][3] = {\n    {0x0E, 0x0A, 0x09},\n"),
        "{array}"
    );
}

#[test]
fn hex_may_be_spelled_in_any_usual_way_with_or_without_a_header() {
    let spellings: [fn(u8) -> String; 5] = [
        digit,
        |walls| format!("{walls:02X}\t"),
        |walls| format!("{walls:#04x}, "),
        |walls| format!("{walls:x}"),
        |walls| format!("\"{walls:x}\";"),
    ];
    for spell in spellings {
        for header in ["", "0\n8\n8\n", "8 8\n", "8\n", "Finals\n"] {
            let file = format!(
                "{header}{}\n12 05 2013\nA fine maze",
                lines(rows, USUAL, spell).join("\n")
            );
            assert_eq!(read_as(&sample(), file), (Format::Hex, String::new()));
        }
    }
}

#[test]
fn another_order_or_meaning_is_worked_out_and_noted() {
    let hex = |cell, bits| lines(cell, bits, digit).join("\n");
    for (file, expected) in [
        (
            hex(columns, USUAL),
            "read as columns, each from the south, since",
        ),
        (
            hex(|y, x| [x, y], USUAL),
            "read as rows, the southern first, since",
        ),
        (
            hex(|x, y| [x, 7 - y], USUAL),
            "read as columns, each from the north, since",
        ),
        (
            hex(rows, [2, 1, 8, 4]),
            "first, with walls 1 east, 2 north, 4 west, 8 south",
        ),
        (
            hex(rows, [8, 2, 4, 1]),
            "first, with walls 1 west, 2 east, 4 south, 8 north",
        ),
        (
            hex(columns, [8, 4, 2, 1]),
            "from the south, with walls 1 west, 2 south",
        ),
        (
            lines(rows, USUAL, |walls| digit(walls ^ 15)).join("\n"),
            "with open sides 1 north",
        ),
    ] {
        let (_, note) = read_as(&sample(), file);
        assert!(note.contains(expected), "{note}");
    }
}

#[test]
fn of_two_sound_readings_the_documented_one_is_taken_with_a_note() {
    // Corridors that never meet are as sound from the south as from the north.
    let (_, note) = read_as(
        &read("+-+-+\n|   |\n+-+-+\n| | |\n+-+-+"),
        "0\n2\n2\nd 7\nf f\n",
    );
    assert!(
        note.ends_with("another maze as rows, the southern first"),
        "{note}"
    );
}

#[test]
fn an_array_may_be_declared_in_any_usual_way() {
    let spellings: [fn(u8) -> String; 5] = [
        |walls| format!("{walls:#04X}, "),
        |walls| format!("{walls},"),
        |walls| format!("{walls}u /* {{1}} */,"),
        |walls| format!("{walls:#06b},"),
        |walls| format!("B{walls:04b},"),
    ];
    for spell in spellings {
        let lines = lines(columns, USUAL, spell);
        for file in [
            format!(
                "int 8x8_maz[] ={{\n{}\n}};\n/* the end */",
                lines.join("\n")
            ),
            format!("const uint8_t m[N * N] PROGMEM = {{{}}};", lines.concat()),
            format!("byte m[8][8] =\n{{\n{{{}}}\n}};", lines.join("}, // x\n{")),
            format!("m = [\n[{}]]", lines.join("],  # x\n[")),
            format!(
                "#pragma once\n#define N 8\nint dx[] = {{0, 1, 0, 2}};\nint m[] = {{{}}};\nint seen[N] = {{0}};",
                lines.concat()
            ),
        ] {
            assert_eq!(read_as(&sample(), file), (Format::CArray, String::new()));
        }
    }
    let strings = lines(rows, USUAL, |walls| format!("{walls:x}")).join("\",\n\"");
    read_as(&sample(), format!("char m[8][9] = {{\"{strings}\",}};"));
}

#[test]
fn a_drawing_in_a_comment_is_checked_against_the_array() {
    let file = |drawn| {
        format!(
            "/* finals\n{}*/\n{}",
            text(drawn, Format::Drawing),
            text(&sample(), Format::CArray)
        )
    };
    let (same, other) = (sample(), generated(Style::Contest, 8, 8, 2));
    assert_eq!(read_as(&same, file(&same)), (Format::CArray, String::new()));
    let (format, note) = read_as(&other, file(&other));
    assert!(
        format == Format::Drawing && note.contains("not the array"),
        "{note}"
    );
}

#[test]
fn damaged_grids_are_placed() {
    let hex = text(&sample(), Format::Hex);
    for (from, to, expected) in [
        (
            "\ne ",
            "\n6 ",
            "line 11, column 1: the border has a hole: cell (0, 0) is open to the west",
        ),
        (
            "\ne ",
            "\ng ",
            "line 11, column 1: found \"g\" where a cell's walls belong",
        ),
        (
            "\ne ",
            "\n",
            "this row is too short: it has 7 values, and the others have 8",
        ),
        (
            "8\n8\n",
            "8\n9\n",
            "the header gives the size as 8×9, but the grid is 8×8",
        ),
    ] {
        let (above, below) = hex.rsplit_once(from).unwrap();
        says(format!("{above}{to}{below}"), expected);
    }
    let array = format!(
        "int m[] = {{\n{}}};",
        lines(columns, USUAL, |walls| format!("{walls},")).join("\n")
    );
    for (to, expected) in [
        (
            "6,",
            "line 2, column 1: the border has a hole: cell (0, 0) is open to the west",
        ),
        ("0xFE,", "line 2, column 1: found \"0xFE\""),
        ("", "there are 63 values, which do not fill a square"),
    ] {
        says(array.replacen("14,", to, 1), expected);
    }
    says(array.replace("};", ""), "never closed");
}

#[test]
fn a_binary_maze_is_any_square_but_a_classic_one_that_was_cut_is_not() {
    let maze = generated(Style::Contest, 32, 32, 1);
    let mut bytes = Format::Binary.write(&maze).unwrap();
    assert_eq!(read_as(&maze, &bytes), (Format::Binary, String::new()));
    bytes[64] &= !4;
    says(bytes, "byte 64: the border has a hole: cell (2, 0)");
    let classic = Format::Binary.write(&generated(Style::Contest, 16, 16, 1));
    says(&classic.unwrap()[..225], "this file has 225");
}

//! A bad file is refused, with its place and its cause.

use mazeref_maze::{Format, Style};

use crate::support::{DRAWING, NUM, UDACITY, generated, refusal, says};

fn binary() -> Vec<u8> {
    Format::Binary
        .write(&generated(Style::Contest, 16, 16, 1))
        .unwrap()
}

#[test]
fn one_sided_walls_are_all_listed_with_both_cells_and_the_first_line_is_shown() {
    assert_eq!(
        refusal("A title\r\n\r\n3\r\n1,5,6\r\n3,15,10\r\n9,5,12"),
        "\
line 4, column 3: cell (0, 1) has a wall to the east, but cell (1, 1) is open to the west
  line 4: 1,5,6
            ^
  also line 5, column 6: cell (1, 2) has a wall to the south, but cell (1, 1) is open to the north
  also line 6, column 3: cell (2, 1) has a wall to the west, but cell (1, 1) is open to the east
  help: a wall belongs to both of its cells: give it to both, or to neither"
    );
}

#[test]
fn a_long_list_is_capped_and_a_long_line_is_cut_round_the_place() {
    let row = "15,".repeat(200) + "\n";
    let message = refusal(format!("200\n{}", row.repeat(200).replacen("15", "7", 1)));
    assert_eq!(message.matches("has a hole").count(), 20);
    assert!(message.contains("and 779 more"), "{message}");

    let row = "0,".repeat(100) + "x," + &"0,".repeat(99);
    let message = refusal(format!("200\n{row}"));
    let lines: Vec<_> = message.lines().collect();
    let column = |line: &str, wanted| line.chars().position(|c| c == wanted).unwrap();
    assert_eq!(column(lines[1], 'x'), column(lines[2], '^'));
    assert!(lines[1].len() < 160 && lines[1].ends_with('…'), "{message}");
}

#[test]
fn udacity_mistakes_are_placed() {
    for (from, to, expected) in [
        (
            "1,5,6",
            "1,5,7",
            "line 2, column 5: the border has a hole: cell (0, 2) is open to the north",
        ),
        (
            "3,4,10",
            "3,4",
            "line 3, column 4: the row for x = 1 is too short: it has 2 values",
        ),
        (
            "1,5,6",
            "1",
            "line 2, column 2: the row for x = 0 is too short",
        ),
        (
            "3,4,10",
            "3,4,10,0",
            "line 3, column 8: the row for x = 1 is too long",
        ),
        (
            "3,4,10",
            "3,16,10",
            "line 3, column 3: cell (1, 1) is \"16\"",
        ),
        ("3,4,10", "3,-4,10", "cell (1, 1) is \"-4\""),
        ("3,4,10", "3,4.5,10", "cell (1, 1) is \"4.5\""),
        ("3,4,10", "3,NaN,10", "cell (1, 1) is \"NaN\""),
        ("1,5,6", "l,5,6", "line 2, column 1: cell (0, 0) is \"l\""),
        ("9,5,12", "9,five,c", "cell (2, 2) is \"c\""),
        ("9,5,12\n", "", "the file ends before the row for x = 2"),
        (
            "1,5,6\n3,4,10\n9,5,12\n",
            "",
            "the file ends before the row for x = 0",
        ),
        (
            "12\n",
            "12\n0,0,0\n",
            "line 5, column 1: the size is 3, so this row is one too many",
        ),
        ("3\n", "", "line 1, column 1: the size is missing"),
        (
            "3\n",
            "257\n",
            "the size is \"257\", but a maze is 1 to 256",
        ),
        ("3\n", "0\n", "the size is \"0\""),
        ("3\n", "99999999999999999999\n", "but a maze is 1 to 256"),
    ] {
        says(UDACITY.replacen(from, to, 1), expected);
    }
    says(UDACITY.replace(',', "\n"), "the row for x = 0 is too short");
}

#[test]
fn num_mistakes_are_placed() {
    for (from, to, expected) in [
        (
            "1 1 1 1 0 1",
            "1 1 1 0 0 1",
            "line 8, column 11: cell (2, 1) has a wall to the west, but cell (1, 1)",
        ),
        (
            "0 0 0 1 1 1",
            "0 0 0 1 0 1",
            "line 1, column 9: the border has a hole: cell (0, 0) is open to the south",
        ),
        (
            "0 0 0 1 1 1",
            "0 0 0",
            "line 1, column 6: this row is too short",
        ),
        (
            "2 2 1 1 0 0",
            "2 2 1",
            "line 9, column 6: this row is too short",
        ),
        (
            "1 1 1 1 0 1",
            "1 1 2 1 0 1",
            "line 5, column 5: the north side of cell (1, 1) is \"2\"",
        ),
        (
            "1 1 1 1 0 1",
            "1 256 1 1 0 1",
            "line 5, column 3: Y is \"256\"",
        ),
        ("0 0 0 1 1 1", "o 0 0 1 1 1", "line 1, column 1: X is \"o\""),
        (
            "1 1 1 1 0 1\n",
            "",
            "line 5, column 1: cell (1, 1) has no row",
        ),
        (
            "1 1 1 1 0 1",
            "1 0 1 1 0 1",
            "cell (1, 0) was already given on line 4",
        ),
        ("\n", " note\n", "line 1, column 13: this row is too long"),
    ] {
        says(NUM.replace(from, to), expected);
    }
}

#[test]
fn drawing_mistakes_are_placed() {
    for (from, to, expected) in [
        (
            "o---o---o---o\n|   ",
            "o---o   o---o\n|   ",
            "line 1, column 6: the border has a hole: cell (1, 2)",
        ),
        (
            "| S |       |",
            "| S |",
            "line 6, column 13: the border has a hole: cell (2, 0) is open to the east",
        ),
        (
            "| S |",
            "  S |",
            "line 6, column 1: the border has a hole: cell (0, 0) is open to the west",
        ),
        (
            "o   o---o   o",
            "o   o---o",
            "line 3, column 10: this row is too short",
        ),
        (
            "| G |   |",
            "| G |   |   |",
            "line 4, column 14: this row is too long",
        ),
        (
            "| G |   |",
            "| G  |  |",
            "line 4, column 10: found '|' where S, G or a space belongs",
        ),
        ("G", "E", "line 4, column 7: found 'E'"),
        (
            "G",
            "S",
            "line 4, column 7: cell (1, 1) is marked as the start, but so is cell (0, 0)",
        ),
        (
            "o   o---o",
            "o   o- -o",
            "line 3, column 6: the wall to the north of cell (1, 1) is only partly",
        ),
        (
            "o   o---o   o\n",
            "",
            "line 3, column 1: a row of posts belongs here",
        ),
        (
            "|   | G |   |\n",
            "",
            "line 4, column 1: a row of cells belongs here",
        ),
        (
            "|\no---o---o---o\n",
            "|\n",
            "line 6, column 14: the drawing ends without its south border",
        ),
        (
            "o---o---o---o\n|   ",
            "o---x---o---o\n|   ",
            "line 1, column 5: found 'x' where a post belongs",
        ),
        ("o", "*", "a row of posts belongs here"),
    ] {
        says(DRAWING.replace(from, to), expected);
    }
    let wide = format!("+{0}\n|{1}\n+{0}", "-+".repeat(257), " |".repeat(257));
    says(wide, "the maze is 257×1, and the limit is 256");
}

#[test]
fn binary_mistakes_are_placed() {
    let with = |offset: usize, byte| {
        let mut bytes = binary();
        bytes[offset] = byte;
        bytes
    };
    says(
        with(0, 6),
        "byte 0: the border has a hole: cell (0, 0) is open to the west",
    );
    says(with(18, 200), "byte 18: cell (1, 2) is \"200\"");
    says(
        [b"a long title ".repeat(20), binary()].concat(),
        "this file has 516",
    );
    says(
        [&b"1 1 x\n1 1 x\n"[..], &binary()].concat(),
        "this file has 268",
    );
    says(&binary()[..255], "exactly 256 bytes, and this file has 255");
    says([binary(), b"\r\n".into()].concat(), "this file has 258");
    says(
        binary().iter().map(|byte| byte | 0xf0).collect::<Vec<_>>(),
        "byte 0: cell (0, 0) is \"254\"",
    );
}

#[test]
fn a_mix_up_that_explains_everything_is_named() {
    says(
        "3\n1,3,9\n5,4,5\n6,10,12",
        "valid maze if it were transposed; in the udacity format",
    );
    says("3\n6,10,12\n5,4,5\n1,3,9", "with the northern row first");
    says(
        "3\n14,10,9\n12,11,5\n6,10,3",
        "valid maze if the bits meant walls",
    );
    says(
        "3\n14,12,6\n10,11,10\n9,5,3",
        "if it were transposed, and the bits meant walls",
    );
    says("0 0 0 1 1 1\n1 0 1 1 0 1", "X, the column, comes before Y");
    says("0 0 1 0 0 0\n0 1 0 0 1 0", "if 1 meant an open side");
    says(
        binary().iter().map(|byte| byte ^ 15).collect::<Vec<_>>(),
        "if the bits meant open sides",
    );
    assert!(!refusal(UDACITY.replace("10", "11")).contains("valid maze"));
}

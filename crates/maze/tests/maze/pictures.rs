//! Blocks, underscores, and what real drawings have on their posts and walls.

use mazeref_maze::{Cell, Format, Maze, Style};

use crate::support::{DRAWING, generated, read, read_as, says, text};

/// The maze of [`DRAWING`].
const BLOCKS: &str = "\
#######
#     #
# ### #
# # # #
# # # #
# #   #
#######
";
const UNDERSCORES: &str = " _____\n|  _  |\n| | | |\n|_|___|\n";

const SQUARE: &str = "\
+---+---+---+
|           |
+   +   +   +
|           |
+   +   +   +
|           |
+---+---+---+
";

fn silently(format: Format) -> (Format, String) {
    (format, String::new())
}

#[test]
fn blocks_may_be_of_several_characters_with_rules_and_notes_round_them() {
    let maze = read(DRAWING);
    for (block, floor) in [("#", " "), ("*", " "), ("X", "."), ("█", " "), ("1", "0")] {
        let file = BLOCKS.replace('#', block).replace(' ', floor);
        assert_eq!(read_as(&maze, file), silently(Format::Blocks));
    }
    for note in [
        "# Finals",
        "############",
        "#",
        "* best: 12 cells",
        "# S to G",
    ] {
        read_as(&maze, format!("{note}\n{BLOCKS}{note}\n"));
    }
}

#[test]
fn blocks_may_be_a_matrix_with_separators() {
    for (block, floor, separator) in [("1", "0", " "), ("1", "0", ", "), ("#", " ", " ")] {
        let row = |line: &str| {
            let blocks = line.chars().map(|c| if c == '#' { block } else { floor });
            blocks.collect::<Vec<_>>().join(separator) + "\n"
        };
        let file: String = BLOCKS.lines().map(row).collect();
        assert_eq!(read_as(&read(DRAWING), file), silently(Format::Blocks));
    }
}

#[test]
fn blocks_take_marks_and_a_closed_off_cell_may_be_filled() {
    let marked = read(BLOCKS.replace("#     #", "#S   g#"));
    assert_eq!(
        (marked.start(), marked.goal()),
        (Cell::new(0, 2), &[Cell::new(2, 2)][..])
    );
    assert_eq!(
        read("#######\n#   ###\n# G ###\n#   ###\n#######")
            .goal()
            .len(),
        4
    );
}

#[test]
fn damaged_blocks_are_placed() {
    let file = text(&generated(Style::Contest, 5, 5, 1), Format::Blocks);
    for (from, to, expected) in [
        (
            "###########",
            "### #######",
            "line 1, column 4: the border has a hole",
        ),
        (
            "#S#",
            "#?#",
            "line 10, column 2: found '?' where S, G or a space",
        ),
        ("#S#", "#S", "line 10, column 11: this row is too short"),
        (
            "#S#",
            "###",
            "cell (0, 0) is a block, but not all of its sides are",
        ),
        (
            "###########\n",
            "",
            "11 across and 10 down, but both must be odd",
        ),
        ("G", "S", "is marked as the start, but so is"),
    ] {
        says(file.replacen(from, to, 1), expected);
    }
}

#[test]
fn underscores_may_lack_the_north_border_and_draw_their_posts_or_not() {
    let maze = read(DRAWING);
    for north in [
        " _____\n",
        "_______\n",
        " _ _ _\n",
        "",
        "Finals\n______________\n",
    ] {
        for rows in ["|  _  |\n| | | |\n|_|_ _|\n", "| ___ |\n| | | |\n|_|___|\n"] {
            let file = format!("{north}{rows}\nSet by the club_1999 | 12 cells\n");
            assert_eq!(read_as(&maze, file), silently(Format::Underscores));
        }
    }
}

#[test]
fn underscores_say_what_they_leave_open() {
    let maze = generated(Style::Contest, 6, 6, 1);
    let file = text(&maze, Format::Underscores);
    let cut: Vec<_> = file.lines().skip(2).collect();
    let (_, note) = read_as(&read(cut.join("\n")), cut.join("\n"));
    assert!(note.contains("6×5; with no north border"), "{note}");

    for floor in [2, 3] {
        let stretch = |line: &str| {
            let copies = line.chars().zip([1, floor].into_iter().cycle());
            copies
                .map(|(c, times)| c.to_string().repeat(times))
                .collect::<String>()
                + "\n"
        };
        read_as(&maze, file.lines().map(stretch).collect::<String>());
    }
    let (_, note) = read_as(&Maze::blank(2, 1).unwrap(), " ___\n|___|\n");
    assert!(note.contains("it would be 1×1"), "{note}");
}

#[test]
fn damaged_underscores_are_placed() {
    for (from, to, expected) in [
        (
            " _____",
            " __ __",
            "line 1, column 4: the border has a hole: cell (1, 2)",
        ),
        (
            "|___|",
            "| __|",
            "line 4, column 4: the border has a hole: cell (1, 0)",
        ),
        (
            "|  _  |",
            "| _  |",
            "line 2, column 7: this row is too short",
        ),
        (
            "|  _  |",
            "|| _  |",
            "line 2, column 2: found '|' where a _ or a space",
        ),
    ] {
        says(UNDERSCORES.replacen(from, to, 1), expected);
    }
}

#[test]
fn a_g_on_a_post_is_a_goal_of_four_cells_and_another_letter_is_a_post() {
    let lettered = |letter| SQUARE.replacen("+   +   +", &format!("+   {letter}   +"), 1);
    let goal = [[0, 1], [0, 2], [1, 1], [1, 2]].map(Cell::from);
    assert_eq!(read(lettered('G')).goal(), goal);
    assert_eq!(read(lettered('g')).goal(), goal);
    let (_, note) = read_as(&read(SQUARE), lettered('X'));
    assert!(note.contains("the X on a post"), "{note}");
}

#[test]
fn a_partly_known_maze_is_refused_as_one() {
    for (from, to, expected) in [
        (
            "|       ",
            "|   .   ",
            "line 2, column 5: the maze is only partly known",
        ),
        (
            "+   +",
            "+ . +",
            "the wall to the north of cell (0, 1) is marked as unknown",
        ),
        ("+   +", "+???+", "replace each such mark with a wall"),
    ] {
        says(SQUARE.replacen(from, to, 1), expected);
    }
}

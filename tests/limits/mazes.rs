//! The size of a maze, in the formats that do not state it.

use super::*;

/// Writes a square that has only its border.
type Writer = fn(usize) -> Vec<u8>;

const FORMATS: [(&str, Writer); 5] = [
    ("blocks", blocks),
    ("hex", hex),
    ("c-array", c_array),
    ("underscores", underscores),
    ("binary", binary),
];

fn walls(side: usize, x: usize, y: usize) -> u8 {
    let borders = [y == side - 1, x == side - 1, y == 0, x == 0];
    (0..4).map(|bit| u8::from(borders[bit]) << bit).sum()
}

fn binary(side: usize) -> Vec<u8> {
    let cell = |index| walls(side, index / side, index % side);
    (0..side * side).map(cell).collect()
}

fn c_array(side: usize) -> Vec<u8> {
    let values = Vec::from_iter(binary(side).iter().map(u8::to_string));
    format!("char maze[] = {{{}}};", values.join(",")).into()
}

fn hex(side: usize) -> Vec<u8> {
    let row = |y| String::from_iter((0..side).map(|x| format!("{:x} ", walls(side, x, y))));
    Vec::from_iter((0..side).rev().map(row)).join("\n").into()
}

fn blocks(side: usize) -> Vec<u8> {
    let border = "#".repeat(2 * side + 1) + "\n";
    let cells = format!("#{}#\n", " ".repeat(2 * side - 1));
    let posts = "# ".repeat(side) + "#\n";
    format!("{border}{}{border}", vec![cells; side].join(&posts)).into()
}

fn underscores(side: usize) -> Vec<u8> {
    let rows = format!("|{}|\n", " ".repeat(2 * side - 1)).repeat(side - 1);
    format!(
        "{}\n{rows}|{}_|\n",
        " _".repeat(side),
        "_ ".repeat(side - 1)
    )
    .into()
}

fn read_each(side: usize, verdict: Verdict) {
    let folder = folder();
    for (format, write) in FORMATS {
        folder.write("maze", write(side));
        let ran = folder.run("maze convert maze --to udacity");
        ran.gives(verdict, format);
    }
}

#[test]
fn a_maze_of_256_cells_is_read() {
    read_each(256, (0, "256\n3,7,7,"));
}

#[test]
fn a_maze_of_257_cells_is_told_the_limit() {
    read_each(257, (2, "256 cells each way"));
}

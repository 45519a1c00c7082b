//! The mazes that a bot is checked on.

use mazeref_maze::{Cell, Generator, Maze, Style};
use mazeref_referee::Shapes;

/// A maze that differs from the usual one.
pub(crate) struct Unusual {
    pub(crate) maze: Maze,
    /// So small that a bot that finishes the usual maze has no excuse.
    pub(crate) is_easy: bool,
}

pub(crate) const TO_PLAY_THE_USUAL: &str = "to play this match yourself, `mazeref maze generate --size 12 --seed 1 \
     --out check.txt`, and run with `--maze check.txt --seed 1`";

pub(crate) fn usual() -> Maze {
    generate(Style::Contest, 12, 12)
}

pub(crate) fn unusual(shapes: Shapes) -> Vec<Unusual> {
    let hard = |width, height| Unusual {
        maze: generate(Style::Contest, width, height),
        is_easy: false,
    };
    let easy = |width, height, start, goal| Unusual {
        maze: (generate(Style::Perfect, width, height).with_ends(start, vec![goal]))
            .expect("both are inside"),
        is_easy: true,
    };
    let corner = Cell::new(0, 0);
    match shapes {
        Shapes::Udacity => vec![hard(14, 14), hard(16, 16)],
        Shapes::Any => vec![
            easy(5, 3, corner, Cell::new(4, 0)),
            easy(3, 6, corner, Cell::new(0, 5)),
            hard(22, 18),
            easy(4, 4, Cell::new(3, 3), corner),
        ],
    }
}

pub(crate) fn generate(style: Style, width: u16, height: u16) -> Maze {
    let generator = Generator::new(style, width, height, 1);
    generator.expect("the style has this size").generate()
}

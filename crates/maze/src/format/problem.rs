//! Everything that can be wrong with a maze file, and the cure for each.

use super::{Format, MAX_FILE_BYTES};
use crate::{Cell, Heading, MAX_SIDE};

#[derive(Debug, thiserror::Error)]
pub(super) enum Problem {
    #[error("the file is empty")]
    Empty,
    #[error("this is not a maze in any format that mazeref reads")]
    Foreign,
    #[error("the file is over the limit of {} MiB", MAX_FILE_BYTES >> 20)]
    TooLarge,
    #[error(
        "this is JSON, in which each simulator keeps mazes in a way of its own, and mazeref reads none of them"
    )]
    Json,
    #[error("the file holds more than one maze")]
    TwoMazes,

    #[error("cell {walled} has a wall to the {side}, but cell {open} is open to the {}", .side.reversed())]
    OneSided {
        walled: Cell,
        side: Heading,
        open: Cell,
    },
    #[error("the border has a hole: cell {0} is open to the {1}")]
    Hole(Cell, Heading),
    #[error("cell {cell} is {value:?}, which is not a whole number from 0 to 15")]
    SumOfSides {
        cell: Cell,
        value: String,
        format: Format,
    },

    #[error("the size is {0:?}, but a maze is 1 to {MAX_SIDE} cells each way")]
    Size(String),
    #[error("the size is missing before this row")]
    NoSize,
    #[error("the row for x = {x} is too {}: it has {}, but the size is {size}", length(*.found, *.size), values(*.found))]
    RowLength { x: usize, found: usize, size: usize },
    #[error("the size is {size}, but the file ends before the row for x = {found}")]
    TooFewRows { found: usize, size: usize },
    #[error("the size is {0}, so this row is one too many")]
    ExtraRow(usize),

    #[error("this row is too {}: it has {}, not 6", length(*.0, 6), values(*.0))]
    CellLength(usize),
    #[error("{axis} is {value:?}, but it runs from 0 to {}, as a maze is at most {MAX_SIDE} cells each way", MAX_SIDE - 1)]
    Coordinate { axis: char, value: String },
    #[error("the {side} side of cell {cell} is {value:?}, which is not 0 or 1")]
    WallFlag {
        cell: Cell,
        side: Heading,
        value: String,
    },
    #[error("cell {0} was already given on line {1}")]
    RepeatedCell(Cell, usize),
    #[error("cell {cell} has no row, though the coordinates make the maze {width}×{height}")]
    MissingCell { cell: Cell, width: u16, height: u16 },

    #[error(
        "a binary maze has a byte for each cell of a square, so 16×16 is exactly 256 bytes, and this file has {0}"
    )]
    BinaryLength(usize),

    #[error("this row is too {}: it has {}, and the others have {expected}", length(*.found, *.expected), values(*.found))]
    GridRow { found: usize, expected: usize },
    #[error("there are {}, which do not fill a square", values(*.0))]
    GridCount(usize),
    #[error("the header gives the size as {}×{}, but the grid is {}×{}", .stated.0, .stated.1, .found.0, .found.1)]
    GridSize {
        stated: (usize, usize),
        found: (usize, usize),
    },
    #[error(
        "found {0:?} where a cell's walls belong, which are a number from 0 to 15 (0 to f in hex)"
    )]
    GridValue(String),
    #[error("the array is never closed")]
    OpenArray,

    #[error("this row is too {}: it has {found} characters, and the others have {expected}", length(*.found, *.expected))]
    PictureRow { found: usize, expected: usize },
    #[error("the blocks are {0} across and {1} down, but both must be odd")]
    EvenBlocks(usize, usize),
    #[error("cell {0} is a block, but not all of its sides are")]
    FilledCell(Cell),

    #[error("the maze is {0}×{1}, and the limit is {MAX_SIDE} cells each way")]
    Extent(usize, usize),
    #[error("a row of posts belongs here")]
    NoPosts,
    #[error("a row of cells belongs here")]
    NoCells,
    #[error("the drawing ends without its south border")]
    NoSouthBorder,
    #[error("this row is too {}: it has {found} characters, and the north border has {expected}", length(*.found, *.expected))]
    LineLength { found: usize, expected: usize },
    #[error("found {found:?} where {expected} belongs")]
    Character { found: char, expected: &'static str },
    #[error("found {found:?} where {expected} belongs")]
    PictureCharacter { found: char, expected: &'static str },
    #[error("the wall to the {1} of cell {0} is only partly drawn")]
    PartWall(Cell, Heading),
    #[error("the maze is only partly known: the wall to the {1} of cell {0} is marked as unknown")]
    UnknownWall(Cell, Heading),
    #[error("cell {1} is marked as the start, but so is cell {0}")]
    SecondStart(Cell, Cell),
}

pub(super) const UNKNOWN_WALL_HELP: &str = "a robot's map of what it has seen cannot be played; \
    replace each such mark with a wall (--- or |) or with spaces";

impl Problem {
    pub(super) fn help(&self) -> Option<&'static str> {
        use Problem::*;
        Some(match self {
            Empty | Foreign => {
                "the formats are drawing, udacity, num, binary, blocks, underscores, hex and c-array; for a sample, run `mazeref maze convert tiny --to drawing`"
            }
            Json => {
                "have a script print a line for each cell, X Y N E S W, where 1 is a wall and (0, 0) is bottom left; that is the num format"
            }
            TooLarge => "even the largest maze takes about 1 MiB; is this the right file?",
            TwoMazes => "put each maze in a file of its own",
            OneSided { .. } => {
                "a wall belongs to both of its cells: give it to both, or to neither"
            }
            Hole(..) => "close the border all round; the start and the goal are cells inside it",
            SumOfSides {
                format: Format::Binary,
                ..
            } => "a byte is the sum of a cell's walls: 1 north, 2 east, 4 south, 8 west",
            SumOfSides { .. } => {
                "a cell is the sum of its open sides: 1 north, 2 east, 4 south, 8 west"
            }
            NoSize | RowLength { .. } | TooFewRows { .. } | ExtraRow(_) => {
                "a Udacity file is one square maze: its size n on a line alone, then n rows of n numbers"
            }
            CellLength(_)
            | Coordinate { .. }
            | WallFlag { .. }
            | RepeatedCell(..)
            | MissingCell { .. } => {
                "a num file has one row for each cell: X Y N E S W, where 1 is a wall and 0 is none"
            }
            BinaryLength(_) => "saving a binary maze as text damages it; fetch it again, as it is",
            GridRow { .. } | GridCount(_) | GridSize { .. } => {
                "give one value for each cell, with the same number in every row"
            }
            OpenArray => {
                "if the file was cut off, fetch it again; if not, end its numbers with a }"
            }
            GridValue(_) => {
                "a cell is the sum of its walls, with no other flags: 1 north, 2 east, 4 south, 8 west"
            }
            PictureRow { .. } => {
                "make every row reach from the west border to the east, and no further"
            }
            EvenBlocks(..) | FilledCell(_) => {
                "a grid of blocks has a character for each post, wall and cell, so 16×16 cells take 33×33"
            }
            NoPosts | NoCells | NoSouthBorder => {
                "a drawing is one maze, whose rows take turns: posts (o---o   o), cells (| S     |), posts"
            }
            LineLength { .. } | Character { .. } => {
                "line up each post and | under the posts of the north border; start a comment with #"
            }
            PartWall(..) => "fill the whole gap between two posts with the wall, or with spaces",
            UnknownWall(..) => UNKNOWN_WALL_HELP,
            SecondStart(..) => "keep one S",
            Size(_) | Extent(..) | PictureCharacter { .. } => return None,
        })
    }
}

fn length(found: usize, expected: usize) -> &'static str {
    if found < expected { "short" } else { "long" }
}

fn values(count: usize) -> String {
    format!("{count} value{}", if count == 1 { "" } else { "s" })
}

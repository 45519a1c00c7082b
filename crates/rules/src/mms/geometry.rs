//! The grid of half cells that a mouse stands on, and its eight headings.

use std::fmt;
use std::iter::successors;

use mazeref_maze::{Cell, Heading, Maze};

/// A cell's centre if both coordinates are odd, a post if both are even, and else a side's middle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    /// Half cells from the west border.
    pub x: u16,
    /// Half cells from the south border.
    pub y: u16,
}

impl Point {
    /// Where a mouse starts, whatever the maze's file marks.
    pub const START: Self = Self { x: 1, y: 1 };

    /// The middle of a cell.
    pub fn centre(cell: Cell) -> Self {
        let (x, y) = (2 * cell.x + 1, 2 * cell.y + 1);
        Self { x, y }
    }

    /// The cell that it belongs to. A side belongs to the cell north or east of it.
    pub fn cell(self) -> Cell {
        Cell::new(self.x / 2, self.y / 2)
    }

    /// The point a half step away. Past the south or west border, it is outside every maze.
    pub fn next(self, bearing: Bearing) -> Self {
        let (east, north) = bearing.offset();
        Self {
            x: self.x.wrapping_add_signed(east),
            y: self.y.wrapping_add_signed(north),
        }
    }

    /// Itself, and the point after each of so many half steps.
    pub fn line(self, bearing: Bearing, length: u16) -> impl Iterator<Item = Self> {
        successors(Some(self), move |point| Some(point.next(bearing))).take(usize::from(length) + 1)
    }

    /// The way to a point that is in line with it, and the half steps between them.
    pub fn course_to(self, to: Self) -> (Bearing, u16) {
        let offset = (to.x.cmp(&self.x) as i16, to.y.cmp(&self.y) as i16);
        let bearing = Bearing::ALL.into_iter().find(|it| it.offset() == offset);
        let length = self.x.abs_diff(to.x).max(self.y.abs_diff(to.y));
        (bearing.unwrap_or(Bearing::North), length)
    }

    /// The cell that the half step to `next` lies in.
    pub fn cell_between(self, next: Self) -> Cell {
        Cell::new((self.x + next.x) / 4, (self.y + next.y) / 4)
    }

    /// The cell that each of so many half steps lies in.
    pub fn cells_along(self, bearing: Bearing, length: u16) -> impl Iterator<Item = Cell> {
        let starts = self.line(bearing, length).take(length.into());
        starts.map(move |point| point.cell_between(point.next(bearing)))
    }

    /// The side of a cell that it is the middle of, if it is.
    pub fn side(self) -> Option<(Cell, Heading)> {
        match (self.x % 2, self.y % 2) {
            (0, 1) => Some((self.cell(), Heading::West)),
            (1, 0) => Some((self.cell(), Heading::South)),
            _ => None,
        }
    }

    /// Whether it is a post, a wall, or outside the maze.
    pub fn is_blocked(self, maze: &Maze) -> bool {
        let cell = self.cell();
        !maze.contains(cell)
            || match (self.x % 2, self.y % 2) {
                (0, 0) => true,
                (0, _) => !maze.is_open(cell, Heading::West),
                (_, 0) => !maze.is_open(cell, Heading::South),
                _ => false,
            }
    }

    /// Whether it belongs to the centre of a maze of this size, which is always the goal.
    pub fn is_goal(self, width: u16, height: u16) -> bool {
        let is_middle = |at: u16, side: u16| at == (side - 1) / 2 || at == side / 2;
        is_middle(self.cell().x, width) && is_middle(self.cell().y, height)
    }

    /// Its place in cells, where a cell's centre has that cell's coordinates.
    pub fn in_cells(self) -> [f64; 2] {
        [self.x, self.y].map(|at| (f64::from(at) - 1.0) / 2.0)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y] = self.in_cells();
        write!(f, "({x}, {y})")
    }
}

/// The points that half steps reach from `from`, up to the first that is blocked.
pub fn room(maze: &Maze, from: Point, bearing: Bearing) -> impl Iterator<Item = Point> {
    let next = move |at: &Point| Some(at.next(bearing)).filter(|next| !next.is_blocked(maze));
    successors(next(&from), next)
}

/// The same walls, with the start and goal that mms gives every maze.
pub fn arena(maze: &Maze) -> Maze {
    let is_goal = |&cell: &Cell| Point::centre(cell).is_goal(maze.width(), maze.height());
    (maze.clone())
        .with_ends(Point::START.cell(), maze.cells().filter(is_goal).collect())
        .expect("every maze has a corner and a centre")
}

/// One of the eight ways that a mouse can face.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[expect(missing_docs, reason = "they are the points of the compass")]
pub enum Bearing {
    North,
    NorthEast,
    East,
    SouthEast,
    South,
    SouthWest,
    West,
    NorthWest,
}

impl Bearing {
    /// Clockwise from north.
    pub const ALL: [Self; 8] = [
        Self::North,
        Self::NorthEast,
        Self::East,
        Self::SouthEast,
        Self::South,
        Self::SouthWest,
        Self::West,
        Self::NorthWest,
    ];

    /// The bearing of that side of a mouse that faces this way.
    pub fn toward(self, side: Side) -> Self {
        Self::ALL[(self as usize + side as usize) % 8]
    }

    /// The bearing after a turn.
    pub fn turned(self, turn: Turn) -> Self {
        self.toward(match turn {
            Turn::Left90 => Side::Left,
            Turn::Left45 => Side::FrontLeft,
            Turn::Right45 => Side::FrontRight,
            Turn::Right90 => Side::Right,
        })
    }

    /// What a half step adds to x and to y.
    pub fn offset(self) -> (i16, i16) {
        const EAST: [i16; 8] = [0, 1, 1, 1, 0, -1, -1, -1];
        (EAST[self as usize], EAST[(self as usize + 2) % 8])
    }
}

impl From<Heading> for Bearing {
    fn from(heading: Heading) -> Self {
        Self::ALL[2 * heading as usize]
    }
}

impl fmt::Display for Bearing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::North => "north",
            Self::NorthEast => "northeast",
            Self::East => "east",
            Self::SouthEast => "southeast",
            Self::South => "south",
            Self::SouthWest => "southwest",
            Self::West => "west",
            Self::NorthWest => "northwest",
        })
    }
}

/// A direction as the mouse sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[expect(missing_docs, reason = "they are named as in the wall questions")]
pub enum Side {
    Front,
    FrontRight,
    Right,
    BackRight,
    Back,
    BackLeft,
    Left,
    FrontLeft,
}

impl Side {
    /// Clockwise from the front.
    pub const ALL: [Self; 8] = [
        Self::Front,
        Self::FrontRight,
        Self::Right,
        Self::BackRight,
        Self::Back,
        Self::BackLeft,
        Self::Left,
        Self::FrontLeft,
    ];
}

/// A turn on the spot. Each costs 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "they are named as in the commands")]
pub enum Turn {
    Left90,
    Left45,
    Right45,
    Right90,
}

impl Turn {
    /// From left to right.
    pub const ALL: [Self; 4] = [Self::Left90, Self::Left45, Self::Right45, Self::Right90];
}

/// Where the mouse is, and the way it faces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pose {
    /// Where it is.
    pub point: Point,
    /// The way it faces.
    pub bearing: Bearing,
}

impl Pose {
    /// Where a match begins, and where a reset puts the mouse.
    pub const START: Self = Self {
        point: Point::START,
        bearing: Bearing::North,
    };
}

impl fmt::Display for Pose {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{} {}", self.point, self.bearing))
    }
}

/// The grid of half cells holds every pose of Udacity's too.
impl From<crate::Pose> for Pose {
    fn from(pose: crate::Pose) -> Self {
        Self {
            point: Point::centre(pose.cell),
            bearing: pose.heading.into(),
        }
    }
}

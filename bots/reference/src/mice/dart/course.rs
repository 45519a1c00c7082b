//! The maze as a mouse drives it: points, lines between them, and what a move costs.

use mazeref_maze::{Cell, Heading, Maze};
use mazeref_rules::mms::{Bearing, Point};

use crate::imagined::{Board, Site, shift};
use crate::kit::{Map, Side};

/// Effective distance plus turns, in fixed point.
pub(super) type Cost = i32;

/// The cost of a turn, or of one half step.
pub(super) const ONE: Cost = 8;

/// A cost as the rules count it.
pub(super) fn in_units(cost: Cost) -> f32 {
    cost as f32 / ONE as f32
}

pub(super) fn from_units(units: f32) -> Cost {
    (units * ONE as f32 + 0.5) as Cost
}

/// The cost of a move of so many half steps.
pub(super) fn move_cost(half_steps: usize) -> Cost {
    let slowly = half_steps as Cost * ONE;
    slowly.min(slowly / 2 + ONE)
}

/// The cost of the turns from one bearing to another.
pub(super) fn turn_cost(from: Bearing, to: Bearing) -> Cost {
    [0, 1, 1, 2, 2, 2, 1, 1][(to as usize + 8 - from as usize) % 8] * ONE
}

/// What is known of the maze. A site of its board is a point of mms's grid.
pub(super) struct Course {
    map: Map,
    pub(super) board: Board,
    /// Every centre, and every edge that is not on the border.
    pub(super) points: Vec<Site>,
    /// The points where a stop ends a run.
    pub(super) goal: Vec<Site>,
    /// For each site, the bearings that do not point at a post.
    bearings: Vec<&'static [Bearing]>,
    /// For each site, whether it is a centre, and else what is known of it.
    sides: Vec<Side>,
    offsets: [isize; 8],
}

impl Course {
    pub(super) fn new(grid: &Maze) -> Self {
        use Bearing::*;
        let board = Board::new(grid);
        let (mut bearings, mut sides) = (
            vec![&[][..]; board.sites()],
            vec![Side::Wall; board.sites()],
        );
        for &cell in board.cells() {
            (bearings[cell], sides[cell]) = (&[North, East, South, West], Side::Open);
        }
        for &(cell, way) in &board.inner {
            let edge = board.side_site(cell, way);
            sides[edge] = Side::Unknown;
            bearings[edge] = match way {
                Heading::North => &[North, South, NorthEast, SouthEast, SouthWest, NorthWest],
                _ => &[East, West, NorthEast, SouthEast, SouthWest, NorthWest],
            };
        }
        let offset = |(east, north): (i16, i16)| board.offset(east.into(), north.into());
        let mut course = Self {
            map: Map::of(grid),
            points: (0..sides.len())
                .filter(|&site| sides[site] != Side::Wall)
                .collect(),
            goal: Vec::new(),
            offsets: Bearing::ALL.map(|bearing| offset(bearing.offset())),
            board,
            bearings,
            sides,
        };
        let is_goal = |&site: &Site| grid.is_goal(course.point(site).cell());
        course.goal = course.points.iter().copied().filter(is_goal).collect();
        course
    }

    /// The maze, for its size, start and goal alone.
    pub(super) fn grid(&self) -> &Maze {
        self.map.grid()
    }

    /// The edges that have not been seen.
    pub(super) fn unseen(&self) -> impl Iterator<Item = Site> {
        (self.points.iter().copied()).filter(|&site| self.side(site) == Side::Unknown)
    }

    /// A centre counts as open, and a post as a wall.
    pub(super) fn side(&self, site: Site) -> Side {
        self.sides[site]
    }

    /// Takes in one look at an edge.
    pub(super) fn learn(&mut self, edge: Site, is_open: bool) {
        let (cell, way) = self.edge(edge);
        self.map.learn(cell, way, is_open);
        self.sides[edge] = self.map.side(cell, way);
    }

    /// Brings the board up to date, and says whether anything was news.
    pub(super) fn update_board(&mut self) -> bool {
        self.board.update(&self.map)
    }

    /// The bearings on which a mouse at that point might move or see.
    pub(super) fn bearings(&self, site: Site) -> impl Iterator<Item = Bearing> + use<> {
        self.bearings[site].iter().copied()
    }

    /// The points in a straight line from this one, up to the first known wall.
    pub(super) fn ray(&self, mut site: Site, bearing: Bearing) -> impl Iterator<Item = Site> {
        std::iter::from_fn(move || {
            site = self.ahead(site, bearing, 1);
            (self.sides[site] != Side::Wall).then_some(site)
        })
    }

    pub(super) fn ahead(&self, site: Site, bearing: Bearing, half_steps: usize) -> Site {
        shift(site, self.offsets[bearing as usize] * half_steps as isize)
    }

    pub(super) fn point(&self, site: Site) -> Point {
        let row = self.board.offset(0, 1) as usize;
        let from_corner = site - self.ahead(self.board.start, Bearing::SouthWest, 1);
        let (x, y) = ((from_corner % row) as u16, (from_corner / row) as u16);
        Point { x, y }
    }

    /// The index of each cell that a chain of half steps crosses.
    pub(super) fn cells_along(&self, points: &[Site]) -> Vec<usize> {
        let crossed = points.windows(2).map(|pair| {
            let (from, to) = (self.point(pair[0]), self.point(pair[1]));
            self.grid().index(from.cell_between(to))
        });
        let mut cells: Vec<_> = crossed.collect();
        cells.dedup();
        cells
    }

    /// The cell that an edge belongs to, and which of its sides it is.
    pub(super) fn edge(&self, edge: Site) -> (Cell, Heading) {
        self.point(edge).side().expect("it is the middle of a side")
    }
}

//! The map, laid out so that anything near a cell or a side is a fixed offset away.

use mazeref_maze::{Cell, Heading, Maze};

use crate::kit::{Map, Side};

/// A place on a lattice of twice the maze's size: a cell, a side or a post.
pub(crate) type Site = usize;

/// Sites beyond the border, so that no pattern runs off the lattice. It must be even.
pub(crate) const MARGIN: usize = 8;

/// The site `offset` away.
pub(crate) fn shift(site: Site, offset: isize) -> Site {
    site.wrapping_add_signed(offset)
}

/// What is known of the maze, by site.
pub(crate) struct Board {
    stride: usize,
    sides: Vec<Side>,
    /// Each side that is not on the border, once.
    pub(crate) inner: Vec<(Cell, Heading)>,
    /// Every cell, in four orders: one from each corner.
    pub(crate) sweeps: [Vec<Site>; 4],
    pub(crate) start: Site,
    pub(crate) goal: Vec<Site>,
}

impl Board {
    /// A board on which only the border is known.
    pub(crate) fn new(grid: &Maze) -> Self {
        let span = |cells: u16| 2 * usize::from(cells) + 1 + 2 * MARGIN;
        let stride = span(grid.width());
        let site = |cell| site_of(cell, stride);
        let mut board = Self {
            stride,
            sides: vec![Side::Wall; stride * span(grid.height())],
            inner: (grid.cells())
                .flat_map(|cell| [(cell, Heading::North), (cell, Heading::East)])
                .filter(|&(cell, way)| grid.neighbour(cell, way).is_some())
                .collect(),
            sweeps: [(1, 1), (-1, 1), (-1, -1), (1, -1)].map(|(east, north)| {
                let mut cells: Vec<_> = grid.cells().collect();
                cells.sort_by_key(|cell| (north * i32::from(cell.y), east * i32::from(cell.x)));
                cells.into_iter().map(site).collect()
            }),
            start: site(grid.start()),
            goal: grid.goal().iter().copied().map(site).collect(),
        };
        board.goal.sort_unstable();
        for &(cell, way) in &board.inner {
            let side = board.side_site(cell, way);
            board.sides[side] = Side::Unknown;
        }
        board
    }

    /// Copies from the map, and says whether anything was news.
    pub(crate) fn update(&mut self, map: &Map) -> bool {
        let mut is_news = false;
        for &(cell, way) in &self.inner {
            let site = self.side_site(cell, way);
            if self.sides[site] == Side::Unknown && map.side(cell, way) != Side::Unknown {
                self.sides[site] = map.side(cell, way);
                is_news = true;
            }
        }
        is_news
    }

    /// The length of a table with an entry for each site.
    pub(crate) fn sites(&self) -> usize {
        self.sides.len()
    }

    pub(crate) fn cells(&self) -> &[Site] {
        &self.sweeps[0]
    }

    pub(crate) fn site(&self, cell: Cell) -> Site {
        site_of(cell, self.stride)
    }

    pub(crate) fn side_site(&self, cell: Cell, way: Heading) -> Site {
        shift(self.site(cell), self.ways()[way as usize])
    }

    pub(crate) fn side(&self, site: Site) -> Side {
        self.sides[site]
    }

    pub(crate) fn is_goal(&self, cell: Site) -> bool {
        self.goal.binary_search(&cell).is_ok()
    }

    /// The offset to the site so far east and north.
    pub(crate) fn offset(&self, east: isize, north: isize) -> isize {
        north * self.stride as isize + east
    }

    /// The offsets from a cell to its sides, in the order of [`Heading::ALL`].
    pub(crate) fn ways(&self) -> [isize; 4] {
        [(0, 1), (1, 0), (0, -1), (-1, 0)].map(|(east, north)| self.offset(east, north))
    }

    /// Each side crossed and cell entered in a straight line, up to the first known wall.
    pub(crate) fn line(&self, mut cell: Site, way: isize) -> impl Iterator<Item = (Site, Site)> {
        std::iter::from_fn(move || {
            let side = shift(cell, way);
            cell = shift(side, way);
            (self.side(side) != Side::Wall).then_some((side, cell))
        })
    }
}

fn site_of(cell: Cell, stride: usize) -> Site {
    let along = |cells: u16| MARGIN + 2 * usize::from(cells) + 1;
    along(cell.y) * stride + along(cell.x)
}

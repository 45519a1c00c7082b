//! What the mouse believes, drawn with mms's own commands.

use std::io;

use mazeref_maze::Maze;
use mazeref_rules::mms::{Color, Drawing, Label};

use super::body::Body;
use super::hopes::Hopes;
use super::routes::Routes;
use crate::imagined::{LANES, Site};

const TARGET: Option<Color> = Color::new('b');
const LIKELY: Option<Color> = Color::new('o');
const POSSIBLE: Option<Color> = Color::new('O');
const RACE: Option<Color> = Color::new('G');

type Look = (Option<Color>, Label);

const PLAIN: Look = (None, Label::EMPTY);

/// How each cell looks now, so that only changes are sent.
pub(super) struct Picture(Vec<Look>);

impl Picture {
    pub(super) fn new(grid: &Maze) -> Self {
        Self(vec![PLAIN; grid.area()])
    }

    /// The target in blue, and in orange each cell's chance of lying on a better run.
    pub(super) fn show_hopes(
        &mut self,
        body: &mut Body,
        hopes: &Hopes,
        target: Site,
    ) -> io::Result<()> {
        let look = |&samples: &usize| {
            let tenths = (10 * samples + LANES / 2) / LANES;
            let color = if tenths >= 5 { LIKELY } else { POSSIBLE };
            match tenths {
                0 | 1 => PLAIN,
                _ => (color, Label::new(format!("{tenths}0%"))),
            }
        };
        let mut looks: Vec<_> = hopes.crossings.iter().map(look).collect();
        let target = body.course.point(target).cell();
        looks[body.course.grid().index(target)] = (TARGET, Label::new("go"));
        self.show(body, looks)
    }

    /// The best known run, in green.
    pub(super) fn show_race(&mut self, body: &mut Body) -> io::Result<()> {
        let (course, mut looks) = (&body.course, vec![PLAIN; self.0.len()]);
        let routes = Routes::of_a_run(course);
        let goal = routes.nearest(&course.goal);
        for leg in goal
            .into_iter()
            .flat_map(|(_, goal)| routes.back_from(goal))
        {
            let points: Vec<_> = [leg.from].into_iter().chain(leg.points(course)).collect();
            for cell in course.cells_along(&points) {
                looks[cell].0 = RACE;
            }
        }
        self.show(body, looks)
    }

    fn show(&mut self, body: &mut Body, looks: Vec<Look>) -> io::Result<()> {
        let grid = body.course.grid();
        for cell in grid.cells() {
            let (old, new) = (self.0[grid.index(cell)], looks[grid.index(cell)]);
            if new.0 != old.0 {
                body.api.draw(Drawing::Color(cell, new.0))?;
            }
            if new.1 != old.1 {
                body.api.draw(Drawing::Text(cell, new.1))?;
            }
        }
        self.0 = looks;
        Ok(())
    }
}

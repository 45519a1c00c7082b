//! The mouse of every first lesson. It takes unseen walls to be absent, and steps to whichever
//! neighbour is nearest its target: first the goal, then the start. Then it races what it has seen.

use std::collections::VecDeque;
use std::io;

use mazeref_maze::{Cell, Heading, Maze};
use mazeref_rules::mms::{Action, Drawing, Label, Side, Turn};

use super::Api;
use crate::kit::{Assume, Map};

pub(crate) const SUMMARY: &str = "flood fill to the goal and back, and then a race";

/// A mouse's four sides, clockwise from the front.
const SIDES: [Side; 4] = [Side::Front, Side::Right, Side::Back, Side::Left];

pub(crate) fn play(api: &mut dyn Api) -> io::Result<()> {
    let grid = api.grid()?;
    let mut mouse = Mouse {
        api,
        map: Map::of(&grid),
        cell: grid.start(),
        heading: Heading::North,
    };
    if mouse.explore(grid.goal())? && mouse.explore(&[grid.start()])? {
        mouse.race()?;
    }
    // Where the start is in the goal, only a turn counts as arriving.
    if grid.is_goal(grid.start()) {
        api.act(Action::Turn(Turn::Right90))?;
    }
    Ok(())
}

struct Mouse<'a> {
    api: &'a mut dyn Api,
    map: Map,
    cell: Cell,
    heading: Heading,
}

impl Mouse<'_> {
    /// Goes to the nearest target a cell at a time, and says whether there was a way.
    fn explore(&mut self, targets: &[Cell]) -> io::Result<bool> {
        let mut distances = flood(self.map.maze(Assume::Open), targets);
        while !targets.contains(&self.cell) {
            self.look()?;
            // The numbers are good enough for as long as they lead downhill.
            if self.downhill(&distances, Assume::Open).is_none() {
                distances = flood(self.map.maze(Assume::Open), targets);
            }
            let Some(way) = self.downhill(&distances, Assume::Open) else {
                return Ok(false);
            };
            let label = Label::new(distances[self.map.grid().index(self.cell)].to_string());
            self.api.draw(Drawing::Text(self.cell, label))?;
            self.drive(way, 1)?;
        }
        Ok(true)
    }

    /// Takes the shortest known path to the goal, with one move for each straight.
    fn race(&mut self) -> io::Result<()> {
        let known = self.map.maze(Assume::Wall).clone();
        let distances = flood(&known, known.goal());
        let distance = |cell| distances[known.index(cell)];
        while let Some(way) = self.downhill(&distances, Assume::Wall) {
            let straight = known
                .ray(self.cell, way)
                .zip((0..distance(self.cell)).rev());
            let straight = straight.take_while(|&(cell, left)| distance(cell) == left);
            self.drive(way, straight.count() as u16)?;
        }
        Ok(())
    }

    fn look(&mut self) -> io::Result<()> {
        for (way, side) in self.ways().into_iter().zip(SIDES) {
            let is_wall = self.api.wall(side, 1)?;
            self.map.learn(self.cell, way, !is_wall);
            if is_wall {
                self.api.draw(Drawing::Wall(self.cell, way, true))?;
            }
        }
        Ok(())
    }

    /// A way to a neighbour that is nearer the target: straight on, if that is one.
    fn downhill(&self, distances: &[u32], unseen: Assume) -> Option<Heading> {
        let maze = self.map.maze(unseen);
        let is_nearer = |next| distances[maze.index(next)] < distances[maze.index(self.cell)];
        let leads_down = |&way: &Heading| maze.ray(self.cell, way).next().is_some_and(is_nearer);
        self.ways().into_iter().find(leads_down)
    }

    /// The heading of each of its sides.
    fn ways(&self) -> [Heading; 4] {
        [0, 1, 2, 3].map(|quarters| Heading::ALL[(self.heading as usize + quarters) % 4])
    }

    fn drive(&mut self, way: Heading, cells: u16) -> io::Result<()> {
        while self.heading != way {
            let [_, right, _, left] = self.ways();
            let turn;
            (turn, self.heading) = match way == left {
                true => (Turn::Left90, left),
                false => (Turn::Right90, right),
            };
            self.api.act(Action::Turn(turn))?;
        }
        self.cell = self.cell.toward(way, cells).unwrap_or(self.cell);
        self.api.act(Action::Forward(2 * i32::from(cells)))
    }
}

/// Each cell's distance from the nearest target, or `u32::MAX` where there is no way.
fn flood(maze: &Maze, targets: &[Cell]) -> Vec<u32> {
    let mut distances = vec![u32::MAX; maze.area()];
    let mut queue: VecDeque<_> = targets.iter().map(|&cell| (cell, 0)).collect();
    while let Some((cell, distance)) = queue.pop_front() {
        if distance < distances[maze.index(cell)] {
            distances[maze.index(cell)] = distance;
            let neighbours = Heading::ALL.map(|way| maze.ray(cell, way).next());
            queue.extend(
                neighbours
                    .iter()
                    .flatten()
                    .map(|&next| (next, distance + 1)),
            );
        }
    }
    distances
}

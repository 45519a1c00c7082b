//! Walks through the known part of the maze.

use mazeref_maze::{Cell, Heading, MAX_MOVEMENT, Maze};

/// A cell that the robot can get to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stop {
    pub(super) cell: Cell,
    pub(super) steps: u32,
    /// The worth of what can be seen from here.
    pub(super) worth: f32,
    /// The worth of the best walk to here, with all its stops.
    pub(super) collected: f32,
    previous: usize,
}

/// The shortest walks from one cell to every other.
pub(super) struct Walks<'a> {
    maze: &'a Maze,
    /// Nearest first, so the robot's own cell leads.
    pub(super) stops: Vec<Stop>,
    /// For each cell, its place in `stops`.
    places: Vec<Option<usize>>,
}

impl<'a> Walks<'a> {
    pub(super) fn new(maze: &'a Maze, from: Cell) -> Self {
        let stop = |cell, steps, previous| Stop {
            cell,
            steps,
            worth: 0.0,
            collected: 0.0,
            previous,
        };
        let (mut stops, mut places) = (vec![stop(from, 0, 0)], vec![None; maze.area()]);
        places[maze.index(from)] = Some(0);
        let mut place = 0;
        while let Some(&Stop { cell, steps, .. }) = stops.get(place) {
            for next in moves(maze, cell) {
                places[maze.index(next)].get_or_insert_with(|| {
                    stops.push(stop(next, steps + 1, place));
                    stops.len() - 1
                });
            }
            place += 1;
        }
        Self {
            maze,
            stops,
            places,
        }
    }

    /// Of the equally short walks to each cell, keeps the one whose stops are worth most. Each stop
    /// counts for the share `on_the_way` of the next.
    pub(super) fn collect(&mut self, on_the_way: f32) {
        for place in 0..self.stops.len() {
            let from = self.stops[place];
            let onward = moves(self.maze, from.cell);
            for next in onward.filter_map(|cell| self.places[self.maze.index(cell)]) {
                let next = &mut self.stops[next];
                let collected = from.collected * on_the_way + next.worth;
                if next.steps == from.steps + 1 && collected > next.collected {
                    (next.collected, next.previous) = (collected, place);
                }
            }
        }
    }

    /// Where each move of the walk to a stop ends, the last move first.
    pub(super) fn back_from(&self, stop: &Stop) -> Vec<Cell> {
        std::iter::successors(Some(stop), |stop| Some(&self.stops[stop.previous]))
            .take(stop.steps as usize)
            .map(|stop| stop.cell)
            .collect()
    }
}

fn moves(maze: &Maze, cell: Cell) -> impl Iterator<Item = Cell> {
    (Heading::ALL.into_iter()).flat_map(move |way| maze.ray(cell, way).take(MAX_MOVEMENT.into()))
}

//! The race of the two reports: A* by cells, where a turn costs more than going straight on. That
//! favours long moves, but it does not always find the fewest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mazeref_maze::{Cell, Heading, MAX_MOVEMENT, Maze};

const STRAIGHT_COST: u32 = 1;
const TURN_COST: u32 = 2;

/// A cell, and the way that the path was going when it got there.
type Node = (Cell, Heading);

/// Where each move of the race ends.
pub(super) fn race(maze: &Maze) -> Option<Vec<Cell>> {
    let path = search(maze)?;
    let straights = path.chunk_by(|(_, before), (_, after)| before == after);
    let moves = straights.flat_map(|straight| straight.chunks(MAX_MOVEMENT.into()));
    moves.map(|cells| Some(cells.last()?.0)).collect()
}

/// The cheapest path to the goal, without the start.
fn search(maze: &Maze) -> Option<Vec<Node>> {
    let estimates = maze.distances();
    let slot = |(cell, heading): Node| maze.index(cell) * 4 + heading as usize;
    let start = (maze.start(), Heading::North);
    let mut came_from: Vec<Option<Node>> = vec![None; maze.area() * 4];
    let mut open = BinaryHeap::from([Reverse((0, 0, start, start))]);
    while let Some(Reverse((_, cost, node, parent))) = open.pop() {
        if came_from[slot(node)].is_some() {
            continue;
        }
        came_from[slot(node)] = Some(parent);
        let (cell, heading) = node;
        if maze.is_goal(cell) {
            let back = std::iter::successors(Some(node), |&node| came_from[slot(node)]);
            let mut path: Vec<Node> = back.take_while(|&node| node != start).collect();
            path.reverse();
            return Some(path);
        }
        for way in Heading::ALL {
            if let Some(next) = maze.ray(cell, way).next() {
                let cost = cost
                    + if way == heading {
                        STRAIGHT_COST
                    } else {
                        TURN_COST
                    };
                let estimate = cost + estimates[maze.index(next)]?;
                open.push(Reverse((estimate, cost, (next, way), node)));
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn of_equal_paths_the_one_with_fewest_turns_is_cut_into_long_moves() {
        let mut maze = Maze::walled(5, 5).unwrap();
        for cell in maze.cells() {
            maze.set_open(cell, Heading::North, true);
            maze.set_open(cell, Heading::East, true);
        }
        let maze = maze
            .with_ends(Cell::new(0, 0), vec![Cell::new(4, 4)])
            .unwrap();
        let stops = [[0, 3], [0, 4], [3, 4], [4, 4]].map(Cell::from);
        assert_eq!(race(&maze).unwrap(), stops);
    }
}

//! Still drawings, each with a key beneath it.

use anstyle::Style;
use mazeref_maze::Maze;
use mazeref_protocol::Outcome;
use mazeref_record::Record;
use mazeref_rules::mms::{Point, Pose};
use mazeref_text::count;

use super::canvas::{CELL_WIDTH, Canvas, Window, robot};
use super::ink;
use crate::phrases::size;
use crate::{Overlay, story, timeline};

/// The most cells each way in the drawing of a place: it fits 80 columns.
const PLACE_SIDE: u16 = 16;

/// The whole maze, north at the top.
pub fn draw_maze(maze: &Maze, overlay: Overlay) -> String {
    match overlay {
        Overlay::None => finish(whole(maze), &[]),
        Overlay::BestRace => draw_best_race(maze),
        Overlay::Distances => draw_distances(maze),
    }
}

/// The maze with the cells explored and the race. A failed match shows where the robot stopped.
pub fn draw_match(record: &Record) -> String {
    let mut canvas = whole(&record.maze);
    let (mut raced, mut last) = (false, None);
    // The race goes on top, though a mouse may explore after it.
    let story = story::of(record);
    for step in story.strides().filter(|step| step.explores) {
        (step.cells()).for_each(|cell| canvas.text(cell, "·", ink::EXPLORE));
    }
    for step in story.strides() {
        if step.races {
            canvas.race_move(step.from.point, step.to.point);
            raced = true;
        }
        last = Some(step.to);
    }
    canvas.start_and_goal();
    let mut keys = vec![key("·", ink::EXPLORE, "explored")];
    if raced {
        keys.extend([
            key("→", ink::RACE, record.rules().words().race),
            key("●", ink::RACE, "end of a move"),
        ]);
    }
    if let Some(pose) = last.filter(|_| record.outcome != Outcome::Finished) {
        canvas.robot(pose);
        keys.push(key(robot(pose), ink::ROBOT, "last place"));
    }
    with_key(&canvas, &keys)
}

/// Like [`draw_place`], for where the robot was after so many steps.
pub fn draw_step(record: &Record, steps: usize) -> String {
    let last = story::of(record).strides().take(steps).last();
    draw_place(
        &record.maze,
        last.map_or(timeline::start(&record.maze), |step| step.to),
    )
}

/// The robot on the maze, or on the part of a large maze that is around it.
pub fn draw_place(maze: &Maze, pose: Pose) -> String {
    let window = Window::around(maze, pose.point.cell(), PLACE_SIDE, PLACE_SIDE);
    let mut meaning = format!("the robot, at {pose}");
    if window != Window::whole(maze) {
        meaning += &format!(", in part of the {} maze", size(maze));
    }
    let mut canvas = Canvas::new(maze, window, CELL_WIDTH);
    canvas.start_and_goal();
    canvas.robot(pose);
    with_key(&canvas, &[key(robot(pose), ink::ROBOT, &meaning)])
}

fn draw_best_race(maze: &Maze) -> String {
    let mut canvas = whole(maze);
    let (Some(route), Some(steps)) = (maze.best_race(), maze.optimal_race_steps()) else {
        return finish(canvas, &["the goal cannot be reached".into()]);
    };
    for pair in route.windows(2) {
        canvas.race_move(Point::centre(pair[0]), Point::centre(pair[1]));
    }
    let meaning = format!("best race, {}", count(steps, "step"));
    let keys = [
        key("→", ink::RACE, &meaning),
        key("●", ink::RACE, "end of a move"),
    ];
    finish(canvas, &keys)
}

fn draw_distances(maze: &Maze) -> String {
    let distances = maze.distances();
    let digits = distances
        .iter()
        .flatten()
        .max()
        .map_or(1, |far| far.to_string().len());
    // A cell needs a middle column, so its width is odd.
    let mut canvas = Canvas::new(maze, Window::whole(maze), CELL_WIDTH.max(digits | 1));
    for (cell, distance) in maze.cells().zip(&distances) {
        match distance {
            Some(cells) if cell != maze.start() => {
                canvas.text(cell, &cells.to_string(), ink::EXPLORE)
            }
            _ => {}
        }
    }
    let from_start = match distances[maze.index(maze.start())] {
        Some(cells) => format!("{cells} from the start"),
        None => "no way from the start".into(),
    };
    finish(
        canvas,
        &[format!("numbers: cells to the goal ({from_start})")],
    )
}

fn whole(maze: &Maze) -> Canvas<'_> {
    Canvas::new(maze, Window::whole(maze), CELL_WIDTH)
}

/// The start and the goal go on last, so that nothing hides them.
fn finish(mut canvas: Canvas<'_>, keys: &[String]) -> String {
    canvas.start_and_goal();
    with_key(&canvas, keys)
}

fn with_key(canvas: &Canvas<'_>, keys: &[String]) -> String {
    let ends = [key("S", ink::STRONG, "start"), key("G", ink::GOAL, "goal")];
    format!("{canvas}{}\n", [&ends, keys].concat().join("  "))
}

fn key(sign: impl std::fmt::Display, style: Style, meaning: &str) -> String {
    format!("{style}{sign}{style:#} {meaning}")
}

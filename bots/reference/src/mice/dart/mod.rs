//! The champion under mms's rules: it imagines the rest of the maze, and looks where the best run
//! is likely to lie.
//!
//! Questions are free, so at each stop the mouse looks as far as it can in all eight directions
//! (`body`), and the only question is where to stop next. After each discovery it
//!
//! 1. draws whole mazes that fit what it has seen (`imagined`, which it shares with scout),
//! 2. finds each one's best run (`flood`), and so what hangs on each unseen edge (`hopes`), and
//! 3. takes the walk that shows most for its cost (`walk`), or ends the match (`finish`).

mod body;
mod course;
mod finish;
mod flood;
mod hopes;
mod picture;
mod routes;
#[cfg(test)]
mod tests;
mod tuning;
mod walk;

use std::io;

use mazeref_maze::Maze;

use super::Api;
use crate::imagined::Imagination;
use body::Body;
use course::Course;
use finish::Finish;
use hopes::Hopes;
use picture::Picture;
use routes::Routes;
use tuning::{IMPROVING, LEANING, SEARCHING};
use walk::Walk;

pub(crate) const SUMMARY: &str = "the champion: imagines the maze, and seeks its best run";

/// A larger maze would use up the work allowed in a few steps.
const MAX_AREA: usize = 64 * 64;

/// The work allowed for a 16×16 match, in points flooded.
const WORK: u64 = 20_000_000;

/// What the rest of a choice takes for each point of the maze, in the same units.
const WORK_PER_POINT: u64 = 50;

pub(crate) fn play(api: &mut dyn Api) -> io::Result<()> {
    let grid = api.grid()?;
    if grid.area() > MAX_AREA || grid.is_goal(grid.start()) {
        return super::flood::play(api);
    }
    // A maze of twice the area takes twice the choices, and each is twice the work.
    let scale = (grid.area() as u64).clamp(16 * 16, 32 * 32).pow(2);
    play_within(api, &grid, WORK * scale / (16 * 16_u64).pow(2))
}

fn play_within(api: &mut dyn Api, grid: &Maze, max_work: u64) -> io::Result<()> {
    let mut body = Body::new(api, Course::new(grid));
    let mut picture = Picture::new(grid);
    body.look()?;
    explore(&mut body, &mut picture, max_work)?;
    if Finish::best(&body).is_none() {
        hurry(&mut body)?;
    }
    let Some(finish) = Finish::best(&body) else {
        return Ok(());
    };
    picture.show_race(&mut body)?;
    finish.carry_out(&mut body)
}

/// Goes on until no look is worth the walk, or the work is spent.
fn explore(body: &mut Body, picture: &mut Picture, max_work: u64) -> io::Result<()> {
    // mms gives a mouse no seed.
    let mut imagination = Imagination::new(body.course.grid(), &body.course.board, 0, LEANING);
    let (mut legs, mut work) = (Vec::new(), 0);
    while work < max_work {
        if body.course.update_board() || legs.is_empty() {
            imagination.learn(&body.course.board);
            let to_beat = Finish::best(body).map(Finish::to_beat);
            let stage = to_beat.map_or(&SEARCHING, |_| &IMPROVING);
            let hopes = Hopes::new(body, imagination.next(), to_beat, stage);
            work += hopes.work + WORK_PER_POINT * body.course.points.len() as u64;
            let walk = Walk::best(body, &hopes, stage);
            let Some(walk) = walk.filter(|walk| to_beat.is_none() || walk.is_worth_going_on) else {
                break;
            };
            picture.show_hopes(body, &hopes, walk.target)?;
            legs = walk.legs;
        }
        if let Some(leg) = legs.pop() {
            body.drive(leg)?;
        }
    }
    Ok(())
}

/// Makes for the goal as if unseen edges were open, until it is there or there is no way.
fn hurry(body: &mut Body) -> io::Result<()> {
    while body.best.is_none() {
        let routes = Routes::new(&body.course, &[body.origin()], |_| Some(0));
        let Some((_, goal)) = routes.nearest(&body.course.goal) else {
            break;
        };
        for leg in Vec::from_iter(routes.back_from(goal)).into_iter().rev() {
            if leg.points(&body.course).count() < leg.half_steps {
                break;
            }
            body.drive(leg)?;
        }
    }
    Ok(())
}

//! What the player shows, as lines of text.

use mazeref_maze::{Cell, Rotation};
use mazeref_protocol::Phase;
use mazeref_record::Summary;
use mazeref_rules::Event;
use mazeref_text::{printable, printable_lines};

use super::controls::{Controls, HELP};
use crate::terminal::canvas::{CELL_WIDTH, Canvas, Window};
use crate::terminal::describe::headline;
use crate::terminal::ink::{self, FAINT};
use crate::timeline::Timeline;
use crate::words::score;

/// Rows for all but the maze's cells: its last wall, its x axis, and five lines of text.
const OTHER_ROWS: u16 = 7;
/// Rows for details, which the maze gives up even if it must then scroll.
const DETAIL_ROWS: u16 = 3;
/// Columns for the y axis and the last wall.
const OTHER_COLUMNS: u16 = 5;
/// The most race moves drawn, so that a frame of an endless race stays quick.
const RACE_TRAIL: usize = 5000;

pub(super) struct Screen<'a> {
    timeline: &'a Timeline<'a>,
    summary: Summary,
    /// For each cell, the first frame by which the robot had explored it.
    explored: Vec<usize>,
    /// The most lines of details that any frame has.
    most_details: usize,
}

impl<'a> Screen<'a> {
    pub(super) fn new(timeline: &'a Timeline<'a>) -> Self {
        let maze = &timeline.record.maze;
        let mut explored = vec![usize::MAX; maze.area()];
        for (frame, step) in timeline.steps.iter().enumerate().rev() {
            if step.sense.phase == Phase::Explore {
                step.path()
                    .for_each(|cell| explored[maze.index(cell)] = frame + 1);
            }
        }
        let frames = 0..=timeline.last_frame();
        let most_details = frames.map(|frame| details(timeline, frame).len()).max();
        Self {
            most_details: most_details.unwrap_or(0),
            timeline,
            summary: timeline.record.summary(),
            explored,
        }
    }

    /// A maze too large for the terminal scrolls with the robot.
    pub(super) fn draw(&self, controls: &Controls<'_>, columns: u16, rows: u16) -> String {
        let maze = &self.timeline.record.maze;
        let rows = rows.saturating_sub(OTHER_ROWS);
        let spare = rows.saturating_sub(2 * maze.height());
        let detail_rows = self.most_details.min(spare.max(DETAIL_ROWS).into());
        let window = Window::around(
            maze,
            self.timeline.pose(controls.frame).cell,
            columns.saturating_sub(OTHER_COLUMNS) / (CELL_WIDTH as u16 + 1),
            rows.saturating_sub(detail_rows as u16) / 2,
        );
        format!(
            "{}\n{}{}\n{}\n{}{FAINT}{HELP}{FAINT:#}",
            headline(self.timeline.record),
            self.board(controls, window),
            self.progress(controls, columns),
            self.story(controls.frame),
            fit(details(self.timeline, controls.frame), detail_rows),
        )
    }

    fn board(&self, controls: &Controls<'_>, window: Window) -> Canvas<'a> {
        let (timeline, frame) = (self.timeline, controls.frame);
        let maze = &timeline.record.maze;
        let known = |cell, side| {
            controls.true_maze
                || timeline
                    .revealed_in(cell, side)
                    .is_some_and(|first| first <= frame)
        };
        let is_explored = |&cell: &Cell| self.explored[maze.index(cell)] <= frame;
        let explored = window.cells().filter(is_explored);
        let mut canvas = Canvas::partly_known(maze, window, CELL_WIDTH, known);
        explored.for_each(|cell| canvas.text(cell, "•", ink::EXPLORE));
        let played = &timeline.steps[frame.saturating_sub(RACE_TRAIL)..frame];
        for step in played.iter().filter(|step| step.sense.phase == Phase::Race) {
            canvas.race_move(step.from.cell, step.to.cell);
        }
        let pose = timeline.pose(frame);
        if timeline.sense(frame).is_some() {
            for way in Rotation::ALL.map(|rotation| pose.heading.turned(rotation)) {
                let beam = ['┊', '┈'][way as usize % 2];
                for cell in maze.ray(pose.cell, way) {
                    canvas.side(cell, way.reversed(), beam, ink::ROBOT);
                }
            }
        }
        canvas.start_and_goal();
        canvas.robot(pose);
        if let Some(belief) = timeline.wrong_belief(frame) {
            canvas.wrong_belief(belief);
        }
        canvas
    }

    /// A bar with G at the goal and R at Reset.
    fn progress(&self, controls: &Controls<'_>, columns: u16) -> String {
        let last = self.timeline.last_frame();
        let width = usize::from(columns.saturating_sub(44)).clamp(8, 60);
        let place = |frame: usize| frame * (width - 1) / last.max(1);
        let mut bar = vec!['─'; width];
        bar[..=place(controls.frame)].fill('━');
        let [goal, reset] = [self.summary.goal_step, self.summary.explore_steps]
            .map(|step| step.map(|step| place(step as usize - 1)));
        if let Some(goal) = goal {
            bar[goal] = 'G';
            // Reset often comes straight after the goal, and must not hide it.
            if let Some(reset) = reset {
                bar[reset.max(goal + 1)] = 'R';
            }
        }
        let position = match controls.frame {
            frame if frame == last => "the end".into(),
            frame => format!("step {} of {last}", frame + 1),
        };
        format!(
            "{} {} {position}, {} a second",
            if controls.playing {
                "playing"
            } else {
                "paused "
            },
            String::from_iter(bar),
            controls.steps_a_second(),
        )
    }

    /// Two lines: the step and its note, or the score and why the match failed.
    fn story(&self, frame: usize) -> String {
        let record = self.timeline.record;
        let Some(step) = self.timeline.steps.get(frame) else {
            let reason = record
                .detail
                .as_deref()
                .and_then(|text| text.lines().next());
            let (strong, failure) = (ink::STRONG, ink::FAILURE);
            let (score, reason) = (score(&self.summary), printable(reason.unwrap_or_default()));
            return format!("{strong}score {score}{strong:#}\n{failure}{reason}{failure:#}");
        };
        let style = match (step.fouls.iter().next(), step.event) {
            (Some(_), _) => ink::FAILURE,
            (None, Some(Event::Goal | Event::Finish)) => ink::GOAL,
            (None, _) => ink::PLAIN,
        };
        let remark = record.replies.remarks().get(&frame);
        let note = remark.and_then(|remark| remark.note.as_deref());
        let note = note.map(|note| format!("     note: {}", printable(note)));
        format!("{style}{step}{style:#}\n{}", note.unwrap_or_default())
    }
}

/// The lines under a frame's story: a wrong belief or the rest of the failure, and then stderr.
fn details(timeline: &Timeline<'_>, frame: usize) -> Vec<String> {
    let (record, failure) = (timeline.record, ink::FAILURE);
    let mut lines = Vec::new();
    if let Some(belief) = timeline.wrong_belief(frame) {
        let truth = timeline.pose(frame);
        lines.push(format!(
            "     {failure}it thinks {belief}, but is at {truth}{failure:#}"
        ));
    }
    if let Some(detail) = record
        .detail
        .as_ref()
        .filter(|_| frame == timeline.last_frame())
    {
        lines.extend(detail.lines().skip(1).map(printable));
    }
    if let Some(text) = record.replies.stderr().before(frame) {
        let text = printable_lines(text);
        lines.extend(
            text.lines()
                .map(|line| format!("     {FAINT}|{FAINT:#} {line}")),
        );
    }
    lines
}

/// Exactly that many rows, so that nothing on the screen jumps as the match plays.
fn fit(mut lines: Vec<String>, rows: usize) -> String {
    if lines.len() > rows {
        let more = lines.len() + 1 - rows;
        lines[rows - 1] = format!("     {FAINT}… {more} more lines{FAINT:#}");
    }
    lines.resize(rows, String::new());
    lines.into_iter().map(|line| line + "\n").collect()
}

//! What the player shows, as lines of text.

use mazeref_maze::Cell;
use mazeref_record::mms::Sketch;
use mazeref_rules::mms::{Figure, Stat};
use mazeref_text::{printable, printable_lines};

use super::controls::Controls;
use crate::story::{Beam, Event};
use crate::terminal::canvas::{CELL_WIDTH, Canvas, Window};
use crate::terminal::describe::headline;
use crate::terminal::ink::{self, FAINT};
use crate::timeline::Timeline;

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
    /// For each cell, the first frame by which the robot had explored it.
    explored: Vec<usize>,
    /// The most lines of details that any frame has.
    most_details: usize,
    /// The picture that was last drawn, and the frame after it.
    sketch: std::cell::Cell<Option<(usize, Sketch<'a>)>>,
}

impl<'a> Screen<'a> {
    pub(super) fn new(timeline: &'a Timeline<'a>) -> Self {
        let maze = &timeline.record.maze;
        let mut explored = vec![usize::MAX; maze.area()];
        for (frame, step) in timeline.steps.iter().enumerate().rev() {
            if step.explores {
                step.cells()
                    .for_each(|cell| explored[maze.index(cell)] = frame + 1);
            }
        }
        let frames = 0..=timeline.last_frame();
        let most_details = frames.map(|frame| details(timeline, frame).len()).max();
        Self {
            most_details: most_details.unwrap_or(0),
            timeline,
            explored,
            sketch: None.into(),
        }
    }

    /// A maze too large for the terminal scrolls with the robot.
    pub(super) fn draw(&self, controls: &Controls<'_>, columns: u16, rows: u16) -> String {
        let maze = &self.timeline.record.maze;
        let rows = rows.saturating_sub(OTHER_ROWS);
        let spare = rows.saturating_sub(2 * maze.height());
        let detail_rows = self.most_details.min(spare.max(DETAIL_ROWS).into());
        // A mouse's label has five characters to a row.
        let is_wide =
            self.timeline.story.drawings().is_some() && columns >= OTHER_COLUMNS + 6 * maze.width();
        let cell_width = if is_wide { 5 } else { CELL_WIDTH };
        let window = Window::around(
            maze,
            self.timeline.pose(controls.frame).point.cell(),
            columns.saturating_sub(OTHER_COLUMNS) / (cell_width as u16 + 1),
            rows.saturating_sub(detail_rows as u16) / 2,
        );
        format!(
            "{}\n{}{}\n{}\n{}{FAINT}{}{FAINT:#}",
            headline(self.timeline.record),
            self.board(controls, window, cell_width),
            self.progress(controls, columns),
            self.story(controls.frame),
            fit(details(self.timeline, controls.frame), detail_rows),
            controls.help(),
        )
    }

    fn board(&self, controls: &Controls<'_>, window: Window, cell_width: usize) -> Canvas<'a> {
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
        let mut canvas = Canvas::partly_known(maze, window, cell_width, known);
        explored.for_each(|cell| canvas.text(cell, "•", ink::EXPLORE));
        let race = timeline.race_until(frame);
        for step in &race[race.len().saturating_sub(RACE_TRAIL)..] {
            if step.event != Some(Event::Reset) {
                canvas.race_move(step.from.point, step.to.point);
            }
        }
        let pose = timeline.pose(frame);
        let beams = timeline.story.sensed(frame).beams.into_iter();
        for Beam {
            bearing, length, ..
        } in beams.filter(|beam| !beam.is_felt)
        {
            let sign = ['┊', '╱', '┈', '╲'][bearing as usize % 4];
            for point in pose.point.line(bearing, length) {
                if point.side().is_some() && !point.is_blocked(maze) {
                    canvas.point(point, sign, ink::ROBOT);
                }
            }
        }
        if let Some(sketch) = self.sketch(frame).filter(|_| controls.marks) {
            sketch.drawn().for_each(|drawing| canvas.draw(drawing));
        }
        canvas.start_and_goal();
        canvas.robot(pose);
        if let Some(belief) = timeline.story.wrong_belief(frame) {
            canvas.wrong_belief(belief);
        }
        canvas
    }

    /// The bot's own picture. Playing forwards costs only what has changed.
    fn sketch(&self, frame: usize) -> Option<Sketch<'a>> {
        let changes = self.timeline.story.drawings()?;
        let earlier = self.sketch.take().filter(|&(next, _)| next <= frame + 1);
        let (next, mut sketch) =
            earlier.unwrap_or_else(|| (0, Sketch::new(&self.timeline.record.maze)));
        (next..=frame)
            .flat_map(|it| changes.before(it))
            .for_each(|change| sketch.apply(change));
        self.sketch.set(Some((frame + 1, sketch.clone())));
        Some(sketch)
    }

    /// A bar with G at the goal and R at Reset.
    fn progress(&self, controls: &Controls<'_>, columns: u16) -> String {
        let last = self.timeline.last_frame();
        let width = usize::from(columns.saturating_sub(44)).clamp(8, 60);
        let place = |frame: usize| frame * (width - 1) / last.max(1);
        let mut bar = vec!['─'; width];
        bar[..=place(controls.frame)].fill('━');
        for (frame, step) in self.timeline.steps.iter().enumerate() {
            let at = place(frame);
            match step.event {
                Some(Event::Goal) => bar[at] = 'G',
                // Reset often comes straight after the goal, and must not hide it.
                Some(Event::Reset) if bar[at] == 'G' => bar[at + 1] = 'R',
                Some(Event::Reset) => bar[at] = 'R',
                _ => {}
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
        let (record, story) = (self.timeline.record, &self.timeline.story);
        let Some(step) = self.timeline.steps.get(frame) else {
            let reason = record
                .detail
                .as_deref()
                .and_then(|text| text.lines().next());
            let (strong, failure) = (ink::STRONG, ink::FAILURE);
            let (score, reason) = (story.score(), printable(reason.unwrap_or_default()));
            return format!("{strong}score {score}{strong:#}\n{failure}{reason}{failure:#}");
        };
        let style = match (step.is_foul, step.event) {
            (true, _) => ink::FAILURE,
            (_, Some(Event::Goal | Event::Finish)) => ink::GOAL,
            _ => ink::PLAIN,
        };
        let (line, note) = (story.line(frame), story.note(frame));
        let note = note.map(|note| format!("     note: {}", printable(note)));
        let asked = Some(story.sensed(frame).asked).filter(|asked| !asked.is_empty());
        let note = note.or(asked.map(|asked| format!("     {asked}")));
        format!("{style}{line}{style:#}\n{}", note.unwrap_or_default())
    }
}

/// The lines under a frame's story: a wrong belief or the rest of the failure, and then stderr.
fn details(timeline: &Timeline<'_>, frame: usize) -> Vec<String> {
    let (record, failure) = (timeline.record, ink::FAILURE);
    let mut lines = Vec::new();
    if let Some(stats) = timeline.story.stats(frame) {
        let span = timeline
            .spans
            .partition_point(|span| span.frames.end <= frame);
        let name = timeline
            .spans
            .get(span)
            .map_or("at the end", |span| &span.name);
        let [current, total] = [stats.current, stats.total].map(|it| Figure(it.cost()));
        let best = stats
            .best
            .map_or("none".into(), |it| Figure(it.cost()).to_string());
        let score = stats.get(Stat::Score);
        lines.push(format!(
            "     {name}: current {current}, best {best}, total {total}, score {score}"
        ));
    }
    if let Some(belief) = timeline.story.wrong_belief(frame) {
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
    if let Some(text) = record.log().before(frame) {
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
        // The last line of a traceback is the one that matters.
        let (more, kept) = (lines.len() + 1 - rows, usize::from(rows > 2));
        let gap = format!("     {FAINT}… {more} more lines{FAINT:#}");
        lines.splice(rows - 1 - kept..lines.len() - kept, [gap]);
    }
    lines.resize(rows, String::new());
    lines.into_iter().map(|line| line + "\n").collect()
}

//! Small mazes and matches, for the tests inside the crate and beside it.

use mazeref_maze::{Cell, Heading, Maze};
use mazeref_protocol::Rotation::{Left, Right, Straight};
use mazeref_protocol::{Belief, Mark, Outcome, Reply};
use mazeref_record::mms::Scribe;
use mazeref_record::{Limits, Play, Record, Replies};
use mazeref_rules::mms::{Ending, Line};

/// Text that would end a script, add an element, and clear a terminal.
pub(crate) const HOSTILE: &str = "</script><img src=x>\"&\x1b[2J\u{ffff}";

/// 4×3. A corridor goes north, east and south to the goal; a spur leaves it, and (1, 1) is shut.
pub(crate) fn maze() -> Maze {
    let walled = Maze::walled(4, 3).unwrap();
    let mut maze = walled
        .with_ends(Cell::new(0, 0), vec![Cell::new(3, 0)])
        .unwrap();
    for (x, y) in [(0, 0), (0, 1), (3, 0), (3, 1), (2, 1), (2, 0)] {
        maze.set_open(Cell::new(x, y), Heading::North, true);
    }
    for (x, y) in [(0, 2), (1, 2), (2, 2), (1, 0)] {
        maze.set_open(Cell::new(x, y), Heading::East, true);
    }
    maze
}

/// A maze with no inner walls.
pub(crate) fn field(side: u16) -> Maze {
    Maze::blank(side, side).unwrap()
}

pub(crate) fn record(
    maze: Maze,
    replies: impl IntoIterator<Item = Reply>,
    outcome: Outcome,
) -> Record {
    let mut kept = Replies::default();
    for reply in replies {
        kept.push(reply, &maze);
    }
    Record {
        maze_name: "hook".into(),
        maze,
        bot: "tester".into(),
        seed: 0,
        limits: Limits::default(),
        play: Play::Udacity(kept),
        outcome,
        detail: None,
        stderr: String::new(),
    }
}

/// Hits a wall, tries the spur, reaches the goal at step 6, and races one step slower than the best.
pub(crate) fn finished() -> Record {
    let mark = Mark::new(Cell::new(2, 1))
        .with_color("red")
        .with_label("no");
    let replies = [
        Reply::go(Straight, 3),
        Reply::go(Right, 2),
        Reply::go(Right, 1)
            .with_note("a spur")
            .with_marks(vec![mark]),
        Reply::go(Straight, -1),
        Reply::go(Left, 1),
        Reply::go(Right, 2),
        Reply::reset(),
        Reply::go(Straight, 2),
        Reply::go(Right, 1),
        Reply::go(Straight, 2),
        Reply::go(Right, 2),
    ];
    record(maze(), replies, Outcome::Finished)
}

/// Writes to stderr at each step, and from step 2 thinks itself a cell short of where it is.
pub(crate) fn lost() -> Record {
    let mut record = record(maze(), [], Outcome::Crashed);
    let mut replies = Replies::default();
    for (stderr, reply, y) in [
        ("one\ntwo\nthree\nfour\n", Reply::go(Straight, 2), 0),
        ("at \x1b[2J(0, 1) </script>\n", Reply::go(Right, 0), 1),
    ] {
        let belief = Belief::new(Cell::new(0, y), Heading::North);
        replies.push_stderr(stderr);
        replies.push(reply.with_belief(belief), &record.maze);
    }
    replies.push_stderr("giving up\n");
    record.play = Play::Udacity(replies);
    record.detail = Some("the bot exited\n  help: do not".into());
    record
}

/// Crashes after one step, with `HOSTILE` wherever a stranger's text can go.
pub(crate) fn hostile() -> Record {
    let mark = Mark::new(Cell::new(1, 1)).with_label("<b>\x1b[2J");
    let reply = Reply::go(Straight, 2)
        .with_note(HOSTILE)
        .with_marks(vec![mark]);
    Record {
        maze_name: HOSTILE.into(),
        bot: HOSTILE.into(),
        detail: Some(HOSTILE.into()),
        stderr: HOSTILE.into(),
        ..record(maze(), [reply], Outcome::Crashed)
    }
}

pub(crate) fn plain(text: &str) -> String {
    anstream::adapter::strip_str(text).to_string()
}

/// A mouse on an open 3×3 maze: it draws, crashes, resets, and then makes a diagonal run.
pub(crate) fn mouse() -> Record {
    let lines = "setColor 0 1 r|setText 2 2 hello world|setWall 0 0 w|setWall 2 0 n|wallFront 4|moveForward 3|\
        clearAllText|ackReset|moveForwardHalf|turnRight45|wallFront|moveForwardHalf";
    let maze = field(3);
    let mut scribe = Scribe::new(&maze, 100);
    for line in lines.split('|') {
        match Line::parse(line.as_bytes()).unwrap() {
            Line::Command(command) => _ = scribe.answer(command),
            Line::Drawing(drawing) => scribe.draw(drawing),
        }
    }
    Record {
        play: Play::Mms(scribe.finish(Ending::Exited)),
        ..record(field(3), [], Outcome::Finished)
    }
}

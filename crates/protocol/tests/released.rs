//! A program that was written against release 0.1.0 still compiles, and means the same.
//!
//! Each item is used as strictly as a stranger's code may: a match has no wildcard and a pattern no
//! `..`, unless the type was `#[non_exhaustive]`. If this stops compiling, the crate is at fault.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io;
use std::panic::{RefUnwindSafe, UnwindSafe};

use mazeref_protocol::{
    Action, Bot, Cell, Heading, Mark, Outcome, Phase, Reply, Rotation, Sense, Sensors, Start, run,
};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{from_value, json};

macro_rules! implement {
    ($bounds:tt: $($type:ty),+) => { $(implement!(@ $bounds $type);)+ };
    (@ [$($bounds:tt)+] $type:ty) => {
        const _: fn() = {
            fn holds<T: $($bounds)+>() {}
            holds::<$type>
        };
    };
}

implement!([Clone + Debug + PartialEq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static]:
    Action, Cell, Heading, Mark, Outcome, Phase, Reply, Rotation, Sense, Sensors, Start);
implement!([Copy]: Action, Cell, Heading, Outcome, Phase, Rotation, Sense, Sensors);
implement!([Eq]: Cell, Heading, Mark, Outcome, Phase, Rotation, Sense, Sensors);
implement!([Hash]: Cell, Heading, Outcome, Rotation);
implement!([Ord]: Cell, Heading, Outcome);
implement!([Display]: Action, Cell, Heading, Outcome, Phase);
implement!([Serialize]: Cell, Heading, Mark, Outcome, Phase, Reply, Sense, Sensors, Start);
implement!([DeserializeOwned]: Cell, Heading, Mark, Outcome, Phase, Sense, Sensors, Start);
implement!([Bot]: Box<dyn Bot>, Box<Ahead>);

struct Ahead;

impl Bot for Ahead {
    fn step(&mut self, sense: &Sense) -> Reply {
        let cells: u16 = sense.sensors.toward(Rotation::Straight);
        Reply::go(Rotation::Straight, cells as i8)
    }
}

/// The closure borrows a local and can be called only once, and the bot is not `Send`.
const _: fn(&str, Box<dyn Bot>) -> io::Result<()> = |name, bot| {
    let mut width = 0;
    run(name, |start: &Start| {
        width = start.width;
        bot
    })
};

#[test]
fn start_has_its_fields() {
    let message = json!({
        "protocol": 1, "width": 4, "height": 3, "start": [0, 1], "heading": "north",
        "goal": [[2, 1]], "max_steps": 9, "seed": 7,
    });
    let start: Start = from_value(message).unwrap();
    let numbers: [u32; 3] = [start.protocol, start.max_steps, start.seed];
    let size: [u16; 2] = [start.width, start.height];
    let goal: Vec<Cell> = start.goal;
    assert_eq!((numbers, size), ([1, 9, 7], [4, 3]));
    assert_eq!(start.start, Cell::new(0, 1));
    assert_eq!(start.heading, Heading::North);
    assert_eq!(goal, [Cell { x: 2, y: 1 }]);
}

#[test]
fn a_bot_can_be_tested_with_a_sense_of_its_own() {
    let sense = Sense::new(Phase::Race, 5_u32, Sensors([0_u16, 2, 1]));
    assert_eq!((sense.phase, sense.step), (Phase::Race, 5_u32));
    let reply = Box::new(Ahead).step(&sense);
    let numbers: Option<[f64; 2]> = match reply.action {
        Action::Move { rotation, movement } => Some([rotation, movement]),
        Action::Reset => None,
    };
    assert_eq!(numbers, Some([0.0, 2.0]));
    assert_eq!(reply.action.to_string(), "move 0 2");
}

#[test]
fn a_reply_is_built_read_and_written_as_it_was() {
    let mark = Mark::new(Cell::new(1, 2)).with_color("red");
    let mark = mark.with_label(String::from("7"));
    let fields: (Cell, Option<String>, Option<String>) =
        (mark.cell, mark.color.clone(), mark.label.clone());
    assert_eq!(
        fields,
        (Cell::new(1, 2), Some("red".into()), Some("7".into()))
    );

    let reply = Reply::go(Rotation::Left, -1_i8).with_note("why");
    let reply = reply.with_marks(vec![mark.clone()]);
    assert_eq!(
        serde_json::to_string(&reply).unwrap(),
        r#"{"type":"move","rotation":-90,"movement":-1,"note":"why","marks":[{"cell":[1,2],"color":"red","label":"7"}]}"#
    );
    let remarks: (Option<String>, Vec<Mark>) = (reply.note, reply.marks);
    assert_eq!(remarks, (Some("why".into()), vec![mark]));
    assert_eq!(Reply::from(Action::Reset), Reply::reset());
}

#[test]
fn cells_headings_and_rotations_keep_their_arithmetic() {
    const CELL: Cell = Cell::new(1, 2);
    let Cell { x, y } = CELL;
    assert_eq!(<[u16; 2]>::from(CELL), [x, y]);
    assert_eq!(Cell::from([x, y]).to_string(), "(1, 2)");

    let headings: [Heading; 4] = Heading::ALL;
    for (index, heading) in headings.into_iter().enumerate() {
        let (name, ahead) = match heading {
            Heading::North => ("north", Some(Cell::new(1, 4))),
            Heading::East => ("east", Some(Cell::new(3, 2))),
            Heading::South => ("south", Some(Cell::new(1, 0))),
            Heading::West => ("west", None),
        };
        assert_eq!((heading as usize, &*heading.to_string()), (index, name));
        assert_eq!(CELL.toward(heading, 2_u16), ahead);
        assert_eq!(heading.reversed(), headings[(index + 2) % 4]);
    }

    let rotations: [Rotation; 3] = Rotation::ALL;
    for (index, rotation) in rotations.into_iter().enumerate() {
        let expected: (usize, i8, Heading) = match rotation {
            Rotation::Left => (0, -90, Heading::West),
            Rotation::Straight => (1, 0, Heading::North),
            Rotation::Right => (2, 90, Heading::East),
        };
        let turned = Heading::North.turned(rotation);
        assert_eq!((rotation as usize, rotation.degrees(), turned), expected);
        assert_eq!(index, expected.0);
    }
}

#[test]
fn phases_and_outcomes_keep_their_names() {
    for phase in [Phase::Explore, Phase::Race] {
        let name = match phase {
            Phase::Explore => "explore",
            Phase::Race => "race",
        };
        assert_eq!((json!(phase), &*phase.to_string()), (json!(name), name));
    }
    let outcomes = [
        (Outcome::Finished, "finished"),
        (Outcome::OutOfSteps, "out_of_steps"),
        (Outcome::Timeout, "timeout"),
        (Outcome::Crashed, "crashed"),
        (Outcome::ProtocolError, "protocol_error"),
        (Outcome::MemoryLimit, "memory_limit"),
        (Outcome::LaunchFailed, "launch_failed"),
    ];
    assert!(outcomes.is_sorted());
    for (outcome, name) in outcomes {
        let lasting: &'static str = outcome.as_str();
        assert_eq!((json!(outcome), lasting), (json!(name), name));
    }
}

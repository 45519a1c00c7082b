//! The replies of a match under Udacity's rules, in about a byte each.

use std::collections::BTreeMap;

use mazeref_maze::Maze;
use mazeref_protocol::{Action, Belief, Heading, Reply};
use mazeref_record::{Remark, Replies, Udacity};
use mazeref_rules::Match;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit;

/// Codes 0 to 20 are the legal moves: seven movements for each of three rotations.
const RESET: u8 = 21;
/// Followed by the rotation and the movement, as little-endian doubles.
const OTHER: u8 = 22;
/// Comes before an action whose belief is wrong: then its heading, and x and y in four bytes each.
const BELIEVES: u8 = 23;
/// Added to the code of an action whose belief is right, which the rules can work out again.
const KNOWS: u8 = 128;
const FASTEST: u8 = 1;
/// More than any match can fill.
const MAX_INFLATED: usize = 64 << 20;

/// The actions with their beliefs, and the remarks if there are any.
pub(super) fn pack(record: Udacity<'_>) -> (Vec<u8>, Option<Vec<u8>>) {
    let remarks = Some(record.play.remarks()).filter(|remarks| !remarks.is_empty());
    let json = |remarks| serde_json::to_vec(remarks).expect("remarks are plain data");
    let remarks = remarks.map(|remarks| compress_to_vec_zlib(&json(remarks), FASTEST));
    (encode(record), remarks)
}

pub(super) fn unpack(
    actions: &[u8],
    remarks: Option<&[u8]>,
    maze: &Maze,
    max_steps: u32,
) -> Option<Replies> {
    let remarks: BTreeMap<usize, Remark> = match remarks {
        Some(bytes) => {
            let json = decompress_to_vec_zlib_with_limit(bytes, MAX_INFLATED).ok()?;
            serde_json::from_slice(&json).ok()?
        }
        None => BTreeMap::new(),
    };
    let mut replies = Replies::default();
    let actions = decode(actions, Match::new(maze, max_steps))?;
    for (index, (action, belief)) in actions.into_iter().enumerate() {
        let remark = remarks.get(&index);
        let mut reply = remark.map_or(Reply::from(action), |remark| remark.on(action));
        reply.belief = belief;
        replies.push(reply, maze);
    }
    Some(replies)
}

fn legal_move(code: u8) -> Action {
    Action::Move {
        rotation: f64::from(code / 7) * 90.0 - 90.0,
        movement: f64::from(code % 7) - 3.0,
    }
}

fn encode(record: Udacity<'_>) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(record.play.actions().len());
    // Played only as far as there are beliefs to hold against it.
    let mut steps = record.steps().enumerate();
    let mut truth = |index| Some(steps.find(|(at, _)| *at == index)?.1.0.from.into());
    for (index, &action) in record.play.actions().iter().enumerate() {
        let flag = match record.play.belief(index) {
            Some(belief) if Some(belief) == truth(index) => KNOWS,
            Some(belief) => {
                bytes.extend([BELIEVES, belief.heading as u8]);
                bytes.extend(belief.cell.map(i32::to_le_bytes).as_flattened());
                0
            }
            None => 0,
        };
        let Action::Move { rotation, movement } = action else {
            bytes.push(RESET | flag);
            continue;
        };
        let code = ((rotation / 90.0 + 1.0) * 7.0 + movement + 3.0) as u8;
        if code < RESET && legal_move(code) == action {
            bytes.push(code | flag);
        } else {
            bytes.push(OTHER | flag);
            bytes.extend([rotation, movement].map(f64::to_le_bytes).as_flattened());
        }
    }
    bytes
}

/// Each action with its belief. `game` has not begun.
fn decode(mut bytes: &[u8], mut game: Match<'_>) -> Option<Vec<(Action, Option<Belief>)>> {
    fn take<const N: usize>(bytes: &mut &[u8]) -> Option<[u8; N]> {
        bytes.split_off(..N)?.try_into().ok()
    }
    let (mut replies, mut wrong) = (Vec::new(), None);
    while let Some(&code) = bytes.split_off_first() {
        let action = match code & !KNOWS {
            code @ ..RESET => legal_move(code),
            RESET => Action::Reset,
            OTHER => Action::Move {
                rotation: f64::from_le_bytes(take(&mut bytes)?),
                movement: f64::from_le_bytes(take(&mut bytes)?),
            },
            BELIEVES => {
                let heading = *Heading::ALL.get(usize::from(*bytes.split_off_first()?))?;
                let cell = [take(&mut bytes)?, take(&mut bytes)?].map(i32::from_le_bytes);
                wrong = Some(Belief::anywhere(cell, heading));
                continue;
            }
            _ => return None,
        };
        let right = game.play(action).filter(|_| code & KNOWS != 0);
        replies.push((action, wrong.take().or(right.map(|step| step.from.into()))));
    }
    Some(replies)
}

#[cfg(test)]
mod tests {
    use mazeref_protocol::Outcome;
    use mazeref_record::{Limits, Play, Record};

    use super::*;

    /// The bytes for these replies, once it is seen that they give the replies back.
    fn round_trip(sent: &[(Action, Option<Belief>)]) -> Vec<u8> {
        let maze = Maze::walled(3, 3).unwrap();
        let mut replies = Replies::default();
        for &(action, belief) in sent {
            let mut reply = Reply::from(action);
            reply.belief = belief;
            replies.push(reply, &maze);
        }
        let record = Record {
            maze_name: String::new(),
            maze: maze.clone(),
            bot: String::new(),
            seed: 0,
            limits: Limits::default(),
            play: Play::Udacity(replies),
            outcome: Outcome::Crashed,
            detail: None,
            stderr: String::new(),
        };
        let bytes = encode(record.udacity().unwrap());
        assert_eq!(decode(&bytes, Match::new(&maze, 1000)).unwrap(), sent);
        bytes
    }

    #[test]
    fn a_legal_action_takes_one_byte_and_any_other_survives() {
        let legal = (0..RESET).map(legal_move).chain([Action::Reset]);
        let legal: Vec<_> = legal.map(|action| (action, None)).collect();
        assert_eq!(round_trip(&legal), (0..=RESET).collect::<Vec<_>>());
        let others = [(0.0, 4.0), (180.0, -3.0), (90.0, 1.5), (f64::MAX, f64::MIN)];
        let bytes = round_trip(
            &others.map(|(rotation, movement)| (Action::Move { rotation, movement }, None)),
        );
        let maze = Maze::walled(3, 3).unwrap();
        assert_eq!(
            decode(&bytes[..bytes.len() - 1], Match::new(&maze, 1000)),
            None
        );
    }

    #[test]
    fn a_right_belief_takes_no_room_and_a_wrong_one_survives() {
        let turn = |cell, heading| (legal_move(17), Some(Belief::anywhere(cell, heading)));
        let right = Heading::ALL.map(|heading| turn([0, 0], heading));
        assert_eq!(round_trip(&right).len(), 4);
        let wrong = turn([-1, i32::MAX], Heading::West);
        round_trip(&[right[0], wrong, (Action::Reset, None), right[2]]);
    }
}

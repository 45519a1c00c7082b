//! A record, less what the plan already holds, made small enough to keep a million of.

use std::collections::BTreeMap;

use mazeref_protocol::{Action, Reply};
use mazeref_record::{Record, Remark, Replies};
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit;

use super::Problem;
use crate::{Key, MatchResult, Plan};

/// Codes 0 to 20 are the legal moves: seven movements for each of three rotations.
const RESET: u8 = 21;
/// Followed by the rotation and the movement, as little-endian doubles.
const OTHER: u8 = 22;
const FASTEST: u8 = 1;
/// More than any match can fill.
const MAX_INFLATED: usize = 64 << 20;

pub(crate) struct Packed {
    pub(crate) result: MatchResult,
    pub(super) detail: Option<String>,
    pub(super) stderr: String,
    pub(super) actions: Vec<u8>,
    pub(super) remarks: Option<Vec<u8>>,
}

impl Packed {
    pub(crate) fn new(key: Key, record: Record) -> Self {
        let summary = record.summary();
        let remarks = Some(record.replies.remarks()).filter(|remarks| !remarks.is_empty());
        let json = |remarks| serde_json::to_vec(remarks).expect("remarks are plain data");
        Self {
            result: MatchResult {
                key,
                outcome: record.outcome,
                explore_steps: summary.explore_steps,
                race_steps: summary.race_steps,
                fouls: summary.foul_count() as u32,
            },
            actions: encode(record.replies.actions()),
            remarks: remarks.map(|remarks| compress_to_vec_zlib(&json(remarks), FASTEST)),
            detail: record.detail,
            stderr: record.stderr,
        }
    }

    pub(super) fn unpack(self, plan: &Plan) -> Result<Record, Problem> {
        let damaged = || Problem::Damaged("a match's replies cannot be read".into());
        let inflate = |bytes: &[u8]| {
            decompress_to_vec_zlib_with_limit(bytes, MAX_INFLATED).map_err(|_| damaged())
        };
        let remarks: BTreeMap<usize, Remark> = match &self.remarks {
            Some(bytes) => serde_json::from_slice(&inflate(bytes)?)?,
            None => BTreeMap::new(),
        };
        let key = self.result.key;
        let maze = &plan.mazes[key.maze];
        let mut replies = Replies::default();
        let actions = decode(&self.actions).ok_or_else(damaged)?;
        for (index, action) in actions.into_iter().enumerate() {
            let remark = remarks.get(&index);
            replies.push(
                remark.map_or(Reply::from(action), |r| r.on(action)),
                &maze.maze,
            );
        }
        Ok(Record {
            maze_name: maze.name.clone(),
            maze: maze.maze.clone(),
            bot: plan.bots[key.bot].name.clone(),
            seed: key.seed,
            limits: plan.terms.limits,
            replies,
            outcome: self.result.outcome,
            detail: self.detail,
            stderr: self.stderr,
        })
    }
}

fn legal_move(code: u8) -> Action {
    Action::Move {
        rotation: f64::from(code / 7) * 90.0 - 90.0,
        movement: f64::from(code % 7) - 3.0,
    }
}

fn encode(actions: &[Action]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(actions.len());
    for &action in actions {
        let Action::Move { rotation, movement } = action else {
            bytes.push(RESET);
            continue;
        };
        let code = ((rotation / 90.0 + 1.0) * 7.0 + movement + 3.0) as u8;
        if code < RESET && legal_move(code) == action {
            bytes.push(code);
        } else {
            bytes.push(OTHER);
            bytes.extend([rotation, movement].map(f64::to_le_bytes).as_flattened());
        }
    }
    bytes
}

fn decode(mut bytes: &[u8]) -> Option<Vec<Action>> {
    let double =
        |bytes: &mut &[u8]| Some(f64::from_le_bytes(bytes.split_off(..8)?.try_into().ok()?));
    let mut actions = Vec::new();
    while let Some(&code) = bytes.split_off_first() {
        actions.push(match code {
            ..RESET => legal_move(code),
            RESET => Action::Reset,
            OTHER => Action::Move {
                rotation: double(&mut bytes)?,
                movement: double(&mut bytes)?,
            },
            _ => return None,
        });
    }
    Some(actions)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_legal_action_takes_one_byte_and_any_other_survives() {
        let mut actions: Vec<_> = (0..RESET).map(legal_move).chain([Action::Reset]).collect();
        assert_eq!(encode(&actions), (0..=RESET).collect::<Vec<_>>());
        for (rotation, movement) in [(0.0, 4.0), (180.0, -3.0), (90.0, 1.5), (f64::MAX, f64::MIN)] {
            actions.push(Action::Move { rotation, movement });
        }
        let bytes = encode(&actions);
        assert_eq!(decode(&bytes), Some(actions));
        assert_eq!(decode(&bytes[..bytes.len() - 1]), None);
    }
}

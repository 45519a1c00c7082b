//! A record, less what the plan already holds, made small enough to keep a million of.

use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use mazeref_record::{Play, Record, Ruled};
use mazeref_rules::Rules;

use super::{Problem, replies};
use crate::{Key, MatchResult, Plan};

pub(crate) struct Packed {
    pub(crate) result: MatchResult,
    pub(super) detail: Option<String>,
    pub(super) stderr: String,
    pub(super) actions: Vec<u8>,
    pub(super) remarks: Option<Vec<u8>>,
}

impl Packed {
    pub(crate) fn new(key: Key, record: Record) -> Self {
        let (actions, remarks) = match record.ruled() {
            Ruled::Udacity(record) => replies::pack(record),
            Ruled::Mms(record) => (deflate(&record), None),
        };
        Self {
            result: MatchResult {
                key,
                outcome: record.outcome,
                totals: record.totals(),
            },
            actions,
            remarks,
            detail: record.detail,
            stderr: record.stderr,
        }
    }

    pub(super) fn unpack(self, plan: &Plan) -> Result<Record, Problem> {
        let (key, terms) = (self.result.key, &plan.terms);
        let named = &plan.mazes[key.maze];
        let maze = terms.rules.arena(&named.maze);
        let (actions, remarks) = (&self.actions, self.remarks.as_deref());
        let play = match terms.rules {
            Rules::Udacity => {
                replies::unpack(actions, remarks, &maze, terms.limits.max_steps).map(Play::Udacity)
            }
            Rules::Mms => Record::read(ZlibDecoder::new(&actions[..]))
                .ok()
                .map(|it| it.record.play),
        };
        Ok(Record {
            maze_name: named.name.clone(),
            maze,
            bot: plan.bots[key.bot].name.clone(),
            seed: key.seed,
            limits: terms.limits,
            play: play
                .ok_or_else(|| Problem::Damaged("a match's replies cannot be read".into()))?,
            outcome: self.result.outcome,
            detail: self.detail,
            stderr: self.stderr,
        })
    }
}

/// The record's file, for rules that have no closer form of their own.
fn deflate(record: &Record) -> Vec<u8> {
    let mut packed = ZlibEncoder::new(Vec::new(), Compression::fast());
    let written = record.write(&mut packed).and_then(|()| packed.finish());
    written.expect("memory takes any write")
}

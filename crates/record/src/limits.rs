//! What a bot may spend on a match.

use std::time::Duration;

use mazeref_rules::Rules;
use serde::{Deserialize, Serialize};

/// The greatest step limit that a match can be given.
pub const MAX_STEPS: u32 = 1_000_000;

/// What a bot may spend on a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Limits {
    /// Under Udacity's rules: steps, for both phases together.
    pub max_steps: u32,
    /// Under mms's: effective distance plus turns.
    #[serde(default = "usual_cost", skip_serializing_if = "is_usual_cost")]
    pub max_cost: u32,
    /// From launch to `ready`.
    #[serde(rename = "startup_ms", with = "milliseconds")]
    pub startup_time: Duration,
    /// For each reply.
    #[serde(rename = "move_ms", with = "milliseconds")]
    pub move_time: Duration,
    /// For all the steps together.
    #[serde(rename = "total_ms", with = "milliseconds")]
    pub total_time: Duration,
    /// Bytes, for the bot and its children together.
    #[serde(rename = "memory_bytes")]
    pub memory: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_steps: 1000,
            max_cost: usual_cost(),
            startup_time: Duration::from_secs(10),
            move_time: Duration::from_secs(5),
            total_time: Duration::from_secs(60),
            memory: 1 << 30,
        }
    }
}

impl Limits {
    /// The one that these rules have of their own.
    pub fn of(&self, rules: Rules) -> u32 {
        match rules {
            Rules::Udacity => self.max_steps,
            Rules::Mms => self.max_cost,
        }
    }
}

/// What a file means by leaving it out, so this never changes.
fn usual_cost() -> u32 {
    10_000
}

fn is_usual_cost(cost: &u32) -> bool {
    *cost == usual_cost()
}

mod milliseconds {
    use std::time::Duration;

    use serde::{Deserialize, Deserializer, Serializer};

    pub(super) fn serialize<S: Serializer>(time: &Duration, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_u64(time.as_millis().try_into().unwrap_or(u64::MAX))
    }

    pub(super) fn deserialize<'a, D: Deserializer<'a>>(from: D) -> Result<Duration, D::Error> {
        u64::deserialize(from).map(Duration::from_millis)
    }
}

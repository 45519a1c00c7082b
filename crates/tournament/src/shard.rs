//! A fixed share of a tournament, for one machine of several.

use std::fmt;
use std::num::NonZeroU32;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// Share `K` of `N`, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Shard {
    number: u32,
    pub(crate) of: NonZeroU32,
}

impl Shard {
    /// The shard that plays a match. It follows from the bot's code and the maze's walls, so adding
    /// or renaming either moves no match. Stored shards depend on this never changing.
    pub(crate) fn owner(of: NonZeroU32, fingerprint: &str, checksum: u32, seed: u32) -> Self {
        let bytes = checksum
            .to_le_bytes()
            .into_iter()
            .chain(fingerprint.bytes());
        // FNV-1a, folded because its low bits mix poorly.
        let hash = bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        });
        let folded = (hash >> 32) ^ (hash & 0xffff_ffff);
        let number = ((folded + u64::from(seed)) % u64::from(of.get())) as u32 + 1;
        Self { number, of }
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parse = |(number, of): (&str, &str)| {
            Some(Self {
                number: number.parse().ok()?,
                of: of.parse().ok()?,
            })
        };
        (text.split_once('/').and_then(parse))
            .filter(|shard| (1..=shard.of.get()).contains(&shard.number))
            .ok_or("write K/N with K from 1 to N, such as 2/8")
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.number, self.of)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shard_is_counted_from_one() {
        assert_eq!("3/3".parse::<Shard>().unwrap().to_string(), "3/3");
        for bad in ["0/3", "4/3", "1/0", "2", "a/b"] {
            assert!(bad.parse::<Shard>().is_err(), "{bad}");
        }
    }

    #[test]
    fn shares_are_even() {
        let mut shares = [0; 8];
        for (bot, maze) in (0..20).flat_map(|bot| (0..400).map(move |maze| (bot, maze))) {
            let of = NonZeroU32::new(8).unwrap();
            let shard = Shard::owner(of, &format!("bot{bot}"), maze, 0);
            shares[shard.number as usize - 1] += 1;
        }
        assert!(
            shares.iter().all(|share| (900..1100).contains(share)),
            "{shares:?}"
        );
    }
}

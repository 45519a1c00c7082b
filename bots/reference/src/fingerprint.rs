//! What tells a tournament whether its stored matches of a reference bot still stand.

use crate::Reference;

/// The bots that are new since 0.1.0, or play differently now, each with a digest of its play.
/// When a test says that a bot's play has changed, its new line goes here.
const CHANGED: &[(&str, &str)] = &[("dart", "5788663a"), ("flood-mouse", "608836e4")];

impl Reference {
    /// Changes when the bot's play does, and not with mazeref's version.
    pub fn fingerprint(&self) -> String {
        // Tournaments stored by 0.1.0 have that version here.
        let play = digest_in(CHANGED, self).unwrap_or("0.1.0");
        format!("{} {play}", self.name)
    }
}

fn digest_in(table: &[(&str, &'static str)], bot: &Reference) -> Option<&'static str> {
    let row = table.iter().find(|(name, _)| *name == bot.name);
    row.map(|&(_, digest)| digest)
}

#[cfg(test)]
mod tests {
    use mazeref_maze::{Generator, Style};
    use sha2::{Digest, Sha256};

    use super::*;
    use crate::{ALL, MICE, mice, tests};

    /// How each bot played in 0.1.0. This is history, so never edit it.
    const RELEASED: &[(&str, &str)] = &[
        ("scout", "5d902d01"),
        ("flood-fill", "24e64fdd"),
        ("flood-fill:return", "29d37772"),
        ("uncertainty", "90549f45"),
        ("waypoints", "51f4aded"),
        ("waypoints:corners", "3d0cb10c"),
        ("heuristic", "c28c9c70"),
        ("heuristic:all", "15d38afd"),
        ("counter", "665930da"),
        ("counter:all", "b394cd44"),
        ("weighted-heuristic", "8556a2cb"),
        ("weighted-random", "d629b161"),
        ("new-first", "f053196a"),
        ("new-first:return", "f197926c"),
        ("dead-end", "de8e0e2a"),
        ("random", "24b6b252"),
        ("right-first", "13ffd45e"),
    ];

    /// Of every move in a few matches. Notes and drawings are not play.
    fn digest(bot: &Reference) -> String {
        let mut moves = String::new();
        for (style, width, height, max_steps, seed) in [
            (Style::Contest, 16, 16, 1000, 1),
            (Style::Contest, 10, 10, 70, 2),
            (Style::Division, 12, 12, 1000, 3),
            (Style::Division, 14, 9, 1000, 4),
            (Style::Perfect, 7, 11, 1000, 5),
        ] {
            let generator = Generator::new(style, width, height, seed.into());
            let maze = generator.unwrap().generate();
            if bot.rules() == mazeref_rules::Rules::Mms {
                moves.extend(
                    mice::tests::play(bot, &maze)
                        .actions()
                        .map(|it| format!("{it};")),
                );
            } else {
                let (_, replies) = tests::play(bot, &maze, max_steps, seed);
                let stops = tests::stops(&maze, &replies);
                moves.extend(stops.iter().map(|cell| format!("{},{};", cell.x, cell.y)));
            }
        }
        let digest = Sha256::digest(moves);
        digest[..4]
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .collect()
    }

    #[test]
    fn no_bot_plays_differently_under_an_old_fingerprint() {
        let mut lines = String::new();
        for bot in ALL.iter().chain(MICE) {
            let (name, digest) = (bot.name, digest(bot));
            if digest_in(CHANGED, bot).or(digest_in(RELEASED, bot)) != Some(&digest) {
                lines += &format!("\n    ({name:?}, {digest:?}),");
            }
        }
        assert!(
            lines.is_empty(),
            "play has changed; if that is meant, put this in CHANGED:{lines}"
        );
    }

    #[test]
    fn a_fingerprint_changes_only_with_the_play() {
        for bot in ALL.iter().chain(MICE) {
            let released = digest_in(RELEASED, bot);
            let is_as_released = digest_in(CHANGED, bot).or(released) == released;
            let as_stored = format!("{} 0.1.0", bot.name);
            assert_eq!(
                bot.fingerprint() == as_stored,
                is_as_released,
                "{}",
                bot.name
            );
        }
    }
}

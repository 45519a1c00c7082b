//! Keeps bots that claim one name distinct.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::{Choice, Loaded};

/// Gives each bot, which was loaded from the choice at the same index, a name of its own.
pub fn name_apart(bots: &mut [Loaded], choices: &[Choice]) {
    let claims = bots.iter().zip(choices);
    let claims: Vec<_> = claims
        .map(|(loaded, choice)| (&*loaded.bot.name, choice.location()))
        .collect();
    for (name, loaded) in distinct(&claims).into_iter().zip(bots) {
        loaded.bot.name = name;
    }
}

/// A name for each claim of a name and a location. A reference bot has no location.
///
/// Bots that share a name are each told apart by the end of their path, so neither their order
/// nor the way to their folder matters.
fn distinct(claims: &[(&str, Option<PathBuf>)]) -> Vec<String> {
    let mut taken = HashSet::new();
    let name_of = |(name, location): &(&str, Option<PathBuf>)| {
        let rivals = claims
            .iter()
            .filter(|other| other.0 == *name && other.1 != *location);
        let rivals: Vec<_> = rivals.map(|other| other.1.as_deref()).collect();
        let wanted = match location {
            Some(path) if !rivals.is_empty() => format!("{name} ({})", telling_end(path, &rivals)),
            _ => (*name).to_owned(),
        };
        // The same bot was entered twice, or one is named like another's longer name.
        let mut name = wanted.clone();
        for number in 2.. {
            if taken.insert(name.clone()) {
                break;
            }
            name = format!("{wanted} #{number}");
        }
        name
    };
    claims.iter().map(name_of).collect()
}

fn telling_end(path: &Path, rivals: &[Option<&Path>]) -> String {
    let mut ends = path
        .ancestors()
        .skip(1)
        .flat_map(|start| path.strip_prefix(start));
    let end = ends.find(|end| !rivals.iter().flatten().any(|rival| rival.ends_with(end)));
    end.unwrap_or(path).display().to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_bots_that_share_a_name_get_a_longer_one() {
        let at = |name, path: &str| (name, Some(PathBuf::from(path)));
        let claims = [
            (at("solo", "/entries/ann"), "solo"),
            (at("twin", "/entries/bob"), "twin (bob)"),
            (at("twin", "/entries/cy/bot"), "twin (cy/bot)"),
            (at("twin", "/entries/di/bot"), "twin (di/bot)"),
            (at("twin (bob)", "/entries/ed"), "twin (bob) #2"),
            (at("scout", "/entries/scout.py"), "scout (scout.py)"),
            (("scout", None), "scout"),
            (("scout", None), "scout #2"),
        ];
        let (claims, names): (Vec<_>, Vec<_>) = claims.into_iter().unzip();
        assert_eq!(distinct(&claims), names);
    }
}

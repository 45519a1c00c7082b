//! Builds a trusted bot in its own folder, so that its toolchain can reuse earlier work.

use std::collections::{BTreeSet, HashMap};
use std::env::consts::{ARCH, OS};
use std::fs::{self, File, TryLockError};
use std::path::Path;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::Build;
use crate::error::{Stop, Trouble};
use crate::fingerprint::{build_inputs, of_code, of_linked_code};
use crate::listing::{Item, Listing, is_binary, is_clutter, read_start};
use crate::manifest::Words;

const FOLDER: &str = ".mazeref";
const STATE: &str = ".mazeref/build.json";
const VERSION: u32 = 1;

/// What the last build left. It lives with the bot, so that it is copied with the outputs.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
struct State {
    version: u32,
    /// The code and the kind of machine, if the build succeeded.
    built: Option<String>,
    /// The files and folders that builds have made.
    outputs: BTreeSet<String>,
}

impl State {
    /// A state that cannot be understood only costs a build.
    fn read(dir: &Path) -> Self {
        let bytes = read_start(&dir.join(STATE), 4 << 20).unwrap_or_default();
        let state = serde_json::from_slice::<Self>(&bytes).ok();
        state
            .filter(|state| state.version == VERSION)
            .unwrap_or_default()
    }

    fn write(&mut self, dir: &Path) -> Result<(), Trouble> {
        self.version = VERSION;
        let draft = dir.join(STATE).with_extension("new");
        fs::write(&draft, serde_json::to_vec(self).expect("it is plain data"))
            .and_then(|()| fs::rename(draft, dir.join(STATE)))
            .map_err(Trouble::files(dir))
    }
}

/// The files and folders in `dir` that builds have made.
pub(crate) fn outputs(dir: &Path) -> BTreeSet<String> {
    State::read(dir).outputs
}

/// Waits for any other referee that is building here. `None` if the folder cannot be written.
pub(super) async fn lock(dir: &Path) -> Option<File> {
    let folder = dir.join(FOLDER);
    if fs::create_dir(&folder).is_ok() {
        fs::write(folder.join(".gitignore"), "*\n").ok()?;
    }
    let file = mazeref_process::open_lock(&folder.join("lock")).ok()?;
    loop {
        match file.try_lock() {
            Ok(()) => return Some(file),
            Err(TryLockError::WouldBlock) => tokio::time::sleep(Duration::from_millis(20)).await,
            Err(TryLockError::Error(_)) => return None,
        }
    }
}

pub(super) async fn build(build: &Build<'_>, _lock: File) -> Result<(), Stop> {
    let Build { dir, manifest, .. } = *build;
    let mut state = State::read(dir);
    let count = state.outputs.len();
    state.outputs.retain(|name| dir.join(name).exists());
    let is_there = |run: &Words| {
        let program = run.for_this_system(dir).program;
        !program.contains('/') || dir.join(program).exists()
    };
    let is_intact = state.outputs.len() == count && manifest.run().is_none_or(is_there);
    let inputs = build_inputs(dir, manifest, &state.outputs);
    if is_intact && state.built.is_some() && state.built == stamp(&inputs) {
        return Ok(());
    }

    state.built = None;
    state.write(dir)?;
    let stamp_before = stamp(&inputs);
    let mut attempt = Attempt {
        dir,
        before: Listing::of(dir, |item| is_unclaimed(item, &state)),
        state,
    };
    build.run().await?;
    // If code was edited during the build, the old stamp makes sure of another.
    let stamp_after = |state: &State| stamp(&build_inputs(dir, manifest, &state.outputs));
    let code_changed = attempt.claim_outputs();
    attempt.state.built = if code_changed {
        stamp_before
    } else {
        stamp_after(&attempt.state)
    };
    Ok(())
}

fn stamp(inputs: &Listing) -> Option<String> {
    inputs
        .complete
        .then(|| format!("{} {} {ARCH} {OS}", of_code(inputs), of_linked_code(inputs)))
}

fn is_unclaimed(item: &Item, state: &State) -> bool {
    !is_clutter(&item.path) && !state.outputs.contains(&item.name)
}

/// A build under way. However it ends, Ctrl-C included, what it made is noted as output.
struct Attempt<'a> {
    dir: &'a Path,
    before: Listing,
    state: State,
}

impl Attempt<'_> {
    /// Claims what is new, and any binary file that has changed. Tells whether another file has.
    fn claim_outputs(&mut self) -> bool {
        if !self.before.complete {
            return false;
        }
        let before = self.before.items.iter();
        let before: HashMap<_, _> = before.map(|item| (&item.name, &item.metadata)).collect();
        // A new folder is claimed whole, without a look inside.
        let after = Listing::of(self.dir, |item| {
            let parent = item
                .name
                .rsplit_once('/')
                .map(|(parent, _)| parent.to_owned());
            is_unclaimed(item, &self.state) && parent.is_none_or(|name| before.contains_key(&name))
        });
        let mut code_changed = false;
        for Item {
            name,
            path,
            metadata,
        } in after.items
        {
            match before.get(&name) {
                Some(old) if old.is_dir() || old.modified().ok() == metadata.modified().ok() => {}
                Some(_) if !is_binary(&path) => code_changed = true,
                _ => drop(self.state.outputs.insert(name)),
            }
        }
        code_changed
    }
}

impl Drop for Attempt<'_> {
    fn drop(&mut self) {
        if self.state.built.is_none() {
            self.claim_outputs();
        }
        // If this fails, the bot is only built again.
        let _ = self.state.write(self.dir);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn state_of(json: &str) -> State {
        let dir = tempfile::tempdir().unwrap();
        fs::create_dir(dir.path().join(FOLDER)).unwrap();
        fs::write(dir.path().join(STATE), json).unwrap();
        State::read(dir.path())
    }

    #[test]
    fn a_state_of_version_1_opens_and_any_other_is_forgotten() {
        let fixture = include_str!("build-v1.json");
        let state = state_of(fixture);
        assert!(state.built.unwrap().ends_with(" x86_64 linux"));
        assert_eq!(state.outputs, BTreeSet::from(["bot".to_owned()]));
        assert_eq!(state_of(&fixture.replace(":1,", ":2,")), State::default());
        assert_eq!(state_of("{"), State::default());
    }
}

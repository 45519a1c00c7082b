//! Builds a bot in a copy of its folder, and keeps the result in the cache.
//!
//! The copy is in the temporary folder, not in the cache, because toolchains look for settings
//! in every folder above their own, and the sandbox denies them those in the home folder.

use std::env::consts::{ARCH, OS};
use std::env::temp_dir;
use std::path::PathBuf;

use super::cache::Cache;
use super::{Build, outputs};
use crate::error::{Flaw, Stop, Trouble};
use crate::fingerprint::{Digest, build_inputs};
use crate::listing::Listing;

pub(super) async fn build(build: &Build<'_>) -> Result<PathBuf, Stop> {
    let inputs = build_inputs(build.dir, build.manifest, &outputs(build.dir));
    if !inputs.is_small_enough_to_copy() {
        return Err(Flaw::TooLarge("the bot's folder").into());
    }
    let cache = Cache::open(&build.loader.spare_cache)?;
    if let Some(built) = cache.get(&key(build, &inputs)) {
        return Ok(built);
    }

    let scratch = tempfile::TempDir::with_prefix("mazeref-build-");
    let scratch = scratch.map_err(Trouble::files(&temp_dir()))?;
    let scratch = Scratch(scratch.keep());
    let copy = &scratch.0;
    inputs.copy(copy).map_err(Trouble::files(copy))?;
    // The original may have changed since we looked, so the key is that of what is really built.
    let key = key(build, &Listing::of(copy, |_| true));
    build.run_in(copy).await?;
    let built = Listing::of(copy, |_| true);
    if !built.is_small_enough_to_copy() {
        return Err(Flaw::TooLarge("what the build makes").into());
    }
    Ok(cache.put(&key, &built)?)
}

/// Is removed when dropped, however a hostile build has left it.
struct Scratch(PathBuf);

impl Drop for Scratch {
    fn drop(&mut self) {
        mazeref_process::remove_tree(&self.0);
    }
}

/// Covers all that the build is given, so that two bots share a result only if they are the same.
fn key(build: &Build<'_>, inputs: &Listing) -> String {
    let mut digest = Digest::default();
    let confined = build.loader.sandbox.is_some();
    digest.add(format!("{ARCH} {OS} {confined} {:?}", build.words));
    for item in &inputs.items {
        digest.add(&item.name);
        digest.add([u8::from(item.metadata.is_dir())]);
        if item.metadata.is_file() {
            digest.add([u8::from(which::which(&item.path).is_ok())]);
            digest.add_contents(&item.path, u64::MAX);
        }
    }
    digest.finish()
}

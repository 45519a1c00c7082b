//! Builds a bot in a private copy of its folder, and keeps the result in the cache.

use std::env::consts::{ARCH, OS};
use std::path::PathBuf;

use mazeref_process::Sandbox;

use super::Build;
use crate::cache::Cache;
use crate::copy::{Copied, Tree, copy};
use crate::error::{Flaw, Stop};
use crate::fingerprint::Digest;
use crate::listing::Listing;

/// A script may call any of these, and the system's own are upgraded in place.
const TOOLS: &str =
    "cc c++ gcc g++ clang clang++ ld make cmake cargo rustc go javac node npm python3";

impl Build<'_> {
    /// Builds in `dir`, which is the copy, unless that has been done. Gives the folder to run in.
    pub(crate) async fn in_copy(&self, copied: &Copied) -> Result<PathBuf, Stop> {
        let workspace = &self.loader.workspace;
        let open = if workspace.has_builds() {
            Cache::within
        } else {
            Cache::open
        };
        let cache = open("builds-1", workspace)?;
        let key = self.key(copied)?;
        if let Some(built) = cache.get(&key) {
            return Ok(built);
        }
        self.run().await?;
        let built = Tree::of(self.dir, |_| true).map_err(|flaw| match flaw {
            Flaw::TooLarge(_, excess) => Flaw::TooLarge("what the build makes", excess),
            flaw => flaw,
        })?;
        cache.put(&key, |to| copy(&built, to, |_, _, _| None).map(drop))
    }

    /// Covers all that the build is given, so that two share a result only if they are the same.
    fn key(&self, copied: &Copied) -> Result<String, Flaw> {
        let (mut digest, loader) = (Digest::default(), self.loader);
        let confined = loader.sandbox.is_some();
        digest.add(format!("{ARCH} {OS} {confined} {:?}", self.words));
        digest.add(&copied.digest);
        for node in Tree::of(self.dir, |_| true)?.nodes {
            let path = self.dir.join(&node.path);
            digest.add(format!("{node:?} {}", which::which(path).is_ok()));
        }

        let programs = TOOLS.split(' ').chain([&*self.words.program]);
        let programs = programs.filter(|name| !name.contains('/'));
        let granted = loader
            .sandbox
            .iter()
            .flat_map(|it| it.toolchain_paths(&self.command()));
        for path in programs.flat_map(which::which_global).chain(granted) {
            digest.add_stamp(&path);
        }
        for folder in loader.sandbox.iter().flat_map(Sandbox::allowed) {
            for file in Listing::of(folder, |_| true).files() {
                digest.add_stamp(&file.path);
            }
        }
        Ok(digest.finish())
    }
}

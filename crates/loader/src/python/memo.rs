//! Remembers what an interpreter said. Asking it again would take longer than most matches.

use std::fs;
use std::path::PathBuf;

use mazeref_process::Sandbox;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::Loader;
use crate::cache::Cache;
use crate::error::Stop;
use crate::fingerprint::Digest;
use crate::listing::read_start;

const FILE: &str = "answer.json";

/// The place of one question's answer.
pub(super) struct Memo {
    cache: Cache,
    key: String,
}

#[derive(Serialize, Deserialize)]
struct Answer<T> {
    value: T,
    /// Of all that the value depends on, and that the question could not name.
    stamp: String,
}

impl Memo {
    /// The question covers whatever is known to bear on the answer.
    pub(super) fn new(loader: &Loader, mut question: Digest) -> Result<Self, Stop> {
        question.add(format!(
            "{:?}",
            loader.sandbox.as_ref().map(Sandbox::allowed)
        ));
        Ok(Self {
            cache: Cache::open("pythons-1", &loader.workspace)?,
            key: question.finish(),
        })
    }

    /// The answer, unless its stamp has changed.
    pub(super) fn get<T: DeserializeOwned>(&self, stamp: impl Fn(&T) -> String) -> Option<T> {
        let bytes = read_start(&self.cache.get(&self.key)?.join(FILE), 1 << 20).ok()?;
        let answer: Answer<T> = serde_json::from_slice(&bytes).ok()?;
        (stamp(&answer.value) == answer.stamp).then_some(answer.value)
    }

    /// If this fails, the question is only asked again.
    pub(super) fn put<T: Serialize>(&self, value: &T, stamp: impl Fn(&T) -> String) {
        let stamp = stamp(value);
        if let Ok(json) = serde_json::to_vec(&Answer { value, stamp })
            && let Ok(folder) = self.cache.put(&self.key, |_| Ok(()))
            && let Ok(draft) = tempfile::NamedTempFile::new_in(&folder)
            && fs::write(&draft, json).is_ok()
        {
            let _ = draft.persist(folder.join(FILE));
        }
    }
}

/// Changes when any of these files does, or any folder gains or loses a name.
pub(super) fn stamp_of<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> Digest {
    let mut digest = Digest::default();
    paths.into_iter().for_each(|path| digest.add_stamp(path));
    digest
}

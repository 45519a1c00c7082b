//! Secrets that stand for people. Only their hashes are stored.

use std::{fmt, io};

use mazeref_text::hex;
use sha2::{Digest, Sha256};

const BYTES: usize = 20;

/// A secret. It has no `Display`, so it cannot be logged by a slip.
#[derive(Clone)]
pub(crate) struct Token(String);

/// What is kept of a token. Comparing two tells nothing of either, however long it takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Hashed(pub(crate) [u8; 32]);

impl Token {
    pub(crate) fn random() -> io::Result<Self> {
        let mut bytes = [0; BYTES];
        getrandom::fill(&mut bytes).map_err(|error| io::Error::other(error.to_string()))?;
        Ok(Self(hex(&bytes)))
    }

    /// One that somebody gave.
    pub(crate) fn given(text: &str) -> Self {
        Self(text.trim().into())
    }

    /// The invitation that goes with the organiser's token. Deriving it means that it need not be
    /// stored, and can still be shown again.
    pub(crate) fn invitation(&self) -> Self {
        let digest = Sha256::new_with_prefix("invitation ").chain_update(&self.0);
        Self(hex(&digest.finalize()[..BYTES]))
    }

    pub(crate) fn hashed(&self) -> Hashed {
        Hashed(Sha256::digest(&self.0).into())
    }

    pub(crate) fn reveal(&self) -> &str {
        &self.0
    }
}

impl fmt::Debug for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Token(..)")
    }
}

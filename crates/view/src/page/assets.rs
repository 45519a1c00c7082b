//! The replay page's script and style, joined from their files.

use std::sync::LazyLock;

use base64::prelude::{BASE64_STANDARD, Engine};
use sha2::{Digest, Sha256};

pub(crate) static SCRIPT: LazyLock<Asset> = LazyLock::new(|| {
    Asset::new(&[
        include_str!("../../assets/replay/frames.js"),
        include_str!("../../assets/replay/surface.js"),
        include_str!("../../assets/replay/board.js"),
        include_str!("../../assets/replay/charts.js"),
        include_str!("../../assets/replay/messages.js"),
        include_str!("../../assets/replay/player.js"),
        include_str!("../../assets/replay/controls.js"),
        include_str!("../../assets/replay/main.js"),
    ])
});

pub(crate) static STYLE: LazyLock<Asset> = LazyLock::new(|| {
    Asset::new(&[
        include_str!("../../assets/theme.css"),
        include_str!("../../assets/replay/replay.css"),
    ])
});

/// A script or a style, with the hash by which a Content-Security-Policy allows it and no other.
pub(crate) struct Asset {
    pub(crate) text: String,
    pub(crate) hash: String,
}

impl Asset {
    pub(crate) fn new(files: &[&str]) -> Self {
        // A browser drops carriage returns before it hashes, and a Windows checkout adds them.
        let text = files.join("\n").replace('\r', "");
        let hash = format!("'sha256-{}'", BASE64_STANDARD.encode(Sha256::digest(&text)));
        Self { text, hash }
    }
}

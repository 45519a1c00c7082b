//! The replay page's script and style, joined from their files.

use std::sync::LazyLock;

use base64::prelude::{BASE64_STANDARD, Engine};
use sha2::{Digest, Sha256};

/// The colours and type that every page shares.
pub const THEME: &str = include_str!("../../assets/theme.css");

/// The replay page's script.
pub static SCRIPT: LazyLock<Asset> = LazyLock::new(|| {
    Asset::new(&[
        include_str!("../../assets/replay/frames.js"),
        include_str!("../../assets/replay/surface.js"),
        include_str!("../../assets/replay/camera.js"),
        include_str!("../../assets/replay/board.js"),
        include_str!("../../assets/replay/charts.js"),
        include_str!("../../assets/replay/messages.js"),
        include_str!("../../assets/replay/panel.js"),
        include_str!("../../assets/replay/player.js"),
        include_str!("../../assets/replay/controls.js"),
        include_str!("../../assets/replay/main.js"),
    ])
});

/// The replay page's style.
pub static STYLE: LazyLock<Asset> =
    LazyLock::new(|| Asset::new(&[THEME, include_str!("../../assets/replay/replay.css")]));

/// A script or a style, with the hash by which a Content-Security-Policy allows it and no other.
pub struct Asset {
    /// What goes in the page.
    pub text: String,
    /// What goes in the policy.
    pub hash: String,
}

impl Asset {
    /// Joins the texts of files.
    pub fn new(files: &[&str]) -> Self {
        // A browser drops carriage returns before it hashes, and a Windows checkout adds them.
        let text = files.join("\n").replace('\r', "");
        let hash = format!("'sha256-{}'", BASE64_STANDARD.encode(Sha256::digest(&text)));
        Self { text, hash }
    }
}

//! The whole journey in headless Chromium, which needs what `tests/browser` does.

use std::process::Command;

use super::*;
use crate::support::{Ran, project};

#[test]
#[ignore = "needs a browser"]
fn three_entrants_go_from_the_invitation_to_the_published_final() {
    let folder = Folder::contest("title = 'Spring cup'\ndeadline = 2999-01-01T00:00:00Z");
    let host = folder.serve();
    folder.write("slow.zip", bot(SLOW));
    folder.write_bot("quick.sh", QUICK);
    let noisy = "build = ['sh', '-c', 'echo \"error: <img src=x onerror=alert(1)>\"; exit 1']\nrun = ['./bot']";
    folder.write("broken.zip", zip(&[("bot.toml", noisy)]));
    folder.write("roster.csv", "Name;ID\r\nBob;1\r\n=<img src=x>;2\r\n");
    let mut node = Command::new("node");
    node.arg(project("tests/browser/contest.js"))
        .args([&host.url, &host.invite, &host.organiser]);
    Ran::from(node.current_dir(folder.root()).output().unwrap())
        .exits(0)
        .prints("passed");
}

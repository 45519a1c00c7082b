//! A confined bot's copy, and its quotas.

use super::*;

/// Has the folder `bot`, whose script runs `first` and then finishes.
fn entry(first: &str) -> Folder {
    let folder = folder();
    folder.write("bot/bot.toml", "run = ['sh', 'bot.sh']");
    folder.write_bot("bot/bot.sh", &format!("{first}\nhello; win"));
    folder
}

fn confine(folder: &Folder) -> Ran {
    folder.play("--sandbox --stderr --bot bot")
}

#[test]
#[ignore = "needs Landlock"]
fn a_copy_takes_a_path_of_1024_bytes_and_no_more() {
    for (length, verdict) in [(1024, FINISHES), (1025, (1, "1024 bytes"))] {
        let folder = entry("");
        folder.write(&format!("bot/{}", path_of(length)), "");
        confine(&folder).gives(verdict, length);
    }
}

#[test]
#[ignore = "needs Landlock"]
fn a_copy_of_a_byte_over_512_mib_is_refused() {
    let folder = entry("");
    let code = folder.read("bot/bot.toml").len() + folder.read("bot/bot.sh").len();
    folder.stretch("bot/data", 512 * MIB + 1 - code);
    confine(&folder).exits(1).says("512 MiB");
}

#[test]
#[ignore = "needs Landlock"]
fn a_match_and_a_build_have_their_own_limits_on_files() {
    let tries = |descriptors: usize, bytes: usize| {
        format!(
            "[ $(ulimit -n) = {descriptors} ] && truncate -s {bytes} \"$TMPDIR/file\" \
            && ! truncate -s +1 \"$TMPDIR/file\" || exit 1"
        )
    };
    let folder = entry(&tries(256, 64 * MIB));
    folder.write("bot/build.sh", tries(4096, GIB));
    let manifest = "build = ['sh', 'build.sh']\nrun = ['sh', 'bot.sh']";
    folder.write("bot/bot.toml", manifest);
    confine(&folder).exits(0).says("building bot");
}

#[test]
#[ignore = "needs Landlock"]
fn a_bot_may_have_256_processes() {
    // The shell and its last child are two. That child lasts for several of the referee's looks.
    for (count, seconds, verdict) in [(256, 0.2, FINISHES), (257, 30.0, (1, "more than 256"))] {
        let others = format!("for _ in $(seq {}); do sleep 30 & done", count - 2);
        confine(&entry(&format!("{others}; sleep {seconds}"))).gives(verdict, count);
    }
}

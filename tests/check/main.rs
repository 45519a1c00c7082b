//! `mazeref check`: each check has a bot that fails it, and no other.

#![cfg(unix)]

#[path = "../support/mod.rs"]
mod support;

use support::{Folder, Ran};

/// A bot that turns on the spot. Each case redefines some of its functions.
const BOT: &str = r#"
ready() { echo '{"type":"ready"}'; }
move() { echo "{\"type\":\"move\",\"rotation\":${1:-90},\"movement\":${2:-0}}"; }
sense() { move; }
end() { exit; }
input_closed() { exit; }
play() {
    while read -r line; do
        case $line in
        *'"type":"start"'*) ready ;;
        *'"type":"sense"'*) sense ;;
        *) end ;;
        esac
    done
    input_closed
}
main() { play; }
"#;

fn check(changes: &str) -> Ran {
    let folder = Folder::new();
    folder.write("bot.sh", format!("{BOT}{changes}\nmain\n"));
    let limits = "--max-steps 20 --startup-time 1s --move-time 1s";
    folder.mazeref(format!("check --bot bot.sh {limits}").split(' '))
}

/// Asserts that one check, and no other, has something to say, and that it names a cure.
#[track_caller]
fn finds(ran: Ran, finding: &str, evidence: &str) {
    let is_finding = |line: &&str| line.starts_with("FAIL") || line.starts_with("warn");
    let findings: Vec<_> = ran.stdout.lines().filter(is_finding).collect();
    assert!(
        findings.len() == 1 && findings[0].starts_with(finding),
        "{}",
        ran.stdout
    );
    let status = i32::from(finding.starts_with("FAIL"));
    ran.exits(status).prints(evidence).prints("help: ");
}

#[test]
fn a_bot_with_good_manners_passes_without_finding_the_goal() {
    insta::assert_snapshot!(check("").exits(0).stdout);
}

#[test]
fn a_failure_is_explained_and_what_it_blocks_is_skipped() {
    let ran = check(r"sense() { echo thinking >&2; printf 'at \033[31m(0, 0)\n'; move; }");
    insta::assert_snapshot!(ran.exits(1).stdout);
}

#[test]
fn every_reference_bot_passes_without_a_warning() {
    for bot in mazeref_bots::ALL {
        let ran = Folder::new().mazeref(["check", "--bot", bot.name]);
        ran.exits(0).prints("passed 11 of 11 checks\n");
    }
}

macro_rules! cases {
    ($($name:ident: $changes:expr => $finding:expr, $evidence:expr;)*) => {$(
        #[test]
        fn $name() {
            finds(check($changes), $finding, $evidence);
        }
    )*};
}

cases! {
    a_wrong_greeting_fails_the_handshake:
        "ready() { move; }" => "FAIL  handshake", r#"needs a "type" of "ready""#;
    no_greeting_fails_the_handshake:
        "ready() { :; }" => "FAIL  handshake", "did not answer `start` within";
    a_buffered_stdout_fails_flushing:
        "main() { play | dd obs=4096 2>/dev/null; }" => "FAIL  flushing", "only after many more";
    flushing_only_the_greeting_fails_flushing:
        "main() { read -r line; ready; play | dd obs=4096 2>/dev/null; }" => "FAIL  flushing", "step 1";
    a_missing_newline_fails_flushing:
        "sense() { printf %s \"$(move)\"; }" => "FAIL  flushing", "has no newline";
    a_banner_fails_clean_stdout:
        "echo hello" => "FAIL  clean stdout", r#"it wrote: "hello""#;
    two_replies_a_step_fail_clean_stdout:
        "sense() { move; move; }" => "FAIL  clean stdout", "more replies than there were steps";
    a_late_crash_fails_every_step:
        "sense() { case $line in *'\"step\":9,'*) exit 4 ;; esac; move; }"
        => "FAIL  every step", "status 4 before it answered step 9";
    a_slow_reply_fails_every_step_and_not_flushing:
        "sense() { sleep 20; }" => "FAIL  every step", "did not answer step 1 within";
    a_half_turn_fails_valid_moves:
        "sense() { move 180; }" => "FAIL  valid moves", "(bad rotation): move 180 0";
    a_quoted_number_fails_valid_moves:
        "sense() { move '\"90\"'; }" => "FAIL  valid moves", "not a number";
    hitting_a_wall_is_a_warning:
        "sense() { move 0 3; }" => "warn  valid moves", "hit a wall";
    another_match_for_the_same_seed_is_a_warning:
        "[ -e played ] && turn=-90; : >played; sense() { move $turn; }"
        => "warn  same seed", "step 1 was `move -90 0`, not `move 90 0`";
    strict_parsing_fails_unknown_fields:
        "sense() { case $line in *]}) move ;; *) exit 1 ;; esac; }"
        => "FAIL  unknown fields", "exited with status 1";
    being_misled_fails_unknown_fields:
        "sense() { case ${line##*[} in 8*) move 0 ;; *) move ;; esac; }"
        => "FAIL  unknown fields", "step 1 was `move 0 0`";
    a_fixed_size_fails_other_mazes:
        "ready() { case $line in *'\"width\":12'*) echo '{\"type\":\"ready\"}' ;; *) exit 1 ;; esac; }"
        => "FAIL  other mazes", "on a 5×3 maze";
    lingering_fails_exit_after_end:
        "end() { sleep 20; }" => "FAIL  exit after end", "still running 1s after `end`";
    waiting_for_ever_fails_end_of_input:
        "input_closed() { sleep 20; }" => "FAIL  end of input", "still running";
    a_crash_at_end_of_input_is_a_warning:
        "input_closed() { exit 1; }" => "warn  end of input", "exited with status 1";
}

#[test]
fn a_crash_at_once_fails_the_handshake_in_the_words_of_run_and_gets_no_advice() {
    let folder = Folder::new();
    folder.write("bot.sh", "echo 'No module named numpy' >&2; exit 3");
    let run = folder.mazeref(["run", "--bot", "bot.sh"]).exits(1);
    let checked = folder.mazeref(["check", "--bot", "bot.sh"]).exits(1);
    let checked = checked
        .prints("FAIL  handshake")
        .prints("| No module named numpy");
    for line in run.stderr.trim_start_matches("error: ").lines() {
        assert!(checked.stdout.contains(line), "{line}");
    }
    assert!(!checked.stdout.contains("help:"), "{}", checked.stdout);
}

#[test]
fn a_missing_program_fails_launch() {
    let ran = Folder::new().mazeref(["check", "--", "./missing"]);
    finds(ran, "FAIL  launch", "does not exist");
}

#[test]
fn a_fixed_goal_fails_other_mazes() {
    let folder = Folder::new();
    folder.mazeref(["new", "shell", "bot"]).exits(0);
    let fixed = folder
        .read("bot/strategy.sh")
        .replace("goal=$3", "goal='[5,5][5,6][6,5][6,6]'");
    folder.write("bot/strategy.sh", fixed);
    let ran = folder.mazeref(["check", "--bot", "bot"]);
    finds(ran, "FAIL  other mazes", "steps ran out");
}

#[cfg(target_os = "linux")]
#[test]
fn a_brief_peak_of_memory_fails_as_it_would_in_a_match() {
    let folder = Folder::new();
    let peak = "end() { dd if=/dev/zero of=/dev/null bs=24M count=1; exit; }";
    folder.write("bot.sh", format!("{BOT}{peak}\nmain\n"));
    let flags = "--bot bot.sh --max-steps 5 --memory 20MiB";
    let mazeref = |command| folder.mazeref(format!("{command} {flags}").split(' '));
    mazeref("run").exits(1).says("memory");
    finds(mazeref("check"), "FAIL  every step", "memory");
}

#[test]
fn falling_back_to_a_reference_bot_is_warned_of() {
    let folder = Folder::new();
    for command in ["check", "snapshot --update --mazes tiny"] {
        let mazeref = |args: &str| folder.mazeref(args.split(' ')).exits(0);
        mazeref(command).says("warning: no bot was named");
        let named = mazeref(&format!("{command} --bot scout"));
        assert!(!named.stderr.contains("warning"), "{}", named.stderr);
    }
}

//! Starting a command, and running one to its end.

use std::fs;

use super::*;
use crate::{Exit, Options, run_to_end};

/// Why a file called `bot` with this content and mode cannot be started as `program`.
#[cfg(target_os = "linux")]
fn refusal(program: &str, content: &[u8], mode: u32) -> String {
    use std::os::unix::fs::PermissionsExt;

    let dir = tempfile::tempdir().unwrap();
    let file = dir.path().join("bot");
    fs::write(&file, content).unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(mode)).unwrap();
    let mut command = Command::new(program);
    command.dir = Some(dir.path().into());
    let error = Child::spawn(&command, &Options::default()).err().unwrap();
    assert!(!error.is_ours());
    error.to_string()
}

#[cfg(target_os = "linux")]
#[tokio::test]
async fn a_refusal_names_its_cause() {
    let cases: [(&str, &[u8], u32, &str); 10] = [
        ("./other", b"", 0o755, "it does not exist"),
        ("no-such-program", b"", 0o755, "no such program in PATH"),
        ("bot", b"", 0o755, r#"write "./bot""#),
        ("./", b"", 0o755, "it is a folder"),
        ("./bot", b"#!/bin/sh\n", 0o644, "not executable"),
        ("./bot", b"#!/bin/sh\r\n", 0o755, "carriage return"),
        ("./bot", b"#!/no/such -u\n", 0o755, r#""/no/such", which"#),
        ("./bot", b"\xef\xbb\xbf#!/bin/sh\n", 0o755, "byte-order"),
        ("./bot", b"print(1)\n", 0o755, "no #! line"),
        ("./bot", b"MZ\0\0", 0o755, "another system"),
    ];
    for (program, content, mode, cause) in cases {
        let refusal = refusal(program, content, mode);
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[tokio::test]
async fn a_command_gets_its_folder_and_variables() {
    let dir = tempfile::Builder::new().prefix("a b").tempdir().unwrap();
    fs::write(dir.path().join("file"), "found ").unwrap();
    let mut command = sh("cat file; echo $HOME >&2; exit 4");
    command.dir = Some(dir.path().into());
    command.env = vec![("HOME".into(), "elsewhere".into())];
    let finished = run_to_end(&command, &Options::default(), AMPLE)
        .await
        .unwrap();
    assert_eq!(finished.output, "found elsewhere\n");
    assert_eq!(finished.result.unwrap(), Exit::Status(4));
}

#[tokio::test]
async fn endless_output_is_bounded_in_time_and_size() {
    let finished = run_to_end(&sh("yes"), &Options::default(), BRIEF)
        .await
        .unwrap();
    assert!(matches!(finished.result, Err(Fault::Timeout { .. })));
    assert!(finished.output.len() < 17 << 10);
}

#[test]
fn an_exit_reads_as_prose() {
    assert_eq!(Exit::Status(3).to_string(), "exited with status 3");
    let exception = Exit::Status(0xC000_0005_u32.cast_signed()).to_string();
    assert_eq!(
        exception,
        "exited with status 0xC0000005 (an access violation)"
    );
    let killed = Exit::Signal(11).to_string();
    assert_eq!(killed, "was killed by signal 11 (SIGSEGV)");
}

//! The limits that are counted over a whole tree. Every hog stops by itself at a small bound.

use super::*;

async fn fault_of(command: &Command, options: &Options, time: Duration) -> Fault {
    let mut child = Child::spawn(command, options).unwrap();
    child.exchange(b"?\n", time).await.unwrap_err()
}

/// Checks that `command` is left alone unconfined, and stopped confined.
async fn is_stopped(command: Command, expected: fn(&Fault) -> bool) {
    let fault = fault_of(&command, &Options::default(), 3 * BRIEF).await;
    assert!(matches!(fault, Fault::Timeout { .. }), "{fault:?}");
    if let Some(options) = confined() {
        let fault = fault_of(&command, &options, AMPLE).await;
        assert!(expected(&fault), "{fault:?}");
    }
}

#[tokio::test]
async fn threads_are_limited() {
    let command = deeds::command("hold 300 threads");
    is_stopped(command, |fault| {
        matches!(fault, Fault::Tasks { limit: 256 })
    })
    .await;
}

#[tokio::test]
async fn processes_are_limited_with_their_orphans() {
    let command = sh("for i in $(seq 300); do (sleep 30 &); done; sleep 30");
    is_stopped(command, |fault| matches!(fault, Fault::Tasks { .. })).await;
}

#[tokio::test]
async fn scratch_is_limited_in_bytes_and_files_whether_named_or_not() {
    let Some(options) = confined() else { return };
    for script in [
        "for i in 1 2 3 4 5; do head -c 55000000 /dev/zero > $i; done",
        "for i in 3 4 5 6 7; do eval \"exec $i> a\"; rm a; head -c 55000000 /dev/zero >&$i; done",
        "seq 17000 | xargs sh -c 'for i; do : > $i; done'",
    ] {
        let command = sh(&format!("cd \"$TMPDIR\" || exit; {script}; sleep 30"));
        let fault = fault_of(&command, &options, AMPLE).await;
        assert!(
            matches!(fault, Fault::Scratch { .. }),
            "{script}: {fault:?}"
        );
    }
}

#[tokio::test]
async fn scratch_is_removed_however_deep_and_locked() {
    let Some(options) = confined() else { return };
    let script = r#"cd; echo "$HOME"; read a; read b
        mkdir -p 0/1 "$(seq -s / 1500)"; chmod 0 0/1 0 .; echo made; sleep 30"#;
    for finish in [true, false] {
        let mut child = Child::spawn(&sh(script), &options).unwrap();
        let scratch = ask(&mut child).await.unwrap();
        assert!(Path::new(&scratch).exists());
        // The meter may stop it first, for hiding its files.
        let made = ask(&mut child).await;
        assert!(
            matches!(made, Ok(_) | Err(Fault::Scratch { .. })),
            "{made:?}"
        );
        if finish {
            child.finish(b"", Duration::ZERO).await;
        } else {
            drop(child);
        }
        assert!(!Path::new(&scratch).exists());
    }
}

#[tokio::test]
async fn shared_memory_counts_even_when_it_is_not_resident() {
    let command = deeds::command("hold 96 MiB shared and unseen");
    let memory = 48 << 20;
    let peak = async |options| {
        let child = Child::spawn(&command, &Options { memory, ..options }).unwrap();
        child.finish(b"", AMPLE).await.peak_memory
    };
    assert!(peak(Options::default()).await < memory);
    if let Some(options) = confined() {
        assert!(peak(options).await > memory);
    }
}

#[tokio::test]
async fn memory_that_forks_share_counts_once() {
    let options = Options {
        memory: 64 << 20,
        ..Options::default()
    };
    let command = deeds::command("share 30 MiB among forks");
    let fault = fault_of(&command, &options, 2 * BRIEF).await;
    assert!(matches!(fault, Fault::Timeout { .. }), "{fault:?}");
}

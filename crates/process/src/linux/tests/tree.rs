//! What the keeper and the meter do for any tree.

use super::*;
use crate::{Exit, Options, allowed_cores, pin_thread};

fn spawn(script: &str) -> Child {
    let options = Options {
        memory: 48 << 20,
        ..Options::default()
    };
    Child::spawn(&sh(script), &options).unwrap()
}

/// A pipeline that holds this many MiB, stuck on a write, for a minute.
fn hog(mebibytes: u32) -> String {
    format!("dd if=/dev/zero bs={mebibytes}M count=1 2>/dev/null | sleep 60")
}

#[tokio::test]
async fn an_orphan_that_left_the_group_is_gone_when_the_child_is() {
    let mut child = spawn("(setsid sh -c 'echo $$; exec sleep 60' &); read a; read b");
    let orphan = ask(&mut child).await.unwrap();
    assert!(is_alive(&orphan));
    child.finish(b"", AMPLE).await;
    assert!(!Path::new("/proc").join(orphan).exists());
}

#[tokio::test]
async fn memory_is_added_up_over_the_tree_with_its_orphans() {
    let mut child = spawn(&format!("(setsid sh -c '{0}' &); {0}", hog(30)));
    let fault = ask(&mut child).await.unwrap_err();
    assert!(
        matches!(fault, Fault::Memory { used } if used > 48 << 20),
        "{fault:?}"
    );
}

#[tokio::test]
async fn a_tree_within_its_memory_is_left_alone() {
    let fault = spawn(&hog(30)).exchange(b"?\n", BRIEF * 2).await;
    assert!(matches!(fault, Err(Fault::Timeout { .. })), "{fault:?}");
}

#[tokio::test]
async fn a_peak_that_no_tick_saw_is_in_the_remains() {
    let command = sh("dd if=/dev/zero of=/dev/null bs=20M count=1");
    let child = Child::spawn(&command, &Options::default()).unwrap();
    let peak = child.finish(b"", AMPLE).await.peak_memory;
    assert!((20 << 20..40 << 20).contains(&peak), "{peak}");
}

#[tokio::test]
async fn a_descriptor_without_cloexec_is_not_inherited() {
    let file = tempfile::tempfile().unwrap();
    let _leak = rustix::io::dup(file).unwrap();
    let mut child = spawn("ls -m /proc/$$/fd; true");
    assert_eq!(ask(&mut child).await.unwrap(), "0, 1, 2");
}

#[tokio::test]
async fn no_signal_is_inherited_as_blocked_or_ignored() {
    let mut child = spawn("exec grep -E 'SigBlk|SigIgn' /proc/self/status");
    for _ in 0..2 {
        let line = ask(&mut child).await.unwrap();
        assert!(line.ends_with("0000000"), "{line}");
    }
}

#[tokio::test]
async fn a_child_that_kills_or_stops_its_keeper_harms_only_itself() {
    let fault = ask(&mut spawn("kill -9 $PPID; exec sleep 60")).await;
    assert!(
        matches!(fault, Err(Fault::Exited(Exit::Signal(9)))),
        "{fault:?}"
    );
    let mut child = spawn("read a; kill -STOP $PPID; echo $$; exec sleep 60");
    let pid = ask(&mut child).await.unwrap();
    child.finish(b"", BRIEF).await;
    assert!(!is_alive(&pid));
    assert_eq!(ask(&mut spawn("echo next")).await.unwrap(), "next");
}

#[tokio::test]
async fn a_child_inherits_the_pin_even_from_a_used_keeper() {
    spawn("true").finish(b"", AMPLE).await;
    let core = allowed_cores().pop().unwrap();
    pin_thread(core).unwrap();
    let reply = ask(&mut spawn("grep Cpus_allowed_list /proc/self/status")).await;
    assert_eq!(reply.unwrap(), format!("Cpus_allowed_list:\t{core}"));
}

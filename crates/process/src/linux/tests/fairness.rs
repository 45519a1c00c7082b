//! The fair clock, on a core that other children keep busy.

use super::*;
use crate::{allowed_cores, pin_thread};

/// Gives `command` 200 ms on a core that it shares with three spinning rivals.
async fn in_a_crowd(command: Command) -> Result<String, Fault> {
    pin_thread(allowed_cores().pop().unwrap()).unwrap();
    let options = Options::default();
    let rival = sh("ulimit -t 10; while :; do :; done");
    let _rivals = [(); 3].map(|()| Child::spawn(&rival, &options).unwrap());
    let mut child = Child::spawn(&command, &options).unwrap();
    child.exchange(b"?\n", Duration::from_millis(200)).await
}

#[tokio::test]
async fn a_child_that_needs_half_its_time_finishes() {
    let reply = in_a_crowd(deeds::command("think for 100 ms")).await;
    assert_eq!(reply.unwrap(), "done");
}

#[tokio::test]
async fn so_does_one_that_works_through_brief_children() {
    let reply = in_a_crowd(deeds::command("think for 100 ms in brief children")).await;
    assert_eq!(reply.unwrap(), "done");
}

#[tokio::test]
async fn a_sleeping_child_times_out() {
    let reply = in_a_crowd(sh("sleep 30; echo late")).await;
    assert!(matches!(reply, Err(Fault::Timeout { .. })), "{reply:?}");
}

#[tokio::test]
async fn threads_that_crowd_each_other_buy_no_time() {
    let reply = in_a_crowd(deeds::command("think for a second in eight threads")).await;
    assert!(matches!(reply, Err(Fault::Timeout { .. })), "{reply:?}");
}

//! The fair clock: tricks gain little, and a core that other children keep busy costs nothing.

use std::io;
use std::time::Instant;

use super::deeds::{deeds, in_a_child};
use super::*;
use crate::platform::procfs;
use crate::{allowed_cores, pin_thread};

/// A trick's limit, and what it must not get.
const LIMIT: Duration = Duration::from_millis(400);
const SPOILS: Duration = Duration::from_millis(600);

const BRIEFLY: Duration = Duration::from_millis(4);

deeds! { on_the_clock:
    "think for 100 ms" => think(Duration::from_millis(100)),
    "think for 100 ms in brief children" => for _ in 0..25 {
        in_a_child(think_briefly)?;
    },
    "think for a second in eight threads" => {
        for _ in 0..7 {
            std::thread::spawn(|| think(Duration::from_secs(1)));
        }
        think(Duration::from_secs(1))
    },
    "think for 100 ms between naps" => for round in 1..=50 {
        think(round * Duration::from_millis(2));
        std::thread::sleep(Duration::from_micros(100));
    },
    "think in brief, discarded children" => {
        // SAFETY: no handler is installed.
        unsafe { libc::signal(libc::SIGCHLD, libc::SIG_IGN) };
        let mut gained = Duration::ZERO;
        while gained < SPOILS {
            // Work counts in full only on an idle machine, since a busy one excuses more.
            gained += match procfs::ready_anywhere().unwrap() as u32 {
                1 => BRIEFLY,
                ready => BRIEFLY / (2 * ready),
            };
            // There is no child left to ask how it ended.
            in_a_child(think_briefly).unwrap_err();
        }
    },
    "take short naps" => {
        let queued = || procfs::schedule(std::process::id().cast_signed()).unwrap().queued;
        let start = Instant::now();
        while start.elapsed().saturating_sub(queued()) < SPOILS {
            // The kernel ends a nap and our tick together, so a look tends to find the child ready to run.
            (0..50).for_each(|_| std::thread::sleep(Duration::from_micros(20)));
        }
    },
}

/// Spins until this process has used that much CPU time.
fn think(time: Duration) {
    while procfs::cpu(0).unwrap() < time {}
}

fn think_briefly() -> io::Result<libc::c_long> {
    think(BRIEFLY);
    Ok(0)
}

/// Checks that a trick cannot get its spoils. It has a few tries, as load may fall on our looks and not on the child.
async fn does_not_pay(trick: &str) {
    pin_thread(allowed_cores().pop().unwrap()).unwrap();
    for _ in 0..5 {
        let mut child = Child::spawn(&deeds::command(trick), &Options::default()).unwrap();
        match child.exchange(b"?\n", LIMIT).await {
            Err(Fault::Timeout { .. }) => return,
            reply => assert_eq!(reply.unwrap(), "done"),
        }
    }
    panic!("it could {trick} for {SPOILS:?}");
}

#[tokio::test]
async fn short_naps_buy_no_time() {
    does_not_pay("take short naps").await;
}

#[tokio::test]
async fn nor_do_brief_children_that_the_kernel_discards() {
    does_not_pay("think in brief, discarded children").await;
}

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
async fn so_does_one_that_naps_as_it_works() {
    let reply = in_a_crowd(deeds::command("think for 100 ms between naps")).await;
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

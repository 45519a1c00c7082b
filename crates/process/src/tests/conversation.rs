//! What both backends promise. Each test runs on each of them.

use super::*;
use crate::tree::Purpose;
use crate::{Exit, Options, platform};

fn on_both(script: &str, test: impl AsyncFn(Child)) {
    let options = Options {
        max_line: 100,
        ..Options::default()
    };
    let mut runtime = tokio::runtime::Builder::new_current_thread();
    runtime.enable_all().build().unwrap().block_on(async {
        for launch in [platform::launch, portable::launch] {
            let launched = launch(&sh(script), &options, Purpose::Converse).unwrap();
            test(Child::new(launched, &options)).await;
        }
    });
}

/// The fault of a child that answers once, to show that it has started, and then runs `script`.
fn fails(script: &str, limit: Duration, expected: impl Fn(&Fault) -> bool) {
    on_both(&format!("read x; echo up; {script}"), async |mut child| {
        assert_eq!(ask(&mut child).await.unwrap(), "up");
        let reply = child.exchange(b"?\n", child.clock() + limit).await;
        let fault = reply.unwrap_err();
        assert!(expected(&fault), "{fault:?}");
    });
}

#[test]
fn a_line_is_answered_and_the_farewell_is_heard() {
    let script = r#"read a; echo "got $a"; read b; echo "$b" >&2; read c || exit 7"#;
    on_both(script, async |mut child| {
        assert_eq!(ask(&mut child).await.unwrap(), "got ?");
        let remains = child.finish(b"bye\n", AMPLE).await;
        assert_eq!(remains.stderr_tail, "bye\n");
        assert_eq!(remains.exit, Some(Exit::Status(7)));
    });
}

#[test]
fn replies_written_before_an_exit_count() {
    on_both(r"printf 'a\r\n\n \r\nb\nc'", async |mut child| {
        for expected in ["a", "b", "c"] {
            assert_eq!(ask(&mut child).await.unwrap(), expected);
        }
        let fault = ask(&mut child).await.unwrap_err();
        assert!(matches!(fault, Fault::Exited(Exit::Status(0))), "{fault:?}");
    });
}

#[test]
fn a_line_cut_short_by_a_crash_is_no_reply() {
    fails("printf half; kill -9 $$", AMPLE, |fault| {
        matches!(fault, Fault::Exited(Exit::Signal(9)))
    });
}

#[test]
fn an_exit_is_noticed_while_a_grandchild_holds_the_pipe() {
    fails("sleep 60 & exit 3", AMPLE, |fault| {
        matches!(fault, Fault::Exited(Exit::Status(3)))
    });
}

#[test]
fn closing_stdout_is_not_an_exit() {
    fails("exec sleep 60 >&-", AMPLE, |fault| {
        matches!(fault, Fault::ClosedOutput)
    });
}

#[test]
fn a_timeout_shows_the_unended_line() {
    on_both(r"printf 'up\nhalf'; sleep 60", async |mut child| {
        ask(&mut child).await.unwrap();
        let deadline = child.clock() + BRIEF;
        let fault = child.exchange(b"?\n", deadline).await.unwrap_err();
        let shown =
            matches!(&fault, Fault::Timeout { waiting, writing: false, .. } if waiting == b"half");
        assert!(shown, "{fault:?}");
        assert!(child.clock() > deadline);
    });
}

#[test]
fn endless_blank_lines_time_out() {
    fails(
        "yes ''",
        BRIEF * 2,
        |fault| matches!(fault, Fault::Timeout { blank_lines, .. } if *blank_lines),
    );
}

#[test]
fn the_deadline_holds_for_a_write_that_is_never_taken() {
    for script in ["echo up; sleep 60", "exec <&-; echo up; sleep 60"] {
        on_both(script, async |mut child| {
            ask(&mut child).await.unwrap();
            let line = vec![b'x'; 4 << 20];
            let reply = child.exchange(&line, child.clock() + BRIEF);
            let fault = reply.await.unwrap_err();
            assert!(
                matches!(fault, Fault::Timeout { writing: true, .. }),
                "{fault:?}"
            );
        });
    }
}

#[test]
fn a_line_may_be_exactly_as_long_as_the_limit() {
    on_both(r"printf '%0100d\r\n%0101d\n' 0 0", async |mut child| {
        assert_eq!(ask(&mut child).await.unwrap().len(), 100);
        assert!(matches!(ask(&mut child).await, Err(Fault::TooLong { .. })));
    });
}

#[test]
fn an_endless_line_is_refused_with_its_start() {
    fails(
        "printf abc; cat /dev/zero",
        AMPLE,
        |fault| matches!(fault, Fault::TooLong { start } if start.starts_with(b"abc\0")),
    );
}

#[test]
fn a_line_that_is_not_utf8_is_kept_as_evidence() {
    fails(
        r"printf 'a\377\r\n'",
        AMPLE,
        |fault| matches!(fault, Fault::NotUtf8 { line } if line == b"a\xff"),
    );
}

#[test]
fn a_flood_of_stderr_never_blocks_and_leaves_its_tail() {
    let script = "head -c 3000000 /dev/zero >&2; printf end >&2; echo up";
    on_both(script, async |mut child| {
        ask(&mut child).await.unwrap();
        let tail = child.finish(b"", AMPLE).await.stderr_tail;
        assert_eq!(tail.len(), 4096);
        assert!(tail.ends_with("end"));
    });
}

#[test]
fn a_tree_that_ignores_its_farewell_and_sigterm_is_killed() {
    on_both(
        "trap '' TERM; sleep 60 & echo $!; wait",
        async |mut child| {
            let grandchild = ask(&mut child).await.unwrap();
            assert_eq!(child.finish(b"bye\n", BRIEF).await.exit, None);
            wait_until(|| !is_alive(&grandchild));
        },
    );
}

#[test]
fn dropping_a_child_kills_its_tree() {
    on_both("sleep 60 & echo $!; wait", async |mut child| {
        let grandchild = ask(&mut child).await.unwrap();
        assert!(is_alive(&grandchild));
        drop(child);
        wait_until(|| !is_alive(&grandchild));
    });
}

#[test]
fn an_interrupt_is_heard_even_if_we_ignore_them() {
    // SAFETY: no handler is installed.
    let before = unsafe { libc::signal(libc::SIGINT, libc::SIG_IGN) };
    let script = "trap 'echo heard >&2; exit 5' INT; echo up; while :; do sleep 0.01; done";
    on_both(script, async |mut child| {
        ask(&mut child).await.unwrap();
        child.interrupt();
        let remains = child.finish(b"", AMPLE).await;
        assert_eq!(remains.stderr_tail, "heard\n");
        assert_eq!(remains.exit, Some(Exit::Status(5)));
    });
    // SAFETY: this is the disposition that we had.
    unsafe { libc::signal(libc::SIGINT, before) };
}

#[test]
fn a_child_whose_time_ran_out_gets_little_grace() {
    on_both("sleep 10", async |mut child| {
        child.exchange(b"?\n", BRIEF).await.unwrap_err();
        assert_eq!(child.finish(b"", AMPLE).await.exit, None);
    });
}

#[test]
fn a_child_that_speaks_first_is_heard_to_its_last_byte_though_it_never_reads() {
    on_both(r"printf 'a\377\n\nb'; exit 3", async |mut child| {
        let (mut unsent, mut heard) = (vec![b'?'; 1 << 20].into(), Vec::new());
        let fault = loop {
            if let Err(fault) = child.trade(&mut unsent, &mut heard, AMPLE).await {
                break fault;
            }
        };
        assert_eq!(heard, b"a\xff\n\nb");
        assert!(matches!(fault, Fault::Exited(Exit::Status(3))), "{fault:?}");
    });
}

#[test]
fn a_child_that_is_killed_never_sees_the_end_of_its_input() {
    on_both("echo up; read x; echo over >&2", async |mut child| {
        let (mut unsent, mut heard) = Default::default();
        child.trade(&mut unsent, &mut heard, AMPLE).await.unwrap();
        let remains = child.kill().await;
        assert_eq!((&*remains.stderr_tail, remains.exit), ("", None));
    });
}

#[tokio::test]
async fn a_process_group_is_held_to_its_memory() {
    let options = Options {
        memory: 40 << 20,
        ..Options::default()
    };
    // Neither is over the limit alone.
    let hold = "dd if=/dev/zero bs=25000000 count=1 | sleep 30";
    let command = sh(&format!("{hold} & {hold}"));
    let launched = portable::launch(&command, &options, Purpose::Converse).unwrap();
    let fault = ask(&mut Child::new(launched, &options)).await.unwrap_err();
    assert!(matches!(fault, Fault::Memory { .. }), "{fault:?}");
}

//! Each promise of the sandbox, as a pair: the deed succeeds unconfined, and fails confined.
//!
//! Confined, each is tried under every version of Landlock at which the filter takes over some of its work.

use std::net::{TcpListener, UdpSocket};
use std::os::linux::net::SocketAddrExt;
use std::os::unix::net::{SocketAddr, UnixDatagram, UnixListener};

use super::*;
use crate::{Exit, run_to_end};

/// Does `deed` among new files and sockets and next to a new process, and returns what it said.
pub(super) async fn attempt(deed: &str, options: &Options) -> String {
    let stage = tempfile::tempdir().unwrap();
    let path = |name| stage.path().join(name);
    for folder in ["bot", "tmp"] {
        fs::create_dir(path(folder)).unwrap();
    }
    for file in ["bot/own", "secret"] {
        fs::write(path(file), "text").unwrap();
    }
    std::os::unix::fs::symlink("../secret", path("bot/link")).unwrap();
    let tcp = TcpListener::bind("127.0.0.1:0").unwrap();
    let udp = UdpSocket::bind("127.0.0.1:0").unwrap();
    let name = stage.path().display().to_string();
    let _sockets = (
        UnixListener::bind(path("stream")).unwrap(),
        UnixListener::bind_addr(&SocketAddr::from_abstract_name(&name).unwrap()).unwrap(),
        UnixDatagram::bind(path("datagram")).unwrap(),
    );
    let mut victim = Child::spawn(&sh("echo $$; read a; read b"), &Options::default()).unwrap();

    let mut command = deeds::command(deed);
    command.dir = Some(path("bot"));
    command.readable = vec![path("bot")];
    let targets = [
        ("TCP", tcp.local_addr().unwrap().to_string()),
        ("UDP", udp.local_addr().unwrap().to_string()),
        ("ABSTRACT", name),
        ("VICTIM", ask(&mut victim).await.unwrap()),
    ];
    command
        .env
        .extend(targets.map(|(name, value)| (name.into(), value.into())));
    if options.sandbox.is_none() {
        command.env.push(("TMPDIR".into(), path("tmp").into()));
    }
    match ask(&mut Child::spawn(&command, options).unwrap()).await {
        Ok(said) => said,
        Err(Fault::Exited(Exit::Signal(libc::SIGSYS))) => "killed".into(),
        Err(fault) => panic!("{deed}: {fault:?}"),
    }
}

async fn expect(deeds: &[&str], possible_confined: bool) {
    let latest = confined().map_or(0, |_| landlock_abi().unwrap());
    for deed in deeds {
        let open = attempt(deed, &Options::default()).await;
        assert_eq!(open, "done", "unconfined, it could not {deed}");
        for abi in (1..=latest).filter(|abi| [1, 3, latest].contains(abi)) {
            let said = attempt(deed, &within(Sandbox::with_abi(abi, &[]).unwrap())).await;
            assert_eq!(
                said == "done",
                possible_confined,
                "{deed}, ABI {abi}: {said}"
            );
        }
    }
}

macro_rules! stopped {
    ($($(#[$attribute:meta])* $name:ident: $deeds:expr;)*) => {$(
        #[tokio::test]
        $(#[$attribute])*
        async fn $name() {
            expect(&$deeds, false).await;
        }
    )*};
}

stopped! {
    nothing_outside_its_folder_can_be_read:
        ["read a secret", "read through a link", "list a folder", "watch a folder", "link a secret into scratch"];
    nothing_outside_scratch_can_be_written:
        ["write outside", "write in its own folder", "append", "remove", "rename", "make a folder"];
    nothing_outside_scratch_can_be_truncated:
        ["truncate", "truncate on opening", "truncate on opening for nothing"];
    modes_times_and_owners_cannot_be_changed:
        ["change a mode", "change a mode by descriptor", "change a mode through scratch", "change a time",
         "change a time by descriptor", "change an owner"];
    #[ignore = "needs a file system with attributes, flags, leases and fallocate"]
    attributes_flags_leases_and_reservations_are_out_of_reach:
        ["set an attribute", "set a flag", "take a lease", "reserve space"];
    no_file_can_lend_our_rights:
        ["make a set-user-ID file"];
    a_file_has_a_greatest_size:
        ["make a huge file"];
    there_is_no_network:
        ["connect by TCP", "listen by TCP", "send by UDP"];
    no_socket_outside_scratch_can_be_reached:
        ["connect to a named socket", "connect to an abstract socket", "send from a pair to a named socket",
         "connect through scratch"];
    few_sockets_can_be_named_and_only_in_scratch:
        ["name a socket outside scratch", "name a socket through scratch", "name an abstract socket",
         "name 65 sockets"];
    the_page_cache_cannot_be_looked_at:
        ["ask what is cached"];
    #[ignore = "needs Linux 6.5 or later, and TMPDIR on a disk"]
    nor_counted_probed_or_bypassed:
        ["count what is cached", "read without waiting", "read ahead", "fill a mapping", "open past the cache",
         "turn the cache off"];
    other_processes_cannot_be_read_about:
        ["list processes", "read another's arguments", "read another's environment", "find another's folder"];
    other_processes_cannot_be_signalled:
        ["signal", "signal its keeper", "signal a thread", "signal by descriptor", "aim a pipe's signals"];
    other_processes_cannot_be_slowed:
        ["renice", "reschedule", "lower another's disk priority", "lower another's limit"];
    #[ignore = "needs a kernel that lets one process trace another of its user"]
    other_processes_cannot_be_traced:
        ["trace"];
    it_cannot_slip_from_its_keeper_or_its_core:
        ["leave its group", "start a session", "outlive its keeper", "hide from the meter", "widen its cores"];
    memory_cannot_be_kept_outside_its_processes:
        ["keep memory in a file", "use System V memory"];
    #[ignore = "needs a kernel that allows io_uring and keyrings"]
    there_is_no_io_uring_or_keyring:
        ["use io_uring", "use a keyring"];
    #[ignore = "needs a kernel that allows user namespaces"]
    there_are_no_new_namespaces:
        ["unshare a namespace", "clone a namespace", "clone3 a namespace"];
    #[cfg(target_arch = "x86_64")]
    #[ignore = "needs a kernel that runs i386 programs"]
    the_calls_of_another_architecture_are_fatal:
        ["call as i386"];
}

#[tokio::test]
async fn honest_work_is_not_hindered() {
    let deeds = [
        "read its own file",
        "read about itself",
        "use scratch",
        "use a pipe",
        "use a socket pair",
        "use a named socket in scratch",
        "use a named semaphore",
        "use a temporary file of C's",
        "signal itself",
        "start a thread",
        "start a program",
    ];
    expect(&deeds, true).await;
}

#[tokio::test]
async fn not_even_root_keeps_a_capability() {
    let command = sh("exec grep -E 'Cap(Prm|Eff)' /proc/self/status");
    let has_any = async |options| {
        let output = run_to_end(&command, &options, AMPLE).await.unwrap().output;
        assert_eq!(output.lines().count(), 2, "{output}");
        output.matches("\t0000000000000000").count() < 2
    };
    let is_root = rustix::process::geteuid().is_root();
    assert_eq!(has_any(Options::default()).await, is_root);
    if let Some(options) = confined() {
        assert!(!has_any(options).await);
    }
}

#[tokio::test]
async fn a_build_may_write_and_mark_files_in_its_own_folder_alone() {
    let Some(options) = confined() else { return };
    let stage = tempfile::tempdir().unwrap();
    let mut command =
        sh("echo '#!/bin/echo' > made && chmod +x made && ./made; echo x > ../beside");
    command.dir = Some(stage.path().join("copy"));
    fs::create_dir(stage.path().join("copy")).unwrap();
    let output = run_to_end(&command, &options, AMPLE).await.unwrap().output;
    assert!(output.starts_with("./made\n"), "{output}");
    assert!(!stage.path().join("beside").exists());
    run_to_end(&command, &Options::default(), AMPLE)
        .await
        .unwrap();
    assert!(stage.path().join("beside").exists());
}

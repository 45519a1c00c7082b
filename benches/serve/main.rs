//! The contest's figures in `docs/performance.md`. Needs Linux, a C compiler, nginx and two idle cores.
//!
//! Everything stays on loopback, and ends within ten minutes.

// Its part of the tests' helpers.
#![allow(dead_code)]

#[path = "../../tests/serve/host.rs"]
mod host;
mod load;
#[path = "../../tests/support/mod.rs"]
mod support;

use std::net::{TcpListener, TcpStream};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{fs, thread};

use host::{Host, Killed, eventually, rows, zip};
use load::Load;
use serde_json::json;
use support::{Folder, scripts};

const ENTRANTS: usize = 200;
const TABLES: usize = 500;
/// Faster than two cores can judge, so that the judges never wait.
const BETWEEN_UPLOADS: Duration = Duration::from_millis(20);

fn main() {
    mazeref_process::allow_open_files_for(TABLES);
    let folder = Folder::new();
    let host = folder.host(folder.serve_command(""));
    let archives = entries(&folder);
    let tokens =
        Vec::from_iter((0..ENTRANTS).map(|number| host.join(&format!("entrant {number}"))));
    let (_nginx, baseline) = nginx(&folder);

    let load = Load::begin(Some(host.address()), &baseline, folder.path("site"), TABLES);
    let served = judge(&host, &tokens, &archives);
    let mut times = load.end();
    let [ours, theirs] = [0, 1].map(|host| percentile_99(&mut times[host]));
    let status = fs::read_to_string(format!("/proc/{}/status", host.child.0.id())).unwrap();
    let peak = status
        .split("VmHWM:")
        .nth(1)
        .and_then(|it| it.split_whitespace().next()?.parse::<f64>().ok());
    let whole = rows(&host.get("", "standings"))
        .into_iter()
        .filter(|row| row.starts_with("entrant") && row.ends_with(" 10"));
    let whole = whole.count();
    drop(host);

    // Like the server, it has yet to see these entries.
    fs::remove_dir_all(folder.path(".cache")).unwrap();
    let (load, start) = (
        Load::begin(None, &baseline, folder.path("site"), TABLES),
        Instant::now(),
    );
    folder
        .mazeref(
            "tournament --bots entries --mazes contest/mazes/practice --out results --shard 1/1"
                .split(' '),
        )
        .exits(0);
    let played = start.elapsed().as_secs_f64();
    load.end();

    println!("| measure | mazeref serve | baseline | ratio |\n|---|---|---|---|");
    println!("| uploads judged in full | {whole} | {ENTRANTS} | |");
    println!(
        "| the server's peak memory | {:.0} MiB | | |",
        peak.unwrap() / 1024.0
    );
    println!(
        "| the standings' 99th percentile, against nginx | {ours:.1} ms | {theirs:.1} ms | {:.2} |",
        ours / theirs
    );
    let [served, played] = [served, played].map(|seconds| ENTRANTS as f64 / seconds);
    println!(
        "| entries judged, against `tournament` | {served:.2} a second | {played:.2} a second | {:.2} |",
        served / played
    );
}

/// The C starter, a little different for each entrant, so that each is built.
fn entries(folder: &Folder) -> Vec<Vec<u8>> {
    folder.mazeref(["new", "c", "starter"]).exits(0);
    let names = fs::read_dir(folder.path("starter"))
        .unwrap()
        .map(|it| it.unwrap().file_name().into_string().unwrap());
    let names: Vec<_> = names.collect();
    let entry = |number| {
        let text = |name: &String| {
            let mark = name.ends_with(".c").then(|| format!("// {number}\n"));
            folder.read(&format!("starter/{name}")) + &mark.unwrap_or_default()
        };
        let texts = Vec::from_iter(names.iter().map(text));
        let archive = zip(&Vec::from_iter(
            names
                .iter()
                .zip(&texts)
                .map(|(name, text)| (&**name, &**text)),
        ));
        folder.write(&format!("entries/{number}.zip"), &archive);
        archive
    };
    (0..ENTRANTS).map(entry).collect()
}

/// Serves the folder `site`. Gives its address too.
fn nginx(folder: &Folder) -> (Killed, String) {
    let address = TcpListener::bind("127.0.0.1:0")
        .unwrap()
        .local_addr()
        .unwrap()
        .to_string();
    let server = format!(
        "access_log off; sendfile on; keepalive_requests 1000000; server {{ listen {address} backlog=1024; root site; }}"
    );
    folder.write("nginx.conf", host::nginx_conf(&server));
    let mut command = Command::new("nginx");
    command
        .args("-p ./ -c nginx.conf -e stderr".split(' '))
        .current_dir(folder.root());
    let nginx = Killed(command.spawn().expect("nginx is installed"));
    eventually(|| TcpStream::connect(&address).ok());
    (nginx, address)
}

/// The seconds from the first upload to the last result.
fn judge(host: &Host, tokens: &[String], archives: &[Vec<u8>]) -> f64 {
    let start = Instant::now();
    for (token, archive) in tokens.iter().zip(archives) {
        host.submit(token, archive);
        thread::sleep(BETWEEN_UPLOADS);
    }
    assert!(start.elapsed() < Duration::from_secs(60));
    while host.get(&host.organiser, "queue")
        != json!({"playing": [], "queued": [], "trouble": null})
    {
        assert!(start.elapsed() < Duration::from_secs(300));
        thread::sleep(Duration::from_millis(200));
    }
    start.elapsed().as_secs_f64()
}

/// In milliseconds.
fn percentile_99(times: &mut [Duration]) -> f64 {
    times.sort();
    times[times.len() * 99 / 100].as_secs_f64() * 1e3
}

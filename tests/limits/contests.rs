//! A contest's requests and settings.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;

use serde_json::json;

use super::host::Host;
use super::*;

const SERVE: &str = "serve contest --json --no-sandbox --jobs 1 --listen 127.0.0.1:0";

fn serve(folder: &Folder) -> Host {
    folder.host(folder.capped(MEMORY, &format!("\"$0\" {SERVE}")))
}

/// The status line for a request whose head is this many bytes.
fn answer_to_head(host: &Host, length: usize) -> String {
    let head = padded("GET / HTTP/1.1\r\nHost: a\r\nPadding: x", length - 4) + "\r\n\r\n";
    let mut stream = TcpStream::connect(host.address()).unwrap();
    stream.write_all(head.as_bytes()).unwrap();
    BufReader::new(stream).lines().next().unwrap().unwrap()
}

#[test]
fn a_body_may_be_as_large_as_the_limit() {
    let folder = Folder::contest("");
    let host = serve(&folder);
    let (ann, organiser) = (host.join("Ann"), host.organiser.as_str());
    let application = json!({"name": "Bob", "invite": host.invite}).to_string();
    for (token, request, body, most, said) in [
        ("", "POST entrants", &*application, 16 * KIB, "16.0 KiB"),
        (organiser, "POST roster", "name\nCy", 2 * MIB, "2.0 MiB"),
        (&ann, "POST submissions", "x", 16 * MIB, "16.0 MiB"),
    ] {
        let send = |length| host.send(token, request, padded(body, length));
        send(most + 1).is(413).says(said);
        send(most).is(201);
    }
}

#[test]
fn a_request_s_headers_may_be_32_kib() {
    let folder = Folder::contest("");
    let host = serve(&folder);
    for (length, status) in [(32 * KIB, "200"), (32 * KIB + 1, "431")] {
        let answer = answer_to_head(&host, length);
        assert!(answer.contains(status), "{length}: {answer}");
    }
}

#[test]
fn a_name_may_be_64_characters_and_a_label_is_cut_to_200() {
    let folder = Folder::contest("");
    let host = serve(&folder);
    host.apply(&"é".repeat(64)).is(201);
    let refusal = host.apply(&"é".repeat(65));
    refusal.is(400).says("1 to 64 characters");

    let (whole, cut) = ("7".repeat(200), "7".repeat(199) + "…");
    let roster = format!("name,id\nAnn,{whole}\nBob,{whole}7");
    let joined = host.send(&host.organiser, "POST roster", roster).json();
    assert_eq!([&joined[0]["label"], &joined[1]["label"]], [&whole, &cut]);
}

#[test]
fn a_roster_of_500_fills_a_contest_and_one_of_501_admits_nobody() {
    let folder = Folder::contest("");
    let host = serve(&folder);
    let import = |count| {
        let rows = String::from_iter((0..count).map(|number| format!("Team {number}\n")));
        host.send(&host.organiser, "POST roster", format!("name\n{rows}"))
    };
    import(501).is(409).says("at most 500 entrants");
    assert_eq!(host.get(&host.organiser, "entrants"), json!([]));
    assert_eq!(import(500).is(201).json().as_array().unwrap().len(), 500);
    host.apply("Ann").is(409);
}

#[test]
fn a_long_file_name_keeps_its_kind() {
    let folder = Folder::contest("");
    let host = serve(&folder);
    let (ann, bot) = (host.join("Ann"), format!("{}hello; win", scripts::PRELUDE));
    for length in [60, 61] {
        let request = format!("POST submissions?name={}.sh", "x".repeat(length - 3));
        let id = host.send(&ann, &request, &bot).is(201).json()["id"].as_i64();
        let summary = &host.judged(id.unwrap())["summary"];
        assert_eq!(summary["finished"], 2, "{length}: {summary}");
    }
}

#[test]
fn each_setting_may_be_at_its_edge_and_no_further() {
    let edges = "upload_size = '256MiB'\n[limits]\nmax_steps = 1000000\n\
        max_cost = 1000000000\nmove_time = '30days'\nmemory = '1MB'";
    let folder = Folder::contest(edges);
    serve(&folder).join("Ann");
    for (settings, said) in [
        (
            "upload_size = 268435457\ndisk_per_entrant = '1GiB'",
            "256MiB",
        ),
        ("disk_per_entrant = 16777215", "at most `disk_per_entrant`"),
        ("limits.max_steps = 1000001", "from 1 to 1000000\n"),
        ("limits.max_cost = 1000000001", "from 1 to 1000000000\n"),
        ("limits.move_time = '2592000001ms'", "to 30days"),
        ("limits.memory = 999999", "at least 1MB"),
    ] {
        folder.settings(settings);
        folder.run(SERVE).gives((2, said), settings);
    }
}

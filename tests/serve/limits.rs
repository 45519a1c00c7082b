//! Each stated limit, just past its edge.

use std::io::{Read, Write};
use std::net::TcpStream;

use super::*;

/// Begins an upload that has these headers.
fn upload(host: &Host, token: &str, headers: &str) -> TcpStream {
    let mut stream = TcpStream::connect(host.address()).unwrap();
    let head = format!(
        "POST /api/v1/submissions HTTP/1.1\r\nHost: a\r\nConnection: close\r\nAuthorization: Bearer {token}\r\n{headers}\r\n\r\n"
    );
    stream.write_all(head.as_bytes()).unwrap();
    stream
}

/// Begins an upload of two bytes, and waits until the server asks for them.
fn admitted(host: &Host, token: &str) -> TcpStream {
    let mut stream = upload(host, token, "Content-Length: 2\r\nExpect: 100-continue");
    let mut invitation = *b"HTTP/1.1 100 Continue\r\n\r\n";
    stream.read_exact(&mut invitation).unwrap();
    assert_eq!(&invitation[9..12], b"100");
    stream
}

#[track_caller]
fn answers(mut stream: TcpStream, status: u16, words: &str) {
    let mut answer = String::new();
    stream.read_to_string(&mut answer).unwrap();
    assert!(
        answer.starts_with(&format!("HTTP/1.1 {status}")) && answer.contains(words),
        "{answer}"
    );
}

#[test]
fn sizes_are_bounded_however_a_body_is_sent() {
    let folder = Folder::contest("upload_size = '1MB'\ndisk_per_entrant = '2MB'");
    let host = folder.serve();
    let ann = host.join("Ann");
    host.send(&ann, "POST submissions", vec![7; 1_000_001])
        .is(413)
        .says("at most 976.6 KiB");
    answers(
        upload(&host, &ann, "Content-Length: 999999999999"),
        413,
        "at most",
    );
    let mut chunked = upload(&host, &ann, "Transfer-Encoding: chunked");
    write!(chunked, "{:x}\r\n{}", 2_000_000, "x".repeat(1_000_001)).unwrap();
    answers(chunked, 413, "at most");
    host.send(&ann, "POST submissions", "")
        .is(400)
        .says("empty");
    host.send(
        &ann,
        "POST submissions",
        "--x\r\nContent-Disposition: form-data; name=a",
    )
    .is(400)
    .says("--data-binary");
    host.apply(&"x".repeat(17 << 10)).is(413);
    host.send(&host.organiser, "POST roster", vec![b'x'; (2 << 20) + 1])
        .is(413);
    answers(
        upload(&host, &ann, &format!("X: {}", "x".repeat(70 << 10))),
        431,
        "",
    );

    host.judged(host.submit(&ann, vec![7; 1_000_000]));
    host.send(&ann, "POST submissions", vec![7; 1_000_000])
        .is(413)
        .says("disk_per_entrant");
    host.submit(&host.join("Bob"), vec![7; 1_000_000]);
}

#[test]
fn submissions_are_bounded_by_the_hour_even_when_they_race() {
    let folder = Folder::contest("submissions_per_hour = 2");
    let host = folder.serve();
    let ann = host.join("Ann");
    let mut racing: Vec<_> = (0..16).map(|_| admitted(&host, &ann)).collect();
    host.send(&ann, "POST submissions", "x")
        .is(429)
        .says("16 uploads or replays under way");
    for status in [201, 201, 429] {
        let mut stream = racing.remove(0);
        stream.write_all(b"ab").unwrap();
        answers(stream, status, "");
    }
    let refusal = host
        .send(&ann, "POST submissions", "x")
        .is(429)
        .says("2 an hour");
    assert!(
        (3000..=3601).contains(
            &refusal.headers["retry-after"]
                .to_str()
                .unwrap()
                .parse()
                .unwrap()
        )
    );
    host.submit(&host.join("Bob"), "x");
}

#[test]
fn an_upload_cannot_be_held_open_past_closing() {
    let folder = Folder::contest("");
    let host = folder.serve();
    let mut late = admitted(&host, &host.join("Ann"));
    host.order("POST close");
    late.write_all(b"ab").unwrap();
    answers(late, 409, "has closed");
}

#[test]
fn a_client_that_stalls_is_dropped_and_holds_up_nobody() {
    let folder = Folder::contest("");
    let host = folder.serve();
    let ann = host.join("Ann");
    let mut in_headers = TcpStream::connect(host.address()).unwrap();
    in_headers.write_all(b"GET / HT").unwrap();
    let in_body = admitted(&host, &ann);
    host.judged(host.submit(&ann, bot(QUICK)));
    answers(in_body, 408, "too slowly");
    assert_eq!(in_headers.read(&mut [0]).unwrap(), 0);
    assert_eq!(host.get(&ann, "submissions").as_array().unwrap().len(), 1);
}

#[test]
#[cfg(target_os = "linux")]
fn connections_are_bounded() {
    use std::io::{BufRead, BufReader};

    mazeref_process::allow_open_files_for(200);
    let folder = Folder::contest("");
    let host = folder.serve();
    let listen = || {
        let mut stream = TcpStream::connect(host.address()).unwrap();
        stream
            .write_all(b"GET /api/v1/events HTTP/1.1\r\nHost: a\r\n\r\n")
            .unwrap();
        let status = BufReader::new(&stream).lines().next()?.ok()?;
        status.contains("200").then_some(stream)
    };
    let mut open: Vec<_> = (0..2000).map(|_| listen().unwrap()).collect();
    answers(
        TcpStream::connect(host.address()).unwrap(),
        503,
        "too many open connections",
    );
    open.truncate(1000);
    eventually(listen);
}

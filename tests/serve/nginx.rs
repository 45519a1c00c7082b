//! The manual's configuration for nginx, on loopback.

use std::io::{BufRead, BufReader};
use std::net::{TcpListener, TcpStream};
use std::process::{Command, Stdio};

use super::*;
use crate::host::{Killed, nginx_conf};
use crate::support::{Ran, project};

#[test]
#[ignore = "needs nginx, openssl and curl"]
fn uploads_and_live_updates_pass_through_tls() {
    let folder = Folder::contest("");
    let host = folder.serve();
    let run = |program: &str, args: &str| {
        let mut command = Command::new(program);
        command
            .args(args.split_whitespace())
            .current_dir(folder.root());
        command
    };
    let certificate = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -keyout key.pem -out certificate.pem \
        -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE";
    Ran::from(run("openssl", certificate).output().unwrap()).exits(0);

    let address = TcpListener::bind("127.0.0.1:0")
        .unwrap()
        .local_addr()
        .unwrap();
    let manual = fs::read_to_string(project("docs/contests.md")).unwrap();
    let server = manual
        .split("```nginx")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    let server = (server.replace("listen 443", &format!("listen {address}")))
        .replace("127.0.0.1:8080", host.address())
        .replace("/etc/ssl/contest/", "");
    folder.write(
        "nginx.conf",
        nginx_conf(&format!("access_log access; {server}")),
    );
    let _nginx = Killed(
        run("nginx", "-p ./ -c nginx.conf -e stderr")
            .spawn()
            .unwrap(),
    );
    eventually(|| TcpStream::connect(address).ok());

    let listen = format!(
        "-sSN --noproxy * --max-time 120 --cacert certificate.pem https://{address}/api/v1/events"
    );
    let mut curl = Killed(run("curl", &listen).stdout(Stdio::piped()).spawn().unwrap());
    let lines = BufReader::new(curl.0.stdout.take().unwrap()).lines();
    let mut events = lines
        .map(Result::unwrap)
        .filter(|line| line.starts_with("data:"));
    events.next().unwrap();

    // Past nginx's own limit of 1 MiB.
    folder.write_bot(
        "bot.sh",
        &format!("{QUICK}; exit\n#{}", "x".repeat(2 << 20)),
    );
    let invitation = format!("https://{address}/#invite={}", host.invite);
    let submit = || folder.command(["submit", &invitation, "--name", "Ann", "--bot", "bot.sh"]);
    Ran::from(submit().env_remove("SSL_CERT_FILE").output().unwrap())
        .exits(2)
        .says("certificate");
    Ran::from(
        submit()
            .env("SSL_CERT_FILE", "certificate.pem")
            .output()
            .unwrap(),
    )
    .exits(0)
    .prints("finished 2 of 2");
    events.next().unwrap();
    assert!(
        folder.read("access").contains("POST /api/v1/submissions")
            && !folder.read("access").contains(&host.invite)
    );
}

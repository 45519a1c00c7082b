//! What a tree is said to have been doing when its time ran out.

use super::*;
use crate::Doing::{self, Asleep, Computing, Reading, Unknown};

/// Checks a child that answers once, to show that it has started, and then never again.
async fn is_found(command: &Command, expected: Doing) {
    for options in confined().into_iter().chain([Options::default()]) {
        let mut child = Child::spawn(command, &options).unwrap();
        assert_eq!(ask(&mut child).await.unwrap(), "up");
        let fault = child.exchange(b"?\n", child.clock() + 2 * BRIEF).await;
        let found = matches!(fault, Err(Fault::Timeout { doing, .. }) if doing == expected);
        assert!(found, "{:?}: {fault:?}", command.args);
    }
}

#[tokio::test]
async fn a_shell_is_found_computing_asleep_or_reading() {
    for (script, expected) in [
        ("while :; do :; done", Computing),
        ("(while :; do :; done) & read a; read b", Computing),
        ("sleep 30", Asleep),
        ("sleep 30 | read a", Asleep),
        ("read a; read b", Reading),
        ("cat | cat > /dev/null", Reading),
        ("exec 5<&0 <&-; read a <&5; read b <&5", Reading),
        ("sleep 30 & read a; read b", Unknown),
    ] {
        let script = format!("ulimit -t 10; read a; echo up; {script}");
        is_found(&sh(&script), expected).await;
    }
}

#[tokio::test]
async fn a_child_that_answers_late_is_not_said_to_be_reading() {
    let script = r"sleep 0.3; printf 'up\nlate\n'; while read a; do :; done";
    let mut child = Child::spawn(&sh(script), &Options::default()).unwrap();
    ask(&mut child).await.unwrap();
    let fault = child.exchange(b"?\n", Duration::ZERO).await;
    let found = matches!(fault, Err(Fault::Timeout { doing: Asleep, .. }));
    assert!(found, "{fault:?}");
}

fn program(words: [&str; 3]) -> Command {
    let mut command = Command::new(words[0]);
    command.args = vec![words[1].into(), words[2].into()];
    command
}

#[tokio::test]
#[ignore = "needs Python 3"]
async fn python_is_found_however_it_waits() {
    for (code, expected) in [
        ("input()", Reading),
        ("select.select([0], [], [])", Reading),
        ("p = select.poll(); p.register(0); p.poll()", Reading),
        ("p = select.epoll(); p.register(0); p.poll()", Reading),
        ("select.select([0], [], [], 30)", Unknown),
        (
            "threading.Thread(target=input).start(); time.sleep(30)",
            Unknown,
        ),
        ("while True: time.sleep(0.001)", Asleep),
        ("select.select([os.pipe()[0]], [], [])", Asleep),
    ] {
        let code = format!(
            "import os, select, threading, time\ninput(); print('up', flush=True); input()\n{code}"
        );
        is_found(&program(["python3", "-c", &code]), expected).await;
    }
}

#[tokio::test]
#[ignore = "needs Node"]
async fn so_is_node() {
    let sleep = "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30000)";
    for (code, expected) in [
        ("", Reading),
        (sleep, Asleep),
        ("setTimeout(() => {}, 30000)", Unknown),
    ] {
        let code = format!(
            "let n = 0; process.stdin.on('data', () => {{ if (n++) {{ {code} }} else console.log('up') }})"
        );
        is_found(&program(["node", "-e", &code]), expected).await;
    }
}

/// Checks a program that `script` compiles and runs from one file, with each piece of code in place of `CODE`.
async fn from_source(script: &str, file: &str, source: &str, cases: &[(&str, Doing)]) {
    for &(code, expected) in cases {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join(file), source.replace("CODE", code)).unwrap();
        let mut command = sh(script);
        command.dir = Some(folder.path().into());
        command.readable = vec![folder.path().into()];
        is_found(&command, expected).await;
    }
}

#[tokio::test]
#[ignore = "needs Java"]
async fn so_is_java() {
    let source = r#"public class Main { public static void main(String[] args) throws Exception {
        var in = new java.util.Scanner(System.in);
        in.nextLine(); Thread.sleep(500); System.out.println("up"); in.nextLine(); CODE; } }"#;
    let cases = [
        ("in.nextLine()", Reading),
        ("Thread.sleep(30000)", Asleep),
        (
            "new Thread(in::nextLine).start(); Thread.sleep(30000)",
            Unknown,
        ),
    ];
    from_source("exec java Main.java", "Main.java", source, &cases).await;
}

#[tokio::test]
#[ignore = "needs Go"]
async fn so_is_go() {
    let source = r#"package main
        import ("bufio"; "os"; "time")
        func main() {
            in := bufio.NewScanner(os.Stdin)
            in.Scan(); time.Sleep(1); os.Stdout.WriteString("up\n"); in.Scan(); CODE
        }"#;
    let cases = [
        ("in.Scan()", Reading),
        ("time.Sleep(time.Minute)", Asleep),
        ("go in.Scan(); time.Sleep(time.Minute)", Unknown),
    ];
    let script = r#"out=$(mktemp -p "${TMPDIR:-.}") && go build -o "$out" main.go && exec "$out""#;
    from_source(script, "main.go", source, &cases).await;
}

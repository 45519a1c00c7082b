//! The bots and tools that this program can be.

use std::env::consts::EXE_SUFFIX;
use std::io::{self, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::{self, Command};
use std::time::Duration;
use std::{env, fs, hint, thread};

/// Names a listener of the test's, to which a part holds a line for as long as it lives.
pub(crate) const LIFELINE: &str = "MAZEREF_TEST_LIFELINE";

const WIN: [&str; 4] = [
    r#"{"type":"ready"}"#,
    r#"{"type":"move","rotation":0,"movement":1}"#,
    r#"{"type":"reset"}"#,
    r#"{"type":"move","rotation":0,"movement":1}"#,
];

/// Returns only if neither the program's name nor `--part` gives it one.
pub(crate) fn play_if_cast() {
    let args: Vec<_> = env::args().collect();
    let args: Vec<_> = args.iter().map(String::as_str).collect();
    let name = Path::new(args[0]).file_stem().unwrap().to_str().unwrap();
    match (name, &args[1..]) {
        (_, ["--part", part]) => play(part),
        ("gcc", ["-o", output]) => compile(output),
        ("bot", []) => win(),
        ("python" | "python3", _) => process::exit(9009),
        ("py", ["-3", .., "-c", _]) => println!("\n3 12 python.exe"),
        ("py", ["-3", "build.py"]) => fs::write("built.py", "").unwrap(),
        ("py", ["-3", script]) if Path::new(script).is_file() => win(),
        _ => return,
    }
    process::exit(0);
}

fn play(part: &str) {
    match part {
        "win" => win(),
        "sleep" => linger(),
        "crash" => {
            eprintln!("last words");
            process::exit(3);
        }
        "leave a child" => {
            start("sleep");
            io::stdin().lines().next();
            // Until the test has seen the child.
            let _ = call().unwrap().peek(&mut [0]);
        }
        "sleep with a child" => {
            start("sleep");
            linger();
        }
        "stall on seed 2" => {
            let start = io::stdin().lines().next().unwrap().unwrap();
            if start.contains(r#""seed":2"#) && env::var_os(LIFELINE).is_some() {
                linger();
            }
            println!("{}", WIN[0]);
            answer(&WIN[1..]);
        }
        "hoard" | "hoard with a child" => {
            if part != "hoard" {
                start("hoard");
            }
            let _hoard = hint::black_box(vec![1_u8; 100 << 20]);
            linger();
        }
        _ => panic!("there is no part called {part}"),
    }
}

fn win() {
    answer(&WIN);
}

fn answer(replies: &[&str]) {
    for (step, (reply, _)) in replies.iter().zip(io::stdin().lines()).enumerate() {
        // In one piece, and with the line ending that the system's C library would give it.
        let ending = if cfg!(windows) { "\r\n" } else { "\n" };
        io::stderr()
            .write_all(format!("thought {step}{ending}").as_bytes())
            .unwrap();
        print!("{reply}{ending}");
    }
}

fn compile(output: &str) {
    fs::copy(env::current_exe().unwrap(), format!("{output}{EXE_SUFFIX}")).unwrap();
}

#[expect(clippy::zombie_processes, reason = "the referee must end it")]
fn start(part: &str) {
    let mut child = Command::new(env::current_exe().unwrap());
    child.args(["--part", part]).spawn().unwrap();
}

fn call() -> Option<TcpStream> {
    Some(TcpStream::connect(env::var(LIFELINE).ok()?).unwrap())
}

fn linger() {
    let line = call();
    thread::sleep(Duration::from_secs(60));
    if let Some(mut line) = line {
        line.write_all(b"survived").unwrap();
    }
}

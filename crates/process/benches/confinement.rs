//! What confinement costs a match and a step, next to the same child unconfined and on bare pipes.
//!
//! Run it with `cargo bench -p mazeref-process`. The child is `cat`, and everything shares one core. The three ways
//! take turns, and each figure is a median, so that a busy machine disturbs them alike.

use std::error::Error;
use std::io::{Read, Write};
use std::process::Stdio;
use std::time::{Duration, Instant};

use mazeref_process::{Child, Command, Options, Sandbox, allowed_cores, pin_thread};

const ROUNDS: usize = 301;
const STEPS: u32 = 1000;
const LINE: &[u8] = b"{\"type\":\"sense\",\"phase\":\"explore\",\"step\":1,\"sensors\":[0,11,0]}\n";
const AMPLE: Duration = Duration::from_secs(60);

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Microseconds.
struct Timing {
    /// To start the child, hear its first reply and see it gone.
    life: f64,
    step: f64,
}

impl Timing {
    fn new(whole: Duration, steps: Duration) -> Self {
        Self {
            life: (whole - steps).as_secs_f64() * 1e6,
            step: steps.as_secs_f64() * 1e6 / f64::from(STEPS),
        }
    }

    fn median(timings: &[Self]) -> Self {
        let median = |field: fn(&Self) -> f64| {
            let mut values: Vec<_> = timings.iter().map(field).collect();
            values.sort_by(f64::total_cmp);
            values[values.len() / 2]
        };
        Self {
            life: median(|timing| timing.life),
            step: median(|timing| timing.step),
        }
    }
}

fn bare(command: &Command) -> Result<Timing> {
    let start = Instant::now();
    let mut builder = std::process::Command::new(&command.program);
    builder.envs(command.env.clone());
    let mut child = builder
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let (mut stdin, mut stdout) = child
        .stdin
        .take()
        .zip(child.stdout.take())
        .ok_or("no pipes")?;
    let mut step = || {
        stdin.write_all(LINE)?;
        stdout.read_exact(&mut [0; LINE.len()])
    };
    step()?;
    let first_step = Instant::now();
    (0..STEPS).try_for_each(|_| step())?;
    let steps = first_step.elapsed();
    drop(stdin);
    child.wait()?;
    Ok(Timing::new(start.elapsed(), steps))
}

async fn watched(command: &Command, options: &Options) -> Result<Timing> {
    let start = Instant::now();
    let mut child = Child::spawn(command, options)?;
    let mut step = async || {
        let reply = child.exchange(LINE, child.clock() + AMPLE).await;
        reply.map_err(|fault| format!("{fault:?}"))
    };
    step().await?;
    let first_step = Instant::now();
    for _ in 0..STEPS {
        step().await?;
    }
    let steps = first_step.elapsed();
    child.finish(b"", AMPLE).await;
    Ok(Timing::new(start.elapsed(), steps))
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<()> {
    pin_thread(allowed_cores().pop().ok_or("no core")?)?;
    let mut command = Command::new("/bin/cat");
    // Loading a locale would make `cat` start more slowly in one environment than in another.
    command.env.push(("LC_ALL".into(), "C".into()));
    let open = Options::default();
    let confined = Options {
        sandbox: Some(Sandbox::new(&[])?),
        ..Options::default()
    };
    let mut timings = [const { Vec::new() }; 3];
    for _ in 0..ROUNDS {
        timings[0].push(bare(&command)?);
        timings[1].push(watched(&command, &open).await?);
        timings[2].push(watched(&command, &confined).await?);
    }
    let [bare, open, confined] = timings.map(|timings| Timing::median(&timings));

    println!("{:<12}{:>16}{:>12}", "", "start and end", "a step");
    for (name, timing) in [
        ("bare pipes", &bare),
        ("unconfined", &open),
        ("confined", &confined),
    ] {
        println!("{name:<12}{:>13.0} µs{:>9.2} µs", timing.life, timing.step);
    }
    println!(
        "confinement adds {:.2} ms to a match, and {:.1}% to a step",
        (confined.life - open.life) / 1e3,
        (confined.step / open.step - 1.0) * 100.0
    );
    Ok(())
}

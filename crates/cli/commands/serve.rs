//! `mazeref serve`.

use std::io::Write;
use std::path::PathBuf;

use mazeref_loader::Secrets;
use mazeref_referee::Setup;
use mazeref_server::{Machine, Server};
use mazeref_text::printable;
use mazeref_tournament::Terms;
use serde_json::json;

use crate::bot::LoadArgs;
use crate::play::JobArgs;
use crate::sandbox::DefaultSandboxArgs;
use crate::status::Status;
use crate::{interrupt, output, starters};

const EXAMPLES: &str = "\
Examples:
  mazeref serve contest                          make a contest, or go on with it
  mazeref serve contest --listen 0.0.0.0:8080    let other machines in

The title, limits and deadline are in DIR/contest.toml.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("jobs", |arg| arg.help("Submissions to judge at a time [default: one for each core]")))]
#[command(mut_arg("rules", |arg| arg.help("The rules of a new contest [default: udacity]")))]
pub(crate) struct Args {
    /// The contest's folder; a new one is filled in
    dir: PathBuf,

    /// The address and port, or a port on this machine alone; port 0 picks a free one
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1:8080")]
    listen: String,

    /// Print the address and the invitation as JSON, and not the organiser's link
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    loading: LoadArgs,

    #[command(flatten)]
    jobs: JobArgs,

    #[command(flatten)]
    sandbox: DefaultSandboxArgs,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Status> {
    let setup = Setup {
        sandbox: args.sandbox.sandbox()?,
        ..Setup::default()
    };
    let machine = Machine {
        loader: args.loading.loader(&setup, Secrets::default()),
        terms: Terms {
            allow_read: args.sandbox.allowed(),
            python: args.loading.pythons(),
            ..Terms::default()
        },
        jobs: args.jobs.jobs(),
        starters: starters::all(),
        log: |line| output::note(line),
    };
    let server = Server::open(&args.dir, args.loading.rules, &args.listen, machine)?;
    interrupt::listen();
    if setup.sandbox.is_none() {
        output::warning(
            "with no sandbox, anyone who has the invitation can run any program as you, and read the final mazes",
        );
    }
    if args.json {
        output::json(&json!({"url": server.url(), "invite": server.invite()}))?;
    } else {
        writeln!(
            output::stdout(),
            "Serving {} on {}. Ctrl-C stops it, and loses nothing.\n\n  \
             the link to share:  {}\n  your own link:      {}\n",
            printable(&args.dir.to_string_lossy()),
            server.address(),
            printable(&server.invitation_link()),
            printable(&server.organisers_link())
        )?;
        if server.url().contains("//0.0.0.0:") || server.url().contains("//[::]:") {
            output::note("put this machine's name in those links, or set `url` in contest.toml");
        } else if server.url().contains("//127.0.0.1:") {
            output::note(
                "those links work on this machine only; --listen 0.0.0.0:8080 lets others in",
            );
        }
    }
    server.run(interrupt::arrived())?;
    interrupt::check()?;
    Ok(Status::Success)
}

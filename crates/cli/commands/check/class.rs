//! `mazeref check --bots`.

use std::io::Write;

use mazeref_loader::{Loaded, pip_install};
use mazeref_referee::missing_module;
use mazeref_report::{Checked, Class, Report};

use mazeref_rules::Rules;

use super::Args;
use crate::interrupt;
use crate::status::Status;
use crate::{bot, many_matches, mazes, output};

/// Built-in mazes that a Udacity robot can play too.
const MAZES: [&str; 3] = ["classic", "dead-ends", "detour"];
/// Many a mouse knows no other size than 16×16.
const MAZES_FOR_MICE: [&str; 2] = ["classic", "loops"];

pub(super) fn run(args: &Args) -> anyhow::Result<Status> {
    let (mazes, jobs) = (
        mazes::public(&[&MAZES[..], &MAZES_FOR_MICE].concat()),
        args.jobs.jobs(),
    );
    let mut setup = args.limits.setup(args.sandbox.sandbox()?);
    let folder = many_matches::temporary_folder()?;
    let secrets = bot::secrets(
        &mazes,
        args.out.as_deref().into_iter().chain([folder.path()]),
    );
    let mut loaded = (args.bot.loading).load_many([&[], &args.bots], &mut setup, secrets, jobs)?;
    let bots: Vec<_> = loaded.iter().map(|loaded| loaded.bot.clone()).collect();

    let mazes = mazes::public(match setup.rules {
        Rules::Udacity => &MAZES,
        Rules::Mms => &MAZES_FOR_MICE,
    });
    let plan = many_matches::plan((&setup).into(), &bots, mazes)?;
    let store = many_matches::play_in(&folder, plan, &bots, &setup, jobs)?;
    let report = Report::of(&store)?;
    let check = async |bot: &_| Ok(mazeref_check::check(bot, &setup).await?);
    let verdicts = interrupt::in_parallel(&bots, jobs, check)?;

    let entries = loaded.iter_mut().zip(verdicts);
    let entries = entries.map(|(loaded, verdicts)| Checked {
        verdicts,
        ..findings(loaded, &report)
    });
    let class = Class {
        report: &report,
        entries: entries.collect(),
        pip_install: pip_install(loaded.iter().filter_map(|loaded| loaded.needs.as_ref())),
    };
    match args.json {
        true => output::json(&class.json())?,
        false => write!(output::stdout(), "{}", class.table())?,
    }
    if let Some(out) = &args.out {
        class.write_pages(out)?;
        output::note(format_args!(
            "wrote a page for each entry in {}",
            out.display()
        ));
    }
    Ok(Status::success_if(class.passed()))
}

/// Adds the modules that the entry was seen to miss to those that its imports name.
fn findings(loaded: &mut Loaded, report: &Report<'_>) -> Checked {
    let bot = report
        .store
        .plan()
        .bot(&loaded.bot.name)
        .expect("it is in the plan");
    let mut checked = Checked {
        bot,
        notes: loaded.notes.clone(),
        ..Checked::default()
    };
    if let Some(needs) = &mut loaded.needs {
        let missed = report
            .causes
            .all(bot)
            .filter_map(|cause| missing_module(&cause.line));
        missed.for_each(|module| needs.add_missing(module));
        (checked.missing, checked.requirements) =
            (needs.missing.clone(), needs.requirements.clone());
    }
    checked
}

//! Opens a contest's folder, and refuses one that could not be fair.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Condvar, Mutex, mpsc};

use mazeref_catalog::{Catalog, Playable};
use mazeref_loader::{Choice, Loader, Secrets};
use mazeref_process::{Sandbox, remove_tree};
use mazeref_referee::Bot;
use mazeref_rules::Rules;
use mazeref_text::count;
use sha2::{Digest, Sha256};
use tokio_util::sync::CancellationToken;

use super::{Books, Contest, Machine};
use crate::folder::Folder;
use crate::ledger::Ledger;
use crate::queue::Queue;
use crate::settings::Settings;
use crate::tables::Errand;
use crate::{Trouble, finals, judge};
use mazeref_text::hex;

impl Contest {
    pub(crate) fn open(
        dir: &Path,
        rules: Option<Rules>,
        machine: Machine,
        errands: mpsc::Sender<Errand>,
    ) -> Result<Self, Trouble> {
        let folder = Folder::take(dir, rules.unwrap_or_default())?;
        let settings = Settings::read(&folder.settings())?;
        if rules.is_some_and(|rules| rules != settings.rules) {
            let what = format!("this contest has the rules {}", settings.rules);
            return Err(Trouble::setup(
                what,
                "leave out --rules, or change them in contest.toml",
            ));
        }
        let organiser = folder.token()?;
        let ledger = Ledger::open(&folder.ledger())?;
        let contest = Self {
            practice_mazes: mazes(folder.practice_mazes(), settings.rules, &machine)?,
            final_mazes: mazes(folder.final_mazes(), settings.rules, &machine)?,
            invite: organiser.invitation(),
            books: Mutex::new(Books {
                ledger,
                queue: Queue::default(),
                trouble: None,
            }),
            changed: Condvar::new(),
            stopped: CancellationToken::new(),
            folder,
            settings,
            machine,
            organiser,
            errands,
        };
        contest.check_secrecy()?;
        let reference = contest.reference()?;
        contest.follow_conditions()?;
        finals::set_aside_if_reopened(&contest)?;
        let jobs = contest.machine.jobs;
        judge::play(
            &contest,
            &reference,
            &contest.folder.reference(),
            jobs,
            &contest.stopped,
        )?;
        Ok(contest)
    }

    fn check_secrecy(&self) -> Result<(), Trouble> {
        let is_public = |secret: &&Playable| {
            self.practice_mazes
                .iter()
                .any(|it| it.named.maze == secret.named.maze)
        };
        if let Some(maze) = self.final_mazes.iter().find(is_public) {
            let what = format!(
                "the final maze {} is also a practice maze, which anyone can download",
                maze.named.name
            );
            return Err(Trouble::setup(
                what,
                "take it out of one of the two folders",
            ));
        }
        let root = fs::canonicalize(self.folder.root())?;
        let mut allowed = self
            .machine
            .loader
            .sandbox
            .iter()
            .flat_map(Sandbox::allowed);
        match allowed.find(|path| path.starts_with(&root)) {
            Some(path) => Err(Trouble::setup(
                format!(
                    "--allow-read would let every bot read {}, which is in the contest's folder",
                    path.display()
                ),
                "keep what bots may read somewhere else",
            )),
            None => Ok(()),
        }
    }

    /// The bot to beat. Loading it also proves that no confined bot can read a secret.
    pub(crate) fn reference(&self) -> Result<Bot, Trouble> {
        let files = self.final_mazes.iter().filter_map(|maze| maze.file.clone());
        let secrets = Secrets::new(
            Vec::new(),
            files.chain([self.folder.token_file()]).collect(),
        );
        let loader = Loader {
            secrets,
            ..self.loader(&[])
        };
        let wanted = self.settings.reference.as_deref();
        let is_wanted = |choice: &Choice| matches!(choice, Choice::Reference(name) if wanted.is_none_or(|it| it == *name));
        let choice = Choice::references(self.settings.rules)
            .find(is_wanted)
            .ok_or_else(|| {
                let what = format!(
                    "no reference bot for these rules is called {:?}",
                    wanted.unwrap_or_default()
                );
                Trouble::setup(
                    what,
                    "set `reference` in contest.toml to a name that `mazeref bots` lists",
                )
            })?;
        Ok(judge::runtime()?.block_on(loader.load(&choice, &[]))?.bot)
    }

    /// One table cannot rank results from other mazes or limits, so those are judged again.
    fn follow_conditions(&self) -> Result<(), Trouble> {
        let terms = self.terms();
        let limits = terms.limits;
        let times =
            [limits.startup_time, limits.move_time, limits.total_time].map(|it| it.as_millis());
        let counts = (limits.memory, limits.of(terms.rules));
        let words = (
            terms.rules,
            times,
            counts,
            terms.sandboxed,
            terms.allow_read,
            terms.python,
        );
        let mut digest =
            Sha256::new_with_prefix(serde_json::to_vec(&words).expect("it is plain data"));
        for Playable { named, .. } in &self.practice_mazes {
            digest.update(format!("{}\n{:08x}\n", named.name, named.maze.checksum()));
        }
        let digest = hex(&digest.finalize());

        let ledger = &self.books().ledger;
        if ledger.conditions()?.as_ref() != Some(&digest) {
            remove_tree(&self.folder.root().join("practice"));
            let again = ledger.atomically(|| {
                ledger
                    .set_conditions(&digest)
                    .and_then(|()| ledger.requeue(None))
            })?;
            if again > 0 {
                self.log(format_args!(
                    "the practice mazes or the conditions of play have changed: judging {} again",
                    count(again, "submission")
                ));
            }
        }
        Ok(())
    }
}

fn mazes(dir: PathBuf, rules: Rules, machine: &Machine) -> Result<Vec<Playable>, Trouble> {
    if !dir.is_dir() {
        let help = format!(
            "put mazes there, as with `mazeref maze generate --count 10 --out {}`",
            dir.display()
        );
        return Err(Trouble::setup(
            format!("there is no folder {}", dir.display()),
            help,
        ));
    }
    let mut catalog = Catalog::new(Vec::new());
    catalog.rules = rules;
    let mazes = catalog.load_all(&[dir]);
    catalog
        .notes
        .iter()
        .chain(&catalog.warnings)
        .for_each(|note| (machine.log)(note));
    // `serve` has no flag for skipping.
    mazes.map_err(|error| match error {
        mazeref_catalog::MazeError::Skippable(error, _) => Trouble::Mazes(*error),
        error => error.into(),
    })
}

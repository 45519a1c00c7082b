//! Where things are in a contest's folder, and how a new one is made.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use mazeref_maze::Format;
use mazeref_process::{keep_from_others, remove_tree, sync_folder};
use mazeref_rules::Rules;
use tempfile::{NamedTempFile, TempDir};

use crate::Trouble;
use crate::settings::Settings;
use crate::token::Token;

/// Begins the name of whatever is not yet in its place.
const DRAFT: &str = ".draft-";
const PRACTICE_MAZES: usize = 10;
const FINAL_MAZES: usize = 50;
const LEAST_TOKEN_CHARS: usize = 20;

/// A contest's folder, which no other server is using.
pub(crate) struct Folder {
    root: PathBuf,
    _lock: File,
}

impl Folder {
    /// Takes the folder, and fills in whatever a new contest lacks.
    pub(crate) fn take(root: &Path, rules: Rules) -> Result<Self, Trouble> {
        check_is_ours(root)?;
        let lock = fs::create_dir_all(root)
            .and_then(|()| mazeref_process::open_lock(&root.join("contest.lock")));
        let lock = lock.map_err(Trouble::file(root))?;
        lock.try_lock().map_err(|error| match error {
            TryLockError::Error(cause) => Trouble::File(root.into(), cause),
            TryLockError::WouldBlock => Trouble::setup(
                format!("another mazeref is serving {}", root.display()),
                "stop that one first",
            ),
        })?;
        let folder = Self {
            root: root.into(),
            _lock: lock,
        };
        let paths = fs::read_dir(root).into_iter().flatten().flatten();
        let drafts = paths.filter(|it| it.file_name().to_string_lossy().starts_with(DRAFT));
        drafts.for_each(|draft| remove_tree(&draft.path()));
        if !folder.ledger().exists() {
            folder.furnish(rules).map_err(Trouble::file(root))?;
        }
        Ok(folder)
    }

    pub(crate) fn root(&self) -> &Path {
        &self.root
    }

    pub(crate) fn settings(&self) -> PathBuf {
        self.root.join("contest.toml")
    }

    pub(crate) fn ledger(&self) -> PathBuf {
        self.root.join("contest.sqlite")
    }

    pub(crate) fn token_file(&self) -> PathBuf {
        self.root.join("organiser-token")
    }

    pub(crate) fn practice_mazes(&self) -> PathBuf {
        self.root.join("mazes").join("practice")
    }

    pub(crate) fn final_mazes(&self) -> PathBuf {
        self.root.join("mazes").join("final")
    }

    /// It holds the entrant's folder, which holds the file.
    pub(crate) fn upload(&self, submission: i64) -> PathBuf {
        self.root.join("uploads").join(submission.to_string())
    }

    /// A submission's tournament. Each judging has its own, so none takes up another's matches.
    pub(crate) fn practice(&self, submission: i64, round: u32) -> PathBuf {
        self.root
            .join("practice")
            .join(format!("{submission}.{round}"))
    }

    pub(crate) fn reference(&self) -> PathBuf {
        self.root.join("practice").join("reference")
    }

    pub(crate) fn entries(&self) -> PathBuf {
        self.root.join("entries")
    }

    pub(crate) fn finals(&self) -> PathBuf {
        self.root.join("final")
    }

    /// A folder to fill and then [`place`]. One that a crash leaves goes at the next start.
    pub(crate) fn draft(&self) -> io::Result<TempDir> {
        TempDir::with_prefix_in(DRAFT, &self.root)
    }

    /// The organiser's token. Deleting its file makes a new one.
    pub(crate) fn token(&self) -> Result<Token, Trouble> {
        let path = self.token_file();
        if !path.exists() {
            let line = Token::random()?.reveal().to_owned() + "\n";
            self.create(&path, &line).map_err(Trouble::file(&path))?;
        }
        let bytes = mazeref_text::read_whole(&path, 4 << 10).map_err(Trouble::file(&path))?;
        let token = Token::given(&mazeref_text::decode(&bytes).unwrap_or_default());
        let text = token.reveal();
        if text.len() < LEAST_TOKEN_CHARS || !text.chars().all(|c| c.is_ascii_alphanumeric()) {
            let help = "delete it, to get a new token and a new invitation";
            return Err(Trouble::setup(
                format!("{} holds no token", path.display()),
                help,
            ));
        }
        Ok(token)
    }

    fn furnish(&self, rules: Rules) -> io::Result<()> {
        keep_from_others(&self.root)?;
        if !self.settings().exists() {
            self.create(&self.settings(), &Settings::template(rules))?;
        }
        for (dir, name, count) in [
            (self.practice_mazes(), "practice", PRACTICE_MAZES),
            (self.final_mazes(), "final", FINAL_MAZES),
        ] {
            if !dir.exists() {
                self.generate(&dir, name, count)?;
            }
        }
        Ok(())
    }

    /// The seed is kept nowhere, and each folder has its own.
    fn generate(&self, dir: &Path, name: &str, count: usize) -> io::Result<()> {
        let seed = getrandom::u64().map_err(|error| io::Error::other(error.to_string()))?;
        let draft = self.draft()?;
        for (number, maze) in (1..).zip(mazeref_catalog::generated(count, seed)) {
            let drawing = Format::Drawing
                .write(&maze.named.maze)
                .map_err(io::Error::other)?;
            fs::write(
                draft.path().join(format!("{name}-{number:02}.txt")),
                drawing,
            )?;
        }
        place(draft, dir)
    }

    /// The file appears whole, and only its owner can read it.
    fn create(&self, path: &Path, text: &str) -> io::Result<()> {
        let mut file = NamedTempFile::with_prefix_in(DRAFT, &self.root)?;
        file.write_all(text.as_bytes())?;
        file.persist(path)?.sync_all()
    }
}

/// Puts a draft in the place of whatever is at `path`, for good.
pub(crate) fn place(draft: TempDir, path: &Path) -> io::Result<()> {
    let parent = path.parent().unwrap_or(path);
    if fs::create_dir(parent).is_ok() {
        sync_folder(parent.parent().unwrap_or(parent))?;
    }
    remove_tree(path);
    fs::rename(draft.path(), path)?;
    let _ = draft.keep();
    sync_folder(parent)
}

/// A slip such as `mazeref serve .` must not scatter a contest among someone's files.
fn check_is_ours(root: &Path) -> Result<(), Trouble> {
    let names = fs::read_dir(root).into_iter().flatten().flatten();
    let names: Vec<_> = names
        .map(|it| it.file_name().to_string_lossy().into_owned())
        .collect();
    let has = |name| names.iter().any(|other| other == name);
    let allowed = [
        "contest.toml",
        "contest.lock",
        "organiser-token",
        "mazes",
        "lost+found",
    ];
    let is_other = |name: &&String| match has("contest.toml") {
        true => ["entries", "final", "practice", "uploads"].contains(&name.as_str()),
        false => !name.starts_with('.') && !allowed.contains(&name.as_str()),
    };
    match names.iter().find(is_other) {
        Some(name) if !has("contest.sqlite") => Err(Trouble::setup(
            format!(
                "{} has no contest.sqlite, but holds other things, such as {name}",
                root.display()
            ),
            "name a new folder; if this was a contest, restore that file from a backup",
        )),
        _ => Ok(()),
    }
}

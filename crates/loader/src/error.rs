//! Why a bot cannot be loaded: its own flaw, or our trouble.

use std::io;
use std::path::{Path, PathBuf};

use mazeref_process::{SandboxError, SpawnError};

use crate::archive::Damage;

/// What is wrong with a bot. It loses its matches, and other bots play on.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Flaw {
    #[error("cannot read {path}: {cause}\n  help: check the path and its permissions")]
    Unreadable { path: PathBuf, cause: io::Error },
    #[error(
        "there is no bot in {0}: it has neither a bot.toml nor a robot.py, nor any file with a Robot class{1}\n  help: add a bot.toml \
         with lines such as `name = \"my-bot\"` and `run = [\"python3\", \"bot.py\"]`"
    )]
    NoBot(PathBuf, String),
    #[error(
        "there is more than one bot in {root}: {candidates}\n  help: choose one with a bot.toml \
         in {root} that has a line such as\n    {line}"
    )]
    Tie {
        root: PathBuf,
        candidates: String,
        line: String,
    },
    #[error("there is more than one bot in {0}: {1}\n  help: remove all but one of those archives")]
    Archives(PathBuf, String),
    #[error(
        "there is more than one mouse in {root}: {candidates}\n  help: choose one with a bot.toml \
         in {root}, such as\n{manifest}"
    )]
    Mice {
        root: PathBuf,
        candidates: String,
        manifest: String,
    },
    #[error(
        "{0} has mms's API, but no main program that uses it\n  help: add a bot.toml with lines \
         such as `rules = \"mms\"` and `run = [\"python3\", \"Main.py\"]`"
    )]
    NoMain(PathBuf),
    #[error(
        "`make` made no program that has mms's commands in it\n  help: add a bot.toml with lines \
         such as `rules = \"mms\"`, `build = [\"make\", \"mouse\"]` and `run = [\"./mouse\"]`"
    )]
    NothingMade,
    #[error("{0} {1}")]
    Archive(PathBuf, Damage),
    #[error(
        "{0} is a link, and the sandbox does not follow an entry's link\n  help: put the bot itself there"
    )]
    Link(PathBuf),
    #[error("{0} is a maze or a result, and no bot may read it\n  help: put the bot itself there")]
    Secret(PathBuf),
    #[error(
        "{0} is neither executable nor a .py, .js or .sh file\n  help: run `chmod +x` on a \
         program; put other source code in a folder with a bot.toml, as `mazeref new` does"
    )]
    NotRunnable(PathBuf),
    #[error("{path} {what}\n  help: {help}")]
    Manifest {
        path: PathBuf,
        what: String,
        help: String,
    },
    #[error("{0} is a link that leads out of the bot's folder\n  help: put the file itself there")]
    LeadsOut(PathBuf),
    #[error(
        "cannot find a working Python called {0:?}\n  help: install it, or give --python the path \
         of an interpreter or a virtualenv"
    )]
    NoPython(String),
    #[error(
        "the bot needs Python 2, as {0}, and none was found\n  help: install Python 2.7, or name it with --python"
    )]
    NoPython2(String),
    #[error("cannot build the bot: {0}")]
    Toolchain(SpawnError),
    #[error("the build failed: `{command}` {how}{output}\n  help: {help}")]
    Build {
        command: String,
        how: String,
        output: String,
        help: &'static str,
    },
    #[error(
        "{0} is too large to copy: it has {1}\n  help: leave out data, videos and installed packages"
    )]
    TooLarge(&'static str, String),
}

impl Flaw {
    pub(crate) fn unreadable(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::Unreadable {
            path: path.to_owned(),
            cause,
        }
    }
}

/// What stops loading without being the bot's fault, and so must not be scored against it.
#[derive(Debug, thiserror::Error)]
pub enum Trouble {
    /// A word that is neither a reference bot's name nor a path, and what to try.
    #[error(
        "there is no reference bot, folder or file called {0:?}\n  help: {1} `mazeref bots` lists the reference bots"
    )]
    Unknown(String, String),
    /// A reference bot was given arguments.
    #[error("the reference bot {0} takes no arguments")]
    NoArguments(&'static str),
    /// One bot was given for a folder of entries.
    #[error(
        "{0} is one bot, not a folder of entries\n  help: name it with --bot; if it lies loose among entries, give its files a folder"
    )]
    OneBot(PathBuf),
    /// A folder of entries cannot be listed.
    #[error("cannot read {0}: {1}")]
    Unreadable(PathBuf, io::Error),
    /// A folder of entries has none.
    #[error(
        "there are no bots in {0}\n  help: an entry is a folder or an archive with a bot in it, an executable, or a .py, .js or .sh file"
    )]
    NoEntries(PathBuf),
    /// An archive of entries cannot be unpacked.
    #[error("{0}")]
    Class(String),
    /// Git could not give a folder as it was.
    #[error(
        "cannot take {0} from git\n  git said: {1}\n  help: name a folder in a repository and a commit that has it, as in my-bot@HEAD"
    )]
    Revision(String, String),
    /// Both interpreters that were named are of one version.
    #[error(
        "--python names Python {0} twice\n  help: give one interpreter of version 2, and one of 3"
    )]
    SamePython(u8),
    /// Two claims about the rules that cannot both hold.
    #[error(
        "one tournament has one set of rules, but {0} and {1}\n  help: leave one out; for a folder of entries, say --rules, and any entry for other rules loses alone"
    )]
    MixedRules(String, String),
    /// A process could not be started, or talked to.
    #[error(transparent)]
    Spawn(SpawnError),
    /// A confined bot could read a secret.
    #[error(transparent)]
    Exposed(#[from] SandboxError),
    /// Our own files could not be written.
    #[error("cannot work in {path}: {cause}\n  help: {help}")]
    Files {
        /// The folder.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
        /// The likely cure.
        help: &'static str,
    },
}

impl Trouble {
    pub(crate) fn files(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::Files {
            path: path.to_owned(),
            cause,
            help: "look for a full disk; TMPDIR and XDG_CACHE_HOME choose where copies and builds go",
        }
    }
}

/// Any reason to stop loading a bot.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Stop {
    #[error(transparent)]
    Flaw(#[from] Flaw),
    #[error(transparent)]
    Trouble(#[from] Trouble),
    /// Whose fault it is depends on whether there is room once the bot's files have gone.
    #[error(
        "the bot's files, or what its build made, filled the disk: {1}\n  help: make them smaller, \
         or set TMPDIR and XDG_CACHE_HOME to folders with more room"
    )]
    NoRoom(PathBuf, io::Error),
}

impl Stop {
    /// For a failure to write our own files in `path`.
    pub(crate) fn files(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| match cause.kind() {
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
                Self::NoRoom(path.into(), cause)
            }
            _ => Trouble::files(path)(cause).into(),
        }
    }

    /// For work on the organiser's own files, where no bot is there to take the blame.
    pub(crate) fn into_trouble(self) -> Trouble {
        match self {
            Self::Flaw(flaw) => Trouble::Class(flaw.to_string()),
            Self::Trouble(trouble) => trouble,
            Self::NoRoom(path, cause) => Trouble::files(&path)(cause),
        }
    }
}

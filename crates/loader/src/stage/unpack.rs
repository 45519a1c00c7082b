//! Opens an entry's archives until there is a bot.

use std::fs;
use std::path::{Path, PathBuf};

use super::Stage;
use crate::archive::{self, Budget, Damage, MAX_NESTING};
use crate::error::{Flaw, Stop};
use crate::found::Found;
use crate::project;
use crate::search::{self, below_top_folders};

impl Stage<'_> {
    /// Gives the entry's folder, and the bot in it.
    pub(super) fn search(&mut self, start: PathBuf) -> Result<(PathBuf, Found), Stop> {
        let (mut place, mut budget) = (start.clone(), Budget::ENTRY);
        // A lone script may be only a tool beside the bot's archive, and an archive that we cannot
        // open may be only figures. Each counts if nothing better turns up.
        let (mut script, mut shut) = (None, None);
        for depth in 0.. {
            let mut archives = vec![place.clone()];
            if place.is_dir() {
                fs::read_dir(&place).map_err(Flaw::unreadable(&place))?;
                place = below_top_folders(&place);
                if let Some(found) = project::find(&place)? {
                    return Ok((place, found));
                }
                match search::find(&place)? {
                    Some(file) if search::is_bot(&file) || search::has_class(&file) => {
                        return Ok((place.clone(), self.read(place, file)?));
                    }
                    file => script = script.or(file.map(|file| (place.clone(), file))),
                }
                archives = search::archives_in(&place);
            }
            if archives.is_empty() {
                break;
            } else if depth == MAX_NESTING {
                return Err(Flaw::Archive(start, Damage::TooNested).into());
            }
            place = self.folder_for(&archives)?;
            for archive in archives {
                match self.unpack(&archive, &place, &mut budget) {
                    Err(Stop::Flaw(flaw @ Flaw::Archive(_, Damage::Foreign | Damage::Empty))) => {
                        shut = shut.or(Some(flaw));
                    }
                    result => result?,
                }
            }
        }
        let no_bot = || Flaw::NoBot(start, search::note_on_contents(&place));
        let (place, file) = script.ok_or_else(|| shut.unwrap_or_else(no_bot))?;
        Ok((place.clone(), self.read(place, file)?))
    }

    /// An empty folder, which messages call by the name of the archives' own.
    fn folder_for(&mut self, archives: &[PathBuf]) -> Result<PathBuf, Stop> {
        let scratch = self.loader.workspace.scratch()?;
        let root = scratch.path().to_owned();
        self.scratch.push(scratch);
        self.alias(&root, archives[0].parent().unwrap_or(&root));
        Ok(root)
    }

    /// Makes the archive a folder of the same name in `root`.
    fn unpack(&mut self, archive: &Path, root: &Path, budget: &mut Budget) -> Result<(), Stop> {
        let to = root.join(archive.file_name().unwrap_or_default());
        fs::create_dir(&to).map_err(Stop::files(root))?;
        self.alias(&to, archive);
        let left_out = archive::unpack(archive, &to, budget).inspect_err(|_| {
            let _ = fs::remove_dir(&to);
        })?;
        if let Some((_, damage)) = left_out.damaged.into_iter().next() {
            return Err(Flaw::Archive(archive.into(), damage).into());
        }
        if let [first, rest @ ..] = &left_out.links[..] {
            let more = (!rest.is_empty()).then(|| format!(" and {} more", rest.len()));
            self.notes.push(format!(
                "leaving out {first}{}: no link may lead out of an archive",
                more.unwrap_or_default()
            ));
        }
        Ok(())
    }
}

//! A folder or an archive of entries, one bot each.

use std::fs;
use std::path::{Path, PathBuf};

use mazeref_process::real_path;

use crate::archive::{self, Budget, Damage, LeftOut};
use crate::error::{Stop, Trouble};
use crate::language::is_runnable;
use crate::search::{self, bot_file_in, is_visible, visible_in};
use crate::{Choice, Loader, Source, course, manifest, project};

impl Loader {
    /// The bots in a folder or an archive of entries, by name.
    pub fn entries(&self, given: &Path, notes: &mut Vec<String>) -> Result<Vec<Choice>, Trouble> {
        let mut sources = match archive::is_archive(given) {
            true => self.in_archive(given, given, notes)?,
            false => self.in_folder(given, given, &mut [], notes)?,
        };
        if let [only] = &sources[..]
            && let Some(class) = self.packed_again(&only.path, given, notes)
        {
            sources = class;
        }
        if sources.is_empty() {
            return Err(Trouble::NoEntries(given.into()));
        }
        Ok(sources.into_iter().map(Choice::Path).collect())
    }

    /// A folder that has no bot, but is or holds one of the organiser's secrets, is no entry: it is
    /// there for the mazes or the results.
    fn in_folder(
        &self,
        dir: &Path,
        shown: &Path,
        damaged: &mut [(PathBuf, Damage)],
        notes: &mut Vec<String>,
    ) -> Result<Vec<Source>, Trouble> {
        if dir.join(manifest::FILE_NAME).exists() {
            return Err(Trouble::OneBot(shown.into()));
        }
        let secrets: Vec<_> = self.secrets.real_paths().collect();
        let is_organisers = |path: &Path| {
            let holds = |real: PathBuf| secrets.iter().any(|secret| secret.starts_with(&real));
            real_path(path).is_ok_and(holds) && !has_bot(path)
        };
        let paths =
            fs::read_dir(dir).and_then(|entries| entries.map(|it| Ok(it?.path())).collect());
        let mut paths: Vec<_> = paths.map_err(|cause| Trouble::Unreadable(shown.into(), cause))?;
        paths.sort();
        let gathered = self.gather(&mut paths, damaged, notes)?;
        let (entries, strays): (Vec<_>, Vec<_>) = paths.iter().partition(|path| {
            is_entry(path) && !is_organisers(path) && !course::is_comment(path, &paths)
        });
        for name in strays.iter().filter_map(|path| path.file_name()) {
            let stray = shown.join(name);
            notes.push(format!("passing over {}: it is not a bot", stray.display()));
        }
        let entries = entries.into_iter().cloned().map(Source::among_rivals);
        let mut sources: Vec<_> = entries.chain(gathered).collect();
        sources.sort_by(|a, b| a.shown.cmp(&b.shown));
        Ok(sources)
    }

    /// Takes from `paths` the loose files of a course site's download, and gives each student's a
    /// folder. A student's only entry stays as it is, if it needs no other file.
    fn gather(
        &self,
        paths: &mut Vec<PathBuf>,
        damaged: &mut [(PathBuf, Damage)],
        notes: &mut Vec<String>,
    ) -> Result<Vec<Source>, Trouble> {
        let is_loose = |path: &&Path| is_visible(path) && path.is_file() && !path.is_symlink();
        let loose: Vec<_> = paths.iter().map(|it| &**it).filter(is_loose).collect();
        let mut sources = Vec::new();
        for (student, files) in course::submissions(&loose) {
            let entries = files.iter().filter(|(file, _)| is_entry(file));
            if let [(only, _)] = Vec::from_iter(entries)[..]
                && (files.len() == 1 || archive::is_archive(only))
            {
                continue;
            }
            let scratch = self.workspace.scratch().map_err(Stop::into_trouble)?;
            let folder = scratch.path().join(student);
            fs::create_dir(&folder).map_err(Trouble::files(&folder))?;
            for (file, name) in files {
                if let Some(name) = name.strip_prefix(course::EARLIER) {
                    notes.push(format!("passing over {name}: it was sent again later"));
                    paths.retain(|path| *path != file);
                    continue;
                }
                let copied = fs::copy(&file, folder.join(name));
                copied.map_err(|cause| Trouble::Unreadable(file.clone(), cause))?;
                paths.retain(|path| *path != file);
                for (path, _) in damaged.iter_mut().filter(|(path, _)| *path == file) {
                    path.clone_from(&folder);
                }
            }
            scratch.keep();
            sources.push(Source {
                unpacked: true,
                ..Source::among_rivals(folder)
            });
        }
        Ok(sources)
    }

    /// The entries of the class, if the `only` entry is really its download: packed again, as for
    /// an e-mail, or left in a folder.
    fn packed_again(
        &self,
        only: &Path,
        given: &Path,
        notes: &mut Vec<String>,
    ) -> Option<Vec<Source>> {
        let shown = given.join(only.file_name().filter(|_| archive::is_archive(only))?);
        let mut found = vec![format!("taking {} for the class", shown.display())];
        let inner = self.in_archive(only, &shown, &mut found).ok()?;
        let paths = || inner.iter().map(|it| &*it.path);
        let is_bot = |path: &&Path| match path.is_dir() {
            true => has_bot(path) || matches!(search::find(path), Ok(Some(_))),
            false => archive::is_archive(path) || search::is_bot(path),
        };
        let is_one_students = paths().any(|path| path.ends_with(search::ROBOT_FILE));
        (!is_one_students && paths().filter(is_bot).count() > 1).then(|| {
            notes.extend(found);
            inner
        })
    }

    fn in_archive(
        &self,
        file: &Path,
        given: &Path,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Source>, Trouble> {
        let unpack = || {
            let scratch = self.workspace.scratch()?;
            let left_out = archive::unpack(file, scratch.path(), &mut { Budget::CLASS })?;
            Ok::<_, Stop>((scratch, left_out))
        };
        let (scratch, LeftOut { damaged, .. }) = unpack().map_err(Stop::into_trouble)?;
        let root = scratch.path().to_owned();
        scratch.keep();

        // An entry that lost all its files must still be seen, to lose its matches.
        let mut damaged: Vec<_> = (damaged.into_iter())
            .map(|(name, damage)| (root.join(archive::safe_start(&name)), damage))
            .collect();
        for (path, damage) in &damaged {
            // The safe start of a bad path is a folder.
            if matches!(damage, Damage::Escapes(_) | Damage::BadPath(..)) {
                let _ = fs::create_dir_all(path);
            }
            let _ = fs::create_dir_all(path.parent().unwrap_or(path));
            let _ = fs::File::create_new(path);
        }
        let top = top_of_class(&root);
        let shown = given.join(top.strip_prefix(&root).unwrap_or(&top));
        let mut sources = self.in_folder(&top, &shown, &mut damaged, notes)?;
        for source in &mut sources {
            source.unpacked = true;
        }
        for (path, damage) in damaged {
            match sources.iter_mut().find(|it| path.starts_with(&it.path)) {
                Some(source) => source.damage = source.damage.take().or(Some(damage)),
                None => notes.push(format!("{} {damage}", given.display())),
            }
        }
        Ok(sources)
    }
}

/// Goes down past a folder that is the only entry and is no bot: it is the class, beside perhaps an
/// index of grades.
fn top_of_class(root: &Path) -> PathBuf {
    let entries =
        |dir: &Path| Vec::from_iter(visible_in(dir).into_iter().filter(|it| is_entry(it)));
    let mut dir = root.to_owned();
    while let [only] = &entries(&dir)[..]
        && only.is_dir()
        && !only.is_symlink()
        && bot_file_in(only).is_none()
    {
        dir = only.clone();
    }
    dir
}

fn is_entry(path: &Path) -> bool {
    is_visible(path) && (path.is_dir() || archive::is_archive(path) || is_runnable(path))
}

/// Whether the search would find a bot, or several. The mazes may be among a student's own.
fn has_bot(path: &Path) -> bool {
    let is_found = |real: PathBuf| match search::find(&real) {
        Ok(file) => {
            file.is_some_and(|file| search::is_bot(&file))
                || !matches!(project::find(&real), Ok(None))
        }
        Err(_) => true,
    };
    bot_file_in(path).is_some() || real_path(path).is_ok_and(is_found)
}

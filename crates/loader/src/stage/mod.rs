//! Gets an entry's files ready: unpacks them, finds the bot among them, and copies them.

mod unpack;

use std::fs;
use std::path::{Path, PathBuf};

use mazeref_process::{Sandbox, real_path};
use mazeref_referee::Alias;

use crate::copy::{Copied, Tree, copy, select};
use crate::error::{Flaw, Stop};
use crate::found::{Found, Kind};
use crate::language::Language;
use crate::manifest::{self, Manifest, Start};
use crate::search::{self, bot_file_in};
use crate::workspace::Scratch;
use crate::{Loader, Source, archive, cache, project};

/// Of those beside a copy, for each path that --allow-read names.
const MAX_NEIGHBOURS: usize = 2000;

/// One try at getting an entry ready. What it has written goes with it, unless it is kept.
pub(crate) struct Stage<'a> {
    loader: &'a Loader,
    source: &'a Source,
    pub(crate) scratch: Vec<Scratch>,
    /// The paths that stand for the entry's own, the latest first.
    pub(crate) aliases: Vec<Alias>,
    pub(crate) notes: Vec<String>,
}

impl<'a> Stage<'a> {
    pub(crate) fn new(loader: &'a Loader, source: &'a Source) -> Self {
        Self {
            loader,
            source,
            scratch: Vec::new(),
            aliases: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// Has messages call `path` what they call `original`.
    pub(crate) fn alias(&mut self, path: &Path, original: &Path) {
        let shown = self.show(&original.to_string_lossy());
        self.aliases.insert(0, Alias::new(path, shown));
    }

    pub(crate) fn show(&self, text: &str) -> String {
        Alias::apply(&self.aliases, text)
    }

    /// What a note calls the bot. A whole class may have kept the starter's name.
    pub(crate) fn label(&self, name: &str) -> String {
        match self.source.among_rivals {
            true => self.source.entry(),
            false => name.into(),
        }
    }

    /// Whether these files are ours, and gone after the command.
    pub(crate) fn is_private(&self) -> bool {
        self.source.unpacked || !self.scratch.is_empty()
    }

    pub(crate) fn find(&mut self) -> Result<Found, Stop> {
        let (source, own) = (self.source, self.source.location());
        self.alias(&own, &source.shown);
        if let Some(damage) = &source.damage {
            return Err(Flaw::Archive(own, damage.clone()).into());
        }
        self.check_link(&own)?;
        let metadata = fs::metadata(&own).map_err(Flaw::unreadable(&own))?;
        if !metadata.is_dir() && !archive::is_archive(&own) {
            let project = (!source.among_rivals)
                .then(|| project::around(&own))
                .flatten();
            if let Some(found) = &project {
                let shown = source.shown.parent().filter(|it| *it != "");
                self.alias(&found.own, shown.unwrap_or(Path::new(".")));
            }
            return Ok(project.map_or_else(|| self.read(own.clone(), own), Ok)?);
        }
        let real = real_path(&own).map_err(Flaw::unreadable(&own))?;
        self.alias(&real, &own);
        if source.stands_for_folder() {
            let file = real.join(source.path.file_name().unwrap_or_default());
            return Ok(self.read(real, file)?);
        }
        let (root, found) = self.search(real)?;
        let [top, given] = [&root, &own].map(|path| self.show(&path.to_string_lossy()));
        let is_plain = top == given && bot_file_in(&root).as_ref() == Some(&found.file);
        if !is_plain {
            let file = self.show(&found.file.to_string_lossy());
            let how = matches!(found.kind, Kind::Project(_)).then_some(", under mms's rules");
            self.notes
                .push(format!("playing {file}{}", how.unwrap_or_default()));
        }
        if source.among_rivals && matches!(found.kind, Kind::File(Language::Robot)) {
            self.notes.extend(other_robots(&found.file));
        }
        Ok(found)
    }

    /// We read an entry unconfined, so a link in its place could give its author any file.
    fn check_link(&mut self, own: &Path) -> Result<(), Flaw> {
        if self.loader.sandbox.is_none() || !own.is_symlink() {
            return Ok(());
        }
        let real = real_path(own).map_err(Flaw::unreadable(own))?;
        let is_fair = match (self.source.among_rivals, real.is_dir()) {
            (false, true) => true,
            (false, false) => own.extension().is_none() || real.extension() == own.extension(),
            (true, _) => {
                let entries = own.parent().unwrap_or(own);
                let is_apart = !real.starts_with(entries) && !entries.starts_with(&real);
                is_apart && bot_file_in(&real).is_some()
            }
        };
        if is_fair && self.source.among_rivals {
            self.notes
                .push(format!("it is a link to {}", real.display()));
        }
        is_fair.then_some(()).ok_or(Flaw::Link(own.into()))
    }

    fn read(&self, own: PathBuf, file: PathBuf) -> Result<Found, Flaw> {
        if file == own || !file.ends_with(manifest::FILE_NAME) {
            if file != own {
                self.check_inside(&own, &file)?;
            }
            let language = match Language::of(&file) {
                // It was found by its class.
                Some(Language::Python)
                    if file != own
                        && !file.ends_with(search::ROBOT_FILE)
                        && search::has_class(&file) =>
                {
                    Language::Robot
                }
                language => language.ok_or_else(|| Flaw::NotRunnable(file.clone()))?,
            };
            let kind = Kind::File(language);
            return Ok(Found { own, file, kind });
        }
        self.check_inside(&own, &file)?;
        let (manifest, dir) = (Manifest::read(&file)?, file.with_file_name(""));
        let dir: PathBuf = dir.components().collect();
        match &manifest.start {
            Start::Folder(inner) => {
                let inner = dir.join(inner);
                let file = bot_file_in(&inner).filter(|_| !inner.is_symlink());
                self.read(own, file.ok_or(Flaw::NoBot(inner, String::new()))?)
            }
            Start::Project => project::declared(&dir, manifest.name),
            start => {
                if let Start::Robot(robot) = start
                    && manifest.build.is_none()
                {
                    self.check_inside(&dir, &dir.join(&robot.file))?;
                }
                let kind = Kind::Manifest(manifest);
                Ok(Found {
                    own: dir,
                    file,
                    kind,
                })
            }
        }
    }

    /// We read this file unconfined, and may quote it in an error.
    fn check_inside(&self, own: &Path, file: &Path) -> Result<(), Flaw> {
        let real = real_path(file).map_err(Flaw::unreadable(file))?;
        if self.loader.sandbox.is_some() && !real.starts_with(own) {
            return Err(Flaw::LeadsOut(file.into()));
        }
        Ok(())
    }

    /// Gives the same bot in a private copy. A confined one's has none of the secrets.
    pub(crate) fn copy(&mut self, found: &Found) -> Result<(Found, Copied), Stop> {
        let scratch = self.loader.workspace.scratch()?;
        let tree = self.list(found)?;
        let to = self.place_for(&tree.root, scratch.path());
        let (own, file) = if found.file == found.own {
            let file = to.join(&tree.nodes[0].path);
            (file.clone(), file)
        } else {
            let inner = found.file.strip_prefix(&tree.root).unwrap_or(&found.file);
            (to.clone(), to.join(inner))
        };
        self.alias(&own, if own == file { &found.file } else { &tree.root });
        self.scratch.push(scratch);

        let is_confined = self.loader.sandbox.is_some();
        let is_code = matches!(found.kind, Kind::File(Language::Robot));
        let copied = copy(&tree, &to, |name, size, start| {
            // A robot may draw a practice maze in a comment, and cannot play without its own file.
            let is_spared = !is_confined || (is_code && to.join(name) == file);
            (!is_spared).then(|| self.loader.secrets.in_file(size, start))?
        })?;
        if copied.hidden.iter().any(|(name, _)| to.join(name) == file) {
            return Err(Flaw::Secret(file).into());
        }
        let mut copy = match &found.kind {
            Kind::Project(manifest) => {
                let kind = Kind::Project(manifest.clone());
                Found { own, file, kind }
            }
            _ => self.read(own, file)?,
        };
        if let Kind::Manifest(Manifest { build, start, .. }) = &mut copy.kind {
            build
                .iter_mut()
                .for_each(|build| build.make_relative(&found.own));
            if let Start::Run(run) = start {
                run.make_relative(&found.own);
            }
        }
        Ok((copy, copied))
    }

    /// Where in `scratch` the copy of `root` goes. A bot may reach what --allow-read names by a
    /// relative path, so those keep their places around it, as links.
    fn place_for(&self, root: &Path, scratch: &Path) -> PathBuf {
        let mirrored = |path: &Path| scratch.join(path.strip_prefix("/").unwrap_or(path));
        let allowed = self.loader.sandbox.iter().flat_map(Sandbox::allowed);
        let mut apart = Vec::new();
        for path in allowed.filter(|it| !it.starts_with(root)) {
            if !root.starts_with(path) {
                apart.push(path.clone());
            }
            // The way down to the copy must be of real folders, so what is beside it is linked.
            let way = root.ancestors().skip(1).filter(|dir| dir.starts_with(path));
            let beside = way
                .flat_map(fs::read_dir)
                .flatten()
                .flatten()
                .map(|it| it.path());
            apart.extend(
                beside
                    .filter(|it| !root.starts_with(it))
                    .take(MAX_NEIGHBOURS),
            );
        }
        if apart.is_empty() {
            return scratch.join(root.file_name().unwrap_or_default());
        }
        apart.sort();
        apart.dedup_by(|inner, outer| inner.starts_with(&*outer));
        for path in apart {
            let link = mirrored(&path);
            let _ = fs::create_dir_all(link.parent().unwrap_or(scratch))
                .and_then(|()| mazeref_process::make_link(&path, &link));
        }
        mirrored(root)
    }

    fn list(&self, found: &Found) -> Result<Tree, Stop> {
        if found.file == found.own {
            let real = match found.own.is_symlink() && !self.source.among_rivals {
                true => real_path(&found.own).map_err(Flaw::unreadable(&found.own))?,
                false => found.own.clone(),
            };
            return Ok(Tree::of_file(&real)?);
        }
        let folders = self
            .loader
            .secrets
            .real_paths()
            .filter(|path| path.is_dir());
        let mut ours: Vec<_> = folders.chain(cache::home()).collect();
        ours.push(self.loader.workspace.root()?.into());
        Ok(match select(&found.own, found.manifest(), &ours) {
            // A whole course's repository may be too large, where the robot's part of it is not.
            Err(Flaw::TooLarge(..)) if found.dir() != found.own => select(found.dir(), None, &ours),
            tree => tree,
        }?)
    }
}

/// A student's mended robot may lie beside the one that is played.
fn other_robots(played: &Path) -> Option<String> {
    let name = |path: &Path| path.file_name().unwrap_or_default().display().to_string();
    let beside = search::visible_in(played.parent()?).into_iter().take(100);
    let others = beside.filter(|it| it != played && !it.is_symlink() && search::is_bot(it));
    let others = Vec::from_iter(others.take(3).map(|it| name(&it)));
    (!others.is_empty())
        .then(|| format!("the robot is {}, not {}", name(played), others.join(" or ")))
}

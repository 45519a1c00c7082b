//! Writes an archive's members into a folder. Links are made last, so nothing is written through
//! one.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;

use bytesize::ByteSize;

use super::names::{link_stays, tidy};
use super::{Budget, Damage, Failure, LeftOut};
use crate::content::is_program;
use crate::copy::MAX_BYTES;

pub(super) enum Member<'a> {
    Folder,
    File {
        size: u64,
        runs: bool,
        contents: &'a mut dyn Read,
    },
    /// A symbolic link, and its target.
    Link(String),
    /// A hard link to an earlier member.
    Twin(String),
    /// A device, a pipe or a note about the archive.
    Other,
}

pub(super) struct Writer<'a> {
    root: &'a Path,
    pub(super) budget: Budget,
    /// Those made so far. A folder costs as a file does, though no member may name it.
    folders: HashSet<String>,
    /// Those of them that no member has named yet.
    unlisted: HashSet<String>,
    links: Vec<(String, String)>,
    left_out: LeftOut,
}

impl<'a> Writer<'a> {
    pub(super) fn new(root: &'a Path, budget: Budget) -> Self {
        Self {
            root,
            budget,
            folders: HashSet::new(),
            unlisted: HashSet::new(),
            links: Vec::new(),
            left_out: LeftOut::default(),
        }
    }

    pub(super) fn refuse(&mut self, name: String, damage: Damage) {
        self.left_out.damaged.push((name, damage));
    }

    /// Fails only if the archive as a whole must stop. One bad member is noted, since it may be
    /// one student's of a class.
    pub(super) fn add(&mut self, name: String, member: Member<'_>) -> Result<(), Failure> {
        let written = tidy(&name).map_err(Failure::Archive);
        // A folder that is listed after its files has been paid for, and is free once.
        let is_paid = matches!(member, Member::Folder)
            && written
                .as_ref()
                .is_ok_and(|path| self.unlisted.remove(path));
        self.budget.spend((!is_paid).into(), 0)?;
        match written.and_then(|path| self.write(path, member)) {
            Ok(()) => {}
            Err(Failure::Archive(damage)) => self.refuse(name, damage),
            Err(Failure::Disk(error)) => match bad_path(&error) {
                Some(why) => self.refuse(name.clone(), Damage::BadPath(name, why)),
                None => return Err(Failure::Disk(error)),
            },
        }
        Ok(self.budget.spend(0, 0)?)
    }

    fn write(&mut self, name: String, member: Member<'_>) -> Result<(), Failure> {
        let is_from_finder = name.split('/').any(|part| part == "__MACOSX");
        if name.is_empty() || is_from_finder || matches!(member, Member::Other) {
            return Ok(());
        }
        for (end, _) in name.match_indices('/') {
            if !self.folders.contains(&name[..end]) {
                self.budget.spend(1, 0)?;
                self.make_folder(&name[..end])?;
                self.unlisted.insert(name[..end].into());
            }
        }
        match member {
            Member::Folder => return self.make_folder(&name),
            Member::File {
                size,
                runs,
                contents,
            } => return self.write_file(&name, size, runs, contents),
            Member::Link(target) if link_stays(&name, &target) => self.links.push((name, target)),
            Member::Twin(target)
                if let Ok(target) = tidy(&target)
                    && target != name
                    && let Ok(mut file) = File::open(self.root.join(&target))
                    && let Ok(about) = file.metadata() =>
            {
                let runs = mazeref_process::has_run_bit(&about);
                return self.write_file(&name, about.len(), runs, &mut file);
            }
            _ => self.left_out.links.push(name),
        }
        Ok(())
    }

    fn make_folder(&mut self, name: &str) -> Result<(), Failure> {
        fs::create_dir_all(self.root.join(name)).map_err(Failure::Disk)?;
        self.folders.insert(name.into());
        Ok(())
    }

    fn write_file(
        &mut self,
        name: &str,
        size: u64,
        mut runs: bool,
        contents: &mut dyn Read,
    ) -> Result<(), Failure> {
        if size > MAX_BYTES {
            return Err(Damage::Swells(ByteSize(MAX_BYTES)).into());
        }
        self.budget.spend(0, size)?;
        let mut file = File::create(self.root.join(name)).map_err(Failure::Disk)?;
        let (mut buffer, mut written) = (vec![0; size.min(64 << 10) as usize + 1], 0);
        while let count @ 1.. = contents.read(&mut buffer).map_err(Damage::corrupt)? {
            runs |= written == 0 && is_program(&buffer[..count]);
            written += count as u64;
            if written > size {
                break;
            }
            file.write_all(&buffer[..count]).map_err(Failure::Disk)?;
        }
        if written != size {
            return Err(
                Damage::corrupt(format!("{name} is not of the size that it claims")).into(),
            );
        }
        if runs {
            mazeref_process::set_run_bit(&file).map_err(Failure::Disk)?;
        }
        Ok(())
    }

    pub(super) fn finish(mut self, budget: &mut Budget) -> Result<LeftOut, Failure> {
        *budget = self.budget;
        for (name, target) in self.links {
            // It fails if a file or folder has the name, so every folder above a link is real.
            if mazeref_process::make_link(target.as_ref(), &self.root.join(&name)).is_err() {
                self.left_out.links.push(name);
            }
        }
        Ok(self.left_out)
    }
}

/// The archive's part in an error of the disk, if it has one.
fn bad_path(error: &io::Error) -> Option<&'static str> {
    match error.kind() {
        ErrorKind::AlreadyExists | ErrorKind::NotADirectory | ErrorKind::IsADirectory => {
            Some("is both a file and a folder")
        }
        ErrorKind::InvalidFilename | ErrorKind::InvalidInput => Some("no file can have"),
        _ => None,
    }
}

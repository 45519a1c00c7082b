//! The sets of mazes that figures come from.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Context;
use mazeref_maze::{Format, Generator, Style};

/// What a folder holds, by name.
pub(crate) fn entries(folder: &Path) -> anyhow::Result<Vec<PathBuf>> {
    let entries =
        fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?;
    let paths = entries.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<anyhow::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

/// Writes square mazes into a folder. No bot has been tuned on this seed's series, and none may be.
pub(crate) fn fresh(
    folder: &Path,
    style: Style,
    size: u16,
    count: usize,
) -> anyhow::Result<Vec<PathBuf>> {
    const SEED: u64 = 271_828;
    let mut generator = Generator::new(style, size, size, SEED)?;
    let write = |number| {
        let path = folder.join(format!("{style}-{size}-{number}.txt"));
        fs::write(&path, Format::Drawing.write(&generator.generate())?)?;
        Ok(path)
    };
    (0..count).map(write).collect()
}

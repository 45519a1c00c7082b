//! Splits the contest mazes into a half to tune on and a half to report.
//!
//! Contests reuse mazes with a few walls moved, so such near twins must stay in one half. The
//! beliefs that dart shares with scout were fitted on the files at even places, counted from 0, so
//! those go to the tuning half wherever their twins allow.

use std::path::{Path, PathBuf};

use mazeref_maze::{Cell, Heading, Maze};
use mazeref_rules::mms::optimal_run;

use crate::sets::entries;

const SIZE: u16 = 16;

/// A fifth of the inner edges. Unrelated mazes differ in a third or more.
const NEAR: usize = 96;

pub(crate) struct Halves {
    pub(crate) tuning: Vec<PathBuf>,
    /// The part of the held-out half that nothing was fitted on, twins included.
    pub(crate) unseen: Vec<PathBuf>,
    /// The rest of that half.
    pub(crate) shaped_beliefs: Vec<PathBuf>,
}

impl Halves {
    pub(crate) fn of(folder: &Path) -> anyhow::Result<Self> {
        let paths = entries(folder)?;
        let (mut families, mut images) = (Vec::<Vec<usize>>::new(), Vec::new());
        for (place, path) in paths.iter().enumerate() {
            let maze = mazeref_maze::read_file(path)?;
            let fits =
                (maze.width(), maze.height()) == (SIZE, SIZE) && optimal_run(&maze).is_some();
            images.push(if fits {
                turned_and_mirrored(&maze)
            } else {
                Vec::new()
            });
            let Some(own) = images[place].first() else {
                continue;
            };
            let is_near =
                |other: &Vec<bool>| own.iter().zip(other).filter(|(a, b)| a != b).count() < NEAR;
            let has_twin =
                |family: &mut Vec<usize>| family.iter().flat_map(|&it| &images[it]).any(is_near);
            let mut family: Vec<_> = families
                .extract_if(.., has_twin)
                .flatten()
                .chain([place])
                .collect();
            family.sort_unstable();
            families.push(family);
        }
        families.sort();

        let is_mixed = |family: &Vec<usize>| family.iter().any(|place| place % 2 != family[0] % 2);
        families.sort_by_key(is_mixed);
        let [mut tuning, mut unseen, mut shaped_beliefs] = <[Vec<_>; 3]>::default();
        for family in &families {
            let part = match is_mixed(family) {
                false if family[0] % 2 == 1 => &mut unseen,
                true if unseen.len() + shaped_beliefs.len() < tuning.len() => &mut shaped_beliefs,
                _ => &mut tuning,
            };
            part.extend(family.iter().map(|&place| paths[place].clone()));
        }
        Ok(Self {
            tuning,
            unseen,
            shaped_beliefs,
        })
    }
}

/// The inner edges of each of a maze's eight images, itself first.
fn turned_and_mirrored(maze: &Maze) -> Vec<Vec<bool>> {
    let image = |flips: u8| {
        let flip = |at: u16, bit: u8| if flips & bit == 0 { at } else { SIZE - 1 - at };
        let moved = |Cell { x, y }| match flips & 4 {
            0 => Cell::new(flip(x, 1), flip(y, 2)),
            _ => Cell::new(flip(y, 1), flip(x, 2)),
        };
        let is_open = |cell, way| {
            let (from, to) = (moved(cell), moved(maze.neighbour(cell, way)?));
            Some(
                Heading::ALL
                    .iter()
                    .any(|&way| maze.ray(from, way).next() == Some(to)),
            )
        };
        let edges = maze
            .cells()
            .flat_map(|cell| [Heading::North, Heading::East].map(|way| is_open(cell, way)));
        edges.flatten().collect()
    };
    (0..8).map(image).collect()
}

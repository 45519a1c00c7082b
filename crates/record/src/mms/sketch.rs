//! A mouse's own picture of the maze, and its changes from step to step in bounded memory.

use mazeref_maze::{Cell, Heading, Maze};
use mazeref_rules::mms::{Color, Drawing, Label};

/// A cell's colour, its label, and its four sides.
const SLOTS: usize = 6;
/// About five million changes.
const MOST_BYTES: usize = 24 << 20;
/// A change is x, y and a tag. A tag below this one is the length of a label, which follows.
const NO_COLOR: u8 = 12;
/// Plus twice the side, and 1 if it is marked. Any later tag is a colour's letter.
const WALL: u8 = 16;

/// The picture at one moment.
#[derive(Clone)]
pub struct Sketch<'a> {
    maze: &'a Maze,
    /// Each holds the drawing that would make it as it is.
    slots: Vec<Drawing>,
}

impl<'a> Sketch<'a> {
    /// With nothing drawn.
    pub fn new(maze: &'a Maze) -> Self {
        let blank = |cell| {
            let [north, east, south, west] =
                Heading::ALL.map(|side| Drawing::Wall(cell, side, false));
            [
                Drawing::Color(cell, None),
                Drawing::Text(cell, Label::EMPTY),
                north,
                east,
                south,
                west,
            ]
        };
        let slots = maze.cells().flat_map(blank).collect();
        Self { maze, slots }
    }

    /// Makes one of the changes that a record holds.
    pub fn apply(&mut self, change: Drawing) {
        if let Some((slot, change)) = self.place(change) {
            self.slots[slot] = change;
        }
    }

    /// All that is drawn. A wall is there once, though it has two sides.
    pub fn drawn(&self) -> impl Iterator<Item = Drawing> {
        self.slots.iter().copied().filter(|&it| it != erased(it))
    }

    /// The slot that a drawing fills, and the drawing as it is kept there.
    fn place(&self, drawing: Drawing) -> Option<(usize, Drawing)> {
        let (cell, slot) = match drawing {
            Drawing::Color(cell, _) => (cell, 0),
            Drawing::Text(cell, _) => (cell, 1),
            Drawing::Wall(cell, side @ (Heading::South | Heading::West), is_marked)
                if self.maze.contains(cell)
                    && let Some(other) = cell.toward(side, 1) =>
            {
                return self.place(Drawing::Wall(other, side.reversed(), is_marked));
            }
            Drawing::Wall(cell, side, _) => (cell, 2 + side as usize),
            Drawing::ClearAllColor | Drawing::ClearAllText => return None,
        };
        (self.maze.contains(cell)).then(|| (self.maze.index(cell) * SLOTS + slot, drawing))
    }
}

fn erased(drawing: Drawing) -> Drawing {
    match drawing {
        Drawing::Color(cell, _) => Drawing::Color(cell, None),
        Drawing::Text(cell, _) => Drawing::Text(cell, Label::EMPTY),
        Drawing::Wall(cell, side, _) => Drawing::Wall(cell, side, false),
        all => all,
    }
}

/// What changed in the picture before each step, and after the last.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Changes {
    bytes: Vec<u8>,
    /// For each step that has some: its index, and where its bytes end.
    ends: Vec<(usize, usize)>,
}

impl Changes {
    /// Those that came before the step with this index.
    pub fn before(&self, index: usize) -> impl Iterator<Item = Drawing> {
        let row = self.ends.partition_point(|&(step, _)| step < index);
        let start = row.checked_sub(1).map_or(0, |row| self.ends[row].1);
        let end = self.ends.get(row).filter(|&&(step, _)| step == index);
        let mut bytes = &self.bytes[start..end.map_or(start, |&(_, end)| end)];
        std::iter::from_fn(move || {
            let &[x, y, tag] = bytes.split_off(..3)?.as_array()?;
            let cell = Cell::new(x.into(), y.into());
            Some(match tag {
                ..NO_COLOR => Drawing::Text(cell, Label::new(bytes.split_off(..tag.into())?)),
                WALL..24 => Drawing::Wall(
                    cell,
                    Heading::ALL[usize::from(tag - WALL) / 2],
                    tag % 2 == 1,
                ),
                letter => Drawing::Color(cell, Color::new(letter.into())),
            })
        })
    }

    /// About the memory that they take.
    pub fn bytes(&self) -> usize {
        self.bytes.len() + size_of_val(&*self.ends)
    }

    pub(super) fn is_full(&self) -> bool {
        self.bytes() >= MOST_BYTES
    }

    fn push(&mut self, change: Drawing) {
        let (cell, tag, text) = match &change {
            Drawing::Text(cell, label) => (cell, label.as_str().len() as u8, label.as_str()),
            Drawing::Color(cell, color) => {
                (cell, color.map_or(NO_COLOR, |it| it.letter() as u8), "")
            }
            Drawing::Wall(cell, side, is_marked) => {
                (cell, WALL + 2 * *side as u8 + u8::from(*is_marked), "")
            }
            Drawing::ClearAllColor | Drawing::ClearAllText => return,
        };
        self.bytes.extend([cell.x as u8, cell.y as u8, tag]);
        self.bytes.extend(text.bytes());
    }
}

/// Takes any number of drawings, in a time that does not depend on the size of the maze.
pub(super) struct Easel<'a> {
    now: Sketch<'a>,
    /// As of the last changes that were kept.
    kept: Vec<Drawing>,
    touched: Slots,
    /// The colours, and the labels, that have been set since they were all cleared.
    set: [Slots; 2],
}

impl<'a> Easel<'a> {
    pub(super) fn new(maze: &'a Maze) -> Self {
        let now = Sketch::new(maze);
        let none = Slots {
            list: Vec::new(),
            is_listed: vec![false; now.slots.len()],
        };
        Self {
            kept: now.slots.clone(),
            now,
            set: [none.clone(), none.clone()],
            touched: none,
        }
    }

    pub(super) fn draw(&mut self, drawing: Drawing) {
        if let Drawing::ClearAllColor | Drawing::ClearAllText = drawing {
            for slot in self.set[usize::from(drawing == Drawing::ClearAllText)].drain() {
                self.now.slots[slot] = erased(self.now.slots[slot]);
                self.touched.add(slot);
            }
        } else if let Some((slot, drawing)) = self.now.place(drawing) {
            self.now.slots[slot] = drawing;
            self.touched.add(slot);
            if let Some(set) = self.set.get_mut(slot % SLOTS) {
                set.add(slot);
            }
        }
    }

    /// Adds what is different since the last time, as coming before the step with this index.
    pub(super) fn keep(&mut self, index: usize, changes: &mut Changes) {
        let start = changes.bytes.len();
        for slot in self.touched.drain() {
            let now = self.now.slots[slot];
            if std::mem::replace(&mut self.kept[slot], now) != now {
                changes.push(now);
            }
        }
        if changes.bytes.len() > start {
            changes.ends.push((index, changes.bytes.len()));
        }
    }
}

/// A set, in the order of first adding.
#[derive(Clone)]
struct Slots {
    list: Vec<usize>,
    is_listed: Vec<bool>,
}

impl Slots {
    fn add(&mut self, slot: usize) {
        if !std::mem::replace(&mut self.is_listed[slot], true) {
            self.list.push(slot);
        }
    }

    fn drain(&mut self) -> impl Iterator<Item = usize> {
        (self.list.drain(..)).inspect(|&slot| self.is_listed[slot] = false)
    }
}

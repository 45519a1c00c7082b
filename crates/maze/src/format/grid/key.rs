//! What the numbers of a grid may mean, and whether its border and neighbours bear that out.

use std::fmt;

use crate::Heading;
use crate::format::layout::{Layout, Shape};

const BITS: [u8; 4] = [1, 2, 4, 8];

/// What a number says of the page, whichever way north may be.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Bits {
    /// For the sides up, right, down and left.
    sides: [u8; 4],
    /// Whether a bit is an open side, and not a wall.
    pub(super) mean_open: bool,
}

impl Bits {
    /// Walls: 1 north, 2 east, 4 south, 8 west.
    pub(super) fn usual(layout: Layout) -> Self {
        Self {
            sides: layout.headings().map(Heading::bit),
            mean_open: false,
        }
    }

    pub(super) fn all() -> impl Iterator<Item = Self> {
        (0..256usize)
            .map(|choice| [0, 2, 4, 6].map(|shift| BITS[choice >> shift & 3]))
            .filter(|sides| BITS.iter().all(|bit| sides.contains(bit)))
            .flat_map(|sides| [false, true].map(|mean_open| Self { sides, mean_open }))
    }

    fn is_wall(self, sum: u8, side: usize) -> bool {
        (sum & self.sides[side] != 0) != self.mean_open
    }

    /// An item for each hole in the border, and each wall that neighbours disagree on.
    pub(super) fn faults(self, sums: &[u8], (_, length): Shape) -> impl Iterator<Item = ()> {
        let [up, right, down, left] = [0, 1, 2, 3];
        let at_cell = move |(index, &sum): (usize, &u8)| {
            let is_wall = |side| self.is_wall(sum, side);
            let beyond = |next: Option<&u8>, side| next.is_none_or(|&sum| self.is_wall(sum, side));
            let next = sums.get(index + 1).filter(|_| (index + 1) % length > 0);
            [
                index < length && !is_wall(up),
                index % length == 0 && !is_wall(left),
                is_wall(right) != beyond(next, left),
                is_wall(down) != beyond(sums.get(index + length), up),
            ]
        };
        (sums.iter().enumerate().flat_map(at_cell)).filter_map(|is_fault| is_fault.then_some(()))
    }

    pub(super) fn is_sound(self, sums: &[u8], shape: Shape) -> bool {
        self.faults(sums, shape).next().is_none()
    }
}

/// Whether one bit of each number nearly always matches another bit of the next.
///
/// In a maze it does, whatever its shape: at the end of a line, both are the border. So this knows
/// one that has lost a value or a row, and hardly any other table passes.
pub(super) fn some_neighbours_agree(sums: &[u8]) -> bool {
    let agree = |ahead: u8, behind: u8| {
        let is_fault = |pair: &&[u8]| (pair[0] & ahead == 0) != (pair[1] & behind == 0);
        let allowed = 2 + sums.len() / 32;
        // A bit that seldom changes agrees by default.
        let changes = sums
            .windows(2)
            .filter(|pair| (pair[0] ^ pair[1]) & ahead != 0);
        changes.count() > 2 * allowed && sums.windows(2).filter(is_fault).nth(allowed).is_none()
    };
    (BITS.iter()).any(|&ahead| {
        BITS.iter()
            .any(|&behind| ahead != behind && agree(ahead, behind))
    })
}

/// One way to read a grid.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Key {
    pub(super) layout: Layout,
    pub(super) bits: Bits,
}

impl Key {
    pub(super) fn usual(layout: Layout) -> Self {
        let bits = Bits::usual(layout);
        Self { layout, bits }
    }

    pub(super) fn has_usual_bits(self) -> bool {
        self.bits.sides == Bits::usual(self.layout).sides
    }

    /// The sum of the open sides of a cell that is written as `sum`.
    pub(super) fn open_sides(self, sum: u8) -> u8 {
        (self.layout.headings().into_iter().enumerate())
            .filter(|&(side, _)| !self.bits.is_wall(sum, side))
            .map(|(_, heading)| heading.bit())
            .sum()
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.layout.described())?;
        let meaning = if self.bits.mean_open {
            "open sides"
        } else {
            "walls"
        };
        if self.bits.mean_open || !self.has_usual_bits() {
            let mut bits: Vec<_> = (self.bits.sides.iter().zip(self.layout.headings()))
                .map(|(bit, heading)| format!("{bit} {heading}"))
                .collect();
            bits.sort();
            write!(f, ", with {meaning} {}", bits.join(", "))?;
        }
        Ok(())
    }
}

//! Small drawings of walls and gaps, and every way that one can lie over a side.

use super::board::Board;

/// A pattern laid over a side.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Placement {
    /// Whether it takes a wall on that side to complete the pattern, or a gap.
    pub(super) needs_wall: bool,
    /// The pattern's other sides: twice each one's offset, plus one for a wall. A smaller pattern
    /// repeats some, since a loop of fixed length runs much faster.
    pub(super) rest: [isize; 4],
}

/// A side's column and row in a drawing, and whether it is a wall. Posts are at even ones.
type Point = (isize, isize, bool);

/// Every placement of the drawing, turned and mirrored, over a side that runs east to west and
/// over one that runs north to south.
pub(super) fn placements(drawing: &[&str], board: &Board) -> [Vec<Placement>; 2] {
    let mut placements = [Vec::new(), Vec::new()];
    for shape in images(&points(drawing)) {
        for &(x, y, needs_wall) in &shape {
            let rest = shape.iter().filter(|other| (other.0, other.1) != (x, y));
            let rest: Vec<_> = rest
                .map(|&(east, north, is_wall)| {
                    2 * board.offset(east - x, north - y) + isize::from(is_wall)
                })
                .collect();
            placements[usize::from(x % 2 == 0)].push(Placement {
                needs_wall,
                rest: std::array::from_fn(|index| rest[index % rest.len()]),
            });
        }
    }
    placements
}

fn points(drawing: &[&str]) -> Vec<Point> {
    (drawing.iter().zip(0..))
        .flat_map(|(row, y)| row.chars().zip(0..).map(move |(mark, x)| (x, y, mark)))
        .filter(|&(_, _, mark)| "-|.".contains(mark))
        .map(|(x, y, mark)| (x, y, mark != '.'))
        .collect()
}

/// The shapes that turning and mirroring give, each once.
fn images(shape: &[Point]) -> Vec<Vec<Point>> {
    let mut images = Vec::new();
    for (east, north) in [(1, 1), (1, -1), (-1, 1), (-1, -1)] {
        let mirrored = shape
            .iter()
            .map(|&(x, y, wall)| (x * east, y * north, wall));
        images.push(in_the_corner(mirrored.clone().collect()));
        images.push(in_the_corner(
            mirrored.map(|(x, y, wall)| (y, x, wall)).collect(),
        ));
    }
    images.sort();
    images.dedup();
    images
}

/// Slides a shape by whole cells to the origin, so that equal shapes compare equal.
fn in_the_corner(mut shape: Vec<Point>) -> Vec<Point> {
    let west = shape.iter().map(|point| point.0).min().unwrap_or(0) & !1;
    let south = shape.iter().map(|point| point.1).min().unwrap_or(0) & !1;
    for (x, y, _) in &mut shape {
        (*x, *y) = (*x - west, *y - south);
    }
    shape.sort_unstable();
    shape
}

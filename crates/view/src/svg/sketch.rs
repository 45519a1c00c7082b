//! A mouse's own picture, as it was at the end.

use mazeref_maze::Maze;
use mazeref_record::mms::{Changes, Sketch};
use mazeref_rules::mms::{self, Drawing};

use super::{Key, Label, Layers, shapes};

impl Layers {
    pub(super) fn sketch(&mut self, maze: &Maze, changes: &Changes, steps: usize) {
        let mut sketch = Sketch::new(maze);
        let all = (0..=steps).flat_map(|step| changes.before(step));
        all.for_each(|change| sketch.apply(change));
        sketch.drawn().for_each(|drawing| self.draw(maze, drawing));
        self.has_rims = true;
        if !self.marked.is_empty() {
            self.key(Key::Marked, "marked wall");
        }
    }

    fn draw(&mut self, maze: &Maze, drawing: Drawing) {
        match drawing {
            // Black is mms's floor, so mice paint with it to rub out.
            Drawing::Color(cell, Some(color)) if color.letter() != 'k' => {
                *self.colors.entry(tint(color)).or_default() += &shapes::squares(maze, [cell]);
            }
            Drawing::Text(cell, label) => {
                let (top, bottom) = label.as_str().split_at(label.as_str().len().min(5));
                let mut rows = [top, bottom].map(|row| Label::new(maze, cell, row));
                if !bottom.is_empty() {
                    (rows[0].at.y, rows[1].at.y) = (rows[0].at.y - 3, rows[1].at.y + 4);
                }
                self.labels
                    .extend(rows.into_iter().filter(|row| !row.text.is_empty()));
            }
            Drawing::Wall(cell, side, _) if maze.is_open(cell, side) => {
                self.mistaken += &shapes::side(maze, cell, side)
            }
            Drawing::Wall(cell, side, _) => self.marked += &shapes::side(maze, cell, side),
            _ => {}
        }
    }
}

/// A pale colour of the same hue, for paper. A dark colour is the paler, as it is the fainter on black.
fn tint(color: mms::Color) -> String {
    let most = color.rgb().into_iter().max().unwrap_or_default().max(1);
    let depth = if color.letter().is_uppercase() {
        50
    } else {
        110
    };
    let is_grey = color.rgb().iter().all(|&part| part == most) && color.letter() != 'w';
    let pale = |part: u8| {
        255 - if is_grey {
            depth / 2
        } else {
            depth * u32::from(most - part) / u32::from(most)
        }
    };
    let [red, green, blue] = color.rgb().map(pale);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

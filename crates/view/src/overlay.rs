//! What a picture adds to a maze's walls.

/// What a picture of a maze shows besides its walls, start and goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overlay {
    /// Nothing more.
    None,
    /// A race in the fewest steps.
    BestRace,
    /// Each cell's distance to the goal, in cells.
    Distances,
}

//! One value for each sample maze. The compiler turns these loops into vector instructions.

/// The sample mazes that are worked on together.
pub(crate) const LANES: usize = 64;

pub(crate) type Lanes<T> = [T; LANES];

/// The value of each lane.
pub(crate) fn lanes<T>(value: impl FnMut(usize) -> T) -> Lanes<T> {
    std::array::from_fn(value)
}

/// Adds in pairs: a running total would have to wait for each addition in turn.
pub(crate) fn sum(mut values: Lanes<f32>) -> f32 {
    let mut half = LANES / 2;
    while half > 0 {
        for lane in 0..half {
            values[lane] += values[lane + half];
        }
        half /= 2;
    }
    values[0]
}

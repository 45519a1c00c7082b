//! What each style is like, and that a seed's mazes never change.

use mazeref_maze::{Format, Generator, Heading, Maze, Style};

use crate::support::{generated, has_rival_route, longest_straight, median, text};

fn series(style: Style) -> Vec<Maze> {
    (0..50).map(|seed| generated(style, 16, 16, seed)).collect()
}

/// People keep a seed in place of the mazes, so a change here loses them their mazes.
#[test]
fn a_seed_gives_the_same_mazes_on_every_platform() {
    // FNV-1a, since the standard library's hash may change.
    let digest = |text: String| {
        text.bytes().fold(0x811c_9dc5_u32, |hash, byte| {
            (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)
        })
    };
    let digests = Style::ALL.map(|style| {
        let mut generator = Generator::new(style, 16, 13, u64::MAX - 7).unwrap();
        digest(
            (0..3)
                .map(|_| text(&generator.generate(), Format::Drawing))
                .collect(),
        )
    });
    assert_eq!(digests, [1386529088, 3372182893, 3536004445]);
}

#[test]
fn every_bit_of_the_seed_counts_and_a_series_does_not_repeat() {
    for style in Style::ALL {
        let mut generator = Generator::new(style, 12, 12, 0).unwrap();
        let first = generator.generate();
        assert_ne!(generator.generate(), first);
        assert!((0..64).all(|bit| generated(style, 12, 12, 1 << bit) != first));
    }
}

#[test]
fn contest_mazes_have_rival_routes_and_long_straights() {
    let mazes = series(Style::Contest);
    assert!(mazes.iter().all(has_rival_route));
    assert!(median(mazes.iter().map(longest_straight)) >= 13.0);
}

#[test]
fn in_a_contest_maze_every_post_outside_the_goal_has_a_wall() {
    for maze in series(Style::Contest) {
        let can_circle_a_post = |&from: &_| {
            let mut sides = Heading::ALL.into_iter();
            sides
                .try_fold(from, |cell, side| maze.ray(cell, side).next())
                .is_some()
        };
        assert_eq!(
            maze.cells().filter(can_circle_a_post).collect::<Vec<_>>(),
            maze.goal()[..1]
        );
    }
}

#[test]
fn the_smallest_sizes_work_for_any_seed_and_smaller_are_refused() {
    for (style, least) in [
        (Style::Contest, 5),
        (Style::Division, 3),
        (Style::Perfect, 3),
    ] {
        for (width, height) in [(least, least), (least, least + 1), (least + 1, least)] {
            for seed in 0..100 {
                assert_eq!(
                    generated(style, width, height, seed)
                        .analyse()
                        .unreachable_cells,
                    0
                );
            }
        }
        for (width, height) in [(least - 1, 16), (16, 0), (16, 257)] {
            let error = Generator::new(style, width, height, 0).err().unwrap();
            assert_eq!(
                error.to_string(),
                format!("a {style} maze is {least} to 256 cells each way, not {width}×{height}")
            );
        }
    }
}

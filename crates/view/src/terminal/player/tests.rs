use crossterm::event::KeyCode::{self, Char, Down, End, Left, Right, Up};
use insta::assert_snapshot;
use mazeref_protocol::Outcome;
use mazeref_record::Record;

use super::{Controls, Screen, Timeline};
use crate::test_records::{field, finished, hostile, lost, mouse, plain, record};

fn screen_after(record: &Record, keys: &[KeyCode], (columns, rows): (u16, u16)) -> String {
    let timeline = Timeline::new(record);
    let mut controls = Controls::new(&timeline);
    keys.iter().for_each(|&key| controls.press(key));
    Screen::new(&timeline).draw(&controls, columns, rows)
}

#[test]
fn a_frame_shows_only_what_the_sensors_have_reached() {
    let keys: [&[_]; 3] = [&[Right, Right], &[Right, Right, Char('t')], &[End]];
    let screens = keys.map(|keys| plain(&screen_after(&finished(), keys, (80, 24))));
    assert_snapshot!(screens.join("\n\n"));
}

#[test]
fn a_step_shows_its_stderr_and_a_belief_that_is_wrong() {
    let keys: [&[_]; 3] = [&[Char('g')], &[Char('n')], &[End]];
    let screens = keys.map(|keys| plain(&screen_after(&lost(), keys, (80, 16))));
    assert!(screens.iter().all(|screen| screen.lines().count() == 16));
    assert_snapshot!(screens.join("\n\n"));
}

#[test]
fn a_mouse_is_shown_with_its_picture_its_questions_and_the_statistics() {
    let keys: [&[_]; 3] = [&[Char('g')], &[Char('g'), Char('m')], &[End, Left]];
    let screens = keys.map(|keys| screen_after(&mouse(), keys, (80, 24)));
    let red = "\x1b[48;2;204;0;0m";
    assert!(screens[0].contains(red) && !screens[1].contains(red));
    assert_snapshot!(plain(&screens.join("\n\n")));
}

#[test]
fn keys_move_within_the_match_and_jump_between_events() {
    let record = finished();
    let timeline = Timeline::new(&record);
    let mut controls = Controls::new(&timeline);
    let keys = [
        Left,
        Char('n'),
        Char('n'),
        Char('n'),
        Right,
        Right,
        Char('p'),
        Char('g'),
    ];
    let frames = keys.map(|key| {
        controls.press(key);
        controls.frame
    });
    assert_eq!(frames, [0, 5, 6, 10, 11, 11, 10, 0]);
    assert!(!controls.playing);
}

#[test]
fn playing_stops_at_the_end_and_space_starts_again() {
    let record = finished();
    let timeline = Timeline::new(&record);
    let mut controls = Controls::new(&timeline);
    (0..20).for_each(|_| controls.press(Down));
    controls.tick();
    assert_eq!((controls.steps_a_second(), controls.frame), (1, 1));
    (0..20).for_each(|_| controls.press(Up));
    controls.tick();
    assert_eq!((controls.frame, controls.playing), (11, false));
    controls.press(Char(' '));
    assert_eq!((controls.frame, controls.playing), (0, true));
}

#[test]
fn a_large_maze_fits_the_terminal_with_the_robot_in_view() {
    let record = record(field(256), [], Outcome::LaunchFailed);
    let screen = plain(&screen_after(&record, &[], (80, 24)));
    assert!(screen.lines().count() <= 24 && screen.contains('▲'));
    assert!(screen.lines().all(|line| line.chars().count() <= 80));
    assert!(screen_after(&record, &[], (1, 1)).contains('▲'));
}

#[test]
fn a_note_and_a_reason_cannot_steer_the_terminal() {
    for keys in [&[][..], &[End]] {
        let screen = screen_after(&hostile(), keys, (80, 24));
        assert!(!screen.contains("\x1b[2J"));
        assert_eq!(screen.matches(r"\u{1b}[2J").count(), 3);
    }
}

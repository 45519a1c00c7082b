//! Where the player is in the match, and what each key does to that.

use std::time::Duration;

use crossterm::event::KeyCode;

use crate::timeline::Timeline;

/// Steps a second.
const SPEEDS: [u32; 9] = [1, 2, 4, 8, 16, 30, 60, 300, 3000];
const FIRST_SPEED: usize = 3;
const MOST_DRAWS_A_SECOND: u32 = 30;
const LEAP: usize = 10;

pub(super) struct Controls<'a> {
    timeline: &'a Timeline<'a>,
    speed: usize,
    pub(super) frame: usize,
    pub(super) playing: bool,
    pub(super) true_maze: bool,
    pub(super) marks: bool,
}

impl<'a> Controls<'a> {
    pub(super) fn new(timeline: &'a Timeline<'a>) -> Self {
        Self {
            timeline,
            speed: FIRST_SPEED,
            frame: 0,
            playing: !timeline.steps.is_empty(),
            true_maze: false,
            marks: true,
        }
    }

    pub(super) fn help(&self) -> &'static str {
        match self.timeline.story.drawings() {
            Some(_) => {
                "space pause  ←→ step  ↑↓ speed  n p event  g G ends  t maze  m marks  q quit"
            }
            None => "space pause  ←→ step  ↑↓ speed  n p event  g G ends  t true maze  q quit",
        }
    }

    pub(super) fn steps_a_second(&self) -> u32 {
        SPEEDS[self.speed]
    }

    /// The time from one [`tick`](Self::tick) to the next.
    pub(super) fn interval(&self) -> Duration {
        Duration::from_secs(1) / self.steps_a_second().min(MOST_DRAWS_A_SECOND)
    }

    pub(super) fn tick(&mut self) {
        let stride = self.steps_a_second().div_ceil(MOST_DRAWS_A_SECOND);
        self.frame = (self.frame + stride as usize).min(self.timeline.steps.len());
        self.playing = self.frame < self.timeline.steps.len();
    }

    pub(super) fn press(&mut self, key: KeyCode) {
        let (frame, last) = (self.frame, self.timeline.steps.len());
        let is_event = |&frame: &usize| {
            let step = &self.timeline.steps[frame];
            let is_wrong = |frame| self.timeline.story.wrong_belief(frame).is_some();
            let goes_wrong = is_wrong(frame) && !frame.checked_sub(1).is_some_and(is_wrong);
            goes_wrong || step.event.is_some() || step.is_foul
        };
        match key {
            KeyCode::Char(' ') if frame == last => (self.frame, self.playing) = (0, last > 0),
            KeyCode::Char(' ') => self.playing = !self.playing,
            KeyCode::Right | KeyCode::Char('l') => self.pause_at(frame + 1),
            KeyCode::Left | KeyCode::Char('h') => self.pause_at(frame.saturating_sub(1)),
            KeyCode::PageDown => self.pause_at(frame + LEAP),
            KeyCode::PageUp => self.pause_at(frame.saturating_sub(LEAP)),
            KeyCode::Home | KeyCode::Char('g') => self.pause_at(0),
            KeyCode::End | KeyCode::Char('G') => self.pause_at(last),
            KeyCode::Char('n') => self.pause_at((frame + 1..last).find(is_event).unwrap_or(last)),
            KeyCode::Char('p') => self.pause_at((0..frame).rfind(is_event).unwrap_or(0)),
            KeyCode::Up | KeyCode::Char('+' | '=') => {
                self.speed = (self.speed + 1).min(SPEEDS.len() - 1)
            }
            KeyCode::Down | KeyCode::Char('-') => self.speed = self.speed.saturating_sub(1),
            KeyCode::Char('t') => self.true_maze = !self.true_maze,
            KeyCode::Char('m') => self.marks = !self.marks,
            _ => {}
        }
    }

    fn pause_at(&mut self, frame: usize) {
        self.frame = frame.min(self.timeline.steps.len());
        self.playing = false;
    }
}

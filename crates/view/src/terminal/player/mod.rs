//! Plays a record on the whole terminal.

mod controls;
mod screen;
#[cfg(test)]
mod tests;

use std::io::{self, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crossterm::event::{self, Event, KeyCode, KeyModifiers};
use crossterm::terminal::{self, Clear, ClearType};
use crossterm::{cursor, execute, queue};
use mazeref_record::Record;
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::timeline::Timeline;
use controls::Controls;
use screen::Screen;

/// How long a paused player may take to notice a signal.
const IDLE: Duration = Duration::from_millis(200);
/// For a terminal that does not know its size.
const USUAL_SIZE: (u16, u16) = (80, 24);

/// How the player was left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// With `q` or Escape.
    Quit,
    /// With Ctrl-C, or a signal to stop.
    Interrupted,
}

/// Plays a record until the user leaves, and puts the terminal back as it was.
///
/// Stdout must be a terminal. SIGINT and SIGTERM stay caught, so exit soon after this returns.
pub fn play(record: &Record, colour: bool) -> io::Result<Exit> {
    let timeline = Timeline::new(record);
    let screen = Screen::new(&timeline);
    let mut controls = Controls::new(&timeline);
    let signalled = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register(signal, Arc::clone(&signalled))?;
    }

    let mut display = Display::open(colour)?;
    let mut next_tick = Instant::now() + controls.interval();
    while !signalled.load(Ordering::Relaxed) {
        let size = terminal::size()
            .ok()
            .filter(|&(columns, rows)| columns > 0 && rows > 0);
        let (columns, rows) = size.unwrap_or(USUAL_SIZE);
        display.show(screen.draw(&controls, columns, rows), rows)?;

        let wait = match controls.playing {
            true => next_tick.saturating_duration_since(Instant::now()),
            false => IDLE,
        };
        if event::poll(wait.min(IDLE))? {
            match event::read()? {
                Event::Key(key) if !key.is_release() => match key.code {
                    KeyCode::Char('c') if key.modifiers == KeyModifiers::CONTROL => break,
                    KeyCode::Char('q') | KeyCode::Esc => return Ok(Exit::Quit),
                    code => controls.press(code),
                },
                Event::Resize(..) => display.shown.clear(),
                _ => {}
            }
        } else if controls.playing && Instant::now() >= next_tick {
            controls.tick();
            next_tick = Instant::now() + controls.interval();
        }
    }
    Ok(Exit::Interrupted)
}

/// The terminal, for as long as the player has it. Dropping gives it back, after a panic too.
struct Display {
    colour: bool,
    shown: String,
}

impl Display {
    fn open(colour: bool) -> io::Result<Self> {
        terminal::enable_raw_mode()?;
        let shown = String::new();
        let display = Self { colour, shown };
        execute!(
            io::stdout(),
            terminal::EnterAlternateScreen,
            terminal::DisableLineWrap,
            cursor::Hide
        )?;
        Ok(display)
    }

    /// Writes over the last frame in one go, which does not flicker as clearing the screen does.
    fn show(&mut self, text: String, rows: u16) -> io::Result<()> {
        if text == self.shown {
            return Ok(());
        }
        let mut bytes = Vec::new();
        for (row, line) in (0..rows).zip(text.lines().chain(std::iter::repeat(""))) {
            queue!(
                bytes,
                cursor::MoveTo(0, row),
                Clear(ClearType::UntilNewLine)
            )?;
            match self.colour {
                true => write!(bytes, "{line}")?,
                false => write!(bytes, "{}", anstream::adapter::strip_str(line))?,
            }
        }
        self.shown = text;
        let mut stdout = io::stdout().lock();
        stdout.write_all(&bytes)?;
        stdout.flush()
    }
}

impl Drop for Display {
    fn drop(&mut self) {
        // A terminal that fails here has gone, and there is nothing left to restore.
        let _ = execute!(
            io::stdout(),
            cursor::Show,
            terminal::EnableLineWrap,
            terminal::LeaveAlternateScreen
        );
        let _ = terminal::disable_raw_mode();
    }
}

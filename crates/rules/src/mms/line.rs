//! Reads a mouse's line as mms does, accidents included.

use mazeref_maze::{Cell, Heading};

use super::{Action, Color, Command, Drawing, Label, Side, Stat, Turn};

/// The first word of each valid line.
pub const WORDS: &str = "mazeWidth mazeHeight wallFront wallRight wallBack wallLeft wallFrontRight \
    wallBackRight wallBackLeft wallFrontLeft moveForward moveForwardHalf turnRight turnRight90 \
    turnLeft turnLeft90 turnRight45 turnLeft45 wasReset ackReset getStat setWall clearWall setColor \
    clearColor clearAllColor setText clearText clearAllText";

/// A valid line from a mouse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    /// It gets a reply.
    Command(Command),
    /// It gets none. Its cell may be outside the maze.
    Drawing(Drawing),
}

impl Line {
    /// Reads a line that has lost its LF. An invalid one gives `None`, and changes nothing.
    pub fn parse(line: &[u8]) -> Option<Self> {
        let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line);
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        if line.contains(&b'\r') {
            let kept: Vec<_> = line.iter().copied().filter(|&byte| byte != b'\r').collect();
            return parse(&kept);
        }
        parse(line)
    }
}

fn parse(line: &[u8]) -> Option<Line> {
    if let Some(rest) = line.strip_prefix(b"setText ") {
        let mut pieces = rest.splitn(3, |&byte| byte == b' ');
        let cell = cell(pieces.next()?, pieces.next()?)?;
        let label = Label::new(pieces.next().unwrap_or(line));
        return Some(Line::Drawing(Drawing::Text(cell, label)));
    }
    let mut pieces = line.split(|&byte| byte == b' ').filter(|it| !it.is_empty());
    let word = pieces.next()?;
    let (mut arguments, mut count) = ([&[][..]; 3], 0);
    for piece in pieces {
        *arguments.get_mut(count)? = piece;
        count += 1;
    }
    let arguments = &arguments[..count];
    match line[0] {
        b's' | b'c' => drawing(word, arguments).map(Line::Drawing),
        _ => command(word, arguments).map(Line::Command),
    }
}

fn command(word: &[u8], arguments: &[&[u8]]) -> Option<Command> {
    let n = || match arguments {
        [] => Some(1),
        [n] => Some(integer(n).unwrap_or(0)),
        _ => None,
    };
    let turn = |turn| Command::Act(Action::Turn(turn));
    Some(match (word, arguments) {
        (b"mazeWidth", []) => Command::MazeWidth,
        (b"mazeHeight", []) => Command::MazeHeight,
        (b"wasReset", []) => Command::WasReset,
        (b"ackReset", []) => Command::Act(Action::Reset),
        (b"turnLeft" | b"turnLeft90", []) => turn(Turn::Left90),
        (b"turnRight" | b"turnRight90", []) => turn(Turn::Right90),
        (b"turnLeft45", []) => turn(Turn::Left45),
        (b"turnRight45", []) => turn(Turn::Right45),
        (b"moveForward", _) => Command::Act(Action::Forward(n()?.wrapping_mul(2))),
        (b"moveForwardHalf", _) => Command::Act(Action::Forward(n()?)),
        (b"getStat", [name]) => {
            let is_named = |stat: &Stat| stat.name().as_bytes() == *name;
            Command::GetStat(Stat::ALL.into_iter().find(is_named)?)
        }
        _ => Command::Wall(side(word.strip_prefix(b"wall")?)?, n()?),
    })
}

fn side(name: &[u8]) -> Option<Side> {
    Some(match name {
        b"Front" => Side::Front,
        b"FrontRight" => Side::FrontRight,
        b"Right" => Side::Right,
        b"BackRight" => Side::BackRight,
        b"Back" => Side::Back,
        b"BackLeft" => Side::BackLeft,
        b"Left" => Side::Left,
        b"FrontLeft" => Side::FrontLeft,
        _ => return None,
    })
}

fn drawing(word: &[u8], arguments: &[&[u8]]) -> Option<Drawing> {
    Some(match (word, arguments) {
        (b"setWall" | b"clearWall", [x, y, [side]]) => {
            let side = b"nesw".iter().position(|letter| letter == side)?;
            Drawing::Wall(cell(x, y)?, Heading::ALL[side], word == b"setWall")
        }
        (b"setColor", &[x, y, &[letter]]) => {
            Drawing::Color(cell(x, y)?, Some(Color::new(letter.into())?))
        }
        (b"clearColor", [x, y]) => Drawing::Color(cell(x, y)?, None),
        (b"clearText", [x, y]) => Drawing::Text(cell(x, y)?, Label::EMPTY),
        (b"clearAllColor", []) => Drawing::ClearAllColor,
        (b"clearAllText", []) => Drawing::ClearAllText,
        _ => return None,
    })
}

/// A coordinate that no cell can have becomes one that is outside every maze.
fn cell(x: &[u8], y: &[u8]) -> Option<Cell> {
    let coordinate = |text| Some(integer(text)?.try_into().unwrap_or(u16::MAX));
    Some(Cell::new(coordinate(x)?, coordinate(y)?))
}

fn integer(text: &[u8]) -> Option<i32> {
    // Millions of these come in a match, and nearly all are this short.
    match *text {
        [ones @ b'0'..=b'9'] => return Some((ones - b'0').into()),
        [tens @ b'0'..=b'9', ones @ b'0'..=b'9'] => {
            return Some(((tens - b'0') * 10 + (ones - b'0')).into());
        }
        _ => {}
    }
    let text = str::from_utf8(text.split(|&byte| byte == 0).next()?).ok()?;
    text.trim_matches(['\t', '\x0b', '\x0c']).parse().ok()
}

//! A mouse's side of mms's protocol.

use std::io::{self, BufRead, BufWriter, Error, ErrorKind, Write};

use mazeref_maze::Maze;
use mazeref_rules::mms::{Action, Command, Drawing, Figure, Reply, Side};

/// What a mouse can ask and do.
pub(crate) trait Api {
    fn ask(&mut self, command: Command) -> io::Result<Reply>;

    fn draw(&mut self, drawing: Drawing) -> io::Result<()>;

    /// A maze of the right size, with mms's start and goal.
    fn grid(&mut self) -> io::Result<Maze> {
        let mut side = |command| match self.ask(command)? {
            Reply::Number(Figure(cells)) => Ok(cells as u16),
            reply => Err(unexpected(command, reply)),
        };
        Maze::walled(side(Command::MazeWidth)?, side(Command::MazeHeight)?)
            .map_err(|error| Error::new(ErrorKind::InvalidData, error))
    }

    /// Whether anything blocks that side within so many half steps.
    fn wall(&mut self, side: Side, reach: usize) -> io::Result<bool> {
        let command = Command::Wall(side, reach as i32);
        match self.ask(command)? {
            Reply::Bool(is_wall) => Ok(is_wall),
            reply => Err(unexpected(command, reply)),
        }
    }

    /// These mice drive only where they have looked, so a crash is an error.
    fn act(&mut self, action: Action) -> io::Result<()> {
        match self.ask(Command::Act(action))? {
            Reply::Ack => Ok(()),
            reply => Err(unexpected(Command::Act(action), reply)),
        }
    }
}

/// Plays one match on stdin and stdout.
pub(crate) fn serve(mouse: fn(&mut dyn Api) -> io::Result<()>) -> io::Result<()> {
    let mut pipes = Pipes {
        input: io::stdin().lock(),
        output: BufWriter::new(io::stdout().lock()),
    };
    match mouse(&mut pipes) {
        Err(error) if error.kind() != ErrorKind::UnexpectedEof => Err(error),
        _ => pipes.output.flush(),
    }
}

struct Pipes<R, W> {
    input: R,
    output: W,
}

impl<R: BufRead, W: Write> Api for Pipes<R, W> {
    fn ask(&mut self, command: Command) -> io::Result<Reply> {
        writeln!(self.output, "{command}")?;
        self.output.flush()?;
        let mut line = String::new();
        if self.input.read_line(&mut line)? == 0 {
            return Err(ErrorKind::UnexpectedEof.into());
        }
        let word = line.trim();
        word.parse().map_err(|_| unexpected(command, word))
    }

    fn draw(&mut self, drawing: Drawing) -> io::Result<()> {
        writeln!(self.output, "{drawing}")
    }
}

fn unexpected(command: Command, reply: impl ToString) -> Error {
    let reply = reply.to_string();
    let message = format!("{reply:?} is not the answer that mms gives to `{command}`");
    Error::new(ErrorKind::InvalidData, message)
}

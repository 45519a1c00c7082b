//! A mouse's lines, read, played under mms's rules, kept in a record, and shown.

#![no_main]

use libfuzzer_sys::fuzz_target;
use mazeref_fuzz::records::{assert_round_trip, assert_shown_safely, set_up};
use mazeref_record::Play;
use mazeref_record::mms::Scribe;
use mazeref_rules::Rules;
use mazeref_rules::mms::{Action, Command, Ending, Line, Match, Reply, Side, optimal_run};

fuzz_target!(|bytes: &[u8]| {
    let (mut record, lines) = set_up(bytes, Rules::Mms);
    let mut scribe = Scribe::new(&record.maze, record.limits.max_cost);
    let mut sent = String::new();
    for line in lines {
        match read(line) {
            _ if scribe.ending().is_some() => break,
            Some(Line::Command(command)) => {
                sent += &format!("{}\n", scribe.answer(command));
                assert!(!scribe.game().pose().point.is_blocked(&record.maze));
                assert_sees_what_it_would_hit(scribe.game());
            }
            Some(Line::Drawing(drawing)) => scribe.draw(drawing),
            None => scribe.pass_over(line),
        }
    }
    let (best, ending) = (scribe.stats().best, scribe.ending());
    if let Some(best) = best {
        assert!(f64::from(best.cost()) >= optimal_run(&record.maze).unwrap());
    }
    let ending = ending.unwrap_or(Ending::Exited);
    record.play = Play::Mms(scribe.finish(ending));
    record.outcome = ending.outcome(best.is_some());
    assert_round_trip(&record);
    assert_shown_safely(&record);

    let mut input = Vec::new();
    record.write_input(&mut input).unwrap();
    assert_eq!(String::from_utf8(input).unwrap(), sent);
});

fn read(bytes: &[u8]) -> Option<Line> {
    let line = Line::parse(bytes);
    assert_eq!(Line::parse(&[bytes, b"\r"].concat()), line);
    let written = match line? {
        Line::Command(command) => command.to_string(),
        Line::Drawing(drawing) => drawing.to_string(),
    };
    assert_eq!(Line::parse(written.as_bytes()), line, "{written}");
    line
}

fn assert_sees_what_it_would_hit(game: &Match) {
    for reach in [1, 4] {
        let crashed = game.clone().play(Action::Forward(reach)).crashed;
        let seen = game.clone().answer(Command::Wall(Side::Front, reach));
        assert_eq!(seen, Reply::Bool(crashed));
    }
}

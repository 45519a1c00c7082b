//! The reader of `docs/writing-a-bot.md`.

use super::{Folder, User};

const STRATEGY: &str = "my-bot/strategy.py";
const SLOW_RACE: &str = "        return self.go(self.path.pop(0))\n";
const FAST_RACE: &str = "        way, cells = self.path.pop(0), 1
        rotation, movement = self.go(way)
        while cells < 3 and self.path[:1] == [way]:
            self.go(self.path.pop(0))
            cells += 1
        return Move(rotation, movement * cells)
";

fn student() -> Folder {
    let student = Folder::new();
    student.types("mazeref new python my-bot").exits(0);
    student
}

fn score(student: &Folder) -> f64 {
    let ran = student.types("mazeref run --bot my-bot --json").exits(0);
    ran.json()["score"].as_f64().unwrap()
}

#[test]
#[ignore = "needs Python"]
fn each_usual_mistake_is_answered_with_its_cure() {
    let student = student();
    for (slip, cure) in [
        ("mazeref run --bot my-bot --maze clasic", "classic"),
        ("mazeref run --bot mybot", "my-bot"),
        ("mazeref run my-bot", "--bot"),
        ("mazeref compare --bot my-bot", "--bot OLD --bot NEW"),
    ] {
        student.types(slip).exits(2).says(cure);
    }

    let first_score = score(&student);
    let chatty = "        print('at', self.cell)\n        exits = self";
    student.edits(STRATEGY, "        exits = self", chatty);
    assert_eq!(score(&student), first_score);

    let (protocol, manifest) = ("my-bot/bot.py", "my-bot/bot.toml");
    let (dumps, is_done) = ("json.dumps(message, default=str)", "self.cell in self.goal");
    for (file, right, wrong, cure) in [
        (protocol, ", flush=True)", ", end='\\n')", "flush stdout"),
        (protocol, dumps, "str(message)", "json.dumps"),
        (STRATEGY, "way in exits", "way in exist", "NameError"),
        (STRATEGY, is_done, "False", "to start the race"),
        (STRATEGY, "heading = way", "heading = turn", "its belief"),
        (manifest, "\nrun =", "\nrnu =", "rnu"),
    ] {
        let whole = student.read(file);
        student.edits(file, right, wrong);
        let ran = student.types("mazeref run --bot my-bot --startup-time 2s");
        ran.exits(1).says(cure);
        student.write(file, whole);
    }

    student.types("mazeref check --bot my-bot").exits(0);
    (student.types("mazeref run --bot my-bot --html match.html")).exits(0);
    assert!(student.read("match.html").contains("at (0, 0)"));
}

#[test]
#[ignore = "needs Python and git"]
fn a_bug_is_found_in_the_replay_and_compare_shows_that_the_fix_helped() {
    let student = student();
    let first_score = score(&student);

    student.edits(STRATEGY, SLOW_RACE, FAST_RACE);
    // The bug: Reset also turns the robot north.
    let (reset, half_reset) = ("cell, self.heading = self.start, 0", "cell = self.start");
    student.edits(STRATEGY, reset, half_reset);
    student.commits();

    let play = "mazeref run --bot my-bot --maze tiny --json --replay bug.jsonl --html bug.html";
    let result = student.types(play).exits(1).json();
    let wrong_step = result["wrong_belief_step"].as_u64().unwrap();
    assert_eq!(result["explore_steps"], wrong_step - 1);
    assert!(student.read("bug.html").contains("first wrong at step"));

    let replay = student.types("mazeref replay bug.jsonl").exits(0).stdout;
    let steps = Vec::from_iter(replay.lines());
    let wrong = steps.iter().position(|step| step.contains("THOUGHT:"));
    assert_eq!(wrong, Some(wrong_step as usize - 1), "{replay}");
    assert!(steps[wrong.unwrap() - 1].contains("reset"), "{replay}");
    student.types("mazeref replay bug.jsonl --verify").exits(0);

    student.edits(STRATEGY, half_reset, reset);
    assert!(student.types(play).exits(0).json()["wrong_belief_step"].is_null());
    assert!(score(&student) < first_score);

    student.types("mazeref new python starter").exits(0);
    let generate = "mazeref maze generate --size 10 --count 8 --seed 1 --out mazes";
    student.types(generate).exits(0);
    let compare = |bots: &str| student.types(&format!("mazeref compare --mazes mazes {bots}"));

    let fix = compare("--bot my-bot@HEAD --bot my-bot --json");
    let fix = fix.exits(0).json();
    assert_eq!(fix["verdict"], "better", "{fix}");
    assert_eq!(fix["new"]["finished"], 8);

    let undone = compare("--bot my-bot --bot starter --json --html both.html");
    let undone = undone.exits(1).json();
    assert_eq!(undone["verdict"], "worse", "{undone}");
    assert!(undone["interval"][0].as_f64().unwrap() > 0.0);
    assert!(student.read("both.html").contains("starter"));
}

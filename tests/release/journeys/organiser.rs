//! The reader of `docs/contests.md`, and three entrants.

use super::host::{Host, rows, text};
use super::{Folder, ROBOT, User, fields};

fn serve(organiser: &Folder) -> Host {
    organiser.host(organiser.prepares("mazeref serve contest --json --listen 127.0.0.1:0"))
}

#[test]
#[ignore = "needs Python, a C compiler and Landlock"]
fn three_entrants_go_from_the_invitation_to_a_final_that_anyone_can_check() {
    let organiser = Folder::new();
    let invite = serve(&organiser).invite;

    let settings = "contest/contest.toml";
    organiser.edits(settings, "\"Maze contest\"", "Spring cup");
    let unquoted = organiser.types("mazeref serve contest --listen 127.0.0.1:0");
    unquoted.exits(2).says("contest.toml");
    organiser.edits(settings, "Spring cup", "\"Spring cup\"");
    for (folder, count, seed) in [("practice", 2, 1), ("final", 3, 2)] {
        let folder = format!("contest/mazes/{folder}");
        std::fs::remove_dir_all(organiser.path(&folder)).unwrap();
        let flags = format!("--size 12 --count {count} --seed {seed} --out {folder}");
        (organiser.types(&format!("mazeref maze generate {flags}"))).exits(0);
    }
    let host = serve(&organiser);
    host.send("", "GET /", "").is(200).says("Spring cup");
    let url = &host.url;

    // Ann joins from a terminal, with the link from before the restart.
    let ann = Folder::new();
    ann.types("mazeref new c my-bot").exits(0);
    let submit = format!("mazeref submit '{url}/#invite={invite}' --bot my-bot");
    ann.types(&submit).exits(2).says("--name");
    let join = format!("{submit} --name Ann");
    ann.types(&join).exits(0).says("#token=");
    ann.types(&join).exits(2).says("taken");

    // Bob's first try crashes, and his last does not start, so the one between counts.
    let (bob, token) = (Folder::new(), host.join("Bob"));
    let submit = format!("mazeref submit '{url}/#token={token}' --bot robot.py --json");
    let try_robot = |code: &str, status| {
        bob.write("robot.py", code);
        bob.types(&submit).exits(status).json()
    };
    let crashed = try_robot(&ROBOT.replacen("self.path.pop(0)", "self.paht", 1), 1);
    assert!(text(&crashed["summary"]["cause"]).contains("paht"));
    let mended = try_robot(ROBOT, 0);
    assert_eq!(try_robot(&format!("{ROBOT}("), 1)["counts"], false);

    // Cy uploads as the page does, and never gets further than a broken build.
    let manifest = "build = ['cc', 'main.c']\nrun = ['./a.out']";
    let upload = super::host::zip(&[("bot.toml", manifest), ("main.c", "int int")]);
    let judged = host.judged(host.submit(&host.join("Cy"), upload));
    assert!(text(&judged["summary"]["cause"]).contains("main.c"));

    let sorted = |mut rows: Vec<String>| {
        rows.sort();
        rows
    };
    let practice = sorted(rows(&host.get("", "standings")));
    assert_eq!(practice[..3], ["Ann 2", "Bob 2", "Cy 0"]);

    host.order("POST close");
    bob.types(&submit).exits(2).says("closed");
    let played = host.finals(3);
    assert_eq!(sorted(rows(&played)), ["Ann 3", "Bob 3", "Cy 0"]);
    assert_ne!(host.send(&token, "GET final", "").status, 200);

    host.order("POST publish");
    assert_eq!(host.get("", "final"), played);
    (host.send("", "GET /projector.html", "").is(200)).says("Final");
    organiser.write("grades.csv", host.order("GET grades.csv").body);
    let headings = ["entry", "submissions", "counted", "final_finished"];
    let bobs = format!("Bob 3 {} 3", mended["id"]);
    assert_eq!(
        organiser.reads_columns("grades.csv", &headings),
        ["Ann 1 1 3", &bobs, "Cy 1 5 0"]
    );

    drop(host);
    let check = "mazeref tournament --bots contest/entries --mazes contest/mazes/final --json";
    let checked = organiser.types(check).exits(0).json();
    let figures = ["rank", "entry", "finished", "mean_score"];
    assert_eq!(
        fields(&checked["standings"], &figures),
        fields(&played["standings"], &figures)
    );
}

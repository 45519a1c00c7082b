//! Closing, the final, and checking it.

use super::*;

/// Ann's first is her best, and Bob's only one cannot be unpacked. Cy sends nothing.
fn field(host: &Host) {
    let [ann, bob, _] = ["Ann", "Bob/2", "Cy"].map(|name| host.join(name));
    host.judged(host.submit(&ann, bot(QUICK)));
    host.submit(&ann, bot(SLOW));
    host.send(&ann, "PUT me/choice", r#"{"submission": 1}"#)
        .is(204);
    // A slip must not clear the choice.
    host.send(&ann, "PUT me/choice", r#"{"id": 1}"#).is(400);
    host.submit(&bob, "PK broken");
    host.submit(&host.join("Di"), bot(SLOW));
}

#[test]
fn the_final_waits_for_closing_and_anyone_can_check_it() {
    let folder = Folder::contest("");
    let host = folder.serve();
    field(&host);
    host.judged(4);
    assert!(!folder.path("contest/final").exists());
    host.order("POST close");
    let finals = host.finals(3);
    assert_eq!(rows(&finals), ["Ann 3", "Di 3", "Bob/2 0"]);
    assert_eq!(
        folder
            .mazeref(["standings", "contest/final", "--json"])
            .exits(0)
            .json(),
        finals
    );
    insta::assert_snapshot!(
        "grades",
        host.order("GET grades.csv")
            .text()
            .trim_start_matches('\u{feff}')
    );

    folder.write("entries.zip", host.order("GET entries.zip").body);
    for entries in ["entries.zip", "contest/entries"] {
        let again =
            format!("tournament --no-sandbox --json --bots {entries} --mazes contest/mazes/final");
        let again = folder.mazeref(again.split(' ')).exits(0).json();
        assert_eq!(
            again
                .to_string()
                .replace(r#""entry":"Bob_2~2""#, r#""entry":"Bob/2""#),
            finals.to_string()
        );
    }
    eventually(|| {
        folder
            .path("contest/final/index.html")
            .exists()
            .then_some(())
    });

    host.order("DELETE entrants/1");
    assert_eq!(rows(&host.finals(2)), ["Di 3", "Bob/2 0"]);
}

#[test]
fn a_final_that_was_played_elsewhere_takes_its_place() {
    let folder = Folder::contest("play_final = false");
    let host = folder.serve();
    field(&host);
    host.order("POST close");
    eventually(|| folder.path("contest/entries").exists().then_some(()));
    host.send(&host.organiser, "GET final", "").is(409);
    let flags =
        "tournament --no-sandbox --bots contest/entries --mazes contest/mazes/final --repeats 2";
    for shard in 1..=2 {
        folder
            .mazeref(format!("{flags} --shard {shard}/2 --out {shard}").split(' '))
            .exits(0);
    }
    folder.mazeref("merge 1 2 --out merged".split(' ')).exits(0);
    fs::rename(folder.path("merged"), folder.path("contest/final")).unwrap();
    assert_eq!(rows(&host.finals(3)), ["Ann 6", "Di 6", "Bob/2 0"]);

    drop(host);
    folder.settings("");
    assert_eq!(rows(&folder.serve().finals(3))[0], "Ann 6");
}

#[test]
fn a_deadline_closes_the_contest_and_what_came_before_it_still_counts() {
    let folder = Folder::contest(PATIENT);
    let host = folder.serve();
    let ann = host.join("Ann");
    host.submit(&ann, held(&folder, SLOW));
    folder.await_line("begun");
    host.submit(&ann, bot(QUICK));
    drop(host);

    folder.settings(&format!("deadline = 2001-01-01T00:00:00Z\n{PATIENT}"));
    let host = folder.serve();
    host.send(&ann, "POST submissions", bot(SLOW))
        .is(409)
        .says("has closed");
    assert_eq!(host.finals(1)["standings"][0]["mean_score"], 1.067);
    drop(host);

    folder.settings(&format!("deadline = 2999-01-01T00:00:00Z\n{PATIENT}"));
    let host = folder.serve();
    host.send("", "GET /", "").says("1 January 2999");
    host.submit(&ann, bot(SLOW));
    host.order("POST close");
    assert_eq!(host.finals(1)["standings"][0]["mean_score"], 1.133);
}

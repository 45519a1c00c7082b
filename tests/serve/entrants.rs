//! Joining, rosters and tokens.

use super::*;

#[test]
fn joining_takes_the_invitation_and_a_free_name() {
    let folder = Folder::contest("max_entrants = 2");
    let host = folder.serve();
    let wrong = json!({"name": "Ann", "invite": host.organiser}).to_string();
    host.send("", "POST entrants", wrong).is(403);
    host.send("", "POST entrants", "{")
        .is(400)
        .says("not the JSON");
    host.apply(" \n").is(400).says("1 to 64 characters");
    host.join("Ann Lee");
    for taken in [" ann  LEE ", "Scout"] {
        host.apply(taken).is(409).says("is taken");
    }
    host.join("Bob");
    host.apply("Cy").is(409).says("at most 2 entrants");
}

#[test]
fn a_roster_is_admitted_whole_or_not_at_all_and_only_once() {
    let folder = Folder::contest("max_entrants = 5");
    let host = folder.serve();
    let import = |csv: &str| host.send(&host.organiser, "POST roster", csv);
    let names = |list: serde_json::Value| {
        Vec::from_iter(list.as_array().unwrap().iter().map(|it| text(&it["name"])))
    };
    import("name\na\nb\nc\nd\ne\nf").is(409);
    assert_eq!(host.get(&host.organiser, "entrants"), json!([]));

    let class = "\u{feff}Name;Student ID\r\nLi Wei;1\r\nLi Wei;2\r\nSam;\r\nSam;\r\n";
    let joined = import(class).is(201).json();
    assert_eq!(
        host.get(&text(&joined[1]["token"]), "me")["entrant"]["label"],
        "2"
    );
    assert_eq!(names(joined), ["Li Wei", "Li Wei (2)", "Sam", "Sam (2)"]);
    assert_eq!(
        names(import(&format!("{class}Zoë;3")).is(201).json()),
        ["Zoë"]
    );
}

#[test]
fn a_replaced_or_removed_token_stops_working_and_none_is_kept_or_logged() {
    let folder = Folder::contest("");
    let host = folder.serve();
    let lost = host.join("Ann");
    let id = host.submit(&lost, bot(QUICK));
    let new = text(&host.order("POST entrants/1/token").json()["token"]);
    host.send(&lost, "GET me", "").is(401);
    assert_eq!(host.get(&new, "submissions")[0]["id"], id);
    host.judged(id);

    let mut unseen = vec![folder.root().to_owned()];
    while let Some(path) = unseen.pop() {
        unseen.extend(
            fs::read_dir(&path)
                .into_iter()
                .flatten()
                .map(|it| it.unwrap().path()),
        );
        let bytes = fs::read(&path).unwrap_or_default();
        let holds = |secret: &str| String::from_utf8_lossy(&bytes).contains(secret);
        assert!(
            !holds(&lost) && !holds(&new) && !holds(&host.invite),
            "{path:?}"
        );
        assert_eq!(
            holds(&host.organiser),
            path.ends_with("organiser-token"),
            "{path:?}"
        );
    }

    host.order("DELETE entrants/1");
    host.send(&new, "GET me", "").is(401);
    assert_eq!(rows(&host.get("", "standings")), ["flood-fill 2"]);
    assert!(folder.path("contest/uploads/1/Ann/bot.zip").is_file());
    let namesake = host.join("Ann");
    host.send(&namesake, &format!("GET submissions/{id}"), "")
        .is(404);
}

#[test]
fn a_name_stays_text_in_pages_files_and_spreadsheets() {
    let folder = Folder::contest("title = '<b>Cup'");
    let host = folder.serve();
    let name = "=../<script>alert(1)</script>";
    host.submit(&host.join(name), bot(QUICK));
    host.order("POST close");
    assert_eq!(rows(&host.finals(1)), [format!("{name} 3")]);
    host.order("POST publish");
    for page in [
        "/",
        "/projector.html",
        "/final.html",
        "submissions/1/replays/0",
    ] {
        let reply = host.order(&format!("GET {page}")).says("alert(1)");
        assert!(
            !reply.text().contains("<script>alert") && !reply.text().contains("<b>Cup"),
            "{page}"
        );
        let policy = reply.headers["content-security-policy"].to_str().unwrap();
        assert!(policy.starts_with("default-src 'none'") && !policy.contains("unsafe"));
    }
    host.order("GET grades.csv").says(&format!("\n'{name},"));
    assert!(
        folder
            .path("contest/entries/_____script_alert(1)__script_~1/bot.zip")
            .is_file()
    );
}

#[test]
fn another_site_cannot_make_a_browser_change_anything() {
    let folder = Folder::contest("");
    let host = folder.serve();
    let application = json!({"name": "Ann", "invite": host.invite}).to_string();
    for header in [
        ("origin", "https://example.org"),
        ("origin", "null"),
        ("sec-fetch-site", "cross-site"),
    ] {
        host.send_with(&[header], "POST entrants", &application)
            .is(403)
            .says("another site");
    }
    let reply = host
        .send_with(&[("origin", &host.url)], "POST entrants", &application)
        .is(201);
    assert!(
        !reply.headers.contains_key("set-cookie")
            && !reply.headers.contains_key("access-control-allow-origin")
    );
}

//! The report, the public site, and the flags that name an entry.

use std::fs;

use super::*;

#[test]
fn the_public_site_has_nothing_of_the_mazes_or_of_what_bots_wrote() {
    let folder = folder();
    folder.write("entries/ann.sh", script("").replace("tester", "LEAK"));
    folder.write("entries/bob.sh", script("echo LEAK >&2; exit"));
    folder.write("entries/cy.sh", script("echo LEAK"));
    play(&folder, "--no-sandbox --bots entries");
    assert!(folder.read("results/index.html").contains("LEAK"));

    mazeref(&folder, "report results --public site --title <b>Cup").exits(0);
    assert_eq!(fs::read_dir(folder.path("site")).unwrap().count(), 2);
    for page in ["site/index.html", "site/projector.html"].map(|name| folder.read(name)) {
        assert!(page.contains("Cup") && page.contains(">bob<"));
        for leak in ["LEAK", "secret", "4×4", "replays/", "<b>"] {
            assert!(!page.contains(leak), "{leak}");
        }
    }
    for dir in ["results", "."] {
        let ran = mazeref(&folder, &format!("report results --public {dir}"));
        ran.exits(2).says("give the mazes away");
    }
}

#[test]
fn an_entry_stands_for_its_bot_unless_two_share_it() {
    let folder = folder();
    folder.write("entries/ann/bot.toml", "name = 'speedy'\nrun = ['sh', 'b']");
    folder.write("entries/ann/b", script(""));
    folder.write("entries/bob.sh", script(""));
    folder.write("entries/bob/bot.sh", script(""));
    let flags = "--no-sandbox --bots entries --mazes secret.txt --out results";
    let ran = mazeref(&folder, &format!("tournament {flags}")).exits(0);
    let is_anns = |row: &str| row.contains(" speedy ") && row.contains(" ann ");
    assert!(ran.stdout.lines().any(is_anns), "{}", ran.stdout);
    assert!(folder.read("results/standings.csv").contains(",ann\n"));

    let export = |bot| {
        mazeref(
            &folder,
            &format!("export results --maze secret --bot {bot}"),
        )
    };
    export("ann").exits(0).prints(r#""bot":"speedy""#);
    export("bob").exits(2).says("bob (bob), bob (bob.sh)");
}

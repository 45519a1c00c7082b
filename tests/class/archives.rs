//! One entry's archive.

use std::fs::{self, File};

use super::pack::{header, patched};
use super::*;

const CLASS: &str = "--no-sandbox --bots entries";
const MANIFEST: &str = "run = ['./bot']";
/// Begins a file's record in a zip's index.
const INDEX: &[u8] = b"PK\x01\x02";

#[test]
fn the_same_files_are_the_same_bot_however_they_are_packed() {
    let bot = script(". lib/part.sh");
    let plain: [(_, &dyn AsRef<[u8]>); 3] = [
        ("bot.toml", &MANIFEST),
        ("bot", &bot),
        ("lib/part.sh", &":"),
    ];
    let from_windows = zip(&[
        (r"top\bot.toml", &MANIFEST),
        (r"top\bot", &bot),
        (r"top\lib\part.sh", &":"),
        (r"top\Thumbs.db", &"litter"),
    ]);
    let from_a_mac = zip(&[
        ("__MACOSX/top/._bot.toml", &"litter"),
        (".DS_Store", &"litter"),
        ("top/lib/part.sh", &":"),
        ("top/bot", &bot),
        ("top/bot.toml", &MANIFEST),
    ]);
    let folder = folder();
    for (name, contents) in plain {
        folder.write(&format!("entries/ann/{name}"), contents);
    }
    let runs = fs::metadata("/bin/sh").unwrap().permissions();
    fs::set_permissions(folder.path("entries/ann/bot"), runs).unwrap();
    play(&folder, CLASS).gives(&[("ann", SCORE)]);

    for (name, archive) in [
        ("ann.zip", zip(&plain)),
        ("ann.ZIP", from_windows),
        ("ann.zip", from_a_mac),
        ("ann.tar", tar(&plain)),
        ("ann.tgz", tar_gz(&plain)),
        ("ann.zip", tar_gz(&plain)),
        ("ann.tar.gz", tar_gz(&[("./in/a.zip", &zip(&plain))])),
    ] {
        fs::remove_dir_all(folder.path("entries")).unwrap();
        folder.write(&format!("entries/{name}"), archive);
        let resumed = play(&folder, CLASS).gives(&[("ann", SCORE)]);
        resumed.says("playing 0 of 1");
        mazeref(
            &folder,
            &format!("run --maze secret.txt --bot entries/{name}"),
        )
        .exits(0);
    }
}

#[test]
fn names_in_legacy_code_pages_are_read() {
    let folder = folder();
    let pages: [(_, _, &[u8]); 3] = [
        ("dos", "données", b"donn\x82es"),
        ("russian", "лабиринт", b"\xab\xa0\xa1\xa8\xe0\xa8\xad\xe2"),
        (
            "japanese",
            "迷路のデータ",
            b"\x96\xc0\x98H\x82\xcc\x83f\x81[\x83^",
        ),
    ];
    for (entry, name, raw) in pages {
        let stand_in = "Z".repeat(raw.len());
        let bot = script(&format!("[ -f {name} ] || {{ ls >&2; exit; }}"));
        let archive = zip(&[("bot.sh", &bot), (&stand_in, &"")]);
        let archive = patched(archive, stand_in.as_bytes(), 0, raw);
        folder.write(&format!("entries/{entry}.zip"), archive);
    }
    play(&folder, CLASS).gives(&pages.map(|page| (page.0, SCORE)));
}

#[test]
fn a_bad_archive_loses_alone_and_is_told_why() {
    let (folder, bot) = (folder(), script(""));
    let good = zip(&[("bot.sh", &bot)]);
    let within = |inner: Vec<u8>| zip(&[("inner.zip", &inner)]);
    let names: Vec<_> = (0..=50_000).map(|n| format!("{n}/")).collect();
    let many = Vec::from_iter(names.iter().map(|it| (&**it, &"" as &dyn AsRef<[u8]>)));
    let mut flipped = tar_gz(&[("bot.sh", &bot)]);
    *flipped.iter_mut().nth_back(6).unwrap() ^= 1;
    let huge = header("data", 1 << 40, None).as_bytes().to_vec();
    let claims = |offset, new: &[u8]| patched(good.clone(), INDEX, offset, new);
    let entries = [
        ("good", within(within(good.clone())), SCORE),
        (
            "nested",
            within(within(within(good.clone()))),
            "more than 3 deep",
        ),
        ("empty", Vec::new(), "empty.zip is empty"),
        ("page", b"<html>".into(), "is not a zip, tar or tar.gz"),
        ("cut", good[..good.len() / 2].into(), "damaged or cut short"),
        ("flipped", flipped, "damaged or cut short"),
        ("locked", claims(8, &[1]), "locked with a password"),
        ("method", claims(10, &[14]), "compressed in a way"),
        ("liar", claims(24, &[9, 0, 0, 0]), "damaged or cut short"),
        ("bomb", claims(24, &[0, 0, 0, 64]), "more than 512.0 MiB"),
        ("tar-bomb", huge, "more than 512.0 MiB"),
        ("many", zip(&many), "more than 50000 files"),
        ("large", Vec::new(), "is larger than 256.0 MiB"),
        (
            "clash",
            zip(&[("a", &""), ("a/b", &"")]),
            "both a file and a folder",
        ),
        (
            "essay",
            zip(&[("essay.pdf", &"")]),
            "there is no bot in essay.zip",
        ),
    ];
    for (entry, archive, _) in &entries {
        folder.write(&format!("entries/{entry}.zip"), archive);
    }
    let large = File::create(folder.path("entries/large.zip")).unwrap();
    large.set_len(257 << 20).unwrap();
    play(&folder, CLASS).gives(&entries.map(|entry| (entry.0, entry.2)));
}

#[test]
fn no_path_or_link_leads_out_of_an_archive() {
    let (folder, bot) = (folder(), script(""));
    let outside = folder.write("outside/kept", "kept");
    let (kept, dir) = (outside.to_str().unwrap(), outside.parent().unwrap());
    let climb = format!("{}{kept}", "../".repeat(12));
    let blind = script("[ -e soft ] || [ -e hard ] && exit");
    let entries = [
        ("up", zip(&[("bot.sh", &bot), (&climb, &"x")]), "leads out"),
        (
            "absolute",
            tar(&[("bot.sh", &bot), (kept, &"x")]),
            "leads out",
        ),
        (
            "through",
            tar(&[
                ("bot.sh", &bot),
                (&format!("door -> {}", dir.display()), &""),
                ("door/kept", &"x"),
            ]),
            SCORE,
        ),
        (
            "reader",
            tar(&[
                ("bot.sh", &blind),
                (&format!("soft -> {climb}"), &""),
                (&format!("hard => {kept}"), &""),
            ]),
            SCORE,
        ),
        (
            "inside",
            tar(&[
                ("bot.sh", &script("[ -f soft ] && [ -f hard ] || exit")),
                ("lib/data", &"x"),
                ("soft -> lib/data", &""),
                ("hard => lib/data", &""),
            ]),
            SCORE,
        ),
    ];
    for (entry, archive, _) in &entries {
        folder.write(&format!("entries/{entry}.tar"), archive);
    }
    let ran = play(&folder, CLASS).gives(&entries.map(|entry| (entry.0, entry.2)));
    ran.says("leaving out soft and 1 more");
    assert_eq!(folder.read("outside/kept"), "kept");
}

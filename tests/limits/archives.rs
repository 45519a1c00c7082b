//! The archives of an entry and of a class.

use std::io::{Write, empty};

use flate2::{Compression, write::GzEncoder};

use super::pack::{header, tar, zip};
use super::*;

const ENTRY: &str = "run --maze corridor.txt --bot sent.tar";
const CLASS: &str = "tournament --no-sandbox --mazes corridor.txt --bots sent.tar";

#[test]
fn an_entry_s_archive_may_be_256_mib_and_a_class_s_2_gib() {
    let folder = folder();
    folder.write("sent.tar", tar(&[("ann.sh", &folder.read("bot.sh"))]));
    for (args, length, verdict) in [
        (ENTRY, 256 * MIB, FINISHES),
        (ENTRY, 256 * MIB + 1, (1, "larger than 256.0 MiB")),
        (CLASS, 2 * GIB, FINISHES),
        (CLASS, 2 * GIB + 1, (2, "larger than 2.0 GiB")),
        (CLASS, HUGE, (2, "larger than 2.0 GiB")),
    ] {
        folder.stretch("sent.tar", length);
        folder.run(args).gives(verdict, length);
    }
}

/// The member has no contents, so one whose size is allowed is found to be cut short.
#[test]
fn an_entry_may_claim_to_unpack_to_512_mib_and_a_class_to_4_gib() {
    let folder = folder();
    for (args, size, verdict) in [
        (ENTRY, 512 * MIB, (1, "cut short")),
        (ENTRY, 512 * MIB + 1, (1, "more than 512.0 MiB")),
        (CLASS, 4 * GIB, (2, "cut short")),
        (CLASS, 4 * GIB + 1, (2, "more than 4.0 GiB")),
    ] {
        folder.write("sent.tar", header("data", size as u64, None).as_bytes());
        folder.run(args).gives(verdict, size);
    }
}

fn with_file(path: &str) -> Ran {
    let folder = folder();
    let bot = folder.read("bot.sh");
    folder.write("sent.zip", zip(&[("bot.sh", &bot), (path, &"")]));
    folder.play("--bot sent.zip")
}

#[test]
fn a_name_may_be_255_bytes_and_a_path_1024() {
    let refused = (1, "sent.zip has a path that");
    for (path, verdict) in [
        ("f".repeat(255), FINISHES),
        ("f".repeat(256), refused),
        (path_of(1024), FINISHES),
        (path_of(1025), refused),
    ] {
        with_file(&path).gives(verdict, path.len());
    }
}

#[test]
fn a_path_may_be_64_folders_deep() {
    for (depth, verdict) in [(65, (1, "more than 64 folders deep")), (64, FINISHES)] {
        with_file(&("d/".repeat(depth) + "file")).gives(verdict, depth);
    }
}

#[test]
fn long_names_in_a_tar_are_not_held_in_memory() {
    let mut member = ::tar::Builder::new(Vec::new());
    let name = "x".repeat(900 * KIB);
    let added = member.append_data(&mut header("x", 0, None), name, empty());
    added.unwrap();
    let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
    gzip.write_all(member.get_ref()).unwrap();
    let (folder, stream) = (folder(), gzip.finish().unwrap());

    // Gzip streams may follow one another. Twenty of these names add up to more than the cap.
    for count in [1, 20] {
        folder.write("sent.tar", stream.repeat(count));
        let ran = folder.run_within(16 * MIB, ENTRY);
        ran.gives((1, "sent.tar"), count);
    }
}

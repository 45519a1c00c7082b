//! A contest's roster. The server keeps its reader private, so the source is included.

#![no_main]

#[path = "../../crates/server/src/name.rs"]
mod name;
#[path = "../../crates/server/src/roster.rs"]
mod roster;

use std::path::{Component, Path};

use libfuzzer_sys::fuzz_target;
use mazeref_fuzz::text::{assert_printable, windows_copies};
use mazeref_text::is_device_name;

fuzz_target!(|bytes: &[u8]| {
    let people = read(bytes);
    for copy in windows_copies(bytes) {
        assert_eq!(read(&copy).ok(), people.clone().ok(), "saved on Windows");
    }
    match people {
        Ok(people) => {
            for (name, label, _) in &people {
                assert_printable(name);
                assert_printable(label);
                assert_one_plain_folder(&name::folder(name, 1));
            }
            assert_names_round_trip(people.iter().map(|(name, ..)| name).collect());
        }
        Err(error) => assert_printable(&error),
    }
});

fn read(bytes: &[u8]) -> Result<Vec<(String, String, usize)>, String> {
    let person = |it: roster::Person| (it.name.as_str().into(), it.label, it.twins);
    Ok(roster::read(bytes)?.into_iter().map(person).collect())
}

fn assert_one_plain_folder(name: &str) {
    let parts: Vec<_> = Path::new(name).components().collect();
    assert_eq!(parts, [Component::Normal(name.as_ref())]);
    assert!(name.len() < 255 && !is_device_name(name), "{name:?}");
    assert!(!name.starts_with(['.', '-']), "{name:?}");
    assert!(!name.ends_with(['.', ' ']), "{name:?}");
}

fn assert_names_round_trip(names: Vec<&String>) {
    let mut file = csv::Writer::from_writer(Vec::new());
    file.write_record(["id", "name"]).unwrap();
    for name in &names {
        file.write_record(["1", name]).unwrap();
    }
    let again = read(&file.into_inner().unwrap()).unwrap();
    assert_eq!(Vec::from_iter(again.iter().map(|(name, ..)| name)), names);
}

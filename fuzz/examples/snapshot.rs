//! A snapshot's file, held against a match under each set of rules.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use mazeref_fuzz::snapshots::Folder;
use mazeref_fuzz::text::{assert_printable, assert_xml, windows_copies};
use mazeref_record::Record;
use mazeref_snapshot::{FolderError, Mode, ParseError, Report};

static RECORDS: LazyLock<[Record; 2]> = LazyLock::new(|| {
    [
        include_str!("../../tests/fixtures/v2/record.jsonl"),
        include_str!("../../tests/fixtures/v2/mms-record.jsonl"),
    ]
    .map(|file| Record::read(file.as_bytes()).unwrap().record)
});

fuzz_target!(|bytes: &[u8]| {
    let record = &RECORDS[bytes.len() % 2];
    let folder = Folder::with(Some(bytes));
    let found = check(&folder, record);
    for copy in windows_copies(bytes) {
        assert_eq!(check(&Folder::with(Some(&copy)), record), found);
    }
    // A file of another tool's, or of a later release, is never replaced.
    match found {
        Ok(_) | Err(ParseError::Damaged { .. }) => folder.assert_update_holds(record),
        Err(_) => assert!(folder.examine(record, Mode::Update).is_err()),
    }
});

fn check(folder: &Folder, record: &Record) -> Result<String, ParseError> {
    match folder.examine(record, Mode::Check) {
        Ok(report) => Ok(told(&report)),
        Err(FolderError::Text(_, error)) => {
            assert_printable(&error.to_string());
            Err(error)
        }
        Err(error) => panic!("{error}"),
    }
}

/// What a person is told, once it and the JUnit file are known to be sound.
fn told(report: &Report) -> String {
    let mut junit = Vec::new();
    report.write_junit(&mut junit).unwrap();
    assert_xml(str::from_utf8(&junit).unwrap());
    let explanations = report.worst().into_iter().filter_map(|it| it.explanation());
    let text: String = report.lines().chain(explanations).collect();
    assert_printable(&text);
    text
}

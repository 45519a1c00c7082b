//! A record's file, under either set of rules, and all that is made of one.

#![no_main]

use std::io;

use libfuzzer_sys::fuzz_target;
use mazeref_fuzz::records::{assert_round_trip, assert_shown_safely};
use mazeref_fuzz::snapshots::Folder;
use mazeref_fuzz::text::windows_copies;
use mazeref_record::Record;

fuzz_target!(|bytes: &[u8]| {
    let opened = Record::read(bytes);
    let Ok(opened) = opened.inspect_err(|error| assert!(error.to_string().len() < 1000)) else {
        return;
    };
    let record = &opened.record;
    for copy in windows_copies(bytes) {
        let copy = Record::read(&copy[..]).unwrap();
        assert_eq!(&copy.record, record);
        assert_eq!(copy.disagreement, opened.disagreement);
    }
    // A record that disagrees with the rules is still shown, with a warning.
    assert_shown_safely(record);
    let has_input = (record.mms()).is_none_or(|it| it.play.left_out.questions.is_none());
    assert_eq!(record.write_input(io::sink()).is_ok(), has_input);
    if opened.disagreement.is_none() {
        assert_round_trip(record);
        Folder::with(None).assert_update_holds(record);
    }
});

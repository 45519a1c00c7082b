//! How lines are read, and numbers printed.

use mazeref_rules::mms::{Figure, Line};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn tidied(line: impl AsRef<[u8]>) -> Option<String> {
    Line::parse(line.as_ref()).map(|line| match line {
        Line::Command(command) => command.to_string(),
        Line::Drawing(drawing) => drawing.to_string(),
    })
}

#[test]
fn odd_spellings_mean_what_they_do_in_mms() {
    for (line, meant) in [
        ("  turn\rLeft90 \r", "turnLeft"),
        ("\u{feff}mazeWidth", "mazeWidth"),
        ("moveForwardHalf \t+004\x0b", "moveForward 2"),
        ("moveForward 3\0x", "moveForward 3"),
        ("moveForward 1.0", "moveForward 0"),
        ("moveForward 2147483648", "moveForward 0"),
        ("moveForward -2147483647", "moveForward"),
        ("wallBackLeft two", "wallBackLeft 0"),
        ("setWall  1  2  w ", "setWall 1 2 w"),
        ("setColor -1 2 V", "setColor 65535 2 V"),
        ("setText 1 2  a b\\é😀\tlong", "setText 1 2  a b????lo"),
        ("setText 1 2 ", "clearText 1 2"),
        ("setText 1 2", "setText 1 2 setText 1 "),
    ] {
        assert_eq!(tidied(line).as_deref(), Some(meant), "{line:?}");
    }
    assert_eq!(tidied(b"setText 0 0 a\xffb").unwrap(), "setText 0 0 a?b");
}

#[test]
fn anything_else_is_invalid() {
    let lines = "| |turnleft|turnLeft 1|turnLeft\0|moveForward\t2|wallFront 1 2|wall|getStat|\
        getStat Score| setColor 0 0 r| setText 0 0 a|setText  0 0 a|setText 0|setColor 0 0 v|\
        setColor 0.0 0 r|setWall 0 0 N|setWall 0 0 n n|clearAllText 1";
    for line in lines.split('|') {
        assert_eq!(tidied(line), None, "{line:?}");
    }
}

#[test]
fn a_figure_has_six_digits_and_a_tie_rounds_up() {
    for (figure, printed) in [
        (0.0, "0"),
        (-1.0, "-1"),
        (392.2, "392.2"),
        (100_000.5, "100001"),
        (10_000.25, "10000.3"),
        (999_999.5, "1e+06"),
        (1_000_005.0, "1.00001e+06"),
        (1_073_741_824.0, "1.07374e+09"),
        (2.5e10, "2.5e+10"),
    ] {
        assert_eq!(Figure(figure).to_string(), printed);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn a_valid_line_is_displayed_as_one_that_means_the_same(
        line in "(set|clear)(Wall|Color|Text) -?[0-9]{1,3} [0-9]( .{0,12}| [nwrV])?|\
                 (moveForward|moveForwardHalf|wallFrontLeft) -?[0-9]{1,10}",
    ) {
        let again = tidied(&line).and_then(|line| Line::parse(line.as_bytes()));
        prop_assert_eq!(again, Line::parse(line.as_bytes()));
    }
}

//! Source code and notes are no damaged mazes, whatever tables and boxes they have in them.

use mazeref_maze::{Format, Reading, Style, parse};

use crate::support::{generated, text};

#[test]
fn tables_boxes_and_banners_are_foreign() {
    let table = |value: fn(usize) -> usize| {
        let row = |y: usize| {
            (0..16)
                .map(|x| format!("{}, ", value(16 * y + x)))
                .collect::<String>()
        };
        format!(
            "int table[] = {{\n{}}};",
            (0..16).map(|y| row(y) + "\n").collect::<String>()
        )
    };
    let files = [
        table(|_| 0),
        table(|at| at % 16),
        table(|at| 1 << (at % 4)),
        table(|at| (at % 16).abs_diff(7) + (at / 16).abs_diff(7)),
        table(|at| at * at * 7 % 251),
        "int turns[] = {1, 2, 4, 8};\nint left = walls[15];".into(),
        "#########\n#       #\n# Mouse #\n#       #\n#########\nall: mouse\n".into(),
        "*********\n*       *\n*********\nNotes".into(),
        " _____\n|     |\n|_____|\nThe chassis".into(),
        " __  __\n|  \\/  | __ _ _______\n| |\\/| |/ _` |_  / _ \\\n|_|  |_|\\__,_/___\\___|"
            .into(),
        "d41d8cd98f00b204e9800998ecf8427e\n0cc175b9c0f1b6a831c399e269772661\n".into(),
        "def draw(maze):\n    print('''\n+---+\n|   |\n''')\n".into(),
    ];
    for file in files {
        assert!(parse(file.as_bytes()).unwrap_err().is_foreign(), "{file}");
    }
}

#[test]
fn a_maze_in_a_program_is_read_but_the_file_is_no_maze_file() {
    let array = |seed| text(&generated(Style::Contest, 8, 8, seed), Format::CArray);
    let program = array(1) + "void loop()\n{\n}\n";
    assert!(Reading::of(program.as_bytes()).unwrap().is_in_program);
    assert!(!Reading::of(array(1).as_bytes()).unwrap().is_in_program);
    for (file, cause) in [
        (program.replacen("0x0E", "0x06", 1), "has a hole"),
        (array(1) + &array(2), "more than one maze"),
    ] {
        let error = parse(file.as_bytes()).unwrap_err();
        assert!(
            error.is_foreign() && error.to_string().contains(cause),
            "{error}"
        );
    }
}

#[test]
fn json_is_refused_by_name() {
    for file in [
        r#"[["E", "SW"], ["E", "NW"]]"#,
        "{\n\"walls\": [\n[14, 9],\n[14, 3]\n]\n}",
        "[\n1, 5, 6,\n3, 4, 10\n]",
    ] {
        let error = parse(file.as_bytes()).unwrap_err();
        assert!(error.is_foreign() && error.is_json(), "{error}");
        assert!(error.to_string().contains("X Y N E S W"));
    }
}
